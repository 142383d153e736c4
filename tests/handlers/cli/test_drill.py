import io
from contextlib import closing
from datetime import datetime, timedelta

import pytest

from bot.settings import CommandSettings
from bot.store.database import Database
from bot.store.drills import DrillStore
from scenarios.base.times import TOKYO, parse_start

SMALL = """
title: 小さな訓練
prefecture: 広島県
tracks:
  - name: 広島県
    role: prefecture
    steps: [{number: 1, start: "10:00", title: 開始}]
  - name: 東部
    members: [広島県府中市, 東京都府中市, 福山市]
    steps: [{number: 1, start: "10:00", title: 発令, task: {kind: order, level: 3, districts: [A]}}]
"""


@pytest.fixture
def create(kunren, tmp_path):
    (tmp_path / "small.yaml").write_text(SMALL, "utf-8")

    def run(*options, roster=None, start="now"):
        if roster is not None:
            (tmp_path / "名簿.csv").write_text(f"所属,氏名,SlackID\n{roster}", "cp932")
            options = (*options, "--roster", tmp_path / "名簿.csv")
        return kunren("drill", "create", tmp_path / "small.yaml", "--start", start, *options)

    return run


def stored(drill_id=1):
    with closing(Database(CommandSettings().database_url)) as database:
        return DrillStore(database).read(drill_id)


def test_a_drill_is_created_without_slack_and_warns_of_what_it_lacks(kunren):
    created = kunren("drill", "create", "kochi-2026", "--start", "2099-05-21 13:15", "--json")

    assert created.json == {"id": 1}
    for words in ("名簿がありません", "進行役がいません", "田野町", "「避難所を登録」"):
        assert words in created.err
    status = kunren("drill", "status", "--json").json
    expected = {"id": 1, "state": "scheduled", "steps_posted": 0, "cards_posted": 0, "reports": []}
    assert status.items() >= expected.items()
    assert "2099-05-21 13:15" in kunren("drill", "list").out


def test_a_drill_keeps_its_own_copy_of_the_plan(create, tmp_path):
    create()
    (tmp_path / "small.yaml").write_text(SMALL.replace("小さな", "別の"), "utf-8")

    assert stored().plan.title == "小さな訓練"


def test_a_roster_names_municipalities_in_any_of_the_three_ways(create):
    result = create(roster="広島県,,U1\n広島県府中市,,U2\n132063,,U3\n福山市,,U4\n呉市,,U5\n")

    people = stored().people
    assert list(people.coordinators) == ["U1"]
    acting = [people.acts_for(user) for user in ("U2", "U3", "U4", "U5")]
    assert acting == [["広島県府中市"], ["東京都府中市"], ["福山市"], []]
    assert "6行目の 呉市" in result.err


def test_a_department_may_follow_a_municipality_but_never_makes_a_coordinator(create):
    create(roster="福山市役所　危機管理課,,U_1\n広島県 府中市 総務課,,U2\n")

    people = stored().people
    assert (people.acts_for("U_1"), people.acts_for("U2")) == (["福山市"], ["広島県府中市"])
    assert not people.coordinators
    assert create(roster="広島県 福山総務課,,U3\n").status == 1


