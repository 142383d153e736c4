"""The forms that ask for what the papers need. Each opens on what was last entered."""

from messages.drill.papers import CHECKING, COLUMNS, CONTACT, RELAYED
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Choice, Choices, FormItem, Text, draw, named
from messages.slack.kit.refs import Dialog, Ref
from messages.slack.papers import Paper, media_button
from messages.slack.preparation.scope import back_button
from messages.text import listing
from scenarios.drill.events import Column, MediaDescribed, OutlineFilled, QuestionnaireFilled
from scenarios.drill.papers import described_media
from scenarios.drill.published import disaster
from scenarios.drill.results.figures import Results
from scenarios.drill.state import Drill
from scenarios.plan.model import Role

RELAYED_BY_LABEL = {label: value for value, label in RELAYED.items()}

_PUBLISHED = "書いたとおりに実施要領に載り、参加団体と FMMC に渡って公開されます。"
_FROM_LAST_TIME = "前の訓練で記入した内容を入れてあります。確かめてから保存してください。"
_FROM_THE_PLAN = "予定の内容を入れてあります。実際と違うところを直して、保存してください。"


def outline_form(drill: Drill, last_time: OutlineFilled | None) -> View:
    """The days and the disaster were last time's alone, and are not offered again."""
    offered = last_time and last_time.model_copy(update={"practice_days": "", "disaster": ""})
    items = outline_items(drill, offered or drill.outline)
    above = [_PUBLISHED + "あとから何度でも直せます。", *([_FROM_LAST_TIME] if offered else [])]
    return _form("実施要領に記入", items, Ref.to(drill, kind=Paper.OUTLINE), *above)


def outline_items(drill: Drill, was: OutlineFilled) -> list[FormItem]:
    def contact(name: str, example: str, longest: int, hint: str = "") -> Text:
        return _line(name, CONTACT[name], getattr(was, name), example, longest, hint)

    items: list[FormItem] = [
        contact("office", "危機管理課 防災情報グループ", 100),
        contact("person", "", 60, "氏名を公開しないときは、空欄にします。"),
        contact("telephone", "000-000-0000（内線 1234）", 100),
        contact("email", "", 200),
        contact(
            "on_the_day",
            "災害対策本部室 000-000-0000",
            200,
            "遅れの連絡や代行入力の依頼を受ける先です。上の電話と同じなら、空欄にします。",
        ),
        _lines(
            "practice_days",
            "操作練習ができる日程",
            was.practice_days,
            "4月21日（月）から5月16日（金）までの平日、9時から17時まで",
            "防災情報システムの操作と、Lアラートへの訓練発信を練習できる期間です。",
        ),
        _lines(
            "disaster",
            "想定する災害",
            was.disaster,
            "梅雨前線と台風による大雨で、土砂災害と河川の氾濫のおそれが高まる。",
            "空欄なら、シナリオの災害名、災害の種類、想定事象を載せます。"
            if disaster(drill)
            else "参加団体に前もって知らせてよいことだけを書きます。",
        ),
    ]
    if not drill.plan.abort_conditions:
        conditions, example = "\n".join(was.abort_conditions), "県内に気象警報が発表されたとき。"
        hint = "シナリオに書かれていません。1行に1つずつ書きます。"
        items.append(_lines("abort_conditions", "中止条件", conditions, example, hint))
    return items


def questionnaire_form(drill: Drill, column: Column, last_time: QuestionnaireFilled | None) -> View:
    was, above = drill.questionnaire.get(column), []
    if not was and (was := drill.questionnaire.get(Column.PLANNED)):
        above = [_FROM_THE_PLAN]
    elif not was and last_time:
        was, above = last_time.model_copy(update={"training": ""}), [_FROM_LAST_TIME]
    items = questionnaire_items(drill, was or QuestionnaireFilled(at=drill.start, column=column))
    about = "自治体数と発信情報は、訓練の記録から入ります。空欄の項目は「－」（なし）になります。"
    ref = Ref.to(drill, kind=Paper(column))
    return _form(f"実施調査票（{COLUMNS[column]}）", items, ref, about, *above)


