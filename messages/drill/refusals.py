"""Why a running drill turns something down, in Japanese."""

from collections.abc import Sequence

from messages.text import clip, listing
from scenarios.base.refusal import Refusal

_TEXTS = {
    "event": "想定事象",
    "instruction": "してほしいこと",
    "sender": "付与元",
    "means": "付与方法",
    "notes": "進行役メモ",
    "text": "連絡の内容",
    "reason": "中止の理由",
}


class NotRecorded(Refusal):
    """kunren itself failed. A door must not let this pass for an answer that was taken."""


class NoSuchDrill(Refusal):
    pass


def no_drill(drill_id: int | None) -> Refusal:
    if drill_id is None:
        return Refusal(
            "訓練がまだありません。", command_line="kunren drill create で作成してください。"
        )
    return NoSuchDrill(
        f"訓練 {drill_id} はありません。番号を確かめてください。",
        command_line="番号は kunren drill list で分かります。",
    )


def stale() -> Refusal:
    return Refusal("このボタンは、いまの訓練のものではありません。最新のカードを使ってください。")


def other_database() -> Refusal:
    return Refusal(
        "記録していません。応答した kunren のデータベースに、このボタンの訓練がありません。"
        "最新のカードで、もう一度押してください。何度も出るときは、サーバーが二重に"
        "動いていないか、進行役に確かめてもらってください。"
    )


def unexpected(reference: str) -> NotRecorded:
    return NotRecorded(
        "処理できませんでした。記録はされていません。もう一度試して、"
        f"直らなければ進行役に番号 {reference} を伝えてください。"
    )


def form_did_not_open(code: str | None = None) -> Refusal:
    """`code` is Slack's, where it was not merely busy."""
    if code is None:
        return Refusal(
            "Slack が混み合い、画面を開けませんでした。少し待って、もう一度押してください。"
        )
    return Refusal(
        f"Slack が受け付けず、画面を開けませんでした（{code}）。"
        "もう一度押して、直らなければ、この文を進行役に伝えてください。"
    )


def ended(*, aborted: bool) -> Refusal:
    return Refusal(
        f"この訓練は{'中止されました' if aborted else '終了しました'}。新しい操作はできません。"
        "送った報告は、「いまの状況・その他」から訂正できます。"
    )


def taken_back(participant: str) -> Refusal:
    return Refusal(f"{participant} は、すでに入力を再開しています。引き受ける必要はありません。")


def anonymised() -> Refusal:
    return Refusal("この訓練は終了し、氏名を消して保管してあります。もう変更できません。")


def link_ended() -> Refusal:
    return Refusal(
        "このリンクは使えなくなりました。記録していません。進行役に新しいリンクを頼んでください。"
    )


def links_are_off() -> Refusal:
    return Refusal(
        "KUNREN_URL が設定されていないため、リンクは使えません。"
        "kunren を設置した人が、参加者のブラウザから届くアドレスを設定すると使えます。"
    )


def links_have_ended() -> Refusal:
    return Refusal(
        "この訓練のリンクは、もう使えません。結果報告書の提出期限を過ぎたか、氏名を消してあります。"
    )


def link_needs_roster() -> Refusal:
    return Refusal("名簿にない方には、ここではリンクを出せません。進行役に頼んでください。")


def coordinators_only() -> Refusal:
    return Refusal("この操作ができるのは進行役だけです。進行役に頼んでください。")


def other_group(own: Sequence[str], track: str) -> Refusal:
    return Refusal(
        f"あなたは {'、'.join(own)} の担当です。{track} の報告はできません。"
        "ご自分のグループのカードから報告してください。"
    )


def not_enrolled(track: str) -> Refusal:
    return Refusal(
        f"あなたは {track} の担当として登録されていません。カードのボタンから始めてください。"
    )


def already_enrolled() -> Refusal:
    return Refusal("所属は登録済みです。違っているときは進行役に連絡してください。")


def step_not_open(number: int) -> Refusal:
    return Refusal(f"項番{number}は、まだ始まっていません。カードが届くのを待ってください。")


def step_skipped(number: int) -> Refusal:
    return Refusal(f"項番{number}は省略になりました。報告は要りません。")


def not_addressed(participant: str, number: int, addressees: Sequence[str]) -> Refusal:
    return Refusal(
        f"項番{number}は、{listing(addressees, 200)} への項目です。"
        f"{participant} は報告しなくてかまいません。何も記録していません。"
    )


def already_reported(participant: str, number: int) -> Refusal:
    return Refusal(
        f"{participant} の項番{number}は記録済みです。もう一度送る必要はありません。"
        "直すときは、記録を開いて「訂正する」を押してください。"
    )


def already_requested(participant: str, number: int) -> Refusal:
    return Refusal(f"{participant} の項番{number}は、代行入力を依頼中です。入力を待ってください。")


def not_yours(participant: str, own: Sequence[str]) -> Refusal:
    whose = f"あなたは {'、'.join(own)} の担当です" if own else "あなたは担当ではありません"
    return Refusal(
        f"これは {participant} のものですが、いまの名簿では、{whose}。記録していません。"
        "カードから開き直すか、名簿が違っていれば進行役に連絡してください。"
    )


def not_your_recipients(participant: str) -> Refusal:
    return Refusal(
        f"伝達先に印を付けたり、一覧を直したりできるのは、{participant} の担当者だけです。"
        f"代行入力のときも、{participant} に頼んでください。"
    )


