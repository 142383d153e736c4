"""What the coordinator fills in for the 実施要領, the 実施調査票 and the 結果報告書."""

from collections.abc import Callable
from functools import partial
from typing import assert_never

from bot.drills import papers
from bot.drills.access import Actor, Permission, require
from bot.store.last_time import E, last_time
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router
from messages.drill import refusals
from messages.slack import paper_forms as forms
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers, FormItem
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.papers import Paper, saved
from scenarios.drill.events import Column, OutlineFilled, QuestionnaireFilled
from scenarios.drill.papers import described_media
from scenarios.drill.state import Drill


def register(router: Router) -> None:
    router.on_press(Action.PAPER, partial(_open, router))
    router.on_drill_press(Action.ABSENCE, _open_absence)
    router.on_drill_form(Dialog.PAPER, _form)
    router.on_drill_form(Dialog.ABSENCE, _absence)


async def _open(router: Router, press: Press) -> View:
    ref, paper = press.ref, _paper(press.ref)

    def prefecture_if_blank(tx: Transaction) -> str | None:
        drill = tx.drill
        require(drill, press.actor, Permission.REVIEW)
        filled = drill.outline.by if paper is Paper.OUTLINE else drill.questionnaire
        return None if filled else drill.plan.prefecture

    prefecture = await router.within(press.actor, ref, prefecture_if_blank)

    async def earlier(kind: type[E], *offered_in: Paper) -> E | None:
        if not (prefecture and paper in offered_in):
            return None
        return await router.store.ask(
            lambda drills: last_time(drills.database, kind, prefecture, ref.drill)
        )

    outline = await earlier(OutlineFilled, Paper.OUTLINE)
    answers = await earlier(QuestionnaireFilled, Paper.PLANNED, Paper.ACTUAL)
    return await router.within(press.actor, ref, lambda tx: _view(tx.drill, ref, outline, answers))


def _view(
    drill: Drill, ref: Ref, outline: OutlineFilled | None, answers: QuestionnaireFilled | None
) -> View:
    paper = _paper(ref)
    if paper not in (Paper.OUTLINE, Paper.PLANNED):
        papers.require_begun(drill)
    match paper:
        case Paper.OUTLINE:
            return forms.outline_form(drill, outline)
        case Paper.PLANNED | Paper.ACTUAL:
            return forms.questionnaire_form(drill, Column(paper), answers)
        case Paper.MEDIA if ref.participant:
            return forms.media_form(drill, _media_name(drill, ref))
        case Paper.MEDIA:
            return forms.media_list(drill)
        case Paper.REMARKS:
            return forms.remarks_form(drill)
        case _:
            assert_never(paper)


def _form(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    drill, paper = tx.drill, _paper(ref)
    require(drill, actor, Permission.REVIEW)
    match paper:
        case Paper.OUTLINE:
            items = forms.outline_items(drill, drill.outline)
            return _saving(drill, items, partial(papers.fill_outline, tx, actor))
        case Paper.PLANNED | Paper.ACTUAL:
            blank = QuestionnaireFilled(at=tx.now, column=Column(paper))
            fill = partial(papers.fill_questionnaire, tx, actor, blank.column)
            return _saving(drill, forms.questionnaire_items(drill, blank), fill)
        case Paper.MEDIA:
            return _media(tx, actor, _media_name(drill, ref))
        case Paper.REMARKS:
            write = partial(papers.write_remarks, tx, actor)
            return _saving(drill, forms.remarks_items(drill), write)
        case _:
            assert_never(paper)


def _media(tx: Transaction, actor: Actor, name: str) -> OpenForm:
    def submit(answers: Answers) -> View:
        relayed = forms.RELAYED_BY_LABEL.get(answers.pop("relayed", None))
        papers.describe_media(tx, actor, name, relayed=relayed, **answers)
        return forms.media_list(tx.drill)

    return OpenForm(forms.media_items(tx.drill, name), submit)


def _open_absence(tx: Transaction, press: Press) -> View:
    require(tx.drill, press.actor, Permission.REVIEW)
    return forms.absence_form(tx.drill)


def _absence(tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    require(tx.drill, actor, Permission.REVIEW)
    record = partial(papers.record_absence, tx, actor)
    return _saving(tx.drill, forms.absence_items(tx.drill), record)


def _saving(drill: Drill, items: list[FormItem], record: Callable[..., None]) -> OpenForm:
    def submit(answers: Answers) -> View:
        record(**answers)
        return saved(drill)

    return OpenForm(items, submit)


def _paper(ref: Ref) -> Paper:
    try:
        return Paper(ref.kind or "")
    except ValueError:
        raise refusals.stale() from None


def _media_name(drill: Drill, ref: Ref) -> str:
    if ref.participant not in described_media(drill):
        raise refusals.stale()
    return ref.participant
