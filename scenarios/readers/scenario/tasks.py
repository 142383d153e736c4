"""The task of each row: from its words, from an export's memo, and from the rows above it."""

from collections.abc import Sequence

from scenarios.japan.hazards import Hazard
from scenarios.plan.checks import Finding
from scenarios.plan.model import Role
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.answers import words_of
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import DraftRow
from scenarios.readers.scenario.round_trip import Memo, disagree, edited, form_words
from scenarios.readers.scenario.words import texts as word_texts
from scenarios.readers.scenario.words.classify import classify, has_several_acts
from scenarios.readers.scenario.words.context import TrackContext
from scenarios.readers.scenario.words.districts import settle_districts
from scenarios.readers.scenario.words.hazards import UNSAID, Cause, Story, named_in
from scenarios.readers.scenario.words.step_text import Words
from scenarios.situation.kinds.confirmations import ConfirmTask, ReceiptTask
from scenarios.situation.kinds.corrections import CorrectionTask
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.responses import ResponseTask
from scenarios.situation.kinds.union import AnyTask


class Course:
    """Follows the rows of the members who all have the same ones."""

    def __init__(self, rows: Sequence[DraftRow], role: Role) -> None:
        self._role, self._story = role, Story()
        self._context = TrackContext(words_of(row).title for row in rows)

    def follow(self, row: DraftRow, findings: list[Finding]) -> tuple[AnyTask, Hazard | None]:
        """The row's task, and its order's hazard where the script leaves that in doubt."""
        self._story.hear(row[Column.EVENT])
        words, memo = words_of(row), Memo.read(row[Column.MEMO])
        form, before = form_words(row[Column.FORM]), self._story.cause
        if memo and isinstance(memo.task, OrderTask):
            before = Cause(memo.task.hazard, memo.task.reason)
        task = self._stated(row, memo, before, findings) or _plain(row, self._role, findings)
        if not form.hazard(outright=True):
            task = self._context.without_needless_hazard(task, words)
        if isinstance(task, LiftTask | CorrectionTask) and not (memo or row[Column.FORM]):
            task = self._context.choose_order(task, words, findings)
        self._context.follow(task)
        if isinstance(task, ReceiptTask) and named_in(words.title):
            self._story.hear(words.title)
        if not isinstance(task, OrderTask):
            return task, None
        assumed = not _is_certain(task, memo, form.cause(words.cause(before)))
        self._story.follow(Cause(task.hazard, task.reason, assumed=assumed))
        if not memo and task.reason and task.reason not in (words.reason(), form.reason()):
            findings.append(word_texts.reason_taken(task.reason))
        return task, task.hazard if assumed else None

    def _stated(
        self, row: DraftRow, memo: Memo | None, before: Cause, findings: list[Finding]
    ) -> AnyTask | None:
        words, form = words_of(row), row[Column.FORM]
        if row[Column.MEMO] and not memo:
            findings.append(texts.skipped(row[Column.MEMO]))
        if form == ResponseTask.label and not (memo and memo.form == form):
            return ResponseTask()
        if memo:
            if row.injected and not words.title:  # notes that name no act leave the form alone
                words = memo.words
            task = _remembered(memo, words, form, self._role, before, findings)
            if task and disagree(memo, words, task):
                findings.append(texts.WORDS_DIFFER)
            chosen = form != memo.form or task == memo.task
        else:
            task = _classified(row, words, self._role, before, findings)
            task = task and settle_districts(task, words, findings)
            task = task and self._context.refine(task, words.title, findings)
            chosen = bool(form)
        return task if task and (task.has_form or chosen or not row.injected) else None


def _classified(
    row: DraftRow, words: Words, role: Role, before: Cause, findings: list[Finding]
) -> AnyTask | None:
    # In a 状況付与 list a column such as 区分 tells of the event, and asks for no form.
    asks = not row.injected or row[Column.TITLE] or classify(Words(title=words.title), role)
    task = classify(words, role, before) if asks else None
    if not row[Column.FORM]:
        return task
    chosen = classify(form_words(row[Column.FORM]), role, words.cause(before))
    if chosen is None and (words.title or row.injected):
        findings.append(texts.form_not_understood(row[Column.FORM]))
    return chosen or task


def _plain(row: DraftRow, role: Role, findings: list[Finding]) -> AnyTask:
    """The task of a row that calls for no one form."""
    words = words_of(row)
    several = has_several_acts(words, role)
    if row.injected:
        findings += [texts.several_answers(words.title)] if several else []
        return ResponseTask()
    said = next(filter(None, (words.title, row[Column.FORM], words.event, words.instruction)), "")
    if said:
        findings.append((word_texts.several_acts if several else word_texts.unclassified)(said))
    return ConfirmTask()


def _is_certain(task: OrderTask, memo: Memo | None, said: Cause) -> bool:
    """An order's hazard is certain if it was exported so, or if the script says so."""
    exported = memo and isinstance(memo.task, OrderTask) and memo.task.hazard is task.hazard
    return bool(exported) or (said.hazard is task.hazard and not said.assumed)


def _remembered(
    memo: Memo, words: Words, form: str, role: Role, cause: Cause, findings: list[Finding]
) -> AnyTask | None:
    task = edited(memo.task, memo.words, words, role, cause)
    if not form or form == memo.form:
        return task
    # Workbooks exist whose form shows a landslide by naming no hazard.
    unnamed = UNSAID if isinstance(memo.task, OrderTask) else cause
    changed = edited(task or ConfirmTask(), form_words(memo.form), form_words(form), role, unnamed)
    if changed in (None, memo.task):
        findings.append(texts.form_not_understood(form))
    return changed or task
