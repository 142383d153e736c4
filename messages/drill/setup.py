"""What is wrong with the settings, the database or the link to Slack, and how to mend it."""

from messages.drill.fixes import explain
from scenarios.base.refusal import Refusal

_EXAMPLES = {
    "DATABASE_URL": "sqlite:///kunren.db か postgres://利用者:パスワード@ホスト/データベース",
    "SLACK_BOT_TOKEN": "xoxb- で始まる半角の文字列",
    "SLACK_APP_TOKEN": "xapp- で始まる半角の文字列",
    "SLACK_SIGNING_SECRET": "半角の英数字",
    "SLACK_API_URL": "https://slack.com/api/",
    "PORT": "3000",
    "KUNREN_URL": "https://kunren.example（参加者のブラウザから届くアドレス）",
    "KUNREN_COORDINATORS": "U012ABCDEF,U034GHIJKL（Slack のメンバー ID）",
    "KUNREN_JMA_FEED": "https:// で始まるフィードの URL",
    "KUNREN_SMTP_URL": "smtp://利用者:パスワード@ホスト:587",
    "KUNREN_SMTP_CA": "認証局の証明書のファイル（office-ca.pem や office-ca.cer）の場所",
    "KUNREN_MAIL_FROM": "bousai@pref.example",
}

APP_DESCRIPTION = "災害情報の伝達訓練を進行します。"
COMMAND_DESCRIPTION = "訓練の操作、伝達文の作成、警戒レベルの説明"
COMMAND_HINT = "伝達文 | 判断 | レベル | ヘルプ"

THROW_AWAY_DISK = (
    "このホストのディスクは再起動で消えます。SQLite のままでは訓練の記録が失われるので、"
    "DATABASE_URL に PostgreSQL を指定してください。"
)


WITHOUT_SLACK = "Slack のトークンがないため、リンクだけで訓練を進めます。"


class StoreUnavailable(Refusal):
    """The database did not take a change. Nothing of it was kept."""

    def __init__(self, where: str, cause: str) -> None:
        super().__init__(
            f"データベース（{where}）を使えません: {cause}。何も記録していません。"
            "DATABASE_URL、ディスクの空き、ほかに開いているプログラムを確かめてください。"
        )


class SlackUnreachable(Refusal):
    pass


def bad_setting(name: str) -> Refusal:
    return Refusal(
        f"環境変数 {name} の値を読めません。{_EXAMPLES[name]} のように設定してください。"
    )


def newer_database(where: str, version: str) -> Refusal:
    return Refusal(
        f"データベース（{where}）は、新しい kunren で作られたものです（版 {version}）。"
        "kunren を更新してください。データベースは変更していません。"
    )


def no_bot_token() -> Refusal:
    return Refusal(
        "SLACK_BOT_TOKEN が設定されていません。Slack アプリの OAuth & Permissions にある "
        "xoxb- のトークンを設定してください。Slack なしで訓練するには、Slack の設定を外して "
        "KUNREN_URL を設定します。",
        command_line="試すだけなら kunren demo を使います。",
    )


def no_way_in() -> Refusal:
    return Refusal(
        "SLACK_APP_TOKEN が設定されていません。Slack アプリの Basic Information で xapp- の"
        "トークンを作って設定してください（HTTP モードでは SLACK_SIGNING_SECRET と PORT）。"
    )


def token_refused(name: str, code: str) -> Refusal:
    if name == "SLACK_BOT_TOKEN":
        return Refusal(f"{name}: {explain(code)}")
    return Refusal(
        f"Slack が {name} を受け付けません（{code}）。Slack アプリの Basic Information で、"
        "connections:write を付けたトークンを作り直して設定してください。"
    )


def slack_unreachable(url: str, cause: str) -> Refusal:
    return SlackUnreachable(
        f"Slack（{url}）につながりません: {cause}。"
        "ネットワーク、プロキシ（HTTPS_PROXY）、SLACK_API_URL を確かめてください。"
    )


def port_unusable(port: int, cause: str | None) -> Refusal:
    return Refusal(f"ポート {port} を使えません（{cause}）。別の番号を指定してください。")


def bad_url(url: str) -> Refusal:
    return Refusal(
        f"--url の「{url}」を読めません。https://kunren.example のように書いてください。"
    )