def questionnaire_items(drill: Drill, was: QuestionnaireFilled) -> list[FormItem]:
    def others(name: str, label: str, role: Role) -> Text:
        known = [n for each in drill.tracks.values() if each.role is role for n in each.members]
        besides = (
            f"シナリオにある {listing(known, 200)} は、書かなくても入ります。" if known else ""
        )
        return _lines(
            name, label, "\n".join(getattr(was, name)), "", f"1行に1つ書きます。{besides}"
        )

    training = "訓練前の自治体向け都道府県防災システム操作訓練（研修）"
    ways = {way.value: label for way, label in CHECKING.items()}
    return [
        _line("training", training, was.training, "4月24日に実施", 200),
        _line(
            "publicity",
            "住民への周知の方法",
            was.publicity,
            "県ホームページ",
            200,
            "周知しないときは、空欄にします。",
        ),
        Choices("checking", "発信情報の確認方法", ways, was.checking, required=False),
        _line("other_checking", "その他の確認方法", was.other_checking, "防災アプリ", 200),
        others("media", "訓練参加メディア名（臨時参加も含む）", Role.MEDIA),
        others("lifelines", "訓練参加ライフライン、交通関連事業者", Role.LIFELINE),
    ]


def media_list(drill: Drill) -> View:
    """Those still to do come first, so that each gets its turn where a modal cannot hold all."""
    rows = [
        b.section(
            b.escape(f"{name}　{'記入済み' if name in drill.media else '未記入'}"),
            accessory=media_button(drill, name),
        )
        for name in sorted(described_media(drill), key=lambda each: each in drill.media)
    ]
    about = "分かる範囲で記入します。ここにないメディアは、実施調査票（実績）の画面で足せます。"
    return b.modal(
        "情報伝達者の状況", [b.buttons(back_button(Ref.to(drill))), b.paragraph(about), *rows]
    )


def media_form(drill: Drill, name: str) -> View:
    ref = Ref.to(drill, kind=Paper.MEDIA, participant=name)
    return _form("情報伝達者の状況", media_items(drill, name), ref, name)


def media_items(drill: Drill, name: str) -> list[FormItem]:
    was = drill.media.get(name) or MediaDescribed(at=drill.start, name=name)
    relayed = None if was.relayed is None else RELAYED[was.relayed]
    options = named(RELAYED_BY_LABEL)
    return [
        _line("category", "種類", was.category, "地上デジタルテレビ", 60),
        _line("checking", "発信内容の確認方法", was.checking, "Lアラートビューワ", 100),
        Choice("relayed", "訓練情報の住民へ伝達の有無", options, relayed, required=False),
        _line("note", "備考", was.note, "", 200),
    ]


def remarks_form(drill: Drill) -> View:
    return _form("所見", remarks_items(drill), Ref.to(drill, kind=Paper.REMARKS))


def remarks_items(drill: Drill) -> list[FormItem]:
    hint = "成果、課題、次回に向けて変えることを書きます。そのまま結果報告書に載ります。"
    return [Text("text", "所見", drill.remarks, lines=True, required=False, hint=hint)]


def absence_form(drill: Drill) -> View:
    absences = Results(drill, drill.journal[-1].at).absences
    if drill.schedule.released() and not absences:
        return b.text_modal("参加しなかった市町村はありません。")
    known = [f"{each.municipality}（{each.reason}）" for each in absences if each.reason]
    above = [f"記入済み：\n{listing(known, 2800, separator=chr(10))}"] if known else []
    if not drill.schedule.released():
        above.append(
            "不参加の市町村には催促をせず、その配備終了も待ちません。"
            "当日に報告があれば、そのまま参加として数えます。"
        )
    return _form("不参加の理由", absence_items(drill), Ref.to(drill), *above, dialog=Dialog.ABSENCE)


def absence_items(drill: Drill) -> list[FormItem]:
    begun = bool(drill.schedule.released())
    expected = [] if begun else [each.name for each in drill.municipalities()]
    absent = [each.municipality for each in Results(drill, drill.journal[-1].at).absences]
    planned = {} if drill.ended else named(drill.planned_absences)
    label = "参加しなかった市町村" if begun else "参加しない市町村"
    hint = "記入済みの市町村を選ぶと、理由を書き直せます。"
    items: list[FormItem] = [
        Choice(
            "municipality",
            label,
            named([*expected, *absent]),
            compact=True,
            required=not planned,
            hint=hint,
        ),
        Text(
            "reason", "理由", example="実際の災害への対応のため", longest=500, required=not planned
        ),
    ]
    if planned:
        items.append(Choices("withdrawn", "不参加を取り下げる市町村", planned, required=False))
    return items


def _line(name: str, label: str, was: str, example: str, longest: int, hint: str = "") -> Text:
    return Text(name, label, was, example, longest=longest, required=False, hint=hint)


def _lines(name: str, label: str, was: str, example: str, hint: str) -> Text:
    return Text(name, label, was, example, lines=True, longest=2000, required=False, hint=hint)


def _form(
    title: str, items: list[FormItem], ref: Ref, *above: str, dialog: Dialog = Dialog.PAPER
) -> View:
    blocks: list[Block] = [*map(b.paragraph, above), *draw(items)]
    return b.modal(title, blocks, callback=dialog, submit="保存する", metadata=ref.for_form())
