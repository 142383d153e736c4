"""Filling the result form that is kept for a drill's prefecture."""

from collections.abc import Callable
from datetime import datetime
from typing import BinaryIO

from bot.store.database import Database
from bot.store.own_files import files_of
from messages.drill.materials import Material
from scenarios.base.refusal import Refusal
from scenarios.drill.state import Drill


def filled_form(
    database: Database, drill: Drill, now: datetime, *, with_secrets: bool = True
) -> dict[str, Callable[[BinaryIO], object]]:
    """A form that does not fit this drill gives a note of why, and costs no other file."""
    from messages.results.files import result_files
    from messages.results.own_form import texts
    from messages.results.own_form.fill import Template

    prefecture = drill.plan.prefecture
    if not (kept := files_of(database, Material.FORM, [prefecture]).get(prefecture)):
        return {}
    ((name, content),) = kept.items()
    try:
        form = Template(content, name)
        return result_files(drill, now=now, template=form, with_secrets=with_secrets, kinds=())
    except Refusal as refusal:
        note = texts.unfilled(refusal.message).encode("utf-8-sig")
        return {texts.unfilled_name(drill.id): lambda file: file.write(note)}
