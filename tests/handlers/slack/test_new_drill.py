import pytest

from handlers.practice.room import RateLimited, Upload
from messages.drill import creation
from scenarios.drill.events import RosterAdded
from scenarios.plan.from_yaml import scenario_path
from tests.handlers.slack.officer import opens, sent
from tests.support.harness import at
from tests.support.screens import follow

pytestmark = pytest.mark.usefixtures("valid_views")

SCENARIO = Upload("訓練.yaml", scenario_path("ueda-decisions").read_bytes())


def roster(*rows):
    return Upload("名簿.csv", "\r\n".join(["所属,SlackID", *rows]).encode("cp932"))


async def finished(harness, form, values=None):
    modal = await sent(form, values)
    await harness.room.until(lambda: "お待ちください" not in modal.shown, 30)
    return modal


async def checked(harness, values, person=None):
    return await finished(harness, await opens(person or harness.admin, "作成"), values)


async def test_uploaded_files_are_checked_and_become_a_drill_with_the_usual_warnings(harness):
    await harness.open()
    officer = harness.room.add_person("上田市の担当")
    home = await harness.admin.open_home()
    files = {"scenario": SCENARIO, "roster": roster(f"上田市,{officer.id}", "松本市,U999")}

    findings = await finished(harness, await follow(home, "訓練を作成"), files)
    assert "訓練に使えます" in findings.shown
    assert "松本市 は、このシナリオに出てこない" in findings.shown
    assert harness.store.drills.ids() == []
    done = await finished(harness, findings, {"start": "13:15", "speed": "２．５"})

    drill = harness.store.drills.read(1)
    made = drill.created
    assert (made.start, made.speed, made.blind) == (at("13:15"), 2.5, True)
    assert (made.by, made.scenario) == (harness.admin.id, "訓練.yaml")
    assert drill.people.acts_for(officer.id) == ["上田市"]
    warnings = list(creation.warnings(drill, drill.doors, has_standing_coordinators=True))
    assert warnings
    assert all(each in done.shown for each in (*warnings, "松本市"))
    await harness.room.until(lambda: "発令判断訓練" in home.shown and officer.channels)


async def test_a_submission_that_arrives_twice_creates_one_drill_and_a_new_form_another(harness):
    await harness.open()
    for expected in ([1], [1, 2]):
        findings = await checked(harness, {"built_in": "ueda-decisions"})
        before = len(updates(harness))
        harness.room.sockets.repeat()

        done = await finished(harness, findings, {"when": "now"})
        await harness.room.until(lambda before=before: len(updates(harness)) >= before + 2, 30)

        assert harness.store.drills.ids() == expected
        assert f"訓練 {expected[-1]}「" in done.shown
        await done.close()


def updates(harness):
    return [call for call in harness.room.calls if call.method == "views.update"]


async def test_a_scenario_with_errors_gets_its_findings_and_no_way_to_create(harness, shared):
    await harness.open()
    script = Upload("台本.txt", (shared / "sources" / "kochi-2026-scenario.txt").read_bytes())

    findings = await checked(harness, {"scenario": script})

    assert "エラーを直すと" in findings.shown
    assert "梼原町" in findings.shown
    assert "エラーを直すと" in (await finished(harness, findings)).shown
    assert harness.store.drills.ids() == []


async def test_what_is_wrong_in_the_forms_is_refused_at_its_field(harness):
    await harness.open()
    form = await opens(harness.admin, "作成")
    both = {"scenario": SCENARIO, "built_in": "kochi-2026"}
    assert list((await form.submit()).errors) == ["scenario"]
    assert list((await form.submit(both)).errors) == ["built_in"]

    findings = await finished(harness, form, {"built_in": "ueda-decisions"})
    assert list((await findings.submit({"day": "2027-05-20"})).errors) == ["start"]
    assert list((await findings.submit({"speed": "0"})).errors) == ["speed"]
    assert harness.store.drills.ids() == []


async def test_an_unreadable_file_brings_the_form_back_with_the_cause_above_its_field(harness):
    await harness.open()
    values = {"built_in": "ueda-decisions", "roster": roster("上多市,U1")}

    form = await checked(harness, values)

    place = [block["block_id"] for block in form.blocks].index("roster")
    assert "名簿.csv 2行目" in form.blocks[place - 1]["text"]["text"]
    assert form.inputs["built_in"].initial == "ueda-decisions"
    pdf = {"built_in": None, "scenario": Upload("台本.pdf", b"%PDF-1.7\n")}
    assert "PDF" in (await finished(harness, form, pdf)).shown


async def test_a_sign_in_page_is_not_taken_for_the_file(harness):
    await harness.open()
    harness.room.scopes -= {"files:read"}

    assert "アップロードし直して" in (await checked(harness, {"scenario": SCENARIO})).shown


async def test_a_rosters_coordinator_checks_and_adds_people_but_does_not_create(harness):
    await harness.start()
    findings = await checked(harness, {"scenario": SCENARIO}, harness.prefecture)
    assert "KUNREN_COORDINATORS" in findings.shown
    assert "submit" not in findings.view.sent

    relief = harness.room.add_person("交代の人")
    values = {"drill": str(harness.id), "roster": roster(f"大月町,{relief.id}")}
    findings = await finished(harness, await follow(findings, "ファイルを選び直す"), values)
    assert harness.drill.people.acts_for(relief.id) == []
    harness.room.sockets.repeat()
    assert "1人を加えました" in (await finished(harness, findings)).shown
    await harness.quiet()

    assert harness.drill.people.acts_for(relief.id) == ["大月町"]
    assert sum(isinstance(each, RosterAdded) for each in harness.drill.journal) == 2


@pytest.mark.slow
async def test_the_outcome_survives_a_rate_limit(harness):
    await harness.open()
    harness.room.faults.add(RateLimited(1), "views.update")

    assert "訓練に使えます" in (await checked(harness, {"built_in": "ueda-decisions"})).shown


@pytest.mark.slow
async def test_someone_who_closed_the_waiting_page_is_told_by_message(harness):
    await harness.open()
    findings = await checked(harness, {"built_in": "ueda-decisions"})

    harness.room.faults.add(RateLimited(1), "views.update")  # so that the closing comes first
    await (await sent(findings)).close()

    (message,) = await harness.room.until(lambda: harness.admin.direct_messages, 30)
    assert "作成しました" in message.shown


@pytest.mark.parametrize(
    ("name", "keeps_back"),
    [("town-injects", True), ("ueda-decisions", True), ("lalert-proxy", False)],
)
async def test_a_script_whose_cards_keep_answers_back_is_not_guided_unawares(
    harness, name, keeps_back
):
    await harness.open()
    findings = await checked(harness, {"built_in": name})
    assert bool(findings.inputs["blind"].initial) == keeps_back

    done = await finished(harness, findings, {"blind": []})

    assert ("答えが、フォームに入ります" in done.shown) == keeps_back
