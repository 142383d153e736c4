"""`kunren drill postpone`, `start` and `make-up`."""

from contextlib import closing

import pytest

from bot.settings import CommandSettings
from bot.store.database import Database
from bot.store.drills import DrillStore
from scenarios.drill import events as e
from scenarios.drill.checklist import recipients_of
from scenarios.drill.results.figures import Results
from scenarios.recipients import built_in_recipients
from scenarios.situation.kinds.staffing import DelayAnnounced

SCRIPT = """
title: 小さな訓練
prefecture: 広島県
tracks:
  - name: 広島県
    role: prefecture
    steps: [{number: 1, start: "10:00", title: 開始}]
  - name: 東部
    members: [広島県府中市, 東京都府中市, 福山市]
    steps:
      - {number: 1, start: "10:00", title: 発令, task: {kind: order, level: 3, districts: [A]},
         proxy: [福山市, 広島県府中市]}
      - {number: 2, start: "10:05", title: 開設, task: {kind: shelter-open, districts: [A]}}
      - {number: 3, start: "10:10", title: 確認, members: [福山市]}
  - name: 西部
    members: [呉市]
    steps: [{number: 1, start: "10:00", title: 確認}]
  - name: 電力
    role: lifeline
    members: [中国電力]
    steps: [{number: 1, start: "10:00", title: 確認}]
"""
ROSTER = (
    "所属,氏名,SlackID\n広島県,甲,U0PREF0001\n広島県府中市,乙,U0FUCHU001\n福山市,丙,U0FUKU0001\n"
)
EVERYONE = ["広島県", "広島県府中市", "東京都府中市", "福山市", "呉市", "中国電力"]
LATER = "2099-06-05 10:00"


@pytest.fixture
def drills():
    with closing(Database(CommandSettings().database_url)) as database:
        yield DrillStore(database)


@pytest.fixture
def hold(kunren, drills, tmp_path):
    """Create the drill and, unless `absent` is None, run it without those and close it."""

    def create(absent=None, *options, script=SCRIPT):
        (tmp_path / "small.yaml").write_text(script, "utf-8")
        (tmp_path / "名簿.csv").write_text(ROSTER, "utf-8")
        files = tmp_path / "small.yaml", "--roster", tmp_path / "名簿.csv"
        made = kunren("drill", "create", *files, "--start", "2099-05-22 10:00", "--json", *options)
        if absent is not None:
            play(drills, made.json["id"], absent)
        return made.json["id"]

    return create


def play(drills, drill_id, absent=(), end=e.Closed):
    def work(tx):
        for card in tx.drill.schedule.waiting():
            tx.record(e.CardReleased(at=tx.now, card=card.key))
            tx.record(e.CardShown(at=tx.now, card=card.key))
        entry = DelayAnnounced(at=tx.now)
        for name in tx.drill.participants.keys() - absent:
            tx.record(e.Reported(at=tx.now, participant=name, step=None, entry=entry))
        tx.record(end(at=tx.now))

    drills.transact(drill_id, work)


def record(drills, kind, **values):
    drills.transact(1, lambda tx: tx.record(kind(at=tx.now, by="U0PREF0001", **values)))


def make_up(kunren, *arguments):
    return kunren("drill", "make-up", "--start", LATER, "--json", *arguments)


def participants(kunren, made):
    return kunren("drill", "status", made.json["id"], "--json").json["participants"]


def test_postpone_moves_the_start_and_keeps_the_links(kunren, hold, monkeypatch):
    monkeypatch.setenv("KUNREN_URL", "https://kunren.example")
    hold()
    links = kunren("drill", "links", "--json").json

    moved = kunren("drill", "postpone", "--start", LATER)

    assert "2099年6月5日（金）10:00" in moved.out
    status = kunren("drill", "status", "--json").json
    assert (status["id"], status["state"], status["start"]) == (1, "scheduled", LATER)
    assert kunren("drill", "list", "--json").json["drills"][0]["start"] == LATER
    assert kunren("drill", "links", "--json").json == links


