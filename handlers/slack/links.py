"""Showing a link to someone who may have it, and renewing one."""

from dataclasses import dataclass

from bot.drills import links
from bot.drills.access import Actor, Permission, is_coordinator, require
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from messages.drill import refusals
from messages.drill.links import OTHERS_RENEWED, renewed
from messages.slack import links as views
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers
from messages.slack.kit.refs import Action, Dialog, Ref


def register(router: Router, base_url: str | None) -> None:
    handlers = _Links(base_url)
    router.on_drill_press(Action.OWN_LINK, handlers.own)
    router.on_drill_press(Action.COORDINATOR_LINK, handlers.coordinators)
    router.on_drill_press(Action.LINKS, _ask_whose)
    router.on_drill_press(Action.RENEW_LINK, _ask_first)
    router.on_drill_form(Dialog.LINKS, handlers.choosing)
    router.on_drill_form(Dialog.RENEW_LINK, handlers.renewing)


@dataclass(frozen=True)
class _Links:
    base_url: str | None

    def own(self, tx: Transaction, press: Press) -> View:
        holder, url = links.own_link(tx, press.actor, press.ref.track, self.base_url)
        return views.link_view(
            tx.drill, holder, url, coordinates=is_coordinator(tx.drill, press.actor)
        )

    def coordinators(self, tx: Transaction, press: Press) -> View:
        return self._shown(tx, press.actor, tx.drill.links.coordinator)

    def choosing(self, tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
        require(tx.drill, actor, Permission.HAND_OUT_LINKS)
        items = views.holder_items(tx.drill)
        return OpenForm(items, lambda answers: self._shown(tx, actor, answers["holder"]))

    def renewing(self, tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
        holder = _holder(tx, actor, ref)

        def submit(answers: Answers) -> View:
            mail, others = answers.get("mail", False), answers.get("others", False)
            for each in tx.drill.links.holders if others else [holder]:
                links.renew(tx, actor, each, self.base_url, mail=mail)
            news = renewed(tx.drill, holder, mailed=mail) + OTHERS_RENEWED * others
            return self._shown(tx, actor, holder, news)

        return OpenForm(views.renewal_items(tx.drill, holder), submit)

    def _shown(self, tx: Transaction, actor: Actor, holder: str, news: str = "") -> View:
        url = links.all_links(tx, actor, self.base_url)[holder]
        return views.link_view(tx.drill, holder, url, coordinates=True, news=news)


def _ask_whose(tx: Transaction, press: Press) -> View:
    require(tx.drill, press.actor, Permission.HAND_OUT_LINKS)
    return views.holder_form(tx.drill)


def _ask_first(tx: Transaction, press: Press) -> View:
    return views.renewal_form(tx.drill, _holder(tx, press.actor, press.ref))


def _holder(tx: Transaction, actor: Actor, ref: Ref) -> str:
    require(tx.drill, actor, Permission.HAND_OUT_LINKS)
    if ref.participant is None or ref.participant not in tx.drill.links.tracks:
        raise refusals.stale()
    return ref.participant
