"""Tables of what was sent: orders, shelters, damage, proxy input, receipts and 伝達文."""

from collections.abc import Iterator
from datetime import datetime

from messages.drill.amendments import AMENDED, SET_ASIDE
from messages.drill.entries import describe
from messages.results.cells import Row, Table
from messages.results.texts import person
from scenarios.drill import media_receipts as media
from scenarios.drill.events import Amended, ProxyRequested, ProxyReturned, Reported
from scenarios.drill.grading import damage_totals
from scenarios.drill.results.figures import Results
from scenarios.drill.results.history import Change, changes
from scenarios.drill.results.outcomes import between
from scenarios.drill.state import Drill, Request
from scenarios.situation.kinds.corrections import OrderCorrected
from scenarios.situation.kinds.damage import ITEMS, DamageReported
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.kinds.union import AnyEntry

_OCCASIONS = {Reported: "報告", ProxyRequested: "代行依頼", Amended: AMENDED}
_ROOM_FOR_A_TEXT = 74  # the least at which a 訂正 fits the tallest row


class History:
    """What the reports changed. One replay of them serves three tables."""

    def __init__(self, drill: Drill) -> None:
        self.orders: dict[int, list[Row]] = {}  # by the report's number
        self.shelters: dict[int, list[Row]] = {}
        self.damage: dict[str, DamageReported] = {}  # each participant's latest
        for change in changes(drill, drill.participants):
            report, entry = change.report, change.report.entry
            if rows := list(_order_rows(change)):
                self.orders[change.number] = rows
            if rows := list(_shelter_rows(change)):
                self.shelters[change.number] = rows
            if isinstance(entry, DamageReported) and not entry.is_outdated(change.before):
                self.damage[report.participant] = entry


def orders(history: History) -> Table:
    columns = ("市町村", "項番", "日時", "区分", "地区", "警戒レベル", "避難情報", "災害", "理由")
    note = "地区ごとの履歴です。日時は入力されたものです。"
    return Table("避難情報", note, columns, _as_they_came(history.orders))


def _order_rows(change: Change) -> Iterator[Row]:
    report = change.report
    for kind, district, order in change.orders():
        level, hazard = order.level, order.hazard
        yield (
            *(report.participant, report.step, report.entry.at, kind, district),
            int(level) if hazard.has_levels else None,
            *(level.order_name, hazard.label, _why(report.entry)),
        )


def shelters(history: History) -> Table:
    columns = ("市町村", "項番", "日時", "区分", "避難所", "地区", "世帯数", "人数", "混雑状況")
    note = "避難所ごとの履歴です。人数は、その時点の数です。"
    return Table("避難所", note, columns, _as_they_came(history.shelters))


def _shelter_rows(change: Change) -> Iterator[Row]:
    report = change.report
    for kind, name, state in change.shelters():
        yield (
            *(report.participant, report.step, report.entry.at, kind),
            *(name, state.district, state.households, state.people, state.crowding),
        )


def _as_they_came(by_number: dict[int, list[Row]]) -> list[Row]:
    return [row for number in sorted(by_number) for row in by_number[number]]


def evacuees(results: Results) -> Table:
    found = [
        (each.name, name, state)
        for each in results.drill.municipalities()
        for name, state in each.situation.shelters.items()
    ]
    rows = [
        (who, name, state.opened_at, state.closed_at, state.households, state.people)
        for who, name, state in found
    ]
    counts = ([state.households for *_, state in found], [state.people for *_, state in found])
    known = ([count for count in column if count is not None] for column in counts)
    return Table(
        "避難者",
        "最後に報告された数で、合計は閉鎖した避難所も含みます。0は避難者なし、空欄は不明です。",
        ("市町村", "避難所", "開設日時", "閉鎖日時", "世帯数", "人数"),
        rows,
        totals=[
            ("合計", None, None, None, *(sum(each) if each else None for each in known)),
            ("不明の避難所数", None, None, None, *(column.count(None) for column in counts)),
        ],
    )


def damage(results: Results, history: History) -> Table:
    drill, latest = results.drill, history.damage
    rows = [
        (
            each.name,
            *(each.situation.damage.get(item.key) for item in ITEMS),
            latest[each.name].remarks if each.name in latest else None,
        )
        for each in drill.municipalities()
    ]
    totals = damage_totals(drill)
    return Table(
        "被害情報",
        "各市町村の最新の報告です。0は被害なし、空欄は不明です。",
        ("市町村", *(item.label for item in ITEMS), "特記事項"),
        rows,
        totals=[
            ("合計", *(totals[item.key].known for item in ITEMS), None),
            ("不明の市町村数", *(totals[item.key].unknown for item in ITEMS), None),
        ],
    )


