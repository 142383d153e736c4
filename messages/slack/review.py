"""After the drill: the survey, improvement items and the documents that fall due."""

from collections.abc import Iterator

from messages.drill.survey import QUESTIONS, RATINGS
from messages.slack.assessing import assessing_row
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Choice, Date, FormItem, Text, draw
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.papers import Paper, absence_button, files_button, paper_button
from messages.text import MARK
from scenarios.drill.follow_up import FollowUp, follow_ups_due
from scenarios.drill.state import Drill, ParticipantState

_FOLLOW_UPS: dict[FollowUp, str] = {"questionnaire": "実施調査票（実績）", "report": "結果報告書"}
SECRETS_LEFT_OUT = "進行役メモと評価は、最後まで行って終了した訓練のファイルにだけ入ります。"
_PUBLISHED = "団体名を添えて、そのまま結果報告書に載ります。"


def afterwards(drill: Drill, track: str) -> Iterator[Block]:
    if drill.was_held and track in drill.tracks:
        survey = Ref.to(drill, track=track).button(
            "アンケートに答える", Action.SURVEY, style="primary"
        )
        yield b.buttons(survey, block_id="survey")
    if track == drill.prefecture_track:
        # A make-up's papers are due after the drill that it made up for.
        if drill.was_held and not drill.is_for_absentees:
            yield b.paragraph("\n".join(due_line(drill, follow_up) for follow_up in _FOLLOW_UPS))
        yield review_buttons(drill)
        yield from assessing_row(drill, counted=False)


def due_line(drill: Drill, follow_up: FollowUp) -> str:
    due = follow_ups_due(drill.ended.at if drill.ended else drill.start)[follow_up]
    return f"{_FOLLOW_UPS[follow_up]}の提出期限は {due.month}月{due.day}日 です。"


def review_buttons(drill: Drill) -> Block:
    if drill.schedule.released():
        first = Ref.to(drill).button("改善事項を書く", Action.IMPROVEMENT)
        rest = [paper_button(drill, Paper.ACTUAL), paper_button(drill, Paper.REMARKS)]
    else:
        first, rest = paper_button(drill, Paper.OUTLINE), [paper_button(drill, Paper.PLANNED)]
    upload = [files_button(drill)] if drill.doors.slack else []
    return b.buttons(first, absence_button(drill), *rest, *upload, block_id="review")


def upload_comment(drill: Drill, track: str) -> str:
    if not drill.schedule.released() and track == drill.prefecture_track:
        return f"{MARK}参加団体と FMMC に送る書類です。黄色の箇所は、まだ記入されていません。"
    what = "結果のファイル" if track == drill.prefecture_track else "市町村ごとの振り返りシート"
    return f"{MARK}{what}です。HTML は、ダウンロードしてブラウザで開いてください。"


def names_left_out(drill: Drill) -> str:
    how = "進行役のページから取り出す" if drill.doors.links else "チャンネルを非公開にして出し直す"
    return f"公開チャンネルのため、氏名は伏せてあります。{how}と、氏名が入ります。"


def survey_items() -> list[FormItem]:
    ratings = {str(value): label for value, label in reversed(RATINGS.items())}
    return [
        *(Choice(key, question, ratings) for key, question in QUESTIONS.items()),
        Text("comment", "ご意見", lines=True, longest=2000, required=False, hint=_PUBLISHED),
    ]


def survey_form(drill: Drill, member: ParticipantState, *, by_link: bool = False) -> View:
    text = f"{member.name} としての回答です。送り直すと、前の回答と入れ替わります。"
    if by_link:
        text += "何人かで答えるときは、先にページの「お名前」をそれぞれ入れてください。"
    whose = b.paragraph(text)
    ref = Ref.to(drill, track=member.track).drawn_for(drill, member)
    return _form("アンケート", survey_items(), Dialog.SURVEY, ref, whose)


def improvement_items() -> list[FormItem]:
    return [
        Text("text", "改善すること", example="訂正の手順を研修に加える", lines=True, longest=1000),
        Text("owner", "担当", example="危機管理・防災課", longest=60),
        Date("due", "期限"),
    ]


def improvement_form(drill: Drill) -> View:
    return _form("改善事項", improvement_items(), Dialog.IMPROVEMENT, Ref.to(drill))


def thanks() -> View:
    return b.text_modal("記録しました。次に出す結果のファイルに載ります。")


def results_coming(drill: Drill) -> View:
    what = "結果のファイル" if drill.schedule.released() else "実施要領、訓練シナリオ、実施調査票"
    return b.text_modal(
        f"{what}を作っています。まもなく {drill.prefecture_track} のチャンネルに届きます。"
    )


def _form(title: str, items: list[FormItem], dialog: Dialog, ref: Ref, *above: Block) -> View:
    blocks = [*above, *draw(items)]
    return b.modal(title, blocks, callback=dialog, submit="送信する", metadata=ref.for_form())
