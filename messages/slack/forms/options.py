"""Districts, hazards and shelters as options, each labelled with how it stands now."""

from collections import defaultdict
from collections.abc import Iterator

from messages.slack.forms.base import FormContext
from messages.slack.kit.fields import Choice, Choices
from scenarios.japan.hazards import Designation, Hazard
from scenarios.situation.places import WHOLE, Shelter, whole_name


def district_options(context: FormContext, *, whole: bool = False) -> dict[str, str]:
    places = context.situation.places
    letters = {name: f"{label}：" for label, name in places.labels.items()}
    orders = defaultdict(list)
    for key, order in context.situation.in_force.items():
        level = f"レベル{order.level}" if key.hazard.has_levels else order.label
        orders[key.district].append(f"{key.hazard.label} {level}")
    options = {
        name: letters.get(name, "")
        + name
        + (f"（{'、'.join(orders[name])} 発令中）" if name in orders else "")
        for name in places.districts
    }
    return options | {WHOLE: whole_name(context.member.name)} if whole else options


def which_hazard(initial: Hazard | None, context: FormContext, hint: str) -> Iterator[Choice]:
    """Asked only where there is a choice."""
    hazards = dict.fromkeys([*context.situation.hazards, *filter(None, [initial])])
    if initial or len(hazards) > 1:
        options = {each.value: each.label for each in hazards}
        yield Choice("hazard", "災害の種類", options, initial, required=False, hint=hint)


def shelter_options(context: FormContext, *, only_open: bool = False) -> dict[str, str]:
    """The shelters of the script's districts come first, in the order of their letters."""
    places, now_open = context.situation.places, context.situation.open_shelters
    letters = {name: label for label, name in places.labels.items()}
    shelters = sorted(places.shelters, key=lambda each: letters.get(each.district or "", "~"))
    return {
        each.name: (f"{letters[each.district]}：" if each.district in letters else "")
        + each.name
        + ("（開設中）" if each.name in now_open and not only_open else "")
        + ("" if only_open else _fitness(each, context))
        for each in shelters
        if each.name in now_open or not only_open
    }


def _fitness(shelter: Shelter, context: FormContext) -> str:
    """A blind form gives what the list says, and leaves the judgement to the participant."""
    if context.blind:
        unfit = (f"{each.label}×" for each in shelter.ruled_out)
        confirmed = [Designation.TSUNAMI] * shelter.fits({Designation.TSUNAMI})
        fit = shelter.designations or confirmed
        labels = "・".join([*(each.label for each in fit), *unfit])
        return f"［{labels}］" if labels else ""
    fits = shelter.may_open(context.situation.needs(shelter.district))
    return "" if fits else "（この災害には不適）"


def excepted_districts(name: str, initial: tuple[str, ...], context: FormContext) -> Choices:
    hint = "上で全域を選んだときだけ使います。"
    return Choices(name, "除く地区", district_options(context), initial, required=False, hint=hint)