def no_longer_stands() -> Refusal:
    return Refusal(
        "この記録は、無効になったか、依頼の処理が済んでいます。何も変えていません。"
        "カードから開き直してください。"
    )


def nothing_amended() -> Refusal:
    return Refusal("送った内容と同じです。誤っていた欄を直すか、「やめる」を押してください。")


def earlier_step_open(number: int) -> Refusal:
    return Refusal(f"前の項番{number}がまだ報告されていません。できれば、そちらを先に送ります。")


def held_up(number: int) -> Refusal:
    return Refusal(
        f"項番{number}の代行入力がまだ済んでいません。済んでから送ってください。"
        "待っている時間は、遅れには数えません。"
    )


def cannot_be_proxied() -> Refusal:
    return Refusal("この項目は代行入力にできません。担当の方が自分で報告してください。")


def request_settled() -> Refusal:
    return Refusal("この依頼は、すでに入力か差戻しが済んでいます。あなたの入力は記録していません。")


def already_answered() -> Refusal:
    return Refusal("この連絡には、すでに応答してあります。")


def still_deployed(names: Sequence[str]) -> Refusal:
    return Refusal(
        f"配備終了がまだの市町村があります: {listing(names, 400)}。"
        "報告を待つか、待たずに終える理由を書いてください。",
        field="override_reason",
    )


def district_repeated(name: str, label: str) -> Refusal:
    return Refusal(
        f"「{name}」は、ここでは使えません。ほかと重ならない名前にしてください。", field=label
    )


def district_in_use(name: str, label: str) -> Refusal:
    return Refusal(
        f"「{name}」はすでに発信に使ったので、変えられません。元の名前に戻してください。",
        field=label,
    )


def request_open() -> Refusal:
    return Refusal("代行入力の依頼中は、地区名を変えられません。入力が済むのを待ってください。")


def already_paused() -> Refusal:
    return Refusal("訓練はすでに一時停止中です。進めるには再開してください。")


def not_paused() -> Refusal:
    return Refusal("訓練は一時停止していないので、再開はできません。")


def paused() -> Refusal:
    return Refusal("一時停止中はカードを出せません。先に再開してください。")


def bad_shift(most: int) -> Refusal:
    return Refusal(f"分は、0 を除く -{most} から {most} の間で指定してください。", field="minutes")


def bad_window(most: int) -> Refusal:
    return Refusal(f"期限は、1分後から{most}分後までの間で指定してください。", field="minutes")


def has_no_shelters(tracks: Sequence[str], field: str) -> Refusal:
    return Refusal(
        f"{listing(tracks, 200)} は避難所を開かないので、避難者情報を報告できません。"
        "市町村のグループを選ぶか、報告の形を変えてください。",
        field=field,
    )


def no_card_left(track: str | None = None) -> Refusal:
    whose = f"{track} には" if track else "この訓練には"
    return Refusal(f"{whose}、これから出すカードがありません。", field="tracks")


def unknown_track(name: str, known: Sequence[str]) -> Refusal:
    return Refusal(
        f"グループ「{name}」はありません。{listing(known, 200)} から選んでください。",
        field="tracks",
    )


def unknown_member(name: str, alike: Sequence[str]) -> Refusal:
    guess = f"{'、'.join(alike)} のことですか。" if alike else ""
    return Refusal(
        f"団体「{clip(name, 60)}」は、この訓練にいません。{guess}団体名を確かめてください。",
        field="members",
    )


def no_such_step(track: str, number: int) -> Refusal:
    return Refusal(f"{track} に項番{number}はありません。項番を確かめてください。", field="step")


def already_skipped(track: str, number: int) -> Refusal:
    return Refusal(f"{track} の項番{number}は、すでに省略してあります。", field="step")


def skip_has_request(participant: str, number: int) -> Refusal:
    return Refusal(
        f"{participant} が項番{number}の代行入力を依頼中です。先に入力するか差し戻してください。",
        field="step",
    )


def needs_text(field: str, longest: int) -> Refusal:
    return Refusal(f"{_TEXTS[field]}は、1文字以上{longest}文字以内で書いてください。", field=field)


def municipalities_only() -> Refusal:
    return Refusal("この操作は、情報を発信する団体のためのものです。報道機関は使えません。")


def creators_only() -> Refusal:
    return Refusal("訓練を作成できるのは、KUNREN_COORDINATORS に登録された進行役だけです。")


def not_injectable(kind: str, known: Sequence[str]) -> Refusal:
    return Refusal(
        f"報告の形「{kind}」はありません。{'、'.join(known)} から選んでください。", field="kind"
    )


def not_ended() -> Refusal:
    return Refusal("訓練がまだ終わっていません。終了か中止のあとで、やり直してください。")


def not_stored() -> NotRecorded:
    return NotRecorded(
        "データベースに書き込めず、記録できませんでした。少し待って、もう一度送ってください。"
        "続くときは進行役に連絡してください。"
    )


def advice_withheld(step: int) -> Refusal:
    return Refusal(
        f"項番{step}は、答えを伏せた判断の訓練です。報告するまで「発令の判断」は使えません。"
        "発令基準を見て判断してください。報告のあとは、答え合わせに使えます。"
    )


def another_is_running(drill_id: int) -> Refusal:
    return Refusal(
        f"訓練 {drill_id} が進行中のため、まだ何も消していません。"
        "消している間は報告を記録できないので、その訓練が終わってから、やり直してください。"
    )
