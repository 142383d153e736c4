"""Advice on which order to issue, as plain text for a terminal or for Slack."""

from collections.abc import Callable, Iterable, Sequence

from scenarios.criteria import Advice, AdvisedOrder, Escalation, Total, Watch
from scenarios.japan.levels import Level

NO_ORDER = "入力した状況は、警戒レベル3以上のどの発令基準にも該当しません。"
MAYOR_DECIDES = (
    "これは判断を助ける目安で、発令を決めるのは市町村長です。"
    "基準に届く前でも、予測や現地の様子から早めに発令できます。"
)
BROADCAST_COMMAND = "伝達文を作るコマンド（--live を付けない限り訓練用）:"
_LEVEL_FIVE_ONCE = "すでに緊急安全確保を出した住民には再び発令せず、状況ととれる行動を伝えます。"


def advice_text(advice: Advice, *, next_step: Callable[[AdvisedOrder], str] | None = None) -> str:
    """The whole answer. `next_step` words the way from an order to its 伝達文."""
    sections = [[summary(advice), *note_lines(advice.notes)]]
    for order in advice.orders:
        onward = [next_step(order)] if next_step else []
        sections.append([f"■ {order_heading(order)}", *order_lines(order, advice), *onward])
    sections += [[f"□ {watch_heading(each)}", *watch_lines(each)] for each in advice.watches]
    sections.append(closing_lines(advice))
    return "\n\n".join("\n".join(lines) for lines in sections)


def summary(advice: Advice) -> str:
    if not advice.orders:
        return f"{advice.municipality}: {NO_ORDER}"
    highest = advice.orders[0].level
    mixed = any(order.level is not highest for order in advice.orders)
    return (
        f"{advice.municipality}: {'最も高いところで' if mixed else ''}{highest.label}"
        f"の基準に該当します。\n対象の合計（重なる地区は1回）: {extent(advice.total)}"
    )


def order_heading(order: AdvisedOrder) -> str:
    where = f"{order.river}の{order.hazard.label}" if order.river else order.hazard.label
    stage = "、災害発生" if order.occurred else "、切迫" if order.level is Level.FIVE else ""
    return f"{order.level.label}（{where}{stage}）"


def order_lines(order: AdvisedOrder, advice: Advice) -> list[str]:
    lines = [
        f"対象: {extent(order)}",
        f"　{'、'.join(order.districts)}",
        *_listed("該当した基準", order.criteria),
        *note_lines([*order.notes, *([_LEVEL_FIVE_ONCE] if order.occurred else [])]),
    ]
    if order.follows and any(
        (each.river, each.level) == (order.follows, order.level) for each in advice.orders
    ):
        return [*lines, f"引き上げと解除の目安は{order.follows}と同じです。"]
    return [*lines, *_escalation_lines(order.raised_by), *_listed("解除の目安", order.lifting)]


def watch_heading(watch: Watch) -> str:
    return f"{watch.place}の{watch.hazard.label}: 基準に該当なし"


def watch_lines(watch: Watch) -> list[str]:
    return _escalation_lines(watch.raised_by)


def note_lines(notes: Iterable[str]) -> list[str]:
    return [f"※ {note}" for note in notes]


def closing_lines(advice: Advice) -> list[str]:
    return [MAYOR_DECIDES, *([f"基準: {advice.source}"] if advice.source else [])]


def extent(of: AdvisedOrder | Total) -> str:
    """Districts and households. A count that is not known is never shown as 0."""
    districts, unknown = f"{len(of.districts)}地区", of.households_unknown
    if len(unknown) == len(of.districts):
        return f"{districts}、世帯数は不明"
    besides = f"（ほかに世帯数不明: {'、'.join(unknown)}）" if unknown else ""
    return f"{districts}、{of.households:,}世帯{besides}"


def _escalation_lines(steps: Sequence[Escalation]) -> list[str]:
    return [
        line
        for level in Level
        for line in _listed(
            f"次のどれかで{level.label}", [each.needs for each in steps if each.level is level]
        )
    ]


def _listed(heading: str, items: Sequence[str]) -> list[str]:
    return [f"{heading}:", *(f"・{item}" for item in items)] if items else []