def proxy_input(results: Results) -> Table:
    drill = results.drill
    # A report by telephone may settle a request that was filed as well, and is listed once.
    settling = {id(request.outcome) for request in drill.requests}
    by_telephone = (
        _proxy_row(drill, each, each.proxy.decided_by, None, each, "入力済み（電話で依頼）")
        for number, each in drill.by_number.items()
        if each.proxy and id(drill.journal[number]) not in settling
    )
    rows = [*(_requested(drill, each) for each in drill.requests), *by_telephone]
    columns = (
        "市町村",
        "項番",
        "状態",
        "決定者",
        "入力者",
        "依頼日時",
        "対応日時",
        "所要時間",
        "内容",
    )
    return Table("代行入力", "決めるのは市町村で、都道府県は入力だけを代わります。", columns, rows)


def media_receipts(results: Results) -> Table:
    drill = results.drill
    rows = [
        (
            *(each.confirmed.participant, each.sent.participant, each.sent.step),
            _lines(drill, each.sent)[0],
            *(each.sent.at, each.confirmed.at, between(drill, each.sent.at, each.confirmed.at)),
        )
        for each in media.receipts(drill)
    ]
    columns = ("メディア", "発信者", "項番", "内容", "発信日時", "確認日時", "所要時間")
    return Table("受信確認", "入力から、メディアが受信を確かめるまでの時間です。", columns, rows)


def broadcasts(results: Results) -> Table:
    columns = ("市町村", "項番", "表示日時", "場面", "番号", "題名", "本文")
    rows = list(_shown(results.drill))
    # Municipalities read out much the same words, which in full would fill a hundred pages.
    first: dict[Row, int] = {}
    for index, (_, step, _, _, nth, title, _) in enumerate(rows):
        first.setdefault((step, nth, title), index)
    repeats = set(range(len(rows))) - set(first.values())
    note = "画面に表示したままの文です。"
    return Table("伝達文", note, columns, rows, folded=repeats, widest=_ROOM_FOR_A_TEXT)


def _shown(drill: Drill) -> Iterator[Row]:
    for event in drill.journal:
        if isinstance(event, Reported | ProxyRequested | Amended):
            sent = drill.first_version(event.number) if isinstance(event, Amended) else event
            for nth, part in enumerate(event.broadcasts, 1):
                occasion = _OCCASIONS[type(event)]
                yield sent.participant, sent.step, event.at, occasion, nth, part.title, part.body


def _requested(drill: Drill, request: Request) -> Row:
    filed, outcome = request.filed, request.outcome
    if isinstance(outcome, Reported):
        standing = drill.by_number.get(drill.number_of(outcome))
        decider = outcome.proxy.decided_by if outcome.proxy else filed.by
        state = "入力済み" if outcome.proxy else "市町村が自ら報告"
        state += "" if standing else f"（{SET_ASIDE}）"
        return _proxy_row(drill, standing or outcome, decider, filed.at, outcome, state)
    state = f"差し戻し: {outcome.reason}" if outcome else "依頼中"
    return _proxy_row(drill, filed, filed.by, filed.at, outcome, state)


def _proxy_row(
    drill: Drill,
    sent: Reported | ProxyRequested,
    decider: str | None,
    asked: datetime | None,
    answer: Reported | ProxyReturned | None,
    state: str,
) -> Row:
    return (
        *(sent.participant, sent.step, state, person(drill, decider)),
        person(drill, answer.by) if isinstance(answer, Reported) else None,
        asked,
        answer.at if answer else None,
        between(drill, asked, answer.at) if asked and answer else None,
        "\n".join(_lines(drill, sent)),
    )


def _lines(drill: Drill, sent: Reported | ProxyRequested) -> list[str]:
    return describe(sent.entry, drill.participants[sent.participant].participant)


def _why(entry: AnyEntry) -> str | None:
    if isinstance(entry, OrderCorrected):
        return entry.text
    return entry.reason if isinstance(entry, OrderIssued | OrderLifted) else None
