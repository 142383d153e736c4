"""What the database could not do, in Japanese."""

from collections.abc import Iterable

from scenarios.base.refusal import Refusal

IN_USE = "ほかのプログラムが読み取り中です"


def not_rewritten(tables: Iterable[str]) -> str:
    return f"{'、'.join(tables)} の所有者でないか、ほかの接続が古い行を使っています"


class OldRowsRemain(Refusal):
    """The journal has been rewritten all the same."""


def old_rows_remain(where: str, cause: str) -> Refusal:
    return OldRowsRemain(
        f"記録からは氏名などを消しましたが、データベース（{where}）のファイルを書き直せず、"
        f"消す前の内容がファイルに残っています: {cause}。"
        "バックアップなどが終わるのを待ち、ディスクの空きと、データベースの所有者で"
        "接続していることを確かめて、氏名の消去をやり直す必要があります。",
        command_line="同じコマンドを、もう一度実行してください。",
    )
