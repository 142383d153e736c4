"""Districts and shelters as options, each labelled with how it stands now."""

from messages.drill.entries import whole_of
from messages.slack.forms.base import FormContext
from messages.slack.kit.fields import Choices
from scenarios.situation.places import WHOLE


def district_options(context: FormContext, *, whole: bool = False) -> dict[str, str]:
    places, in_force = context.situation.places, context.situation.in_force
    letters = {name: f"{label}：" for label, name in places.labels.items()}
    options = {
        name: letters.get(name, "")
        + name
        + (f"（レベル{in_force[name].level} 発令中）" if name in in_force else "")
        for name in places.districts
    }
    return options | {WHOLE: whole_of(context.member.participant)} if whole else options


def shelter_options(context: FormContext, *, only_open: bool = False) -> dict[str, str]:
    """The shelters of the script's districts come first, in the order of their letters."""
    places, now_open = context.situation.places, context.situation.open_shelters
    letters = {name: label for label, name in places.labels.items()}
    shelters = sorted(places.shelters, key=lambda each: letters.get(each.district or "", "~"))
    return {
        each.name: (f"{letters[each.district]}：" if each.district in letters else "")
        + each.name
        + ("（開設中）" if each.name in now_open and not only_open else "")
        for each in shelters
        if each.name in now_open or not only_open
    }


def excepted_districts(name: str, initial: tuple[str, ...], context: FormContext) -> Choices:
    hint = "上で全域を選んだときだけ使います。"
    return Choices(name, "除く地区", district_options(context), initial, required=False, hint=hint)
