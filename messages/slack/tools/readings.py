"""The form for what an officer knows."""

from collections.abc import Iterator
from decimal import Decimal

from messages.guidance.levels import both_names
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers, Choice, Choices, FormItem, Text, draw, named
from messages.slack.tools import typed
from messages.slack.tools.options import (
    colour_options,
    other_warnings,
    river_sightings,
    sighting_options,
)
from messages.slack.tools.state import Page, ToolState, Town, heading
from scenarios.base.refusal import Refusal
from scenarios.criteria import Criteria, DescribedRiver, Observations, advise
from scenarios.criteria.terms import WaterMark
from scenarios.criteria.texts import given_twice
from scenarios.japan.municipalities import normalise_name
from scenarios.japan.weather.measures import METRES, read_measure
from scenarios.japan.weather.warnings import find_warnings

_HIGHEST_MARK = 10_000
_RIVER_FIELDS = {
    "river": "河川の名前",
    "height": "いまの水位",
    "evacuation": WaterMark.EVACUATION,
    "danger": WaterMark.DANGER,
    "districts": "浸水のおそれがある地区",
}


def form(state: ToolState, town: Town) -> View:
    lead = "分かるものだけ入れてください。"
    if not town.has_criteria:
        lead += f"{town.municipality.name}の発令基準は登録されていないので、国の例で判断します。"
    blocks = [heading(town, Page.READINGS), b.small(lead), *draw(items(state, town))]
    return state.modal("発令の判断", blocks, "判断する")


def items(state: ToolState, town: Town) -> Iterator[FormItem]:
    criteria, given = town.criteria(), state.observations or Observations()
    yield from _gauges(criteria, given) if town.has_criteria else _river(state, town, criteria)
    yield b.header("警報・キキクル・現地の状況")
    for key, label, names in (
        ("warnings", "発表中の警報", criteria.warnings),
        ("other_warnings", "そのほかの警報", other_warnings(criteria)),
    ):
        warnings = {name: both_names(find_warnings(name)[0].warning) for name in names}
        yield Choices(key, label, warnings, given.warnings, required=False)
    yield Choices(
        "kikikuru",
        "キキクルの色",
        colour_options(criteria),
        [f"{place}={colour}" for place, colour in given.kikikuru.items()],
        required=False,
        hint="場所の名前で探して、色を選びます。白や黄の場所は、警報による全域への発令から外します。",
    )
    yield Choices(
        "seen",
        "予測や現地の状況",
        sighting_options(criteria),
        given.seen,
        required=False,
        hint="場所の名前や、上昇、決壊、前兆 などの言葉で探します。",
    )
    if criteria.indexed_rivers:
        yield Text(
            "indexes",
            "流域雨量指数",
            "、".join(f"{river}={value}" for river, value in given.indexes.items()),
            example=_index_example(criteria),
            longest=400,
            required=False,
            hint=f"基準のある河川: {'、'.join(criteria.indexed_rivers)}",
        )


def _gauges(criteria: Criteria, given: Observations) -> Iterator[FormItem]:
    yield b.header("水位")
    for gauge, marks in criteria.gauges.items():
        rivers = [
            name
            for name, river in criteria.rivers.items()
            if name != gauge and any(gauge in each.gauges for each in river.all_stretches)
        ]
        deciding = (mark for mark in (WaterMark.EVACUATION, WaterMark.DANGER) if mark in marks)
        yield Text(
            f"gauge-{gauge}",
            f"{'・'.join(rivers)} {gauge}の水位（m）".lstrip(),
            given.gauges.get(gauge),
            longest=20,
            required=False,
            hint="　".join(f"{mark} {marks[mark]} m" for mark in deciding),
        )


