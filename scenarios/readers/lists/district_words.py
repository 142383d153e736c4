"""The columns of a list of districts: an office's own, or a national one of 町字."""

import re

from scenarios.japan.kana import hiragana
from scenarios.readers.lists import districts_texts, row_municipality
from scenarios.readers.lists.kana_column import READING
from scenarios.readers.tables.listing import ListKind, Use
from scenarios.readers.tables.listing.cells import is_text, without_bullet
from scenarios.readers.tables.listing.vocabulary import SERIAL

_CHOME = re.compile(r"[\d一二三四五六七八九十]+丁目")
_PLACE = re.compile(r"[^\s、。,:：@]{1,20}")


def _is_place(cell: str) -> bool:
    """Short, and neither a sentence, nor a name's kana, nor an address."""
    cell = without_bullet(cell)
    if not (_PLACE.fullmatch(cell) and is_text(cell)) or cell.isascii():
        return False
    return not (hiragana(cell) or _CHOME.fullmatch(cell) or row_municipality.is_address(cell))


# From the smallest unit up, so that beside 自治会 a 地区 is the area that holds it.
NAME = Use(
    "地区名",
    (
        *("自治会・町内会名", "町内会・自治会名", "自治会等名", "自治会の名称", "自治区名"),
        *("自治会名", "自治会", "町内会名", "町内会", "町会名", "行政区名", "行政区", "集落名"),
        re.compile(
            ".*(?:自治会|町内会|町会|常会|行政区|自治区|集落|自主防災組織)等?の?(?:名称?|名前)"
        ),
        *("集落", "町丁目名", "町丁目", "町丁名", "町丁字名", "町字名", "大字名", "大字"),
        re.compile("(?:大?字|町|丁目?){2,}等?(?:名称?|別)?|町名(?:大?字|丁目)名?|小地域名?"),
        *("oaza_cho", "oaza_town_name", "s_name"),
        *("地区名", "地区名称", "地区", "対象地区", "発令対象地区", "町名", "名称", "district"),
        re.compile("(?:発令|避難)?(?:対象)?(?:地区|地域|区域|区|町|字)の?(?:名称?|名前)"),
        *("地域名", "区域名", "name", "地域", "区域"),
    ),
    fits=is_text,
    shown_by=_is_place,
    never_under=re.compile("長|者|代表|氏名|担当|避難|施設|種[別類]|区分|カナ|かな|がな"),
    distinct=True,
)
# It continues the name, and chooses first: 字・丁目名 beside 大字・町名 is only a part.
PART = Use(
    "丁目・小字",
    (
        *("丁目名", "丁目", "丁目等", "丁", "字・丁目名", "字・丁目"),
        *("小字名", "小字", "小字・通称名", "chome", "koaza"),
    ),
    shown_by=_CHOME.fullmatch,
    several=True,
)
AREA = Use(
    "地域",
    (
        *("地域名", "地域", "区域名", "区域", "エリア", "地区名", "地区"),
        *("小学校区", "校区", "学区", "area", "政令市区名", "ward"),
    ),
    fits=lambda cell: "." not in cell,  # e-Stat's AREA is in square metres
)
LEVEL = Use("階層", ("地域階層レベル", "hyosyo"))
ABOLISHED = Use("廃止日", ("廃止日", "廃止年月日", "ablt_date"))

DISTRICTS = ListKind(
    uses=(PART, NAME, AREA, SERIAL, *row_municipality.USES, READING, LEVEL, ABOLISHED),
    main=NAME,
    example=districts_texts.HEADER,
    values=(row_municipality.is_address, row_municipality.is_municipality),
)
