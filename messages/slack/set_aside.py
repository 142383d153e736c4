"""The form in which a coordinator sets a report aside."""

from messages.drill.entries import describe
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers, Flag, FormItem, Text, draw
from messages.slack.kit.phrases import report_name
from messages.slack.kit.redraw import carried
from messages.slack.kit.refs import Dialog, Ref
from scenarios.drill.events import Reported
from scenarios.drill.state import Drill


def set_aside_items(drill: Drill, report: Reported) -> list[FormItem]:
    example = "別の市町村の報告だったため"
    items: list[FormItem] = [Text("reason", "無効にする理由", example=example, longest=500)]
    if drill.people.picked_by(report.by) == report.participant:
        hint = f"入力した人は名簿になく、自分で {report.participant} を選びました。"
        items.append(Flag("picks_again", "入力した人の所属", "選び直してもらう", hint=hint))
    return items


def set_aside_form(drill: Drill, report: Reported, typed: Answers | None = None) -> View:
    """With `typed`, it comes back because the report has been amended meanwhile."""
    items = set_aside_items(drill, report)
    warning = "⚠️ まだ無効にしていません。この画面を開いたあとで、下の内容に訂正されました。"
    lines = describe(report.entry, drill.participants[report.participant].participant)
    effect = "この報告を、状況と集計から外します。内容と理由は記録に残ります。"
    if report.step is not None:
        effect += "この項目は未報告に戻り" + (
            "、もう報告はできません。" if drill.ended else "ます。"
        )
    return b.modal(
        "報告を無効にする",
        [
            *([b.paragraph(warning)] if typed else []),
            b.section(b.bold(report_name(report))),
            b.paragraph("\n".join(lines)),
            b.paragraph(effect),
            *draw(carried(items, typed or {}, items)[0]),
        ],
        callback=Dialog.SET_ASIDE,
        submit="無効にする",
        metadata=Ref.to(drill, number=drill.number_of(report), seen=len(drill.journal)).for_form(),
    )
