import weakref
from contextlib import closing

import pytest

from bot.delivery.drill_copies import DrillCopies
from bot.store import rows
from bot.store.database import Database
from bot.store.drills import DrillStore
from scenarios.drill import events as e
from tests.support.journals import COORDINATOR, Journal

NAME, ADDRESS = "山田花子", "yamada@pref.example"


@pytest.fixture
def drills(tmp_path):
    """The same drill twice."""
    drill = Journal("lalert-proxy")
    drill.add(e.RosterAdded, people=[e.Person(coordinator=True, name=NAME, email=ADDRESS)])
    drill.add(e.OutlineFilled, by=COORDINATOR, person=NAME, email=ADDRESS)
    drill.post_until("10:05")
    drill.report("立山町", 2, broadcasts=[e.Broadcast(body="訓練です。")])
    drill.add(e.Aborted, reason=f"{NAME} {ADDRESS}")
    with closing(Database(f"sqlite:///{tmp_path / 'kunren.db'}")) as database:
        drills = DrillStore(database)
        for _ in range(2):
            drills.create(*drill.drill.journal)
        yield drills


@pytest.mark.parametrize(("names", "name"), [(True, NAME), (False, "担当者1")])
def test_the_earlier_drill_gives_away_no_more_than_the_later(drills, names, name):
    copies = DrillCopies(drills)

    both = copies.earlier(2, names=names), copies.of(2, names=names, events=0)

    assert [each.id for each in both] == [1, 2]
    assert {each.ended.reason for each in both} == {f"{name} person1@example.invalid"}


def test_the_contact_that_was_typed_to_be_published_stays_but_not_who_typed_it(drills):
    outline = DrillCopies(drills).of(2, names=False, events=0).outline

    assert (outline.person, outline.email) == (NAME, ADDRESS)
    assert outline.by.startswith("ANON")


def test_a_contact_that_was_withdrawn_is_not_published(drills):
    for each in ({"person": "誤入力子", "telephone": "090-1111-2222"}, {"office": "危機管理課"}):
        drills.transact(2, lambda tx, each=each: tx.record(e.OutlineFilled(at=tx.now, **each)))

    copy = DrillCopies(drills).of(2, names=False, events=0)

    journal = "".join(event.model_dump_json() for event in copy.journal)
    assert copy.outline.office == "危機管理課"
    assert [text for text in ("誤入力子", "090-1111-2222", NAME, ADDRESS) if text in journal] == []


def test_an_anonymised_drill_is_compared_with_an_earlier_one_without_names(drills):
    drills.transact(2, lambda tx: tx.record(e.Anonymised(at=tx.now)))

    both = DrillCopies(drills).earlier(2, names=True), drills.earlier(2)

    assert {each.ended.reason for each in both} == {"担当者1 person1@example.invalid"}
    assert NAME in drills.read(1).ended.reason


def test_the_earlier_drill_is_never_a_copy_from_before_it_changed(drills):
    copies = DrillCopies(drills)
    copies.of(1, names=True, events=0)
    drills.transact(1, lambda tx: tx.record(e.Anonymised(at=tx.now)))

    assert copies.earlier(2, names=True).anonymised


def test_a_copy_serves_until_someone_asks_who_has_seen_more_of_the_journal(drills):
    copies = DrillCopies(drills)
    first = copies.of(2, names=False, events=0)
    drills.transact(2, lambda tx: tx.record(e.Silenced(at=tx.now)))

    assert copies.of(2, names=False, events=len(first.journal)) is first
    assert copies.of(2, names=False, events=len(first.journal) + 1).silenced


def test_no_drill_is_held_while_the_next_is_read(drills, monkeypatch):
    copies, seen, held, read = DrillCopies(drills), weakref.WeakSet(), [], rows.events

    def reading(*arguments):
        held.append(len(seen))
        return read(*arguments)

    monkeypatch.setattr(rows, "events", reading)
    seen.add(copies.of(2, names=False, events=0))
    seen.add(copies.earlier(2, names=True))
    seen.add(copies.of(2, names=True, events=0))
    seen.add(copies.of(1, names=False, events=0))

    assert held == [0, 0, 0, 0]


def test_a_groups_copy_is_the_same_after_the_prefectures_as_without_it(drills):
    after, alone = DrillCopies(drills), DrillCopies(drills)
    after.of(2, names=True, events=0)

    journals = [each.of(2, names=False, events=0).journal for each in (after, alone)]

    assert journals[0] == journals[1]


def test_a_drill_whose_only_report_was_set_aside_is_not_compared_with(drills):
    (number,) = drills.read(1).by_number
    drills.transact(1, lambda tx: tx.record(e.SetAside(at=tx.now, number=number, reason="試し")))

    assert DrillCopies(drills).earlier(2, names=True) is None


def test_a_copy_without_broadcasts_is_not_given_to_whoever_needs_them(drills):
    copies = DrillCopies(drills)

    asked = (copies.of(2, names=False, events=0, broadcasts=each) for each in (False, True))

    assert [len(drill.reports[0].broadcasts) for drill in asked] == [0, 1]
