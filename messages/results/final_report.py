"""The 結果報告書 as a page: what its template is given."""

from messages.drill.entries import SLIP_NAMES, describe_running
from messages.drill.papers import CONTACT, OFFICE
from messages.drill.survey import RATINGS
from messages.results import off_script
from messages.results.earlier import Earlier
from messages.results.findings import Findings
from messages.results.lessons import PRACTICE
from messages.results.pages import render
from messages.results.timeline import timeline
from scenarios.drill.events import ImprovementAdded
from scenarios.drill.results.figures import Results
from scenarios.situation.kinds.damage import HOUSING_ITEMS, PEOPLE_ITEMS


def report_page(results: Results, earlier: Earlier | None) -> str:
    found, revised = Findings(results, earlier), off_script.revisions(results)
    contacts = (found.figures[CONTACT[field]] for field in OFFICE)
    return render(
        "report",
        results=results,
        found=found,
        figures=found.figures,
        counts=results.counts,
        timeline=timeline(results),
        slip_names=SLIP_NAMES,
        practice=PRACTICE,
        people_items=PEOPLE_ITEMS,
        housing_items=HOUSING_ITEMS,
        revisions=[dict(zip(revised.columns, row, strict=True)) for row in revised.rows],
        left_running={each.name: describe_running(each.situation) for each in results.left_running},
        ratings=RATINGS,
        improvements=results.events(ImprovementAdded),
        earlier=earlier,
        contacts=list(filter(None, contacts)),
    )
