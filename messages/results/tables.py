"""The workbook's tables, in order, and those among them that say who did how well."""

from collections import defaultdict

from messages.drill.entries import describe, describe_difference
from messages.drill.survey import QUESTIONS
from messages.results import control_log, off_script, recipients, responses, sent_tables
from messages.results.cells import Row, Table, share
from messages.results.texts import MARKS, PROXIED, WRONG, person, verdict
from scenarios.drill.events import ImprovementAdded, Reported
from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import Mark, Outcome
from scenarios.plan.model import Role

_OTHERS = (Role.PREFECTURE, Role.LIFELINE, Role.MEDIA)
_JUDGED = (Mark.ON_TIME, Mark.LATE, Mark.UNABLE, Mark.MISSING)
_REPORT_COLUMNS = (
    *("グループ", "項番", "項目", "予定時刻", "期限", "配信日時", "報告日時", "所要時間"),
    *("結果", "入力者", "内容", "想定との違い"),
)


def listings(results: Results) -> list[Table]:
    history = sent_tables.History(results.drill)
    return [
        _by_municipality(results),
        _matrix(results, "実施状況", "市町村", Role.MUNICIPALITY),
        _municipal_reports(results),
        _matrix(results, "都道府県等の実施状況", "団体", *_OTHERS),
        _other_reports(results),
        sent_tables.orders(history),
        sent_tables.shelters(history),
        sent_tables.evacuees(results),
        sent_tables.damage(results, history),
        sent_tables.proxy_input(results),
        sent_tables.media_receipts(results),
        sent_tables.broadcasts(results),
        recipients.table(results),
        responses.table(results),
        control_log.actions(results),
        _absences(results),
        _survey(results),
        _improvements(results),
        off_script.revisions(results),
        off_script.refused(results),
        off_script.left_running(results),
    ]


def _by_municipality(results: Results) -> Table:
    rows: list[Row] = []
    for each in results.drill.municipalities():
        counts = results.counts_of(each.name)
        marks = (counts.planned, counts.reported, *(counts.marks[mark] for mark in _JUDGED))
        rates = (counts.proxied, counts.wrong, share(counts.on_time_rate), counts.median_time)
        rows.append((each.name, each.participant.code, each.track, *marks, *rates))
    columns = (
        *("市町村", "団体コード", "グループ", "予定報告数", "報告数"),
        *(MARKS[mark] for mark in _JUDGED),
        *(PROXIED, WRONG, "期限内の割合", "所要時間の中央値"),
    )
    return Table("市町村別", "報告数は、期限内・遅れ・実施できずの合計です。", columns, rows)


def _matrix(results: Results, name: str, who: str, *roles: Role) -> Table:
    cells = {
        member: {each.step.number: each for each in results.outcomes[member]}
        for member in results.names(*roles)
    }
    headings: dict[int, set[str]] = defaultdict(set)
    for row in cells.values():
        for number, each in row.items():
            headings[number].add(each.step.heading)
    numbers = sorted(headings)
    # Tracks may use one number for different steps, and then no heading is true of the column.
    columns = (f"{n} {min(headings[n])}" if len(headings[n]) == 1 else str(n) for n in numbers)
    rows = [
        (
            member,
            results.drill.participants[member].track,
            *(verdict(row[n]) if n in row else None for n in numbers),
        )
        for member, row in cells.items()
    ]
    note = "期限のない項目の報告は、期限内に数えます。"
    if any(each.step.members for row in cells.values() for each in row.values()):
        note += "空欄は、その団体への項目ではありません。"
    return Table(name, note, (who, "グループ", *columns), rows, shaded=True)


def _municipal_reports(results: Results) -> Table:
    note = "シナリオの項目への、市町村の報告です。所要時間は、シナリオ上の時間です。"
    rows = _scripted(results, Role.MUNICIPALITY)
    return Table("報告一覧", note, ("市町村", *_REPORT_COLUMNS), rows)


def _other_reports(results: Results) -> Table:
    unscripted = [_report(results, each) for each in results.drill.reports if each.step is None]
    note = "都道府県・事業者・メディアの報告と、シナリオ外の報告です。"
    rows = _scripted(results, *_OTHERS) + unscripted
    return Table("その他の報告", note, ("団体", *_REPORT_COLUMNS), rows)


def _scripted(results: Results, *roles: Role) -> list[Row]:
    outcomes = (each for name in results.names(*roles) for each in results.outcomes[name])
    return [_report(results, each.report, each) for each in outcomes if each.report]


def _report(results: Results, report: Reported, outcome: Outcome | None = None) -> Row:
    participant = results.drill.participants[report.participant].participant
    asked: Row = (None, "シナリオ外", None, None, None)
    judged: Row = (None, None)
    if outcome:
        step = outcome.step
        asked = (step.number, step.heading, step.start, step.deadline, outcome.card.delivered_at)
        judged = (outcome.took, verdict(outcome))
    return (
        *(participant.name, participant.track, *asked, report.at, *judged),
        person(results.drill, report.by),
        "\n".join(describe(report.entry, participant)),
        "\n".join(map(describe_difference, report.differences)),
    )


def _absences(results: Results) -> Table:
    rows = [
        (each.municipality, "参加の予定なし" if each.planned else "報告なし", each.reason)
        for each in results.absences
    ]
    return Table("不参加", "理由の空欄は、未確認です。", ("市町村", "区分", "理由"), rows)


def _survey(results: Results) -> Table:
    rows = [
        (each.participant, each.at, *map(each.ratings.get, QUESTIONS), each.comment)
        for each in results.answers
    ]
    columns = ("団体", "回答日時", *QUESTIONS.values(), "意見")
    return Table("アンケート", "1が「そう思わない」、5が「そう思う」です。", columns, rows)


def _improvements(results: Results) -> Table:
    rows = [(each.text, each.owner, each.due) for each in results.events(ImprovementAdded)]
    return Table("改善事項", "", ("内容", "担当", "期限"), rows)
