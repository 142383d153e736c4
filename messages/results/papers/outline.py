"""The 実施要領, with what section 7 of the national guideline asks of it. It is published."""

from collections import defaultdict
from collections.abc import Iterator
from typing import BinaryIO

from messages.results.cells import shortened
from messages.results.papers import parts
from messages.results.papers.markup import Blank, Text
from messages.results.papers.parts import names
from messages.results.papers.timetable import alike, content, how_to_read, timetables
from messages.results.papers.word import Word
from messages.text import group_by, ranges
from scenarios.drill import published
from scenarios.drill.events import Column
from scenarios.drill.results.figures import Results
from scenarios.drill.solo import has_surprises
from scenarios.drill.state import Drill
from scenarios.plan.model import Role
from scenarios.situation.kinds.base import Information
from scenarios.situation.kinds.staffing import ShiftChangeTask

_OTHERS = {Role.LIFELINE: "ライフライン事業者", Role.MEDIA: "情報伝達者（メディア）"}


def outline_document(results: Results, file: BinaryIO) -> None:
    drill = results.drill
    word = parts.begin_plan(results, "実施要領")
    _purpose(word, drill)
    word.section("想定する災害")
    assumed_disaster(word, drill)
    _participants(word, results)
    for section in (_method, _rules, _proxy, _abort, _practice, _afterwards):
        section(word, drill)
    word.section("連絡先")
    parts.contacts(word, drill)
    word.annex("別紙　時間割")
    word.paragraph(how_to_read(drill))
    timetables(word, alike(drill, content))
    word.save(file)


def assumed_disaster(word: Word, drill: Drill) -> None:
    found = published.disaster(drill)
    if drill.outline.disaster or not found:
        word.paragraph(drill.outline.disaster or Blank("想定する災害"))
    if found:
        hazards = names(each.label for each in found.hazards)
        story = " → ".join(shortened(" ".join(each.split()), 60) for each in found.events)
        rows = (("災害名", "\n".join(found.names)), ("避難情報の対象", hazards), ("経過", story))
        word.table((1, 4), (), (row for row in rows if row[1]))


def groups(word: Word, drill: Drill) -> None:
    rows = []
    for track in drill.tracks.values():
        coming = published.coming(drill, track.members)
        if coming and track.role is not Role.PREFECTURE:
            rows.append((track.name, len(coming), names(coming)))
    if rows:
        word.table((30, 15, 125), ("グループ", "団体数", "参加団体"), rows)


def _purpose(word: Word, drill: Drill) -> None:
    word.section("目的")
    word.paragraph(
        "災害のときに、避難情報などを住民へ正しく速やかに届けられるよう、"
        "情報の入力から確認までの手順を参加団体がそろって確かめます。"
        "あわせて、担当者が操作に慣れ、団体どうしの連絡のしかたを共有する機会とします。"
    )
    word.section("日時")
    word.paragraph(parts.period(published.starts_at(drill), published.ends_at(drill)))
    word.paragraph("各団体が発信する時刻は、別紙の時間割のとおりです。")


def _participants(word: Word, results: Results) -> None:
    drill = results.drill
    word.section("参加団体とグループ")
    counts = [drill.plan.prefecture, f"{len(results.expected):,}市町村"]
    sizes = {label: len(results.names(role)) for role, label in _OTHERS.items()}
    counts += (f"{label}{size}団体" for label, size in sizes.items() if size)
    word.caption(f"{names(counts)}が参加します。")
    groups(word, drill)
    if planned := drill.questionnaire.get(Column.PLANNED):
        others = [n for n in (*planned.lifelines, *planned.media) if n not in drill.participants]
        if others:
            word.paragraph(f"このほか、{names(others)}が参加します。")
    if absent := [each.municipality for each in results.planned_absences if each.reason]:
        word.paragraph(
            f"参加しない市町村は、{names(absent)}です。同じ内容の訓練を別の日に行えるよう、"
            f"{parts.prefecture_word(drill)}が個別に相談します。"
        )


def _method(word: Word, drill: Drill) -> None:
    word.section("訓練の内容と進め方")
    word.bullets(_methods(drill))


def _methods(drill: Drill) -> Iterator[str]:
    sent = {step.task.information for _, step in published.open_steps(drill)}
    if kinds := [each.value for each in Information if each in sent]:
        yield f"発信する情報は、{names(kinds)}とします。"
    ways = ["Slack のチャンネル"] * drill.doors.slack + ["団体ごとのページ"] * drill.doors.links
    yield (
        f"時刻になると、{'または'.join(ways)}に指示（カード）が届きます。"
        "各団体は、項目ごとのボタンから期限までに報告します。"
    )
    if drill.doors.links:
        yield "ページのリンクは、団体ごとに別に知らせます。ほかの団体には渡さないでください。"
    if any(has_surprises(drill, track) for track in drill.plan.tracks):
        yield "状況付与の内容は前もって知らせません。届いた状況から、各団体が判断して対応します。"
    yield "カードからの報告は訓練の記録に使うもので、Lアラートにも住民にも届きません。"


