"""The lines around a table: its title, its group, its members and its notes."""

import re
from collections.abc import Collection

from scenarios.japan.municipalities import normalise_name
from scenarios.plan.checks import Place
from scenarios.plan.model import Role
from scenarios.plan.named_places import plain
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.columns.vocabulary import CONTROLLERS_WORDS
from scenarios.readers.scenario.drafts import DraftPlan, Section, Written
from scenarios.readers.scenario.labels import ROLE_NAMES, Label
from scenarios.readers.scenario.names import group_in, is_group, lists_members
from scenarios.readers.tables import Row, fold_label

_LABELS = {fold_label(word): label for label in Label for word in label.value}
_BULLET = re.compile(r"(?:[■□●◆◇○・\-]|[(（]\d{1,2}[)）]|[①-⑳]|\d{1,2}[.．\s])\s*")
_LABELLED = re.compile(r"[【\s]*([^\s:：】]{1,10})[\s:：】]+(.+)", re.DOTALL)
_SUBHEADING = re.compile(r"[■□●◆◇○【<＜]\s*([^\s。】>＞]{1,20})[】>＞]?")
_LISTS = (Label.RULE, Label.ABORT, Label.NOTE)
_NOTE = re.compile(
    r"(?:※|[(（]?注[)）]|注(?=[\d:：])|\*(?!\*))\s*(?:\d+\s*[:：.．)）]|\d+\s|[:：])?\s*"
)
_MEMBERS_LABEL = re.compile(rf"\s+(?:{'|'.join(Label.MEMBERS.value)})[\s:：]+")
_IN_A_SENTENCE = re.compile("から|より|[はがへにをとも]")
_CAPTION = re.compile("訓練|シナリオ")


def is_aside(row: Row, groups: Collection[str] = ()) -> bool:
    """Whether a row that could pass for the rest of a step is something else."""
    cells = [cell for cell in row.cells if cell]
    text = " ".join(cells)
    if (
        len(cells) == 1
        and _SUBHEADING.fullmatch(text)
        and any(g in normalise_name(text) for g in groups)
    ):
        return True
    begins = bool(row.cell(0)) and bool(
        _NOTE.match(text) or _labelled(cells) or text.endswith("シナリオ") or lists_members(text)
    )
    return begins or is_group(text)


def is_line(row: Row) -> bool:
    """Whether a row is a label and its value, as against the headings of several columns."""
    cells = [cell for cell in row.cells if cell]
    if not (labelled := _labelled(cells)):
        return bool(_NOTE.match(cells[0]))
    label, _ = labelled
    return len(cells) < (5 if label is Label.GROUP else 3) or lists_members(cells[1])


def is_caption(text: str) -> bool:
    return "。" not in text and bool(_CAPTION.search(text))


