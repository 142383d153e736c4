"""Slack's error codes as what went wrong and how to mend it."""

_REINVITE = "チャンネルに kunren がいません。そのチャンネルで /invite @kunren と入力してください。"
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
        "招待できなかった人がいます。ほかの組織の方は、Slack コネクトでチャンネルに招待してください。"
    ),
}


def explain(code: str, track: str | None = None) -> str:
    fix = _FIXES.get(code, "Slack が受け付けませんでした。kunren doctor で設定を確かめてください。")
    return f"{track}： {fix}（{code}）" if track else f"{fix}（{code}）"
