"""Short ways through the modals, for tests of what people do after the first press."""

from handlers.practice.room import Updated
from messages.drill.status import status_json
from tests.scenarios.situation.town import by_district


async def follow(screen, label=None, *, action_id=None):
    return await (await screen.press(label=label, action_id=action_id)).modal()


async def loaded(modal):
    """A view that is too large for an acknowledgement comes a moment after it."""
    await modal.view.user.changes.until(lambda: "続きを読み込んでいます" not in modal.shown, 30)
    return modal


async def amending(harness, participant, step):
    """The form behind a receipt's 訂正する."""
    return await follow(await harness.form(participant, step), action_id="amend")


async def record(harness, participant):
    """The coordinator's view of one participant."""
    return await (await harness.prefecture.command("/kunren", f"状況 {participant}")).modal()


async def set_aside(harness, participant, values=None):
    """Its latest report."""
    receipt = await follow(await record(harness, participant), "開く")
    form = await follow(receipt, "無効にする")
    return await form.submit({"reason": "別の団体の報告"} | (values or {}))


def came_back(result):
    return isinstance(result, Updated) and result.modal.shown.startswith("⚠️ まだ")


def districts(harness, participant, labels):
    named = harness.drill.participants[participant].situation.places.labels
    return [named[each] for each in labels]


def levels(harness, participant):
    """By letter."""
    situation = harness.drill.participants[participant].situation
    letters = {name: label for label, name in situation.places.labels.items()}
    return {letters[name]: level for name, level in by_district(situation).items()}


def slips(harness, participant, step):
    return [each.slip for each in harness.drill.participants[participant].reports[step].differences]


def status(harness, participant):
    reports = status_json(harness.drill, harness.clock())["reports"]
    return {each["step"]: each for each in reports if each["participant"] == participant}


def told(harness):
    """The 伝達文 of the latest amendment."""
    (*_, amendment), *_ = reversed(harness.drill.revisions.values())
    return [each.body for each in amendment.broadcasts]