def _rules(word: Word, drill: Drill) -> None:
    prefecture = parts.prefecture_word(drill)
    scripted = any(isinstance(s.task, ShiftChangeTask) for _, s in published.open_steps(drill))
    when = "時間割に示す時点で、" if scripted else "訓練の途中で1回以上、"
    rules = {
        "「訓練」モード": (
            "本番の情報と取り違えられないよう、どの発信も「訓練」モードで行います。"
            "送信のたびにモードを確かめます。"
        ),
        "実名": (
            "地区名と避難所名は、実名で発信します。「A 地区」のような記号や伏せ字は使いません。"
            "メディアが、実際の災害で届く表記を確かめるためです。"
        ),
        "発信の時刻": (
            "時間割で指定された時刻に発信します。多くの団体の発信が重ならないよう、"
            "00秒ちょうどは避けます。"
        ),
        "遅れるとき": (
            f"指定の時刻に発信できないときや、シナリオどおりに進められないときは、「遅延連絡」か"
            f"電話で{prefecture}に連絡します。{prefecture}は、そのことを訓練参加者と"
            "マルチメディア振興センター（FMMC）に連絡します。"
        ),
        "訂正": (
            "発信した内容の誤りは「訂正」で直します。訂正内容には、何が誤りで何が正しいかを"
            "具体的に書きます。"
        ),
        "取消": (
            "「取消」は使いません。発信したこと自体を消す特別な操作であり、誤りの修正にも、"
            "発令の解除や避難所の閉鎖にも用いません。"
        ),
        "職員交代": (
            f"複数の職員で参加し、{when}入力する職員を交代します。引き継ぐ職員は、発令中の避難情報と"
            "開設中の避難所を確かめてから入力し、食い違いや二重の発令を防ぎます。"
        ),
    }
    word.section("発信するときの決まり")
    word.table((1, 5), ("項目", "内容"), rules.items())
    if drill.plan.ground_rules:
        word.heading("この訓練での約束ごと")
        word.bullets(drill.plan.ground_rules)


def _proxy(word: Word, drill: Drill) -> None:
    prefecture = parts.prefecture_word(drill)
    word.section("代行入力")
    word.paragraph(
        f"庁舎や回線が使えず入力できない市町村に代わって、{prefecture}が入力することを"
        f"代行入力といいます。{prefecture}が代わるのは入力だけで、発令の判断は市町村が行います。"
    )
    word.bullets(
        (
            f"市町村は、発信する内容を決めたうえで、「代行依頼」か電話で{prefecture}に依頼します。",
            f"{prefecture}は、依頼のとおりに入力し、入力したことを市町村に知らせます。",
            f"入力をまとめて{prefecture}に引き継ぐときと、市町村に戻すときは、"
            "発令中の避難情報と開設中の避難所を双方で確かめます。",
        )
    )
    if rows := _proxied(drill):
        word.caption("この訓練では、次の市町村について代行入力を行います。")
        word.table((2, 3), ("市町村", "代行入力にかかわる項番"), rows)


def _proxied(drill: Drill) -> list[tuple[Text, Text]]:
    steps: dict[str, list[int]] = defaultdict(list)
    for track, step in published.open_steps(drill):
        for name in published.proxied(drill, track, step):
            steps[name].append(step.number)
    same = group_by(steps, lambda name: ranges(steps[name]))
    return [(names(some), numbers) for numbers, some in same.items()]


def _abort(word: Word, drill: Drill) -> None:
    prefecture = parts.prefecture_word(drill)
    word.section("中止条件")
    word.caption("次のいずれかに当たるときは、訓練を中止します。")
    word.bullets(drill.abort_conditions or [Blank("中止条件")])
    word.paragraph(
        f"中止を決めたときは、{prefecture}がすぐに参加団体へ知らせ、FMMC には理由を添えて"
        "電子メールと電話で連絡します。参加団体は入力をやめ、実際の災害への対応を優先します。"
        "中止した訓練は、メディアや FMMC と日程を調整して、改めて行います。"
    )
    word.paragraph(
        "Lアラートの全国合同訓練では、FMMC が全国一斉の中止を決めることもあります。"
        "その連絡は前日の17時までに届きますが、天候の急変などで、それより後になる場合もあります。"
    )


def _practice(word: Word, drill: Drill) -> None:
    word.section("事前の操作練習")
    word.caption("次の日程で、防災情報システムを操作し、Lアラートへの訓練発信を練習できます。")
    word.table((1, 4), (), [("練習の日程", drill.outline.practice_days or Blank("練習の日程"))])
    word.paragraph(
        "カードからの報告は、訓練が始まるまで「ひとりで練習する」でいつでも練習できます。"
        "各市町村は、訓練の前日までに、使う地区と避難所の名前を確かめてください。"
    )


def _afterwards(word: Word, drill: Drill) -> None:
    word.section("訓練のあと")
    text = "参加団体は、終了後のアンケートに答えてください。"
    if not drill.is_for_absentees:
        text += (
            f"{parts.prefecture_word(drill)}は、訓練から2か月以内をめどに結果報告書をまとめ、"
            "参加団体と FMMC に送ります。"
        )
    word.paragraph(text)
