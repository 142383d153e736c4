"""Handing out links, and replacing one that has leaked."""

from bot.drills.access import Actor, Permission, acting_for, require
from bot.drills.controls import participant_named
from bot.links import Link, have_ended
from bot.store.transaction import Transaction
from messages.drill import refusals
from scenarios.drill.events import LinkRenewed
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import normalise_name


def all_links(tx: Transaction, actor: Actor, base: str | None) -> dict[str, str]:
    """Each holder's address."""
    require(tx.drill, actor, Permission.HAND_OUT_LINKS)
    base, links = _require_links(tx, base), tx.drill.links
    return {
        holder: Link(tx.drill.id, place, links.renewals[holder]).url(tx.link_key, base)
        for place, holder in enumerate(links.holders)
    }


def own_link(tx: Transaction, actor: Actor, track: str | None, base: str | None) -> tuple[str, str]:
    """The holder and the address. A stranger's pick can be undone, but not their having seen it."""
    member = acting_for(tx.drill, actor, Permission.SEE_OWN_LINK, track)
    if tx.drill.people.picked_by(actor.id):
        raise refusals.link_needs_roster()
    return member.name, Link.of(tx.drill, member.name).url(tx.link_key, _require_links(tx, base))


def renew(tx: Transaction, actor: Actor, written: str, base: str | None, *, mail: bool) -> str:
    """Returns the holder."""
    drill = tx.drill
    require(drill, actor, Permission.HAND_OUT_LINKS)
    _require_links(tx, base)
    holder = _holder_named(drill, written)
    tx.record(LinkRenewed(at=tx.now, by=actor.id, participant=holder, mail=mail))
    return holder


def _holder_named(drill: Drill, written: str) -> str:
    if written in drill.links.tracks:
        return written
    alike = [
        each for each in drill.links.holders if normalise_name(each) == normalise_name(written)
    ]
    return alike[0] if len(alike) == 1 else participant_named(drill, written).name


def _require_links(tx: Transaction, base: str | None) -> str:
    if base is None:
        raise refusals.links_are_off()
    if have_ended(tx.drill, tx.now):
        raise refusals.links_have_ended()
    return base