def _river(state: ToolState, town: Town, criteria: Criteria) -> Iterator[FormItem]:
    river, given = state.river, state.observations or Observations()
    name = river.name if river else ""
    yield b.header("川の水位（土砂災害だけなら空のまま）")
    yield Text("river", _RIVER_FIELDS["river"], name, longest=30, required=False)
    for key, written in (
        ("height", given.gauges.get(name)),
        ("evacuation", river.evacuation if river else None),
        ("danger", river.danger if river else None),
    ):
        yield Text(key, f"{_RIVER_FIELDS[key]}（m）", written, longest=20, required=False)
    options = town.district_options() or {town.whole: town.whole}
    along = river.districts if river else ()
    yield Choices("districts", _RIVER_FIELDS["districts"], options, along, required=False)
    colour = given.kikikuru.get(name)
    yield Choice("colour", "その川のキキクル", named(criteria.colours), colour, required=False)
    there = [each.removeprefix(f"{name}=") for each in given.seen if each.startswith(f"{name}=")]
    yield Choices("on_river", "その川の状況", river_sightings(criteria), there, required=False)


def submitted(state: ToolState, town: Town, answers: Answers) -> ToolState:
    criteria = town.criteria()
    river = None if town.has_criteria else _described(answers, criteria)
    fields = {river.name: "height"} if river else {g: f"gauge-{g}" for g in criteria.gauges}
    on_river = [f"{river.name}={name}" for name in answers["on_river"]] if river else []
    colour = {river.name: answers["colour"]} if river and answers["colour"] else {}
    observations = Observations(
        gauges={
            gauge: f"{_metres(answers, key, f'{gauge}の水位'):f}"
            for gauge, key in fields.items()
            if answers.get(key)
        },
        indexes=typed.pairs(
            answers.get("indexes", ""), field="indexes", example=_index_example(criteria)
        ),
        kikikuru=colour | _colours(answers["kikikuru"]),
        warnings=(*answers["warnings"], *answers.get("other_warnings", ())),
        seen=(*on_river, *answers["seen"]),
    )
    if observations == Observations():
        raise Refusal("水位、警報、キキクル、状況のどれか1つは入れてください。")
    advise(town.criteria(river), observations)  # what it refuses belongs beside its field
    advised = state.but(page=Page.ADVICE, observations=observations, river=river, edited=None)
    if not advised.fits:
        most = max(("kikikuru", "seen", "districts"), key=lambda key: len(answers.get(key, ())))
        raise Refusal("選んだ数が多すぎます。いくつかに分けて判断してください。", field=most)
    return advised


def _described(answers: Answers, criteria: Criteria) -> DescribedRiver | None:
    if not any(answers[key] for key in (*_RIVER_FIELDS, "colour", "on_river")):
        return None
    for key, label in _RIVER_FIELDS.items():
        if not answers[key]:
            raise Refusal(f"川の水位で判断するには、{label}も入れてください。", field=key)
    name = normalise_name("".join(filter(str.isprintable, answers["river"])))
    if not name or len(name) > 30 or "=" in name or name in map(normalise_name, criteria.districts):
        raise Refusal("地区と重ならない、河川の名前だけを書いてください。", field="river")
    evacuation, danger = (_metres(answers, k, _RIVER_FIELDS[k]) for k in ("evacuation", "danger"))
    if not evacuation <= danger <= _HIGHEST_MARK:
        raise Refusal(
            f"{WaterMark.DANGER}は、{WaterMark.EVACUATION}以上の値を m で書いてください。",
            field="danger",
        )
    return DescribedRiver(
        name=name,
        evacuation=f"{evacuation:f}",
        danger=f"{danger:f}",
        districts=answers["districts"],
    )


def _metres(answers: Answers, key: str, of: str) -> Decimal:
    return read_measure(answers[key], of=of, units=METRES, field=key)


def _colours(chosen: tuple[str, ...]) -> dict[str, str]:
    colours: dict[str, str] = {}
    for place, _, colour in (each.rpartition("=") for each in chosen):
        if colours.setdefault(place, colour) != colour:
            raise Refusal(given_twice(place), field="kikikuru")
    return colours


def _index_example(criteria: Criteria) -> str:
    return "、".join(f"{river}=12.7" for river in criteria.indexed_rivers[:2])
