"""Forms to open shelters, count evacuees and close shelters."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from messages.slack.forms.base import Form, FormContext
from messages.slack.forms.options import shelter_options
from messages.slack.kit.blocks import bold, paragraph, section, small
from messages.slack.kit.fields import Answers, Choice, Choices, FormItem, Number, Time, named
from scenarios.situation.kinds.shelters import (
    EvacueesCounted,
    Headcount,
    SheltersClosed,
    SheltersOpened,
)
from scenarios.situation.state import Crowding

_MOST_COUNTED = 22  # four blocks each, within a modal's hundred


def _open(draft: SheltersOpened, context: FormContext) -> Iterator[FormItem]:
    yield Choices("shelters", "開設する避難所", shelter_options(context), draft.shelters)
    yield Time("at", "開設時刻", draft.at)


def _close(draft: SheltersClosed, context: FormContext) -> Iterator[FormItem]:
    yield Choices(
        "closed", "閉鎖する避難所", shelter_options(context, only_open=True), draft.closed
    )
    yield Time("at", "閉鎖時刻", draft.at)


def _evacuees(draft: EvacueesCounted, context: FormContext) -> Iterator[FormItem]:
    labels = shelter_options(context, only_open=True)
    yield Time("at", "集計時刻", draft.at)
    if context.shows_all or draft.closed:
        yield Choices("closed", "閉鎖する避難所", labels, draft.closed, required=False)
    current = context.situation.open_shelters
    counts = [count for count in draft.counts if context.amending or count.shelter in current]
    if context.amending:  # a shelter that was left out can be added
        counted = {count.shelter for count in counts}
        counts += [Headcount(shelter=name) for name in current if name not in counted]
    elif any(current[count.shelter].people is not None for count in counts):
        yield paragraph("前回の数を入れてあります。変わったところを直してください。")
    if len(counts) > _MOST_COUNTED:
        if not context.amending:
            counts.sort(key=lambda count: current[count.shelter].people is not None)
        yield small(
            f"一度に入力できるのは{_MOST_COUNTED}か所までです。未報告の分から並べています。"
        )
    for count in counts[:_MOST_COUNTED]:
        yield section(bold(labels.get(count.shelter, count.shelter)))
        yield from _headcount(count, context)


def _headcount(count: Headcount, context: FormContext) -> Iterator[FormItem]:
    name, known = count.shelter, context.situation.shelters
    last = known.get(name) or Headcount(shelter=name)
    required = not context.shows_all  # a blind form cannot know which shelters are about to close
    for key, label, value, before in (
        ("households", "避難世帯数（世帯）", count.households, last.households),
        ("people", "避難者数（人）", count.people, last.people),
    ):
        hint = "" if before is None else f"前回は {before}"
        yield Number(f"{key}:{name}", label, value, required=required, hint=hint)
    yield Choice(f"crowding:{name}", "混雑状況", named(Crowding), count.crowding, required=False)


def _collect_evacuees(answers: Answers) -> dict[str, Any]:
    counts: dict[str, dict[str, object]] = defaultdict(dict)
    rest = {}
    for name, value in answers.items():
        key, colon, shelter = name.partition(":")
        if not colon:
            rest[name] = value
        elif value is not None:
            counts[shelter][key] = value
    return rest | {"counts": [{"shelter": name, **given} for name, given in counts.items()]}


FORMS = (
    Form(SheltersOpened, "避難所の開設", _open),
    Form(SheltersClosed, "避難所の閉鎖", _close),
    Form(EvacueesCounted, "避難者情報", _evacuees, _collect_evacuees),
)