def test_a_drill_closed_before_its_first_card_is_held_again_for_everyone(kunren, hold, drills):
    hold()
    kunren("drill", "close")
    kunren("drill", "close", make_up(kunren, "1").json["id"])

    again = make_up(kunren, "2")

    assert list(participants(kunren, again)) == EVERYONE
    assert drills.read(3).plan.title.endswith("分の振替訓練）")
    assert "振替訓練は、作成済みです（訓練 3）" in make_up(kunren, "2").err


def test_start_begins_a_scheduled_drill(kunren, hold):
    hold()

    assert kunren("drill", "start").status == 0
    assert kunren("drill", "status", "--json").json["state"] == "running"


@pytest.mark.parametrize(
    ("before", "command", "start", "why"),
    [
        ((), "postpone", "2020-05-22 10:00", "過ぎています"),
        ((), "postpone", "あした", "読めません"),
        (("post-now",), "postpone", LATER, "もう始まっていて"),
        (("close",), "postpone", LATER, "終了したため"),
        ((), "make-up", LATER, "まだ終わっていない"),
        (("abort",), "make-up", "2020-05-22 10:00", "過ぎています"),
        (("abort", "anonymise"), "make-up", LATER, "氏名を消してあり"),
    ],
)
def test_what_cannot_be_done_is_refused_and_changes_nothing(
    kunren, hold, drills, before, command, start, why
):
    hold()
    for each in before:
        assert kunren("drill", each).status == 0
    journal = drills.read(1).journal

    refused = kunren("drill", command, "--start", start)

    assert (refused.status, refused.out) == (1, "")
    assert why in refused.err
    assert (drills.ids(), drills.read(1).journal) == ([1], journal)


def test_a_make_up_with_nobody_absent_is_refused(kunren, hold):
    hold(())

    refused = make_up(kunren)

    assert refused.status == 1
    assert "参加しなかった市町村はありません" in refused.err


def test_a_make_up_has_only_the_absentees_steps_and_people(kunren, hold, drills):
    hold(["広島県府中市", "中国電力"], "--blind", "--speed", "10")

    made = drills.read(make_up(kunren).json["id"])

    assert list(made.participants) == ["広島県", "府中市"]  # its namesake is not there
    assert made.participants["府中市"].participant.code == "342084"
    assert [(s.number, s.proxy) for s in made.tracks["東部"].steps] == [(1, ("府中市",)), (2, ())]
    assert [(p.participant, p.name) for p in made.people.roster] == [
        ("広島県", "甲"),
        ("府中市", "乙"),
    ]
    assert (made.created.blind, made.created.speed) == (True, 10)
    assert made.created.token != drills.read(1).created.token


def test_what_was_prepared_is_carried_over_and_what_was_of_the_day_is_not(kunren, hold, drills):
    hold()
    own = built_in_recipients(None)[:1]
    places = drills.read(1).participants["福山市"].situation.places
    places = places.model_copy(update={"readings": {places.labels["A"]: "よみ"}})
    record(drills, e.PlacesSet, participant="福山市", places=places)
    record(drills, e.RecipientsListed, participant="福山市", recipients=own)
    record(drills, e.WordingSet, files={"a.txt": "文例"})
    record(drills, e.OutlineFilled, office="危機管理課", practice_days="5月10日")
    record(drills, e.AbsencePlanned, municipality="福山市", reason="市議会")
    play(drills, 1, ["福山市"])

    made = drills.read(make_up(kunren).json["id"])

    member = made.participants["福山市"]
    assert (member.situation.places, recipients_of(made, member)) == (places, own)
    assert made.wording == {"a.txt": "文例"}
    assert (made.outline.office, made.outline.practice_days) == ("危機管理課", "")
    assert made.planned_absences == {}


def test_shelters_imported_since_the_close_replace_provisional_ones(kunren, hold, drills, tmp_path):
    hold(["福山市"])
    (tmp_path / "避難所.csv").write_text("市町村,名称\n福山市,東小学校\n", "utf-8")
    assert kunren("shelters", "import", tmp_path / "避難所.csv").status == 0

    made = drills.read(make_up(kunren).json["id"])

    assert [s.name for s in made.participants["福山市"].situation.places.shelters] == ["東小学校"]


