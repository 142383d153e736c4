"""The lines around a table: its title, its group, its members and its notes."""

import re

from scenarios.checks import Place
from scenarios.mentions import plain
from scenarios.municipalities import fold
from scenarios.plan import Role
from scenarios.readers.scenario import problems
from scenarios.readers.scenario.cells import municipal_names
from scenarios.readers.scenario.drafts import Draft, Section, Written
from scenarios.readers.scenario.vocabulary import ROLE_NAMES, Label
from scenarios.readers.tables import Row, fold_label

_LABELS = {fold_label(word): label for label in Label for word in label.value}
_LABELLED = re.compile(r"[■●◆○【\s]*([^\s:：】]{1,10})[\s:：】]+(.+)", re.DOTALL)
_NOTE = re.compile(
    r"(?:※|[(（]?注[)）]|注(?=[\d:：])|\*(?!\*))\s*(?:\d+\s*[:：.．)）]|\d+\s|[:：])?\s*"
)
_GROUP = re.compile(
    r"(?:グループ|ブロック|班) ?(?:[0-9]+|[A-Z](?![A-Za-z]))"
    r"|[^\s【(\[■●◆:]{1,12}(?<!市町村)(?<!各)(?:グループ|ブロック|班)(?!名)"
)
_MUNICIPAL = re.compile(r"\w{1,12}[市町村区]")
_CAPTION = re.compile("訓練|シナリオ")


def is_heading(row: Row) -> bool:
    """Whether a row that could pass for the rest of a step is something else."""
    cells = [cell for cell in row.cells if cell]
    text = " ".join(cells)
    begins = bool(row.cell(0)) and bool(
        _NOTE.match(text) or _labelled(cells) or text.endswith("シナリオ") or _lists_members(text)
    )
    return begins or bool(_GROUP.fullmatch(plain(text)))


def group_in(text: str) -> str:
    found = _GROUP.search(plain(text))
    return found[0] if found else ""


class Headings:
    """Gathers lines for the table that comes next."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._next = Section()
        self._open_note: Label | None = None

    def take(self) -> Section:
        section, self._next, self._open_note = self._next, Section(), None
        return section

    def read(self, row: Row, place: Place) -> None:
        cells = [cell for cell in row.cells if cell]
        text = " ".join(cells).replace("**", "").strip()
        continued, self._open_note = self._open_note, None
        if labelled := _labelled(cells):
            self._fact(labelled[0], Written(labelled[1], place))
        elif note := _NOTE.match(text):
            self._open_note = Label.ABORT if "中止" in text else Label.RULE
            self._fact(self._open_note, Written(text[note.end() :], place))
        elif _lists_members(text):
            self._fact(Label.MEMBERS, Written(text, place))
        elif not self._names_group(text, place) and not self._is_caption(text, place):
            if continued and self._draft.facts[continued][-1].place.row == place.row - 1:
                self._open_note = continued
                self._fact(continued, Written(text, place))
            else:
                self._draft.remarks.append(problems.skipped(text).at(place))

    def _fact(self, label: Label, written: Written) -> None:
        if label is Label.GROUP:
            if self._next.name and self._next.members:
                self._draft.groups.append(self.take())
            name, *members = re.split(r"\s+(?:市区?町村名|参加市町村)[\s:：]+", written.text)
            self._next.name, self._next.place = name.replace("**", "").strip(), written.place
            self._next.members += [Written(each, written.place) for each in members]
        elif label is Label.MEMBERS:
            self._next.members.append(written)
        elif label is Label.ROLE:
            self._next.role = self._role(written)
        else:
            self._draft.facts[label].append(written)

    def _role(self, written: Written) -> Role:
        for role, name in ROLE_NAMES.items():
            if fold(written.text or ROLE_NAMES[Role.MUNICIPALITY]) == name:
                return role
        problem = problems.unknown_role(written.text, list(ROLE_NAMES.values()))
        raise problems.refusal(self._draft.file, written.place, problem)

    def _names_group(self, text: str, place: Place) -> bool:
        if "。" in text:
            return False
        listed = (each.name for each in self._draft.groups if fold(each.name) in fold(text))
        name = max((group_in(text), *listed), key=lambda each: len(fold(each)))
        if name:
            self._fact(Label.GROUP, Written(name, place))
            rest = re.sub(r"[:()【】\[\]■●◆]", " ", plain(text).replace(plain(name), " ", 1))
            if labelled := _labelled([rest.strip()]):
                self._fact(labelled[0], Written(labelled[1], place))
            elif _lists_members(rest):
                self._fact(Label.MEMBERS, Written(rest, place))
            else:
                self._is_caption(rest.strip(), place)
        return bool(name)

    def _is_caption(self, text: str, place: Place) -> bool:
        if "。" in text or not _CAPTION.search(text):
            return False
        self._draft.captions.append(Written(text, place))
        self._next.caption += f" {text}"
        return True


def _labelled(cells: list[str]) -> tuple[Label, str] | None:
    if label := _LABELS.get(fold_label(cells[0])):
        return label, " ".join(cells[1:])
    match = _LABELLED.fullmatch(" ".join(cells))
    label = _LABELS.get(fold_label(match[1])) if match else None
    if not (match and label) or _GROUP.fullmatch(plain(match[0])):
        return None
    return None if label is Label.MEMBERS and _CAPTION.search(match[2]) else (label, match[2])


def _lists_members(text: str) -> bool:
    names = municipal_names(text)
    return bool(names) and all(
        _MUNICIPAL.fullmatch(name) and "市町村" not in name for name in names
    )
