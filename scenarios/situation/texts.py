"""Why a situation does not allow an entry, in Japanese."""

from collections.abc import Sequence
from datetime import datetime

from scenarios.base.refusal import Refusal
from scenarios.base.times import hhmm
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

_WAY_OUT = "入力できないときは「実施できず」で報告してください。"
OCCURRED = {True: "発生を確認", False: "発生は未確認"}


class NotUnderOrder(Refusal):
    def __init__(self, districts: Sequence[str], field: str, hazard: Hazard | None = None) -> None:
        of = f"{hazard.label}の" if hazard else ""
        super().__init__(
            f"{_names(districts)} には{of}避難情報が出ていません。発令中の地区から選んでください。"
            + _WAY_OUT,
            field=field,
        )
        self.districts = tuple(districts)


class BadOrder(Refusal):
    """One that no situation would allow."""


class NoDistrict(Refusal):
    def __init__(self, field: str) -> None:
        super().__init__("対象の地区がありません。1つ以上選んでください。", field=field)


def _names(names: Sequence[str]) -> str:
    return "、".join(names[:8]) + (f" ほか{len(names) - 8}件" if len(names) > 8 else "")


def _order(hazard: Hazard, level: Level) -> str:
    return f"{hazard.label}の{hazard.order_label(level)}"


def in_the_future(at: datetime, now: datetime) -> Refusal:
    return Refusal(
        f"{hhmm(at)} は先すぎます。いまの時刻（{hhmm(now)}）に合わせてください。", field="at"
    )


def too_early(what: str, earlier: datetime) -> Refusal:
    return Refusal(
        f"{what}の時刻（{hhmm(earlier)}）より前です。{hhmm(earlier)} 以降にしてください。",
        field="at",
    )


def unknown_place(names: Sequence[str], field: str) -> Refusal:
    return Refusal(
        f"{_names(names)} は一覧にありません。この画面を閉じて、開き直してください。", field=field
    )


def exception_without_whole(field: str) -> Refusal:
    return Refusal(
        "「除く地区」は、対象地区で全域を選んだときだけ使えます。どちらかを直してください。",
        field=field,
    )


def chosen_twice(names: Sequence[str], field: str) -> Refusal:
    return Refusal(f"{_names(names)} が両方に入っています。片方から外してください。", field=field)


def no_level(field: str) -> Refusal:
    return Refusal("警戒レベルを選んでください。", field=field)


def no_such_level(hazard: Hazard, field: str) -> Refusal:
    return BadOrder(
        f"{hazard.label}には警戒レベルがなく、{Level.FIVE.order_name}（レベル5）は出しません。"
        f"{Level.FOUR.order_name}（レベル4）を選んでください。",
        field=field,
    )


def no_reason() -> Refusal:
    return BadOrder(
        f"{Hazard.OTHER.label}には発令理由が必要です。住民は理由で何が起きているかを知るので、"
        "「火災が燃え広がっているため」のように書いてください。",
        field="reason",
    )


def which_hazard(hazards: Sequence[Hazard]) -> Refusal:
    return Refusal(
        f"{'と'.join(each.label for each in hazards)}の避難情報が出ています。"
        "どれの訂正か分かるよう、災害の種類を選んでください。",
        field="hazard",
    )


def level_left_out(field: str) -> Refusal:
    return Refusal(
        "この欄を空けたまま、下の欄に入力があります。上から詰めて入力してください。", field=field
    )


def already_ordered(districts: Sequence[str], hazard: Hazard, level: Level, field: str) -> Refusal:
    return Refusal(
        f"{_names(districts)} には、すでに{_order(hazard, level)}が出ています。"
        "地区から外すか、同じ内容を重ねて伝えるなら「変更なし」に印を付けてください。",
        field=field,
    )


def level_five_twice(districts: Sequence[str], field: str) -> Refusal:
    return Refusal(
        f"{_names(districts)} には、すでに{Level.FIVE.label}が出ています。"
        "同じ住民に重ねては発令しません。地区から外してください。" + _WAY_OUT,
        field=field,
    )


def would_lower(districts: Sequence[str], hazard: Hazard, level: Level, field: str) -> Refusal:
    return Refusal(
        f"{_names(districts)} には{_order(hazard, level)}が出ていて、"
        "このまま送るとレベルが下がります。"
        "地区から外すか、下げると決めたのなら「レベルを下げる」に印を付けてください。",
        field=field,
    )


def not_unchanged(districts: Sequence[str]) -> Refusal:
    return Refusal(
        f"{_names(districts)} の内容が変わります。「変更なし」の印を外してください。",
        field="unchanged",
    )


def nothing_to_correct() -> Refusal:
    return Refusal(
        "訂正できる発信がまだありません。先に元の項目を入力してください。" + _WAY_OUT, field="wrong"
    )


def correction_needs_text() -> Refusal:
    return Refusal("何が誤りで、何が正しいのかを書いてください。", field="text")


def already_in_effect(names: Sequence[str], field: str) -> Refusal:
    return Refusal(f"{_names(names)} はすでに発信済みです。選択から外してください。", field=field)


def no_shelter(field: str) -> Refusal:
    return Refusal("避難所を1つ以上選んでください。" + _WAY_OUT, field=field)


def shelter_not_open(names: Sequence[str], field: str) -> Refusal:
    return Refusal(
        f"{_names(names)} は開設されていません。開設中の避難所から選んでください。" + _WAY_OUT,
        field=field,
    )


def no_open_shelter() -> Refusal:
    return Refusal("開設中の避難所がありません。先に避難所を開設してください。" + _WAY_OUT)


def headquarters_already_open(since: datetime) -> Refusal:
    return Refusal(f"災害対策本部は {hhmm(since)} に設置済みです。" + _WAY_OUT, field="at")


def headquarters_not_open() -> Refusal:
    return Refusal(
        "災害対策本部が設置されていません。先に設置を入力してください。" + _WAY_OUT, field="at"
    )


def already_stood_down() -> Refusal:
    return Refusal("配備はすでに終了しています。" + _WAY_OUT, field="at")


def no_phase() -> Refusal:
    return Refusal("「新規」「経過」「回復」のどれかを選んでください。", field="phase")


def outage_already_reported() -> Refusal:
    return Refusal("新規は発信済みです。「経過」か「回復」を選んでください。", field="phase")


def no_outage() -> Refusal:
    return Refusal("続いている支障がありません。先に「新規」を発信してください。", field="phase")


def already_handed_over() -> Refusal:
    return Refusal("入力はすでに引き継いであります。" + _WAY_OUT)


def not_handed_over() -> Refusal:
    return Refusal("入力を引き継いでいません。先に引継ぎを依頼してください。" + _WAY_OUT)


def no_criteria(municipality: str) -> Refusal:
    return Refusal(
        f"{municipality} の発令基準は内蔵されていません。"
        "kind: order でレベルと地区を書いてください。"
    )


def no_criterion_met() -> Refusal:
    return Refusal("この観測値は、どの発令基準にも届きません。observations を見直してください。")
