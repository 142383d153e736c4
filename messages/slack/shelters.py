"""The form in which a municipality names its real shelters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Answers, Choice, Flag, FormItem, Text, draw
from messages.slack.kit.paging import Paging
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.readings import readings_button
from scenarios.base.refusal import Refusal
from scenarios.drill.readiness import is_ahead, names_in_use, part_of
from scenarios.drill.solo import has_surprises
from scenarios.drill.state import Drill, ParticipantState
from scenarios.japan.hazards import Designation
from scenarios.plan.binding import Slot, slots_of
from scenarios.situation.place_names import LONGEST_PLACE_NAME
from scenarios.situation.places import Places, Shelter

SHELTERS_LABEL = "避難所名を変える"

_PAGES = Paging(10)  # each slot may offer a hundred sites
_WITHHELD = (
    "地区を当日まで伏せている避難所があります。その名前は、訓練が始まってから入れられます。"
    "進行役に避難所の一覧を取り込んでもらうと、いま入れなくても実際の名前になります。"
)


class Named(NamedTuple):
    """What a person gave for one slot."""

    name: str  # empty to take a choice back
    confirmed: bool  # that it has the designations which the slot needs
    field: str


def shelters_buttons(ref: Ref, members: Sequence[ParticipantState]) -> list[Block]:
    """No button where the script gives none of these `members` a place."""
    places = (each.situation.places for each in members)
    has_slots = any(each.districts or any(s.district for s in each.shelters) for each in places)
    return [ref.button(SHELTERS_LABEL, Action.SHELTERS)] if has_slots else []


@dataclass(frozen=True)
class SheltersForm:
    """It shows no provisional name, since those tell where a blind drill will open shelters."""

    drill: Drill
    member: ParticipantState
    places: Places  # as they were when the form was drawn
    page: int

    def view(self) -> View:
        ref = Ref.to(self.drill, track=self.member.track)
        introduction = b.paragraph(
            f"{self.member.name} に実在する避難所の名前を入れてください。"
            "伝達文に、そのまま入ります。空の欄は、あとからでも入れられます。"
        )
        turns = list(_PAGES.buttons(ref, Action.SHELTERS, self.page, len(self._slots)))
        more = [b.small("ページを移る前に「変更する」を押してください。"), *turns] if turns else []
        if _withheld(self.drill, self.member, self.places):
            more.append(b.paragraph(_WITHHELD))
        return b.modal(
            "避難所名の変更",
            [introduction, *draw(self.items()), *more],
            callback=Dialog.SHELTERS,
            submit="変更する",
            metadata=ref.but(page=self.page).drawn_for(self.drill, self.member).for_form(),
        )

    def items(self) -> Iterator[FormItem]:
        used = names_in_use(self.drill, self.member).shelters
        for number, slot in self._shown:
            title = _title(slot, self.places)
            hint = "すでに発信に使ったので、変えられません。" * bool(
                slot.shelter and slot.shelter.name in used
            )
            name = _real_name(slot)
            yield Text(
                f"shelter-{number}",
                title,
                name,
                "中央小学校",
                longest=max(LONGEST_PLACE_NAME, len(name)),
                required=False,
                hint=hint,
            )
            if options := self._options(slot):
                label = f"{title}を一覧から選ぶ"
                yield Choice(f"listed-{number}", label, options, required=False)
            if Designation.TSUNAMI in slot.needs:
                hazards = "・".join(each.label for each in Designation if each in slot.needs)
                caption = f"{hazards}の指定緊急避難場所だと確かめました"
                hint = "一覧で指定が分からない施設に変えるときに、必要です。"
                yield Flag(f"confirmed-{number}", "指定の確認", caption, hint=hint)

    def changes(self, answers: Answers) -> dict[Slot, Named]:
        """For the slots whose name differs from the one shown."""
        found = {}
        for number, slot in self._shown:
            field, shown = f"shelter-{number}", _real_name(slot)
            name = " ".join(answers.get(field, shown).split())
            is_typed = name != " ".join(shown.split())
            if picked := answers.get(f"listed-{number}"):
                if is_typed and name not in ("", picked):
                    raise _named_twice(name, picked, field)
                name, field = picked, f"listed-{number}"
            if name != shown and (is_typed or picked):
                found[slot] = Named(name, bool(answers.get(f"confirmed-{number}")), field)
        return found

    @cached_property
    def _slots(self) -> list[Slot]:
        return _slots(self.drill, self.member, self.places)

    @property
    def _shown(self) -> Sequence[tuple[int, Slot]]:
        return _PAGES.of(list(enumerate(self._slots)), self.page)

    def _options(self, slot: Slot) -> dict[str, str]:
        """The listed sites, and typed ones that have lost their slot. Its district's come first."""
        sites = (s for s in self.places.shelters if s.could_fit(slot.needs) and not s.provisional)
        in_slots = [each.shelter for each in self._slots]
        free = (each for each in sites if not (each.typed and each in in_slots))
        nearest = sorted(free, key=lambda each: each.district != slot.district)
        return {each.name: _with_address(each) for each in nearest}


