"""The code of each trouble, mostly Slack's own, as what went wrong and how to mend it."""

from datetime import datetime

from scenarios.base.times import TOKYO

UPLOAD_FAILED = "upload_failed"
MAIL_FAILED = "mail_failed"
FEED_DOWN = "feed_down"
NO_ANSWER = "no_answer"
NO_COORDINATOR = "no_coordinator"

_REINVITE = (
    "kunren がチャンネルから外れました。自分で戻れないときは、そのチャンネルで "
    "/invite @kunren と入力してください。止まっていた投稿は、戻りしだい届きます。"
)
_REINSTALL = (
    "Slack がトークンを受け付けません。アプリをインストールし直して、"
    "新しいトークンを SLACK_BOT_TOKEN に設定してください。"
)

_FIXES = {
    "is_archived": "チャンネルがアーカイブされています。アーカイブを解除してください。",
    "not_in_channel": _REINVITE,
    "channel_not_found": _REINVITE,
    "restricted_action": (
        "ワークスペースの設定で止められています。"
        "kunren にチャンネルの作成と投稿を許すよう、Slack の管理者に頼んでください。"
    ),
    "missing_scope": (
        "アプリの権限が足りません。kunren manifest の内容でアプリを更新し、"
        "インストールし直してください。"
    ),
    "invalid_auth": _REINSTALL,
    "not_authed": _REINSTALL,
    "token_revoked": _REINSTALL,
    "token_expired": _REINSTALL,
    "account_inactive": _REINSTALL,
    "invite_failed": (
        "招待できなかった人がいます。名簿の SlackID を確かめてください。"
        "ほかの組織の方は、Slack コネクトでチャンネルに招待します。"
    ),
    UPLOAD_FAILED: (
        "結果のファイルを Slack に載せられませんでした。記録は無事です。"
        "kunren を動かしている端末で kunren report --out 結果 を実行すると作れます。"
    ),
    MAIL_FAILED: (
        "メールの写しが届いていない宛先があります。KUNREN_SMTP_URL と名簿のアドレスを確かめ、"
        "Slack にいない団体には電話などで連絡してください。"
    ),
    NO_ANSWER: (
        "Slack が応答せず、投稿が遅れています。届くまで送り直します。"
        "長引くときは、訓練を一時停止してください。"
    ),
    NO_COORDINATOR: (
        "名簿の変更で、進行役がいなくなりました。Slack から操作できるのは "
        "KUNREN_COORDINATORS の人だけです。進行役にする人の所属を都道府県にした名簿を、"
        "kunren drill add-roster で登録してください。"
    ),
    FEED_DOWN: (
        "気象庁のフィードを読めません。訓練はこのまま続きます。"
        "実際の警報や地震は、気象庁のホームページで確かめてください。"
    ),
}


def explain(code: str, track: str | None = None) -> str:
    fix = _FIXES.get(code, "Slack が受け付けませんでした。kunren doctor で設定を確かめてください。")
    return f"{track}： {fix}（{code}）" if track else f"{fix}（{code}）"


def clock_set_back(reached: datetime, now: datetime) -> str:
    before, after = (f"{each.astimezone(TOKYO):%Y-%m-%d %H:%M:%S}" for each in (reached, now))
    return (
        f"kunren を動かしている端末の時計が、{before} から {after} に戻りました。"
        "元の時刻になるまで、カードも期限も進みません。端末の時計を合わせてください。"
        "いまの時刻が正しいときは、訓練を一時停止して再開すると、止まったところから進みます。"
    )
