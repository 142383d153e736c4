"""Entries, situations and slips as lines of plain Japanese, for Slack and the results alike."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import assert_never

from messages.guidance.audience import area_of
from messages.text import MARK, listing
from scenarios.base.times import hhmm
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.plan.participants import Participant
from scenarios.situation.grading import Difference, Slip
from scenarios.situation.kinds.base import Entry
from scenarios.situation.kinds.confirmations import Confirmed, MediaCheck, Unable
from scenarios.situation.kinds.corrections import OrderCorrected, ShelterCorrected
from scenarios.situation.kinds.damage import ITEMS, DamageReported
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.kinds.deployment import (
    Deployment,
    HeadquartersClosed,
    HeadquartersOpened,
    StandDown,
)
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.notices import DisasterNamed, LifelineReported, NoticeSent
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.kinds.responses import Responded
from scenarios.situation.kinds.shelters import (
    EvacueesCounted,
    Headcount,
    SheltersClosed,
    SheltersOpened,
)
from scenarios.situation.kinds.staffing import DelayAnnounced, HandedOver, ShiftChanged, TakenBack
from scenarios.situation.kinds.union import AnyEntry
from scenarios.situation.places import WHOLE, whole_name
from scenarios.situation.state import Order, ShelterState, Situation

SLIP_NAMES = {
    Slip.WRONG_DISTRICT: "地区の誤り",
    Slip.MISSING_DISTRICT: "地区の漏れ",
    Slip.WRONG_LEVEL: "警戒レベルの誤り",
    Slip.NOT_LIFTED: "解除の漏れ",
    Slip.TIME_NOT_UPDATED: "時刻の更新漏れ",
    Slip.WRONG_SHELTER: "避難所の誤り",
    Slip.MISSING_SHELTER: "避難所の開設漏れ",
    Slip.NOT_CLOSED: "避難所の閉鎖漏れ",
    Slip.UNFIT_SHELTER: "災害に合わない避難所",
    Slip.WRONG_REASON: "理由の違い",
    Slip.WRONG_DISASTER_NAME: "災害名の違い",
    Slip.WRONG_CHOICE: "選択の違い",
    Slip.WRONG_HAZARD: "災害の種類の誤り",
    Slip.WRONG_OCCURRED: "発生の確認の誤り",
    Slip.NO_FIGURES: "被害の数の記入漏れ",
    Slip.VAGUE_CORRECTION: "訂正文に対象の名前がない",
    Slip.STILL_IN_FORCE: "発令中のまま終了",
    Slip.STILL_OPEN: "避難所を開いたまま終了",
}

Pairs = list[tuple[str, object]]


def area(participant: Participant, districts: Iterable[str], excepted: Iterable[str] = ()) -> str:
    return whole_name(participant.name, excepted) if WHOLE in districts else "、".join(districts)


def describe(entry: AnyEntry, participant: Participant) -> list[str]:
    """The first line says what was done, and the rest give each value that was entered."""
    headline, values = values_of(entry, participant)
    return [headline, *(f"{label}: {'、'.join(parts)}" for label, parts in values)]


def values_of(entry: AnyEntry, participant: Participant) -> tuple[str, list[tuple[str, list[str]]]]:
    """What was done, and each value that was entered. A list of figures comes in its parts."""
    headline, pairs = _contents(entry, participant)
    given = ((label, value) for label, value in pairs if value not in ("", None, []))
    return headline, [
        (label, value if isinstance(value, list) else [str(value)]) for label, value in given
    ]


def _marked(text: str) -> str:
    """Words that were written for residents could be copied out of Slack."""
    return text and MARK + text.removeprefix(MARK)


def name_slips(differences: Iterable[Difference]) -> str:
    return "・".join(dict.fromkeys(SLIP_NAMES[each.slip] for each in differences))


def describe_difference(difference: Difference) -> str:
    text = SLIP_NAMES[difference.slip] + (
        f"（{difference.hazard.label}）" if difference.hazard else ""
    )
    if difference.districts:
        text += f": {'、'.join(difference.districts)}"
    if difference.expected:
        text += f"（想定は「{difference.expected}」、入力は「{difference.entered or '空欄'}」）"
    return text


def describe_criteria(task: DecisionTask) -> Iterator[str]:
    """The right answer to a decision, and the criteria that give it."""
    for order in task.advice.orders:
        cause = order.river or order.hazard.label
        yield f"{order.level.label}（{cause}）: {listing(area_of([order], task.advice), 200)}"
        yield from (f"　基準: {criterion}" for criterion in order.criteria)


def describe_situation(situation: Situation) -> list[str]:
    """What is in force: what the next operator has to know."""
    orders = _in_force(situation, lambda order: f"（{hhmm(order.at)} 発令）")
    since = situation.headquarters_since
    shelters = situation.open_shelters
    return [
        *([f"災害名: {situation.disaster_name}"] if situation.disaster_name else []),
        *([f"配備体制: {situation.deployment}"] if situation.deployment else []),
        f"災害対策本部: {f'{hhmm(since)} 設置' if since else 'なし'}",
        *(orders or ["発令中の避難情報: なし"]),
        *(f"開設中: {name}{_headcount(each)}" for name, each in shelters.items()),
        *([] if shelters else ["開設中の避難所: なし"]),
    ]


def describe_running(situation: Situation) -> list[str]:
    """The orders in force and the shelters that are open, and nothing when there are none."""
    shelters = "、".join(situation.open_shelters)
    return [
        *_in_force(situation, lambda order: ""),
        *([f"開設中の避難所: {shelters}"] if shelters else []),
    ]


def order_name(order: Order, situation: Situation) -> str:
    """With its hazard, unless that is the only one and has a 警戒レベル."""
    plain = order.hazard.has_levels and len(situation.hazards) <= 1
    return order.label if plain else f"{order.hazard.label}の{order.label}"


def _in_force(situation: Situation, detail: Callable[[Order], str]) -> list[str]:
    alike: dict[tuple[Level, str], list[str]] = defaultdict(list)
    for key, order in situation.in_force.items():
        alike[order.level, order_name(order, situation) + detail(order)].append(key.district)
    return [f"{name}: {'、'.join(alike[n, name])}" for n, name in sorted(alike, reverse=True)]


def _headcount(count: Headcount | ShelterState) -> str:
    parts = [
        *([f"{count.households}世帯"] if count.households is not None else []),
        *([f"{count.people}人"] if count.people is not None else []),
        *([count.crowding.value] if count.crowding else []),
    ]
    return f"（{' '.join(parts)}）" if parts else ""


def _contents(entry: AnyEntry, participant: Participant) -> tuple[str, Pairs]:  # noqa: C901
    at = hhmm(entry.at)
    match entry:
        case Confirmed():
            return "確認", []
        case Unable():
            return "実施できず", [("理由", entry.reason)]
        case MediaCheck():
            return f"受信確認 {len(entry.received)}件", [("備考", entry.note)]
        case Responded():
            return "対応の記録", [("行った対応", entry.text)]
        case Deployment():
            return f"配備体制 {entry.stage}（{at}）", [("参集した職員（人）", entry.staff)]
        case StandDown():
            return f"配備終了（{at}）", [("全市町村を待たない理由", entry.override_reason)]
        case HeadquartersOpened():
            return f"災害対策本部 設置（{at}）", [("場所", entry.place)]
        case HeadquartersClosed():
            return f"災害対策本部 解散（{at}）", [("備考", entry.note)]
        case OrderIssued():
            return _order(entry, participant)
        case OrderLifted():
            districts = area(participant, entry.districts, entry.excepted)
            return f"避難情報 解除（{_when(entry)}）", [("地区", districts), ("理由", entry.reason)]
        case OrderCorrected() | ShelterCorrected():
            what = "避難情報" if isinstance(entry, OrderCorrected) else "避難所情報"
            wrong, right = "、".join(entry.wrong), "、".join(entry.right)
            return f"{what} 訂正（{_when(entry)}）", [
                ("誤", wrong),
                ("正", right),
                ("訂正内容", entry.text),
            ]
        case SheltersOpened():
            return f"避難所 開設（{at}）", [("避難所", "、".join(entry.shelters))]
        case SheltersClosed():
            return f"避難所 閉鎖（{at}）", [("避難所", "、".join(entry.closed))]
        case EvacueesCounted():
            counts = [each.shelter + _headcount(each) for each in entry.counts]
            return f"避難者情報（{at}）", [("避難者", counts), ("閉鎖", "、".join(entry.closed))]
        case DamageReported():
            known = (
                f"{item.name} {entry.figures[item.key]}{item.unit}"
                for item in ITEMS
                if item.key in entry.figures
            )
            figures = list(known) or ["すべて不明"]
            return f"被害情報（{at}）", [("被害", figures), ("特記事項", entry.remarks)]
        case DisasterNamed():
            return "災害名 登録", [("災害名", entry.name)]
        case NoticeSent():
            return f"お知らせ（{entry.category}）", [
                ("標題", _marked(entry.title)),
                ("要約", _marked(entry.summary)),
                ("本文", _marked(entry.body)),
                ("災害名", entry.disaster_name),
            ]
        case LifelineReported():
            return f"ライフライン {entry.phase}（{at}）", [
                ("地域", entry.area),
                ("内容", entry.body),
            ]
        case ShiftChanged():
            return "職員交代", [("次の担当者", entry.operator), ("引継ぎ事項", entry.note)]
        case DelayAnnounced():
            return "遅延連絡", [("遅れの見込み（分）", entry.minutes), ("理由", entry.reason)]
        case HandedOver():
            return "入力の引継ぎ依頼", [("理由", entry.reason), ("連絡手段", entry.contact)]
        case TakenBack():
            return "入力の再開", [("気付いたこと", entry.note)]
        case _:
            assert_never(entry)


def target_name(main: Hazard, own: Hazard | None, level: Level) -> str:
    return f"{own.label}の{own.order_label(level)}" if own else main.order_label(level)


def _when(entry: Entry) -> str:
    hazard: Hazard | None = getattr(entry, "hazard", None)
    return hhmm(entry.at) + (f"・{hazard.label}" if hazard else "")


def _order(entry: OrderIssued, participant: Participant) -> tuple[str, Pairs]:
    act = "継続（変更なし）" if entry.unchanged else "発令"
    return f"避難情報 {act}（{_when(entry)}）", [
        *(
            (
                target_name(entry.hazard, target.hazard, target.level),
                area(participant, target.districts, target.excepted),
            )
            for target in entry.targets
            if target.level
        ),
        ("河川", entry.river),
        ("場所", entry.place),
        ("災害の発生", "確認済み" if entry.occurred else None),
        ("発令理由", entry.reason),
        ("避難行動指針", entry.guidance),
        ("補足情報", entry.supplement),
        ("災害名", entry.disaster_name),
    ]