def shelters_named(drill: Drill, member: ParticipantState, heading: str) -> View:
    """How the shelters stand after a change, and what is left to do."""
    places, ref = member.situation.places, Ref.to(drill, track=member.track)
    slots = _slots(drill, member, places)
    lines = (f"{_title(each, places)}： {_real_name(each) or '（未入力）'}" for each in slots)
    blocks = [b.section(b.bold(heading)), *b.paragraphs("\n".join(lines))]
    if places.provisional_shelters:
        blocks.append(
            b.paragraph("⚠️ 未入力の避難所を開設すると、伝達文に「（仮）」の名前が入ります。")
        )
    names = filter(None, map(_real_name, slots))
    if unread := [name for name in names if name not in places.readings]:
        blocks += b.paragraphs(f"読みが分かりません（任意）： {'、'.join(unread)}")
    buttons = b.buttons(*shelters_buttons(ref, [member]), readings_button(ref), block_id="more")
    return b.modal("避難所", [*blocks, buttons])


def outcome(*, changed: bool) -> str:
    return "✅ 避難所を変更しました。" if changed else "避難所は変わっていません。"


CHOOSE_AGAIN = "地区名を変更しました。名前の変わった地区の避難所は、選び直してください。"


def request_open() -> Refusal:
    return Refusal("代行入力の依頼中は、避難所名を変えられません。入力が済むのを待ってください。")


def district_gone(district: str, field: str) -> Refusal:
    return Refusal(
        f"この画面を開いたあとで、地区「{district}」の割り当てが変わりました。"
        "まだ何も記録していません。画面を閉じて、開き直してください。",
        field=field,
    )


def in_use(name: str, field: str) -> Refusal:
    return Refusal(
        f"「{name}」はすでに発信に使ったので、名前も地区も変えられません。"
        "この欄を元に戻してください。誤って発信したときは、その報告を訂正します。",
        field=field,
    )


def repeated(name: str, district: str, field: str) -> Refusal:
    return Refusal(
        f"「{name}」は、{district}の避難所にもなっています。"
        "1つの施設は1つの欄にしか入れられません。どちらかを別の施設にするか、空にしてください。",
        field=field,
    )


def _named_twice(typed: str, picked: str, field: str) -> Refusal:
    return Refusal(
        f"「{typed}」と入力され、一覧では「{picked}」が選ばれています。どちらかを消してください。",
        field=field,
    )


def _slots(drill: Drill, member: ParticipantState, places: Places) -> list[Slot]:
    withheld = _withheld(drill, member, places)
    return [s for s in slots_of(places, part_of(drill, member)) if s.district not in withheld]


def _withheld(drill: Drill, member: ParticipantState, places: Places) -> set[str]:
    """Before the start, the districts without a letter in which a script with surprises opens one.

    Their slots come last, so the fields of an open form keep their numbers when the drill begins.
    """
    part = part_of(drill, member)
    if not (is_ahead(drill) and has_surprises(drill, part)):
        return set()
    return {each.district for each in slots_of(places, part)} - set(places.labels.values())


def _title(slot: Slot, places: Places) -> str:
    letters = {name: f"{label}：" for label, name in places.labels.items()}
    nth = f"（{slot.nth}か所目）" if slot.nth > 1 else ""
    return f"{letters.get(slot.district, '')}{slot.district}の避難所{nth}"


def _real_name(slot: Slot) -> str:
    return slot.shelter.name if slot.shelter and not slot.shelter.provisional else ""


def _with_address(site: Shelter) -> str:
    return site.name if (site.address or "") in site.name else site.name_with_address
