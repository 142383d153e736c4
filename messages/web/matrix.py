"""The matrix of participants by steps. Its marks are those of the 結果報告書."""

from datetime import datetime

from messages.drill.amendments import AMENDED
from messages.drill.overview import GroupProgress
from messages.results.texts import MARKS, PROXIED, SYMBOLS, WRONG, symbol, verdict
from messages.slack.kit.refs import Action, Ref
from messages.text import clip
from messages.web.parts import Part, Parts
from scenarios.drill.results.outcomes import Mark, Outcome, outcome
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill
from scenarios.plan.model import Step

_Look = tuple[str, str, str]  # a cell's class, its symbol and its words

LEGEND: list[_Look] = [
    *((mark.name.lower(), SYMBOLS[mark], MARKS[mark]) for mark in Mark),
    ("wrong", WRONG[0], "想定と違う"),
    ("on_time", PROXIED[0], "代行入力"),
    ("on_time", AMENDED[0], "訂正あり"),
]


def group_part(drill: Drill, progress: GroupProgress) -> Part:
    return {
        "kind": "group",
        "track": progress.track,
        "place": drill.groups.index(progress.track),
        "members": drill.tracks[progress.track].members,
        "progress": f"報告 {progress.answered}/{progress.asked}",
        "press": Ref.to(drill).button("", Action.CELL),
    }


def column_parts(drill: Drill, card: Card, now: datetime) -> Parts:
    """A card's steps are columns of its group's table."""
    columns = [_column(drill, card, step, now) for step in card.steps]
    return {f"columns-{card.key}": {"kind": "columns", "track": card.track, "columns": columns}}


def _column(drill: Drill, card: Card, step: Step, now: datetime) -> Part:
    """Each member's cell is a place in `looks`, or None where the step is not for it."""
    looks: dict[_Look, int] = {}
    cells = [
        looks.setdefault(_look(outcome(drill, member, card, step, now)), len(looks))
        if card.is_for(step, member.name)
        else None
        for member in drill.members(card.track)
    ]
    heading = clip(" ".join(step.heading.split()), 60)
    return {"number": step.number, "heading": heading, "looks": list(looks), "cells": cells}


def _look(found: Outcome) -> _Look:
    return "wrong" if found.slips else found.mark.name.lower(), symbol(found), verdict(found)