def test_rows_without_a_contact_are_taken_and_count_as_nobody(create):
    result = create(roster="広島県,山田,\n広島県府中市,佐藤,\n福山市,鈴木,\n132063,,U3\n")

    assert result.status == 0
    assert "4行目の 福山市 には、メールアドレスも SlackID もない" in result.err
    assert "担当者のいない団体があります: 広島県府中市、福山市\n" in result.err
    assert "進行役がいません" in result.err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"start": "2020-01-01 10:00"}, "過ぎています"),
        ({"start": "25:00"}, "「25:00」を読めません"),
        ({"start": "2099-02-30 10:00"}, "読めません"),
        ({"start": "9999-12-31 23:59"}, "年を確かめて"),
        ({"roster": "福山氏,,U1\n"}, "2行目: 所属「福山氏」は、この訓練にありません。福山市"),
        ({"roster": "府中市,,U1\n"}, "東京都府中市、広島県府中市"),
        ({"roster": "福山市,,U1\n広島県府中市,,U1\n"}, "3行目: 同じ人"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_creates_nothing(create, tmp_path, options, words):
    result = create(**options)

    assert (result.status, result.out) == (1, "")
    assert words in result.err
    assert not (tmp_path / "kunren.db").exists()


@pytest.mark.parametrize("speed", ["0", "-1", "nan", "inf"])
def test_a_speed_must_be_a_positive_number(create, speed):
    assert "--speed" in create("--speed", speed).err


@pytest.mark.parametrize("speed", ["1e-300", "1e300"])
def test_any_positive_speed_can_be_controlled_and_reported(create, kunren, tmp_path, speed):
    assert create("--speed", speed).status == 0
    for command in (["pause"], ["shift", "5"], ["resume"], ["inject", "停電"], ["status"]):
        assert kunren("drill", *command).status == 0, command
    assert kunren("report", "--out", tmp_path).status == 0


def test_a_scenario_with_errors_is_refused_with_them(kunren, tmp_path):
    (tmp_path / "x.yaml").write_text(SMALL.replace("福山市", "福出市"), "utf-8")

    result = kunren("drill", "create", tmp_path / "x.yaml", "--start", "now")

    assert result.status == 1
    assert "福山市 のことですか" in result.err


def test_a_start_is_read_in_tokyo_whatever_the_hosts_zone():
    now = datetime.fromisoformat("2027-05-20T16:00+00:00")

    for written in (
        "13:15",
        "２０２７-０５-２１ １３:１５",
        "2027/5/21 13時15分",
        "2027-05-21T13:15",
    ):
        assert parse_start(written, now) == datetime(2027, 5, 21, 13, 15, tzinfo=TOKYO)


def test_commands_act_on_the_latest_drill_unless_given_an_id(create, kunren):
    create()
    create()

    assert kunren("drill", "pause").status == 0
    assert kunren("drill", "shift", "-5", "1").status == 0
    assert kunren("drill", "abort", "1", "--reason", "地震").status == 0

    assert [each["state"] for each in kunren("drill", "list", "--json").json["drills"]] == [
        "aborted",
        "paused",
    ]
    assert stored().schedule.clock.shift == -timedelta(minutes=5).total_seconds()
    assert stored().ended.reason == "地震"


@pytest.fixture
def terminal(monkeypatch):
    """Type these lines, and then Ctrl-D."""

    def type_in(*lines):
        stdin = io.StringIO("".join(f"{line}\n" for line in lines))
        stdin.isatty = lambda: True
        monkeypatch.setattr("sys.stdin", stdin)

    return type_in


@pytest.fixture
def two_drills(create, tmp_path, monkeypatch):
    create()
    create(start="2099-01-01 10:00")
    (tmp_path / "more.csv").write_text("所属,SlackID\n福山市,U9\n", "utf-8")
    monkeypatch.chdir(tmp_path)


def changed():
    return [n for n in (1, 2) if any(each.by for each in stored(n).journal[1:])]


CHANGING = ["close", "close --silent", "abort --reason 地震", "shift 5", "add-roster more.csv"]


@pytest.mark.parametrize("command", CHANGING)
def test_at_a_terminal_a_change_asks_which_of_several_drills(two_drills, kunren, terminal, command):
    terminal("１", "y")

    result = kunren("drill", *command.split())

    assert (result.status, changed()) == (0, [1])
    assert result.err.count("訓練 2「小さな訓練」（開始前、開始 2099-01-01 10:00）") == 1


@pytest.mark.parametrize("command", CHANGING)
def test_elsewhere_a_change_takes_the_latest_drill_and_names_it(two_drills, kunren, command):
    result = kunren("drill", *command.split())

    assert (result.status, changed()) == (0, [2])
    assert "最新の訓練 2「小さな訓練」" in result.err


@pytest.mark.parametrize("typed", [(), ("",), ("y",), ("3",)])
def test_an_answer_that_names_no_drill_changes_none(two_drills, kunren, terminal, typed):
    terminal(*typed)

    result = kunren("drill", "close")

    assert (result.status, changed()) == (1, [])
    assert "何も変更していません" in result.err


@pytest.mark.parametrize("end", [["close", 1], ["abort", 1]])
def test_nothing_is_asked_with_an_id_a_look_or_one_unfinished(two_drills, kunren, terminal, end):
    terminal("y", "地震")

    for command in (["status"], end, ["pause"]):
        result = kunren("drill", *command)
        assert (result.status, result.err) == (0, "")


def test_anonymise_offers_only_the_drills_that_have_ended(two_drills, create, kunren, terminal):
    create()
    kunren("drill", "close", 1)
    terminal("1")

    result = kunren("drill", "anonymise")

    assert "訓練 2" not in result.err
    assert stored().journal[-1].type == "anonymised"


def test_a_step_is_injected_for_a_member_under_any_spelling(create, kunren):
    create()
    details = ["--sender", "住民", "--means", "電話", "--notes", "折り返すか", "--kind", "response"]

    mistyped = kunren("drill", "inject", "停電", "--member", "副山市")
    done = kunren("drill", "inject", "停電", "--member", "広島県福山市", *details)

    assert (mistyped.status, done.status) == (1, 0)
    assert "福山市" in mistyped.err
    ((step,),) = (card.steps for card in stored().schedule.cards.values() if card.injected)
    assert (step.members, step.task.kind) == (("福山市",), "response")
    assert (step.sender, step.means, step.notes) == ("住民", "電話", "折り返すか")


def test_every_control_of_the_board_has_its_command(create, kunren):
    create(start="2099-01-01 10:00")

    for command in (
        ["roll-call"],
        ["announce", "休憩", "--track", "東部"],
        ["inject", "停電", "--kind", "damage", "--minutes", "5"],
        ["skip", "1", "--track", "東部"],
        ["post-now"],
        ["close"],
    ):
        assert kunren("drill", *command).status == 0, command

    acts = [each.type for each in stored().journal[1:] if each.by == "cli"]
    assert acts == [
        "roll-called",
        "announced",
        "step-injected",
        "step-skipped",
        "card-released",
        "closed",
    ]


def test_abort_asks_nothing_without_a_terminal_and_nothing_follows_it(create, kunren):
    create()

    assert "FMMC" in kunren("drill", "abort").out
    for command in (["pause"], ["resume"], ["shift", "5"], ["close"], ["abort"]):
        result = kunren("drill", *command)
        assert (result.status, "中止されました" in result.err) == (1, True)


def test_at_a_terminal_abort_asks_first(create, kunren, monkeypatch):
    create()
    answers = iter(["", "y", "津波警報"])
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("builtins.input", lambda prompt: next(answers))

    assert kunren("drill", "abort").status == 1
    assert stored().ended is None
    assert kunren("drill", "abort").status == 0
    assert stored().ended.reason == "津波警報"


@pytest.mark.parametrize("arguments", [[], ["7"], ["99999999999999999999"]])
def test_a_drill_that_does_not_exist_is_refused(kunren, arguments):
    result = kunren("drill", "status", *arguments)

    assert result.status == 1
    assert "ありません" in result.err


def test_people_can_be_added_to_a_drill(create, kunren, tmp_path):
    create()
    (tmp_path / "more.csv").write_text("所属,SlackID\n福山市,U9\n", "utf-8")

    assert kunren("drill", "add-roster", tmp_path / "more.csv").status == 0
    assert stored().people.acts_for("U9") == ["福山市"]


def test_a_roster_that_leaves_no_coordinator_is_taken_with_a_warning(create, kunren, tmp_path):
    create(roster="広島県,,U1\n")
    (tmp_path / "more.csv").write_text("所属,SlackID\n福山市,U1\n", "utf-8")

    result = kunren("drill", "add-roster", tmp_path / "more.csv")

    assert (result.status, "進行役がいなくなりました" in result.err) == (0, True)
    assert not stored().people.coordinators


def test_anonymising_leaves_no_name_or_id_in_the_database_files(create, kunren, tmp_path):
    create(roster="福山市,防災担当甲,U0SECRET1\n")
    assert kunren("drill", "anonymise").status == 1
    kunren("drill", "close")

    assert kunren("drill", "anonymise").status == 0

    left = b"".join(path.read_bytes() for path in tmp_path.glob("kunren.db*"))
    assert b"U0SECRET1" not in left
    assert "防災担当甲".encode() not in left
    assert stored().people.users_of("福山市") == ["ANON1"]
