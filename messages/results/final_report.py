"""The 結果報告書: what its template is given."""

from collections import Counter
from datetime import timedelta
from statistics import median

from messages.drill.entries import SLIP_NAMES, describe_running
from messages.drill.survey import QUESTIONS, RATINGS
from messages.results import off_script, recipients, responses, sent_tables
from messages.results.cells import Cell, Share, as_text
from messages.results.earlier import Earlier
from messages.results.lessons import PRACTICE
from messages.results.pages import render
from messages.results.questionnaire import LISTED
from messages.results.summary import by_label, mean_rating, summary
from messages.results.timeline import timeline
from scenarios.drill import media_receipts
from scenarios.drill.events import ImprovementAdded
from scenarios.drill.grading import damage_totals
from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import OutcomeCounts, between
from scenarios.plan.model import Role
from scenarios.situation.kinds.damage import HOUSING_ITEMS, PEOPLE_ITEMS
from scenarios.situation.kinds.union import information_of

_COMPARED = (
    *("参加市町村数", "報告数", "期限内の割合", "遅れ", "未報告", "実施できず"),
    *("誤りのある報告数", "所要時間の中央値", *QUESTIONS.values()),
)


def report_page(results: Results, earlier: Earlier | None) -> str:
    drill = results.drill
    figures, proxies = by_label(summary(results)), sent_tables.proxy_input(results)
    earlier_figures = earlier.figures if earlier else {}
    revised = off_script.revisions(results)
    return render(
        "report",
        results=results,
        figures=figures,
        counts=results.counts,
        groups=_counts_by_track(results, Role.MUNICIPALITY),
        others=_counts_by_track(results, Role.PREFECTURE, Role.LIFELINE, Role.MEDIA),
        timeline=timeline(results),
        slip_names=SLIP_NAMES,
        practice=PRACTICE,
        sent=_sent(results),
        damage=damage_totals(drill),
        people_items=PEOPLE_ITEMS,
        housing_items=HOUSING_ITEMS,
        proxies=[dict(zip(proxies.columns, row, strict=True)) for row in proxies.rows],
        revisions=[dict(zip(revised.columns, row, strict=True)) for row in revised.rows],
        left_running={each.name: describe_running(each.situation) for each in results.left_running},
        told=recipients.overview(results),
        responses=responses.overview(results),
        receipts=_receipts(results),
        survey=[
            (text, mean_rating(results, key), Counter(results.ratings(key)))
            for key, text in QUESTIONS.items()
        ],
        ratings=RATINGS,
        improvements=results.events(ImprovementAdded),
        earlier=earlier,
        earlier_figures=earlier_figures,
        comparison=_comparison(earlier_figures, figures) if earlier else [],
        earlier_improvements=earlier.improvements if earlier else [],
    )


def _sent(results: Results) -> list[tuple[str, int, int]]:
    """For each of the guideline's kinds of information: how many sent it, and how often."""
    reports = results.drill.reports
    senders = {
        listed.value: [r.participant for r in reports if information_of(r.entry.kind) is listed]
        for listed in LISTED
    }
    return [(label, len(set(names)), len(names)) for label, names in senders.items()]


def _counts_by_track(results: Results, *roles: Role) -> dict[str, OutcomeCounts]:
    tracks = results.drill.tracks.values()
    return {t.name: results.counts_of(*t.members) for t in tracks if t.role in roles and t.members}


def _receipts(results: Results) -> list[tuple[str, int, timedelta | None, timedelta | None]]:
    """For each of the media: how many it confirmed, and the median and longest time."""
    times: dict[str, list[float]] = {name: [] for name in results.names(Role.MEDIA)}
    for each in media_receipts.receipts(results.drill):
        took = between(results.drill, each.sent.at, each.confirmed.at)
        times.setdefault(each.confirmed.participant, []).append(took.total_seconds())
    return [
        (name, len(took), timedelta(seconds=median(took)), timedelta(seconds=max(took)))
        if took
        else (name, 0, None, None)
        for name, took in times.items()
    ]


def _comparison(was: dict[str, Cell], now: dict[str, Cell]) -> list[tuple[str, Cell, Cell, Cell]]:
    return [
        (label, was[label], now[label], _change(was[label], now[label]))
        for label in _COMPARED
        if (was[label], now[label]) != (None, None)
    ]


def _change(was: Cell, now: Cell) -> str | None:
    if was is None or now is None:
        return None
    if as_text(was) == as_text(now):
        return "変化なし"
    if isinstance(was, timedelta) and isinstance(now, timedelta):
        return f"{as_text(abs(now - was))} {'増' if now > was else '減'}"
    assert isinstance(was, int | float)
    assert isinstance(now, int | float)
    # Of the figures as shown, so that the reader's own subtraction agrees.
    if isinstance(now, Share):
        size = f"{abs(round(now, 3) - round(was, 3)) * 100:.1f}ポイント"
    else:
        size = as_text(abs(round(now, 1) - round(was, 1)))
    return f"{size} {'増' if now > was else '減'}"
