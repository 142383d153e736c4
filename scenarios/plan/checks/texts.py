"""Every finding about a plan: its severity, its code and its Japanese."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import time
from functools import partial

from scenarios.base.refusal import Refusal
from scenarios.base.times import hhmm
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.plan.checks.finding import Finding, HowToWrite, Severity
from scenarios.situation.places import PROVISIONAL, is_label

_error = partial(Finding, Severity.ERROR)
_warning = partial(Finding, Severity.WARNING)


def _written(key: str, in_table: str = "") -> HowToWrite:
    """A message names no format. This says where its fix goes in each."""
    return HowToWrite(in_table and f"{in_table}書きます。", f"YAML では {key} です。")


UNKNOWN_PREFECTURE = "未設定"  # what an import writes when its file gives no clue

NO_PREFECTURE = _error(
    "unknown-prefecture",
    "都道府県がわかりません。書き足してください。",
    how=_written("prefecture", "表の上に「都道府県」の行を足して、その右の欄に"),
)
NO_STEPS = _error("no-steps", "項目が1つもありません。項目を書き足してください。")
DUPLICATE_TRACK = _error(
    "duplicate-track", "ほかのグループか都道府県と同じ名前です。別の名前にしてください。"
)
NO_MEMBERS = _error(
    "no-members",
    "参加者がいません。書き足してください。",
    how=_written("members", "表の上に「市町村名」の行を足して、その右の欄に"),
)
IDLE_TRACK = _warning(
    "idle-track", "項目がないので、カードが届きません。項目を足すか、グループを消してください。"
)
CANNOT_BE_PROXIED = _error(
    "proxy-not-allowed", "この項目は代行入力にできません。代行入力の指定を外してください。"
)
NOBODY_TO_PROXY = _warning(
    "proxy-without-prefecture",
    "代行入力がありますが、都道府県のシナリオがありません。都道府県の項目を足してください。",
)
REPEATED_NUMBER = _error(
    "duplicate-step", "同じ項番が2回あります。グループの中で重ならない番号に直してください。"
)
CANCELS = _error(
    "cancel-step", "訓練では「取消」を配信しません。誤りは「訂正」、終了は「解除」にしてください。"
)
REPEATED_ORDER = _warning(
    "repeated-order",
    "発令中のものと同じ内容です。地区かレベルを直すか、「変更なし」と明記してください。",
    how=_written("task の unchanged: true"),
)
NO_CORRECTION = _warning(
    "no-correction", "「訂正」の練習がありません。発令した地区を訂正する項目を足してください。"
)
NO_ABORT_CONDITIONS = _warning(
    "no-abort-conditions",
    "中止条件がありません。「実際に警報が出たとき」など、訓練を中止する条件を決めてください。",
    how=_written("abort_conditions", "表の上に「中止条件」の行を足して、その右の欄に"),
)
NO_LEVEL_FIVE = _warning(
    "no-level-5", f"{Level.FIVE.label}の練習がありません。発令する項目を足してください。"
)
NO_RENAMING = _warning(
    "no-disaster-name-change",
    "災害名を変更する練習がありません。途中で災害名を変える項目を足してください。",
)
NO_SHIFT_CHANGE = _warning(
    "no-shift-change", "職員交代がありません。入力する職員が替わる項目を足してください。"
)


def districts(names: Iterable[str]) -> str:
    listed = [f"{name}地区" if is_label(name) else name for name in names]
    return "、".join(listed[:8]) + (f" ほか{len(listed) - 8}地区" if len(listed) > 8 else "")


def unknown_prefecture(refusal: Refusal) -> Finding:
    return _error("unknown-prefecture", refusal.message)


def misspelled_prefecture(written: str, official: str) -> Finding:
    return _error(
        "unknown-prefecture", f"都道府県の「{written}」は「{official}」と書いてください。"
    )


def unknown_municipality(refusal: Refusal) -> Finding:
    return _error("unknown-municipality", refusal.message)


def other_prefecture(written: str, full_name: str) -> Finding:
    return _warning(
        "other-prefecture",
        f"「{written}」は、ほかの都道府県の{full_name}として読みました。"
        f"書き誤りなら直し、正しければ「{full_name}」と書いてください。",
    )


def duplicate_member(name: str, first_track: str) -> Finding:
    return _error(
        "duplicate-member", f"{name} は、すでに {first_track} に入っています。1か所にしてください。"
    )


def proxy_not_member(name: str, candidates: list[str]) -> Finding:
    guess = f"{candidates[0]} のことですか。" if candidates else ""
    return _error(
        "proxy-not-member",
        f"代行入力の「{name}」は、このグループにいません。{guess}参加者の名前に直してください。",
    )


def deadline_before_start(start: time, deadline: time) -> Finding:
    return _error(
        "deadline-before-start",
        f"入力期限 {hhmm(deadline)} が、開始時間 {hhmm(start)} より前です。"
        "どちらかを直してください。",
    )


def out_of_order(start: time, earlier: time) -> Finding:
    return _warning(
        "out-of-order",
        f"開始時間 {hhmm(start)} が、1つ上の項目（{hhmm(earlier)}）より前です。"
        "カードは時刻の順に届きます。時刻か行の順を直してください。",
    )


def crowded_card(start: time, count: int, most: int) -> Finding:
    return _error(
        "crowded-card",
        f"{hhmm(start)} に始まる項目が{count}件あります。1枚のカードに載るのは{most}件までです。"
        "開始時間を分けてください。",
    )


def retired_term(former: str, current: str, numbers: list[int]) -> Finding:
    others = f"（項番{'、'.join(map(str, numbers))}）" if len(numbers) > 1 else ""
    return _warning(
        "retired-term", f"「{former}」は旧称です{others}。「{current}」に直してください。"
    )


def bad_district(refusal: Refusal) -> Finding:
    return _error("bad-district", refusal.message)


def missing_district(named: Sequence[str]) -> Finding:
    """`named` are the districts that the step's notes speak of."""
    example = f"「{districts(named)}」" if named else "「A地区、B地区」「対象地区：本町」「全域」"
    return _error(
        "missing-district",
        f"対象の地区が書かれていません。{example}のように書いてください。",
        how=_written("task の districts"),
    )


