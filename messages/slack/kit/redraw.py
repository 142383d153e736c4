"""Carrying what someone typed over to a form that has been drawn again."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from messages.slack.kit.fields import Answers, Choices, Field, Flag, FormItem, Selection


def carried(
    seen: Sequence[FormItem], answers: Answers, items: Sequence[FormItem]
) -> tuple[list[FormItem], list[str]]:
    """`items` with the person's own changes to `seen`, and in words those that have no place."""
    fields: dict[str, Any] = {each.name: each for each in items if isinstance(each, Field)}
    lost: list[str] = []
    for old in (each for each in seen if isinstance(each, Field) and each.name in answers):
        new, answer = fields.get(old.name), answers[old.name]
        before, after = _values(getattr(old, "initial", None)), _values(answer)
        added = [each for each in after if each not in before]
        homeless = [each for each in added if not _has_place(new, each)]
        lost.extend(
            f"{old.label}: {old.caption if isinstance(old, Flag) else each}" for each in homeless
        )
        if isinstance(new, Choices):
            kept = [each for each in new.initial if each in after or each not in before]
            fields[old.name] = replace(new, initial=tuple(dict.fromkeys([*kept, *added])))
        elif new and before != after and not homeless:
            fields[old.name] = replace(new, initial=answer)
    return [fields[each.name] if isinstance(each, Field) else each for each in items], lost


def _values(answer: object) -> list[Any]:
    if isinstance(answer, tuple | list):
        return list(answer)
    return [] if answer is None or answer is False or answer == "" else [answer]


def _has_place(field: Field | None, value: object) -> bool:
    return value in field.options if isinstance(field, Selection) else field is not None
