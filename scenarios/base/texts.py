"""Why a file or a time cannot be read, in Japanese."""

from datetime import datetime
from pathlib import Path

from scenarios.base.refusal import Refusal


def not_found(path: Path) -> Refusal:
    return Refusal(f"{path} が見つかりません。名前と場所を確かめてください。")


def is_a_folder(path: Path) -> Refusal:
    return Refusal(f"{path} はフォルダです。ファイルを指定してください。")


def cannot_open(path: Path, error: OSError) -> Refusal:
    return Refusal(f"{path} を開けません（{error.strerror}）。読み取りの権限を確かめてください。")


def too_large(path: Path, limit: int) -> Refusal:
    return Refusal(
        f"{path} は上限の {limit / 1e6:g} MB を超えています。不要な部分を削ってください。"
    )


def not_text(name: str, good_lines: int) -> Refusal:
    place = f"{name} の{good_lines + 1}行目" if good_lines else f"{name} "
    return Refusal(f"{place}を文字として読めません。UTF-8 か Shift_JIS で保存し直してください。")


def not_plain_text(name: str) -> Refusal:
    return Refusal(
        f"{name} は、テキストファイルではありません。文をメモ帳に貼り付けて保存してください。"
        "Mac のテキストエディットでは、「フォーマット」の「標準テキストにする」を選んで保存します。"
    )


def bad_time(text: str) -> Refusal:
    return Refusal(f"時刻「{text}」を読めません。13:35 のように24時間制で書いてください。")


def past_midnight(moment: str, minutes: int) -> Refusal:
    return Refusal(
        f"{moment} を{minutes}分ずらすと日付をまたぎます。訓練は同じ日に収めてください。"
    )


def bad_start(text: str) -> Refusal:
    return Refusal(
        f"開始「{text}」を読めません。now、13:15、2027-05-21 13:15 のように書いてください。"
    )


def bad_day(text: str) -> Refusal:
    return Refusal(f"日付「{text}」を読めません。5/28、2027-05-28 のように書いてください。")


def start_has_passed(start: datetime, now: datetime) -> Refusal:
    return Refusal(
        f"開始の {start:%Y-%m-%d %H:%M} は過ぎています。"
        f"いま（日本時間 {now:%Y-%m-%d %H:%M}）より後にしてください。",
        field="start",
    )


def start_too_far(start: datetime) -> Refusal:
    return Refusal(f"開始が {start.year}年 になっています。年を確かめてください。", field="start")
