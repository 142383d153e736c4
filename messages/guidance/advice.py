"""Advice on which order to issue, as plain text for a terminal or for Slack."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from messages.guidance.audience import area_of, audience_of
from messages.guidance.recipients import TITLE_IN_ADVICE, recipient_lines
from messages.text import listing
from scenarios.base.refusal import Refusal
from scenarios.criteria import Advice, AdvisedOrder, Equivalent, Escalation, Total, Watch
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.recipients import Recipients

NO_ORDER = "入力した状況は、警戒レベル3以上のどの発令基準にも該当しません。"
MAYOR_DECIDES = (
    "これは判断を助ける目安で、発令を決めるのは市町村長です。"
    "基準に届く前でも、予測や現地の様子から早めに発令できます。"
)
BROADCAST_COMMAND = "伝達文を作るコマンド（--live を付けない限り訓練用）:"
_NOT_SAFE = "発令基準には該当しませんが、安全という意味ではありません。"
_EQUIVALENT_IS_NO_ORDER = "「相当」は国の目安による危険度で、避難情報の発令ではありません。"
_LEVEL_FIVE_ONCE = "すでに緊急安全確保を出した住民には再び発令せず、状況ととれる行動を伝えます。"


def advice_text(
    advice: Advice,
    recipients: Recipients = (),
    *,
    next_step: Callable[[AdvisedOrder], str] | None = None,
) -> str:
    """The whole answer. `next_step` words the way from an order to its 伝達文."""
    sections = [[summary(advice), *note_lines(remarks(advice))]]
    sections += [[f"▲ {alert_heading(each)}", *alert_lines(each)] for each in alerts(advice)]
    for order in advice.orders:
        onward = [next_step(order)] if next_step else []
        sections.append([f"■ {order_heading(order)}", *order_lines(order, advice), *onward])
    sections += [[f"{TITLE_IN_ADVICE}:", *recipient_lines(recipients)]] if recipients else []
    sections += [[f"□ {watch_heading(each)}", *watch_lines(each)] for each in advice.watches]
    sections.append(closing_lines(advice))
    return "\n\n".join("\n".join(lines) for lines in sections)


def headline(advice: Advice) -> str:
    """One line, which begins with whatever is gravest."""
    named = "、".join(map(alert_heading, _alike(advice.above_criteria, lambda each: ())))
    alert = named and f"{named}の情報があります。発令をすぐに検討してください。"
    if not advice.orders:
        return f"{advice.municipality}: {alert or NO_ORDER}"
    first, *rest = advice.orders
    if leads_with_alert(advice):
        met = f"発令基準に該当するのは、{order_heading(first)}{'など' if rest else ''}です。"
        return f"{advice.municipality}: {alert}{met}"
    mixed = any(order.level is not first.level for order in rest)
    met = f"{'最も高いところで' if mixed else ''}{first.level.label}の基準に該当します。"
    return f"{advice.municipality}: {met}{alert and f'ほかに、{alert}'}"


def leads_with_alert(advice: Advice) -> bool:
    highest = advice.orders[0].level if advice.orders else 0
    return any(
        each.level > highest or (each.level == highest and each.hazard is Hazard.TSUNAMI)
        for each in advice.above_criteria
    )


def summary(advice: Advice) -> str:
    lines = [headline(advice)]
    if advice.orders:
        lines.append(f"対象の合計（重なる地区は1回）: {extent(advice.total)}")
    elif advice.above_criteria:
        lines.append(_NOT_SAFE)
    return "\n".join(lines)


def remarks(advice: Advice) -> list[str]:
    left_out = []
    for hazard in dict.fromkeys(each.hazard for each in advice.left_out):
        places = (f"{e.place}（{e.colour}）" for e in advice.left_out if e.hazard is hazard)
        shared = "ほかの河川の対象でもある地区は残ります。" if hazard is Hazard.FLOOD else ""
        left_out.append(
            f"キキクルの色から、{'、'.join(places)}は{hazard.label}の対象から外しました。{shared}"
        )
    return [*left_out, *advice.notes]


def alerts(advice: Advice) -> list[list[Equivalent]]:
    """The observations that are graver than the criteria make them, those alike together."""
    return _alike(advice.above_criteria, lambda each: (each.advised, each.checks))


def _alike(
    found: Iterable[Equivalent], also: Callable[[Equivalent], object]
) -> list[list[Equivalent]]:
    groups = defaultdict(list)
    for each in found:
        groups[each.level, each.hazard, also(each)].append(each)
    return list(groups.values())


def equivalent_name(equivalent: Equivalent) -> str:
    level = equivalent.level
    return f"警戒レベル{level}相当" if equivalent.hazard.has_levels else f"{level.order_name}相当"


def alert_heading(alike: Sequence[Equivalent]) -> str:
    places = dict.fromkeys(each.place for each in alike if each.place)
    where = f"{listing(places, 40, separator='・')}の" if places else ""
    if places and not all(each.place for each in alike):
        where = f"{where.removesuffix('の')}などの"
    return f"{equivalent_name(alike[0])}（{where}{alike[0].hazard.label}）"


def alert_lines(alike: Sequence[Equivalent]) -> list[str]:
    advised = alike[0].advised
    return [
        *(f"・{each.observed}" for each in alike),
        *([f"発令基準で該当するのは{advised.label}までです。"] if advised else []),
        *_listed("次に確かめること", alike[0].checks),
    ]


def without_keywords(line: str) -> str:
    """Only the command line needs the word by which a sighting is typed."""
    return re.sub("［.*?］", "", line)


def order_heading(order: AdvisedOrder) -> str:
    where = f"{order.river}の{order.hazard.label}" if order.river else order.hazard.label
    stage = "、災害発生" if order.occurred else "、切迫" if order.level is Level.FIVE else ""
    return f"{order.level.label}（{where}{stage}）"


def order_lines(order: AdvisedOrder, advice: Advice) -> list[str]:
    lines = [
        f"対象: {extent(order)}",
        f"　{'、'.join(area_of([order], advice))}",
        *_listed("該当した基準", order.criteria),
        *note_lines([*order.notes, *([_LEVEL_FIVE_ONCE] if order.occurred else [])]),
        *note_lines(_under_graver(order, advice)),
    ]
    if order.follows and any(
        (each.river, each.level) == (order.follows, order.level) for each in advice.orders
    ):
        return [*lines, f"引き上げと解除の目安は{order.follows}と同じです。"]
    return [*lines, *_escalation_lines(order.raised_by), *_listed("解除の目安", order.lifting)]


def _under_graver(order: AdvisedOrder, advice: Advice) -> list[str]:
    districts, graver = audience_of([order], advice)
    notes = []
    if districts != area_of([order], advice):
        notes.append(f"{order.hazard.label}でより高いレベルの地区は、伝達文の対象から外します。")
    if graver:
        named = "、".join(f"{each.hazard.label}の{each.level.label}" for each in graver)
        notes.append(f"伝達文は、重なる地区の{named}も発令中として伝えます。先に発令してください。")
    return notes


def watch_heading(watch: Watch) -> str:
    return f"{watch.place}の{watch.hazard.label}: 基準に該当なし"


def watch_lines(watch: Watch) -> list[str]:
    return _escalation_lines(watch.raised_by)


def note_lines(notes: Iterable[str]) -> list[str]:
    return [f"※ {note}" for note in notes]


def closing_lines(advice: Advice) -> list[str]:
    return [
        *([_EQUIVALENT_IS_NO_ORDER] if advice.above_criteria else []),
        MAYOR_DECIDES,
        *([f"基準: {advice.source}"] if advice.source else []),
    ]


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


def own_criteria_unread(refusal: Refusal) -> str:
    return f"登録した発令基準があっても、使っていません。{refusal.message}"