class Lines:
    """Gathers lines for the table that comes next."""

    def __init__(self, draft: DraftPlan) -> None:
        self._draft = draft
        self._next = Section()
        self._open_note: Label | None = None  # what the line above may run on as
        self._last_row = 0
        self._at_top = True

    @property
    def names_a_group(self) -> bool:
        return bool(self._next.name)

    def take(self) -> Section:
        section, self._next, self._open_note = self._next, Section(), None
        self._at_top = False
        return section

    def read(self, row: Row, place: Place) -> None:
        cells = [cell for cell in row.cells if cell]
        text = " ".join(cells).replace("**", "").strip()
        continued, self._open_note = self._open_note, None
        if place.row != self._last_row + 1 or re.match(r"[■□◆◇【]|\d{1,2}\s", text):
            continued = None
        self._last_row = place.row
        opening, self._at_top = self._at_top, self._at_top and not re.search(r"\w{4}", text)
        self._draft.outside.append(Written(text, place))
        if labelled := _labelled(cells):
            self._open_note = labelled[0] if labelled[0] in _LISTS else None
            self._fact(labelled[0], Written(labelled[1], place))
        elif continued and (bullet := _BULLET.match(text)):
            self._run_on(continued, Written(text[bullet.end() :], place))
        elif note := _NOTE.match(text):
            self._open_note = Label.ABORT if "中止" in text else Label.RULE
            self._remark(Written(text[note.end() :], place))
        elif lists_members(text):
            self._fact(Label.MEMBERS, Written(text, place))
        elif not self._names_group(text, place) and not self._is_caption(text, place):
            if continued:
                self._run_on(continued, Written(text, place))
            elif opening and re.fullmatch(r"\w[^。]{3,40}", text):
                self._caption(text, place)  # whatever heads a sheet is its title
            else:
                self._skip(text, place)

    def _remark(self, written: Written) -> None:
        self._draft.remarks.append(written)
        self._fact(self._open_note or Label.RULE, written)

    def _run_on(self, label: Label, written: Written) -> None:
        self._open_note = label
        if self._draft.facts[label][-1:] == self._draft.remarks[-1:]:
            self._draft.remarks.append(written)
        self._fact(label, written)

    def _skip(self, text: str, place: Place) -> None:
        self._draft.findings.append(texts.skipped(text).at(place))
        if marked := _SUBHEADING.fullmatch(text):
            self._next.subheading = Written(marked[1], place)

    def _fact(self, label: Label, written: Written) -> None:
        if label is Label.GROUP:
            if self._next.name and self._next.members:
                self._draft.groups.append(self.take())
            name, *members = _MEMBERS_LABEL.split(written.text)
            self._next.name, self._next.place = name.replace("**", "").strip(), written.place
            self._next.members += [Written(each, written.place) for each in members]
        elif label is Label.MEMBERS:
            self._next.members.append(written)
        elif label is Label.ROLE:
            self._next.role = self._role(written) or self._next.role
        else:
            self._draft.facts[label].append(written)

    def _role(self, written: Written) -> Role | None:
        for role, name in ROLE_NAMES.items():
            if normalise_name(written.text or ROLE_NAMES[Role.MUNICIPALITY]) == name:
                return role
        unknown = texts.unknown_role(written.text, list(ROLE_NAMES.values()))
        self._draft.findings.append(unknown.at(written.place))
        return None

    def _names_group(self, text: str, place: Place) -> bool:
        if "。" in text:
            return False
        folded = normalise_name(text)
        listed = (each for key, each in self._draft.group_names.items() if key in folded)
        name = max((group_in(text), *listed), key=lambda each: len(normalise_name(each)))
        if name and (
            CONTROLLERS_WORDS.search(name)
            or _IN_A_SENTENCE.match(folded.partition(normalise_name(name))[2])
        ):
            return False
        if name:
            self._fact(Label.GROUP, Written(name, place))
            before, _, after = plain(text).partition(plain(name))
            before = "" if _BULLET.fullmatch(before) else before
            rest = re.sub(r"[:()【】\[\]■●◆]", " ", f"{before} {after}")
            if labelled := _labelled([rest.strip()]):
                self._fact(labelled[0], Written(labelled[1], place))
            elif lists_members(rest):
                self._fact(Label.MEMBERS, Written(rest, place))
            elif not self._is_caption(rest.strip(), place) and re.search(r"\w", rest):
                self._draft.findings.append(texts.skipped(rest.strip()).at(place))
        return bool(name)

    def _is_caption(self, text: str, place: Place) -> bool:
        if found := is_caption(text):
            self._caption(text, place)
        return found

    def _caption(self, text: str, place: Place) -> None:
        self._draft.captions.append(Written(text, place))
        self._next.caption += f" {text}"


def _labelled(cells: list[str]) -> tuple[Label, str] | None:
    text = " ".join(cells)
    if bullet := _BULLET.match(text):
        text = text[bullet.end() :]
    if label := _LABELS.get(fold_label(cells[0])):
        return label, " ".join(cells[1:])
    if (label := _LABELS.get(fold_label(text))) in _LISTS:
        return label, ""
    match = _LABELLED.fullmatch(text)
    label = _LABELS.get(fold_label(match[1])) if match else None
    if not (match and label) or is_group(match[0]):
        return None
    return None if label is Label.MEMBERS and _CAPTION.search(match[2]) else (label, match[2])