def not_under_order(
    names: Iterable[str], in_force: Iterable[str], hazard: Hazard | None
) -> Finding:
    of = f"{hazard.label}の" if hazard else ""
    current = districts(in_force)
    fix = f"発令中の地区（{current}）に直すか、" if current else ""
    return _error(
        "district-not-under-order",
        f"{districts(names)}には、この時点で{of}避難情報が出ていません。"
        f"{fix}先に発令する項目を足してください。",
    )


def bad_order(refusal: Refusal) -> Finding:
    if refusal.field == "reason":
        how = _written("task の reason", "備考に 理由「…」 の形で")
        return _error("bad-order", refusal.message, how=how)
    return _error(
        "bad-order",
        f"{refusal.message}災害の種類のほうが違うなら、種類を直してください。",
        how=_written("task の hazard", "その行に「（洪水）」のように"),
    )


def impossible(refusal: Refusal) -> Finding:
    cause = refusal.message.partition("。")[0].replace(PROVISIONAL, "")
    return _error(
        "impossible-step",
        f"この順番では入力できません（{cause}）。この項目か、前の項目を直してください。",
    )


def no_shelter_there(names: Iterable[str]) -> Finding:
    return _warning(
        "shelter-not-open",
        f"{districts(names)}には、この時点で開いている避難所がありません。"
        "地区を直すか、先に開設する項目を足してください。",
    )


def lift_before_warning(order: str, event: str) -> Finding:
    return _warning(
        "lift-before-warning",
        f"「{event}」のあと、その解除より先に{order}を解除しています。"
        "警報の解除より後ろに移してください。",
    )


def never_lifted(names: Iterable[str]) -> Finding:
    return _warning(
        "never-lifted",
        f"{districts(names)}の避難情報が最後まで解除されません。解除する項目を足してください。",
    )


def never_closed(count: int) -> Finding:
    return _warning(
        "never-closed", f"避難所{count}か所が最後まで開いたままです。閉鎖する項目を足してください。"
    )


def simultaneous(start: time, senders: int) -> Finding:
    return _warning(
        "simultaneous-send",
        f"{hhmm(start)} に{senders}市町村が一斉に避難情報を発信します。"
        "グループごとに開始時間を数分ずらしてください。",
    )


def damage_checked_early(tracks: list[str], last: time) -> Finding:
    return _warning(
        "damage-checked-early",
        f"{'、'.join(tracks[:8])} が被害情報を入力する前に、被害を確かめています。"
        f"{hhmm(last)} より後にしてください。",
    )


def addressee_not_member(name: str, numbers: Sequence[int], candidates: Sequence[str]) -> Finding:
    steps = f"（項番{_some([str(each) for each in numbers], '件')}）" if numbers[1:] else ""
    guess = f"{'、'.join(candidates)} のことですか。" if candidates else ""
    return _error(
        "addressee-not-member",
        f"付与先の「{name}」は、このグループにいません{steps}。{guess}"
        "参加者の名前に直すか、参加者に加えてください。",
    )


def proxy_not_addressee(name: str) -> Finding:
    return _error(
        "proxy-not-addressee",
        f"代行入力の「{name}」は、この項目の付与先にいません。"
        "付与先に加えるか、代行入力から外してください。",
    )


def idle_members(names: Sequence[str]) -> Finding:
    return _warning(
        "idle-member",
        f"{_some(names, '団体')} への項目が1つもありません。"
        "どれかの付与先に加えるか、参加者から外してください。",
    )


def only_for(names: Sequence[str], finding: Finding) -> Finding:
    """A finding that holds for some members only, since their steps differ from the others'."""
    fix = "付与先も確かめてください。"
    return replace(finding, message=f"{_some(names, '団体')} の場合：{finding.message}{fix}")


def _some(names: Sequence[str], unit: str) -> str:
    return "、".join(names[:8]) + (f" ほか{len(names) - 8}{unit}" if names[8:] else "")
