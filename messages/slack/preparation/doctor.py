"""What the checks found, the gravest first."""

from collections.abc import Sequence

from messages.drill.doctor import Check, Grade
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action
from messages.slack.preparation.scope import Scope, back_button

_BADGES = {Grade.FAULT: "❌", Grade.WARNING: "⚠️", Grade.GOOD: "✅"}
_MOST_CHECKS = 90


def findings(scope: Scope, checks: Sequence[Check]) -> View:
    ordered = [each for grade in _BADGES for each in checks if each.grade is grade]
    counts = {grade: sum(each.grade is grade for each in checks) for grade in _BADGES}
    found = "、".join(f"{g} {n}件" for g, n in counts.items() if n and g is not Grade.GOOD)
    blocks = [b.header(found or "問題は見つかりませんでした")]
    if found:
        blocks.append(b.small("設定や接続のことは、その文を kunren を設置した人に伝えてください。"))
    blocks += (b.paragraph(f"{_BADGES[c.grade]} {c.text}") for c in ordered[:_MOST_CHECKS])
    blocks.append(b.buttons(back_button(scope), scope.button("もう一度点検する", Action.DOCTOR)))
    return b.modal("点検の結果", blocks)
