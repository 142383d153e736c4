"""What the `kunren` command says about itself, and when it is misused or fails."""

import errno
from collections.abc import Sequence

from scenarios.base.refusal import Refusal

ABOUT = "災害情報の伝達訓練を Slack で進行します。"

# Each name is a module of `handlers.cli` whose Click command is `cli`.
COMMANDS = {
    "demo": "練習室をブラウザで開きます。Slack は要りません。",
    "rehearse": "模擬の参加者で、訓練を通しで試します。",
    "serve": "Slack につないで、訓練を進行します。",
    "start-link": "進行役に渡す「訓練の一覧」のリンクを表示します。",
    "manifest": "Slack アプリのマニフェストを出力します。",
    "doctor": "設定と Slack への接続を点検します。",
    "drill": "訓練を作成、確認、一時停止、終了します。",
    "scenario": "シナリオを表示、点検、取り込み、書き出しします。",
    "shelters": "避難所の一覧を取り込み、表示します。",
    "districts": "地区の一覧を取り込み、表示します。",
    "broadcast": "避難情報の伝達文を作ります。",
    "advise": "水位や警報から、避難情報の目安を示します。",
    "levels": "警戒レベルと警報の基準を示します。",
    "report": "訓練の結果を Excel と印刷用のページにします。",
}

HELP_OPTION = "この説明を表示します。"
VERSION_OPTION = "バージョンを表示します。"
ARGUMENTS, OPTIONS, SUBCOMMANDS = "引数", "オプション", "コマンド"
ANY_SUBCOMMAND = "コマンド ..."
REQUIRED = "（必須）"
ABORTED = "中止しました。"
BAD_ARGUMENTS = "引数の書き方が違います。"
BAD_ENCODING = "引数に読めない文字があります。端末とファイル名の文字コードを UTF-8 にしてください。"

_OS_FIXES = {
    errno.ENOENT: "見つかりません。名前と場所を確かめてください。",
    errno.EACCES: "権限がありません。読み書きの権限を確かめてください。",
    errno.EISDIR: "フォルダです。ファイルを指定してください。",
    errno.ENOTDIR: "途中にフォルダでないものがあります。場所を確かめてください。",
    errno.ENAMETOOLONG: "名前が長すぎます。短くしてください。",
    errno.ENOSPC: "ディスクに空きがありません。空けてからやり直してください。",
    errno.EROFS: "書き込めない場所です。別の場所を指定してください。",
    errno.EADDRINUSE: "ポートが使用中です。別のポートを指定してください。",
}


def usage(command: str, arguments: Sequence[str]) -> str:
    return " ".join(["使い方:", command, "[オプション]", *arguments])


def default(value: object) -> str:
    return f"（既定: {value}）"


def misused(problem: str, command: str) -> str:
    return f"{problem}\n使い方は {command} --help で確かめられます。"


def unknown(kind: str, written: str, likely: Sequence[str]) -> str:
    guess = f"{'、'.join(likely)} のことですか。" if likely else ""
    return f"「{written}」という{kind}はありません。{guess}"


def no_command(names: Sequence[str]) -> str:
    return f"コマンドがありません。{'、'.join(names)} から選んでください。"


def missing(name: str, wanted: str) -> str:
    return f"{name} がありません。{wanted or '指定してください。'}"


def bad_value(name: str, written: object, wanted: str) -> str:
    value = "の値" if written is None else f"に「{written}」"
    return f"{name} {value}は使えません。{wanted or '書き方を確かめてください。'}"


def needs_value(option: str) -> str:
    return f"{option} のあとに値を書いてください。"


def takes_no_value(option: str) -> str:
    return f"{option} に値は付けられません。{option} だけを書いてください。"


def extra_arguments(written: str) -> str:
    return f"余分な引数「{written}」があります。空白を含む値は引用符で囲んでください。"


def one_of(choices: Sequence[str]) -> str:
    return f"{'、'.join(choices)} から選んでください。"


def number(*, whole: bool, least: float | None, most: float | None) -> str:
    bounds = ("" if least is None else f"{least}以上") + ("" if most is None else f"{most}以下")
    return f"{bounds and bounds + 'の'}{'整数' if whole else '数'}を半角で書いてください。"


def os_failure(error: OSError) -> str:
    fix = _OS_FIXES.get(error.errno or 0) or (
        f"入出力に失敗しました（{error.strerror or type(error).__name__}）。"
        "ファイルやネットワークの状態を確かめてください。"
    )
    return fix if error.filename is None else f"{error.filename}: {fix}"


def unexpected(error: BaseException) -> str:
    """The exception's own text is left out, since it may hold a token or a database URL."""
    return (
        f"予期しないエラーで止まりました（{type(error).__name__}）。"
        "KUNREN_DEBUG=1 を付けてやり直すと詳細が出ます。それを添えて開発者に知らせてください。"
    )


def half_a_pair(option: str, written: str, example: str) -> Refusal:
    return Refusal(
        f"{option} の「{written}」に名前か値がありません。{example} のように書いてください。"
    )


def two_values(option: str, name: str) -> Refusal:
    return Refusal(f"{option} の{name}に違う値が2つあります。どちらかを消してください。")


DOCTOR_FOUND_FAULTS = "「要対応」の項目を直してから、もう一度 kunren doctor を実行してください。"
