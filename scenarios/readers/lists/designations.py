"""Which hazards a row of a shelter list says that its site is designated for."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from scenarios.japan.hazards import Designation
from scenarios.readers.tables.header import fold_label
from scenarios.readers.tables.listing import Columns, Use
from scenarios.readers.tables.table import Row

# Yes or no for each hazard that a list speaks of. Empty for a site without designations.
Marks = Mapping[Designation, bool]

_WORDS = {
    # 風水害 does not say that a site is clear of slopes or of the sea.
    Designation.FLOOD: ("洪水", "水害", "風水害", "外水氾濫", "河川氾濫", "flood"),
    Designation.LANDSLIDE: (
        *("土砂災害", "土砂", "土砂崩れ", "崖崩れ", "がけ崩れ", "崖くずれ", "がけくずれ"),
        *("土石流", "地滑り", "地すべり", "landslide", "sedimentdisaster"),
    ),
    Designation.SURGE: ("高潮", "surge", "stormsurge"),
    Designation.EARTHQUAKE: ("地震", "震災", "earthquake"),
    Designation.TSUNAMI: ("津波", "tsunami", "tunami"),
    Designation.FIRE: (
        *("大規模な火事", "大規模火事", "大規模な火災", "大規模火災", "大火", "大火災"),
        *("火事", "火災", "fire"),
    ),
    Designation.INLAND: ("内水氾濫", "内水はん濫", "内水", "inundation", "inlandflood"),
    Designation.VOLCANO: ("火山現象", "火山", "火山噴火", "噴火", "volcano"),
}
_MEANING = {word: each for each, words in _WORDS.items() for word in words}
_WORD = re.compile("|".join(sorted(_MEANING, key=len, reverse=True)))
_HAZARDS = rf"(?:(?>{_WORD.pattern})(?:及び|および|[、,/等])*)+"

_LIST_HEADERS = (
    *map("".join, product(("", "対象", "対応", "適応", "指定"), ("災害種別", "災害の種類"))),
    *("対象災害", "対応災害", "適応災害", "対象とする災害", "対象となる災害", "対応する災害"),
    *("対象の災害", "災害区分", "異常な現象の種類", "対象とする異常な現象の種類", "hazards"),
)
# These mostly hold 福祉避難所 and the like, which says nothing of hazards.
_KIND_HEADERS = ("避難所区分", "避難場所区分", "避難種別", "避難所種別", "施設種別", "種別", "区分")
_MARK_HEADER = re.compile(
    rf"(?:{'|'.join(_LIST_HEADERS)}|指定緊急避難場所|緊急避難場所)?({_HAZARDS})"
    r"(?:時|対応|指定|の指定|l[12])?"
)
# Any other header of marks says that a site can be used, and has only these words besides.
# Another may turn the meaning round, as in 洪水時の孤立, or change the subject, as in 火災報知器.
_USABLE = re.compile(
    "[使利]用|使える|使う|開[設放]|受け?入れ?|可[否能]?|適(?:[否性合応用]|する)?|対応|指定|種[別類]"
    "|避難(?:場?所|先|施設|ビル|タワー|$)"
)
_FILLER = (
    "避難|できる|対象|有無|状況|判定|区分|災害|別|緊急|一時|施設|発生|時|とき|場合|際"
    "|における|に対する|として|する|どうか|[のへにではか用?]"
)
_USABLE_HEADER = re.compile(rf"(?:{_HAZARDS}|{_USABLE.pattern}|{_FILLER})++")
_ASIDE = re.compile(r"\([^()]*\)|※.*", re.DOTALL)
_LEGEND = re.compile(r"[×✕][^○〇◯)]*|(?<=[可適])[・/]?不[可適]")
# A ○ under 津波（浸水想定区域） or 洪水（使用不可） means the opposite.
_DANGER = re.compile(
    "浸水(?!害|時)|区域|危険|警戒|おそれ|恐れ|被害|不可|不適|できない|使えない|禁止|対象外"
)

_YES = re.compile(
    r"1(\.0+)?(e\+?0+)?|[○〇◯◎●✓✔☑レo]\ufe0f?|可|可能|適|指定|対象|[使利]用可能?|true|yes"
)
_NO = re.compile(
    r"|0(\.0+)?(e\+?0+)?|[×✕✖✗☓x\-‐‑–—―−ー─/]+|否|不可|不適|対象外|[使利]用不可|なし|false|no"
)
_CROSSES = {*"×✕✖✗☓x否", "不可", "不適"}
_ITEM = re.compile(r"(?:\([^()]*\)|[^\s、,・/;|])+")
_EXCEPTION = re.compile("[除不否非×✕]|以外|対象外")
_EVERY_HAZARD = ("全て", "すべて", "全災害", "全ての災害", "すべての災害")
_TSUNAMI_REFUGE = re.compile("津波(?:一時|緊急)?避難(?:ビル|タワー|場所|施設)")

WORDS = tuple(_MEANING)
_EACH = {each: Use(each.label, several=True) for each in Designation}
_LIST = Use("対象災害", several=True)
_KIND = Use("種別", several=True)
USES = (*_EACH.values(), _LIST, _KIND)


class Marked(NamedTuple):
    marks: Marks
    refused: frozenset[Designation]  # by a mark, and not just by a blank
    unread: tuple[str, ...]  # what could not be understood, and counts as no


HazardColumns = Mapping[int, frozenset[Designation] | Use]


def find_hazards(columns: Columns, rows: Sequence[Row]) -> tuple[HazardColumns, list[str]]:
    """What each column that speaks of designations holds, and the headings that were not read."""
    labels = [
        # 洪水 under 浸水想定区域 is no designation.
        (each.whole if _DANGER.search(_LEGEND.sub("", each.upper)) else each.label)
        if columns.is_free(index)
        else ""
        for index, each in enumerate(columns.headings)
    ]
    found: dict[int, frozenset[Designation] | Use] = {
        **{i: frozenset([each]) for each, use in _EACH.items() for i in columns.of(use)},
        **{i: use for use in (_LIST, _KIND) for i in columns.of(use)},
    }
    for index, label in enumerate(labels):
        if holds := _holds(label, _cells(rows, index)):
            found[index] = holds
            columns.give(index, holds if isinstance(holds, Use) else _use_for(holds))
    return found, list(_unread_labels(labels, rows, found))


def _use_for(hazards: frozenset[Designation]) -> Use:
    uses = [use for each, use in _EACH.items() if each in hazards]
    return uses[0] if len(uses) == 1 else Use("・".join(use.label for use in uses))


def has_designations(columns: HazardColumns) -> bool:
    return any(holds is not _KIND for holds in columns.values())


def _unread_labels(
    labels: Sequence[str], rows: Sequence[Row], columns: HazardColumns
) -> Iterator[str]:
    """Of the other columns that name a hazard, all but remarks on one that has been read."""
    for index, label in enumerate(labels):
        named = set(_named(fold_label(label)))
        if index in columns or not (named or "災害" in label):
            continue
        cells = list(_cells(rows, index))
        if not named:  # such as 使用できない災害
            if any(map(_WORD.search, cells)):
                yield label
        elif any(map(_is_mark, cells)) or (cells and not _is_read(named, rows, columns)):
            yield label


def _is_read(hazards: set[Designation], rows: Sequence[Row], columns: HazardColumns) -> bool:
    return any(hazards.issubset(read_marks(columns, row).marks) for row in rows)


def read_marks(columns: HazardColumns, row: Row) -> Marked:
    """A column for each hazard decides, or else one that lists them, or else the kind of site."""
    written = [(holds, _folded(row.cell(index))) for index, holds in columns.items()]
    marked = [(holds, cell) for holds, cell in written if not isinstance(holds, Use)]
    if any(cell for _, cell in marked):
        return _from_marks(marked)
    lists = [cell for holds, cell in written if holds is _LIST and not _NO.fullmatch(cell)]
    if lists:
        return _from_list(" ".join(lists))
    kinds = [cell for holds, cell in written if holds is _KIND]
    for found in map(_from_list, kinds):
        if any(found.marks.values()) and not found.unread:
            return found
    refuge = any(map(_TSUNAMI_REFUGE.search, kinds))
    return Marked({Designation.TSUNAMI: True} if refuge else {}, frozenset(), ())


def pooled(rows: Iterable[Marked]) -> Marks:
    """Of one site's rows: a yes in any of them counts, unless another says no."""
    marks: dict[Designation, bool] = {}
    refused: set[Designation] = set()
    for row in rows:
        marks |= {each: yes or marks.get(each, False) for each, yes in row.marks.items()}
        refused |= row.refused
    return marks | dict.fromkeys(refused, False)


