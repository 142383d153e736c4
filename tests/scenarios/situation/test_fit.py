"""Which sites a draft opens and a text names, by what they are designated for."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from messages.broadcast.from_entry import contents
from scenarios.japan.hazards import Designation, Hazard
from scenarios.plan.binding import bind_places
from scenarios.plan.model import Role, Step, Track
from scenarios.plan.participants import Participant
from scenarios.situation.grading import GradingContext, Slip
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.shelters import ShelterOpenTask, SheltersOpened
from scenarios.situation.places import Places, Shelter
from scenarios.situation.state import Situation
from tests.messages.broadcast.forms import EVERY_FORM, all_parts
from tests.scenarios.situation.town import NOW, order

TOWN = Participant(name="黒潮町", track="g", role=Role.MUNICIPALITY)
SITES = {
    "タワー": ("東", "tsunami"),
    "集会所": ("東", "flood", "earthquake"),
    "体育館": ("東", "flood", "landslide"),
    "公民館": ("西",),
    "広場": ("西", "tsunami", "fire"),
}
SHELTERS = [
    Shelter(name=name, address=f"黒潮町{district}", designations=designations)
    for name, (district, *designations) in SITES.items()
]
PLACES = Places(
    labels={"A": "東", "B": "西"},
    shelters=[each.model_copy(update={"district": SITES[each.name][0]}) for each in SHELTERS],
)


def played(*entries, places=PLACES):
    situation = Situation(places)
    for entry in entries:
        situation = entry.applied_to(situation)
    return situation


def opening(*names):
    return SheltersOpened(at=NOW, shelters=names)


def named(entry, *earlier):
    (content,) = contents(entry, TOWN, played(*earlier))
    return content.shelters


@pytest.mark.parametrize(
    ("hazard", "sites"),
    [
        (Hazard.LANDSLIDE, ("体育館", "公民館")),
        (Hazard.FLOOD, ("集会所", "公民館")),
        (Hazard.TSUNAMI, ("タワー", "広場")),
    ],
)
def test_a_draft_and_a_text_use_the_first_site_that_fits_in_each_district(hazard, sites):
    entry = order(4, "東西", hazard=hazard)

    draft = ShelterOpenTask(districts=("A", "B")).expected(played(entry), NOW)

    assert (named(entry), draft.shelters) == (sites, sites)


def test_a_site_must_fit_every_hazard_of_its_district():
    assert named(order(3, "東", hazard=Hazard.FLOOD), order(4, "東")) == ("体育館",)


def test_once_any_site_is_open_a_text_names_only_open_ones_that_fit():
    assert named(order(4, "東"), opening("タワー", "公民館")) == ("公民館",)
    assert named(order(4, "東"), opening("タワー")) == ()


def test_a_text_sends_nobody_to_a_site_that_is_unfit_for_the_order_over_that_site():
    flood = order(4, "西", hazard=Hazard.FLOOD)

    assert named(flood, order(4, "東"), opening("集会所", "体育館")) == ("体育館",)


@given(
    designated=st.lists(st.sets(st.sampled_from(Designation)), min_size=6, max_size=6),
    hazards=st.lists(
        st.tuples(st.sampled_from(Hazard), st.sampled_from(["東", "西", "東西"])),
        min_size=1,
        max_size=3,
    ),
    opened=st.sets(st.integers(0, 5)),
    how=st.sampled_from(EVERY_FORM),
)
def test_no_text_names_a_site_that_is_unfit_for_its_hazard(designated, hazards, opened, how):
    sites = [
        Shelter(name=f"第{n}会館", district="東西"[n % 2], designations=sorted(each))
        for n, each in enumerate(designated)
    ]
    *earlier, last = (order(4, where, hazard=h, reason="火災のため") for h, where in hazards)
    places = PLACES.model_copy(update={"shelters": tuple(sites)})
    before = played(*earlier, opening(*(sites[n].name for n in opened)), places=places)

    (content,) = contents(last, TOWN, before)

    need = "fire" if last.hazard is Hazard.OTHER else last.hazard.value
    for site in sites:
        if site.name in all_parts(content, **how):
            assert need in site.designations or not (site.designations or need == "tsunami")


def test_a_tsunami_text_names_its_sites_open_or_not_and_none_without_a_designation():
    entry = order(4, "東西", hazard=Hazard.TSUNAMI)

    assert named(entry, opening("公民館", "広場")) == ("広場", "タワー")


def test_another_hazard_goes_by_its_reason_and_names_only_what_is_open():
    fire = order(4, "東西", hazard=Hazard.OTHER, reason="火災が燃え広がっているため")

    assert (named(fire), named(fire, opening("集会所", "広場"))) == ((), ("広場",))


@pytest.mark.parametrize(
    ("earlier", "site", "slips"),
    [
        ([order(4, "東")], "タワー", [Slip.UNFIT_SHELTER]),
        ([order(4, "西")], "タワー", [Slip.UNFIT_SHELTER]),  # 東 takes the town's hazards
        ([order(4, "西"), order(4, "東", hazard=Hazard.FLOOD)], "集会所", []),
        ([], "タワー", []),
    ],
)
def test_opening_an_unfit_site_is_flagged(earlier, site, slips):
    task, before = ShelterOpenTask(districts=("A",)), played(*earlier)
    answer, entry = task.expected(before, NOW), opening(site)
    expected = answer.applied_to(before)
    context = GradingContext(
        before, answer, expected, entry.applied_to(before), lambda: expected, NOW, []
    )

    assert [each.slip for each in task.differences(entry, context)] == slips


@pytest.mark.parametrize("opens_first", [True, False])
@pytest.mark.parametrize(
    ("hazard", "sites"),
    [
        ("landslide", ("体育館", "東第2避難所（仮）", "公民館")),
        ("tsunami", ("タワー", "東第2避難所（仮）", "広場")),
    ],
)
def test_a_script_gets_enough_sites_that_fit(hazard, sites, opens_first):
    issue = OrderTask(level=4, districts=("A", "B"), hazard=hazard)
    open_ = ShelterOpenTask(districts=("A", "A", "B"))
    tasks = (open_, issue) if opens_first else (issue, open_)
    steps = [Step(number=n, start="13:00", task=task) for n, task in enumerate(tasks)]
    places = bind_places(Track(name="g", steps=steps), districts=["東", "西"], shelters=SHELTERS)
    situation = Situation(places)
    if not opens_first:
        situation = issue.expected(situation, NOW).applied_to(situation)

    assert open_.expected(situation, NOW).shelters == sites
