"""The columns of a list of shelters."""

import re
from itertools import product

from scenarios.japan.municipalities import normalise_name
from scenarios.readers.lists import designations, row_municipality, shelters_texts
from scenarios.readers.lists.kana_column import READING
from scenarios.readers.tables.listing import ListKind, Use
from scenarios.readers.tables.listing.cells import is_text
from scenarios.readers.tables.listing.vocabulary import SERIAL

_KINDS = (
    *("避難所", "避難場所", "避難先", "避難施設", "指定避難所", "指定緊急避難場所"),
    *("指定一般避難所", "緊急避難場所", "福祉避難所", "避難所等", "避難所・避難場所"),
)
_ONLY_KINDS = re.compile(
    r"(?:(?:指定|一般|緊急|福祉|一時|広域|収容|津波)*避難(?:場?所|先|施設|地|ビル|タワー)[、,・/兼]?)+"
)
_FACILITY = re.compile(
    "(?:学校|高校|大学|[小中]|[分支]校|校舎|校庭|[育稚も公学]園|保育所|館|集会[所場]|センター|広場"
    "|グラ[ウン]?ンド|[動車球技]場|[講御]堂|ホール|プラザ|ハウス|の家|荘|苑|寺|神社|境内|庁舎|役場"
    r"|[役支]所|屯所|高台|緑地|タワー|ビル|ホテル|避難(?:場?所|地))(?:跡地?)?(?:\(.*\))?$"
)


def _may_be_a_name(cell: str) -> bool:
    return is_text(cell) and not _ONLY_KINDS.fullmatch(normalise_name(cell))


def is_facility(cell: str) -> bool:
    return bool(_FACILITY.search(normalise_name(cell))) and _may_be_a_name(cell)


NAME = Use(
    "名称",
    (
        *("名称", "施設・場所名"),
        *map("".join, product((*_KINDS, "施設", "場所"), ("名", "名称", "の名称", "施設名"))),
        re.compile(".*(?:避難(?:場?所|先|地|ビル|タワー)|施設|建物)等?の?(?:名称?|名前)等?"),
        *(*_KINDS, "名前", "name"),
    ),
    fits=_may_be_a_name,
    shown_by=is_facility,
    never_under=re.compile("管理|所管|担当|校区|学区|最寄|種[別類]|区分|分類"),
    distinct=True,
)
ID = Use(
    "ID",
    (
        *("共通ID", "ID", "避難所ID", "施設ID", "避難所コード", "施設コード"),
        *("避難所番号", "施設番号", "管理番号"),
    ),
)
CAPACITY = Use(
    "収容人数",
    (
        *("想定収容人数", "収容人数", "収容人員", "収容可能人数", "収容可能人員", "最大収容人数"),
        *("収容定員", "定員", "受入人数", "受入可能人数", "capacity"),
        re.compile(
            "(?:想定|最大)?(?:収容|受け?入れ?)(?:可能|想定|見込み?)?(?:人数|人員|者数|数)人?"
        ),
    ),
)

SHELTERS = ListKind(
    uses=(NAME, ID, CAPACITY, SERIAL, *row_municipality.USES, READING, *designations.USES),
    main=NAME,
    example=shelters_texts.HEADER,
    values=(row_municipality.is_address, row_municipality.is_municipality, is_facility),
    lower_tier=designations.WORDS,
)