def _folded(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell).casefold()


def _cells(rows: Iterable[Row], index: int) -> Iterator[str]:
    return filter(None, (_folded(row.cell(index)) for row in rows))


def _is_mark(cell: str) -> bool:
    return bool(_YES.fullmatch(cell) or _NO.fullmatch(cell))


def _are_marks(cells: Sequence[str]) -> bool:
    """A △ among marks spoils nothing. Names, with a dash for none, are no marks."""
    return all(map(_is_mark, cells)) or any(
        _YES.fullmatch(cell) or cell in _CROSSES for cell in cells
    )


def _holds(label: str, cells: Iterable[str]) -> frozenset[Designation] | Use | None:
    label = _LEGEND.sub("", _folded(label))
    if _DANGER.search(label):
        return None
    forms = fold_label(label), fold_label(_ASIDE.sub("", label))
    for form in forms:
        if found := _MARK_HEADER.fullmatch(form):
            return frozenset(_named(found[1]))
    for form in filter(_USABLE_HEADER.fullmatch, forms):
        if _USABLE.search(form) and _WORD.search(form):
            return frozenset(_named(form)) if _are_marks(list(cells)) else None
    if forms[1] in _LIST_HEADERS:
        return _LIST
    return _KIND if forms[1] in _KIND_HEADERS else None


def _named(text: str) -> Iterator[Designation]:
    return (_MEANING[word] for word in _WORD.findall(text))


def _from_marks(marked: Iterable[tuple[frozenset[Designation], str]]) -> Marked:
    """A hazard with two columns, such as two sizes of flood, needs a yes in both."""
    marks: dict[Designation, bool] = {}
    refused: set[Designation] = set()
    unread = []
    for hazards, cell in marked:
        yes = bool(_YES.fullmatch(cell))
        marks |= {each: yes and marks.get(each, True) for each in hazards}
        if cell and not yes:
            refused |= hazards
            unread += [] if _NO.fullmatch(cell) else [cell]
    return Marked(marks, frozenset(refused), tuple(unread))


def _from_list(cell: str) -> Marked:
    # In 地震、津波を除く there is no telling how far back the exception reaches.
    items = [cell] if _EXCEPTION.search(cell) else _ITEM.findall(cell)
    named: set[Designation] = set()
    unread = []
    for item in items:
        if item in _EVERY_HAZARD:
            named |= set(Designation)
        elif re.fullmatch(f"{_HAZARDS}時?(?:のみ|専用)?", item):
            named |= set(_named(item))
        else:
            unread.append(item)
    return Marked({each: each in named for each in Designation}, frozenset(), tuple(unread))
