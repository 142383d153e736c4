"""What went wrong and how to mend it, for the code of each trouble."""

from messages.text import clip

# What only whoever installed kunren can mend is worded so that it can be passed on as it stands.
ASK_INSTALLER = "kunren を設置した人に、この文を伝えてください。"
UPDATE_THE_APP = (
    "Slack アプリの設定の App Manifest を、いまの kunren のマニフェストに更新して、"
    f"Install App でインストールし直す必要があります。{ASK_INSTALLER}"
)

_REINVITE = (
    "kunren がチャンネルから外れました。自分で戻れないときは、そのチャンネルで "
    "/invite @kunren と入力してください。止まっていた投稿は、戻りしだい届きます。"
)
_REINSTALL = (
    "Slack がトークンを受け付けません。アプリをインストールし直して、"
    f"新しいトークンを SLACK_BOT_TOKEN に設定する必要があります。{ASK_INSTALLER}"
)

_TELEPHONE = "それまで、Slack にいない団体には電話などで連絡してください。"
_FIXES = {
    "is_archived": "チャンネルがアーカイブされています。アーカイブを解除してください。",
    "not_in_channel": _REINVITE,
    "channel_not_found": _REINVITE,
    "restricted_action": (
        "ワークスペースの設定で止められています。"
        "kunren にチャンネルの作成と投稿を許すよう、Slack の管理者に頼んでください。"
    ),
    "missing_scope": f"アプリの権限が足りません。{UPDATE_THE_APP}",
    "invalid_auth": _REINSTALL,
    "not_authed": _REINSTALL,
    "token_revoked": _REINSTALL,
    "token_expired": _REINSTALL,
    "account_inactive": _REINSTALL,
    "invite_failed": (
        "招待できなかった人がいます。名簿の SlackID を確かめてください。"
        "ほかの組織の方は、Slack コネクトでチャンネルに招待します。"
        "名簿を登録し直すと、もう一度招待します。"
    ),
    "upload_failed": (
        "結果のファイルを Slack に載せられませんでした。記録は無事です。"
        "「準備と提出」から、もう一度ファイルを出してください。"
        f"進行役のページがあれば、そこからも受け取れます。直らなければ、{ASK_INSTALLER}"
    ),
    "mail_failed": (
        f"メールサーバーが、メールの写しを受け取らない宛先があります。"
        f"名簿のアドレスと、サーバーが庁外への中継を許しているかを確かめてください。{_TELEPHONE}"
    ),
    "mail_lost": (
        "10分たっても送れなかったメールの写しがあります。これは送り直しません。"
        "Slack にいない団体に、届いていないカードの内容を電話などで伝えてください。"
    ),
    "mail_login": (
        "メールサーバーにログインできません。KUNREN_SMTP_URL の利用者名とパスワードを直して、"
        f"起動し直す必要があります。{ASK_INSTALLER}{_TELEPHONE}"
    ),
    "mail_certificate": (
        "メールサーバーの証明書を確かめられません。庁内の認証局のものなら、その認証局の証明書の"
        f"ファイルを KUNREN_SMTP_CA に設定する必要があります。{ASK_INSTALLER}{_TELEPHONE}"
    ),
    "mail_refused": (
        "メールサーバーがメールを受け付けません。この端末と KUNREN_MAIL_FROM の差出人からの送信を"
        f"許すよう、メールの管理者に頼んでください。{_TELEPHONE}"
    ),
    "mail_unreachable": (
        "メールサーバーに送れません。KUNREN_SMTP_URL のホスト、ポート、暗号化（パスワードを使うには"
        f"必要です）と、ネットワークを確かめる必要があります。{ASK_INSTALLER}{_TELEPHONE}"
    ),
    "socket_down": (
        "Slack との常時接続（WebSocket）がつながらず、ボタンを押しても記録されません。"
        "プロキシやファイアウォールが WebSocket を通すか、情報システムの担当に確かめてください。"
        "つながるまで試し続け、その間の分だけ期限を延ばします。"
        "長引くときは、進行役のページで「一時停止」を押してください。"
        "ページがなければ、kunren を設置した人に、訓練の一時停止を頼んでください。"
    ),
    "other_server": (
        "同じ Slack アプリに、このデータベースを使っていない接続があります。"
        "Slack はボタンの操作をどの接続にも渡すため、一部の報告が記録されません。"
        f"別の端末やフォルダーで動いている kunren を止める必要があります。{ASK_INSTALLER}"
    ),
    "not_served": (
        "kunren のサーバーが動いていないため、カードが出ず、報告も受け付けていません。"
        f"同じ DATABASE_URL（SQLite なら同じフォルダー）で起動する必要があります。{ASK_INSTALLER}"
    ),
    "clock_behind": (
        "サーバーの時計が戻ったため、カードが止まっています。"
        f"時計を合わせる必要があります。{ASK_INSTALLER}"
    ),
    "no_answer": (
        "Slack が応答せず、投稿が遅れています。届くまで送り直します。"
        "長引くときは、訓練を一時停止してください。"
    ),
    "no_coordinator": (
        "名簿の変更で、進行役がいなくなりました。Slack から操作できるのは "
        "KUNREN_COORDINATORS の人だけです。進行役にする人の所属を都道府県にした名簿を、"
        "その人か、kunren を設置した人に登録してもらってください。"
    ),
    "feed_down": (
        "気象庁のフィードを読めません。KUNREN_JMA_FEED の URL とネットワークを"
        f"確かめる必要があります。{ASK_INSTALLER}"
        "訓練はこのまま続きます。直るまで、実際の警報や地震は、気象庁のホームページで確かめてください。"
    ),
}


# Where the cause of an invitation's failure has a fix of its own.
_CAUSES = {
    "users_not_found": (
        "名簿のメールアドレスが Slack に見つからず、招待できなかった人がいます。"
        "アドレスを直すか、ワークスペースに招待してから、名簿を登録し直してください。"
    ),
    "restricted_action": (
        "ワークスペースの設定のため、招待できなかった人がいます。"
        "kunren に招待を許すよう Slack の管理者に頼んでから、名簿を登録し直してください。"
    ),
    "ura_max_channels": (
        "シングルチャンネルゲストは、新しいチャンネルに招待できません。"
        "Slack の管理者に、参加するチャンネルの変更か、"
        "マルチチャンネルゲストへの変更を頼んでください。"
    ),
}
_UNKNOWN = "Slack が受け付けませんでした。「準備と提出」の「点検する」で確かめてください。"


def explain(code: str, cause: str = "") -> str:
    fix = (code == "invite_failed" and _CAUSES.get(cause)) or _FIXES.get(code, _UNKNOWN)
    return f"{fix}（{code}: {clip(cause, 400)}）" if cause else f"{fix}（{code}）"
