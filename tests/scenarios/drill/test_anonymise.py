from datetime import date
from typing import Literal

import pytest
from pydantic import TypeAdapter

from scenarios.drill import events as e
from scenarios.drill.anonymise import anonymise
from scenarios.situation.kinds.staffing import HandedOver, ShiftChanged
from tests.messages.results.reading import Files
from tests.support.journals import COORDINATOR, Journal, replay

pytestmark = pytest.mark.slow

JOURNAL = TypeAdapter(list[e.AnyEvent])
ID, ADDRESS = "U07ABCDEF12", "sample.person@town.example"
PERSONAL = ("見本", "例子", "仮名", "試験係長", ID, "sample.person", "town.example", "1234")


def stored(journal):
    """As a database would give it back."""
    return JOURNAL.validate_json(JOURNAL.dump_json(journal))


def erased(drill):
    copy = Journal()
    copy.drill, copy.now = replay(stored(anonymise(drill.drill.journal))), drill.now
    return copy


@pytest.fixture(scope="module")
def drill():
    drill = Journal()
    person = e.Person(participant="大月町", name="見本 例子", email=ADDRESS)
    drill.add(e.RosterAdded, people=(person, e.Person(participant="大川村", name="大川")))
    drill.add(e.PersonLookedUp, email=ADDRESS, user=ID)
    drill.add(e.TroubleNoticed, key=f"invite-{ADDRESS}-2", code="not-in-slack")
    drill.add(e.MessagePosted, key=f"welcome-{ID}", channel=ID, ts="1.0")
    drill.users["大月町"] = ID
    drill.play(mistakes=0.1)
    for entry in (
        ShiftChanged(at=drill.now, operator="仮名", note="見本例子から仮名へ"),
        HandedOver(at=drill.now, contact="090-1234-5678", reason=f"<@{ID}> {ADDRESS.upper()}"),
    ):
        proxy = e.Proxy(decided_by="試験係長")
        drill.add(e.Reported, by=ID, participant="大月町", step=None, entry=entry, proxy=proxy)
    drill.close().look_back()
    drill.add(e.ImprovementAdded, text="見本さんに聞く", owner="仮名", due=date(2026, 9, 1))
    return drill


def test_no_name_address_or_id_is_left(drill):
    before = JOURNAL.dump_json(drill.drill.journal).decode().lower()
    after = JOURNAL.dump_json(anonymise(drill.drill.journal)).decode().lower()
    for word in (*PERSONAL, COORDINATOR, *drill.users.values()):
        assert word.lower() in before
        assert word.lower() not in after.replace(".1234", "")  # a time's fraction may hold digits


def test_every_figure_stays(drill):
    before, after = Files(drill), Files(erased(drill))
    for sheet in ("概要", "実施調査票", "実施状況", "避難情報", "避難所", "被害情報", "アンケート"):
        assert after.rows(sheet) == before.rows(sheet)


def test_one_person_keeps_one_stand_in(drill):
    def operators(files):
        return [row["入力者"] for row in files.rows("報告一覧")]

    before, after = operators(Files(drill)), operators(Files(erased(drill)))
    assert len(set(before)) == len(set(after)) == len(set(zip(before, after, strict=True)))
    assert not set(before) & set(after)


def test_erasing_twice_changes_nothing(drill):
    once = anonymise(drill.drill.journal)
    assert anonymise(once) == once


@pytest.mark.parametrize(
    ("typed", "left"),
    [
        ("大川村の大川です", "大川村の担当者1です"),
        ("other@pref.example へ", "erased@example.invalid へ"),
        ("<@U0ZZZZZZZ99> へ", "<@***> へ"),
        ("088-823-0000、０９０１２３４５６７８、+81 90 1234 5678", "***、***、***"),
        ("2026-05-21 09:30、20244世帯、394246、UNDERSTOOD", None),
    ],
)
def test_free_text_loses_people_and_keeps_places_and_numbers(typed, left):
    drill = Journal()
    drill.add(e.RosterAdded, people=(e.Person(participant="大川村", name="大川"),))
    drill.add(e.Aborted, reason=typed)
    assert anonymise(drill.drill.journal)[-1].reason == (left or typed)


@pytest.mark.parametrize(
    ("owner", "left"),
    [
        ("危機管理課", "危機管理課"),
        ("市町村", "市町村"),
        ("大月町", "大月町"),
        ("中村", "担当者2"),
        ("防災課 阿部", "担当者2"),
        ("見本と防災課", "担当者1と防災課"),
    ],
)
def test_an_office_is_not_a_person(owner, left):
    drill = Journal()
    drill.add(e.RosterAdded, people=(e.Person(coordinator=True, name="見本"),))
    drill.add(e.ImprovementAdded, text="研修", owner=owner, due=date(2026, 9, 1))
    created, *_, item = anonymise(drill.drill.journal)
    assert (item.owner, created.plan) == (left, drill.drill.plan)


@pytest.mark.parametrize("name", ["上田", "生田", "ueda", "A", "order", "上昇"])
def test_a_name_that_is_also_a_word_of_the_plan_leaves_the_journal_readable(name):
    drill = Journal("ueda-decisions")
    drill.add(e.RosterAdded, people=(e.Person(coordinator=True, name=name),))
    after = erased(drill.play().close())
    assert after.drill.people.roster[-1].name == "担当者1"
    assert after.drill.created.scenario == "ueda-decisions"
    assert Files(after).summary == Files(drill).summary


def test_an_event_of_a_new_kind_is_searched_too():
    class Novel(e.Event):
        type: Literal["novel"] = "novel"
        user: str
        note: str

    drill = Journal()
    novel = Novel(at=drill.now, by="U1", user="U2", note=f"{COORDINATOR} U2")
    after = anonymise([*drill.drill.journal, novel])[-1]
    assert (after.by, after.user, after.note) == ("ANON37", "ANON38", "ANON36 ANON38")


def test_a_name_is_found_in_any_line_of_a_text_and_across_a_break():
    drill = Journal()
    drill.add(e.RosterAdded, people=(e.Person(coordinator=True, name="林 誠"),))
    drill.add(e.Aborted, reason="林道が崩れた。\n林さんが確認。\n連絡は林\n誠まで。\n")
    left = "林道が崩れた。\n担当者1さんが確認。\n連絡は担当者1まで。\n"
    assert anonymise(drill.drill.journal)[-1].reason == left


def test_the_outlines_contact_is_erased():
    drill = Journal()
    drill.add(e.OutlineFilled, person="見本", telephone="内線2180", email=ADDRESS, office="防災課")
    outline = anonymise(drill.drill.journal)[-1]
    left = (outline.person, outline.telephone, outline.email, outline.office)
    assert left == ("担当者1", "連絡先1", "person1@example.invalid", "防災課")