def test_someone_whom_a_later_roster_moved_away_is_not_invited(kunren, hold, drills):
    hold()
    moved = (e.Person(participant="呉市", slack_id="U0FUKU0001"),)
    record(drills, e.RosterAdded, people=moved, replaces=True)
    play(drills, 1, ["福山市"])

    made = drills.read(make_up(kunren).json["id"])

    assert [person.slack_id for person in made.people.roster] == ["U0PREF0001"]


def test_after_an_abort_it_is_the_whole_drill_and_only_once(kunren, hold):
    hold()
    kunren("drill", "abort")

    assert "すべての団体が対象" in make_up(kunren, "--member", "呉市").err
    assert participants(kunren, make_up(kunren)) == EVERYONE
    assert "作成済みです（訓練 2）" in make_up(kunren, 1).err


def test_absentees_can_have_make_ups_on_different_days_but_only_one_each(kunren, hold):
    hold(["福山市", "呉市"])

    assert "対象になりません" in make_up(kunren, "--member", "東京都府中市").err
    assert participants(kunren, make_up(kunren, "--member", "広島県呉市")) == ["広島県", "呉市"]
    assert "作成済みです（訓練 2）" in make_up(kunren, 1, "--member", "呉市").err
    assert participants(kunren, make_up(kunren, 1)) == ["広島県", "福山市"]
    assert "作成済みです（訓練 2、訓練 3）" in make_up(kunren, 1).err


def test_one_that_the_plan_left_out_joins_once_its_absence_is_explained(kunren, hold, drills):
    hold(())
    record(drills, e.AbsenceExplained, municipality="尾道市", reason="市議会")

    made = drills.read(make_up(kunren).json["id"])

    assert list(made.participants) == ["広島県", "尾道市"]
    steps = [(s.number, s.members, s.proxy) for s in made.tracks["東部"].steps]
    assert steps == [(1, (), ()), (2, (), ()), (3, ("尾道市",), ())]
    assert made.participants["尾道市"].situation.places.provisional_districts == []


def test_a_plan_for_most_of_the_prefecture_is_taken_to_be_for_all(kunren, drills, tmp_path):
    path = tmp_path / "kagawa.yaml"
    kunren("scenario", "new", "--prefecture", "香川県", "--groups", 2, "--out", path)
    text = path.read_text("utf-8")
    assert text.count("まんのう町") == 1
    path.write_text(text.replace("まんのう町", "徳島県三好市"), "utf-8")
    play(drills, kunren("drill", "create", path, "--start", LATER, "--json").json["id"])

    assert participants(kunren, make_up(kunren)) == ["香川県", "まんのう町"]


def test_a_script_of_real_district_names_is_given_to_no_other_municipality(kunren, hold):
    script = SCRIPT.replace("districts: [A]", "districts: [本町]").replace(
        'members: [呉市]\n    steps: [{number: 1, start: "10:00", title: 確認}]',
        'members: [呉市]\n    steps: [{number: 1, start: "10:00", title: 発令,'
        " task: {kind: order, level: 3, districts: [本通]}}]",
    )
    hold((), script=script)

    assert "対象になりません" in make_up(kunren, "--member", "尾道市").err


def test_a_make_up_for_absentees_stands_outside_the_years(kunren, hold, drills):
    hold(())
    hold(["呉市"])
    play(drills, make_up(kunren).json["id"])
    made, next_year = drills.read(3), hold()

    assert Results(made, drills.now()).absences == []
    assert drills.earlier(3) is None
    assert drills.earlier(next_year).id == 2


def test_the_drill_held_after_an_abort_stands_for_its_year(kunren, hold, drills):
    hold(())
    play(drills, hold(), end=lambda at: e.Aborted(at=at, reason="地震"))
    play(drills, make_up(kunren).json["id"])

    assert drills.earlier(3).id == 1
    assert drills.earlier(hold()).id == 3
