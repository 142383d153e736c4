import errno
import os
import signal
import subprocess
import sys
from operator import methodcaller
from pathlib import Path

import pytest

from handlers.cli.support.save import write_atomically, write_together
from scenarios.base.refusal import Refusal


def writers(contents):
    return {path: methodcaller("write", data) for path, data in contents.items()}


def test_a_disk_that_fills_up_leaves_every_earlier_file_as_it_was(tmp_path, monkeypatch):
    book, page = tmp_path / "結果.xlsx", tmp_path / "報告書.html"
    write_together(writers({book: b"old", page: b"old"}))

    def fsync(descriptor):
        if os.fstat(descriptor).st_size > len(b"new"):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(Refusal, match=r"報告書\.html に書き込めません。空き容量が足りません"):
        write_together(writers({book: b"new", page: b"new and long"}))
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == {book: b"old", page: b"old"}


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_program_that_is_stopped_while_it_writes_leaves_no_draft(tmp_path, name):
    program = f"""
import pathlib, signal
from handlers.cli.support.save import write_together
signal.signal(signal.{name}, signal.SIG_DFL)  # the tests may run under nohup
write_together({{
    pathlib.Path("a"): lambda file: file.write(b"names"),
    pathlib.Path("b"): lambda file: signal.raise_signal(signal.{name}),
}})
"""
    (folder := tmp_path / "out").mkdir()

    ended = subprocess.run([sys.executable, "-c", program], cwd=folder, capture_output=True)

    assert (ended.returncode, ended.stderr) == (128 + signal.Signals[name], b"")
    assert list(folder.iterdir()) == []


def test_a_file_that_is_open_on_windows_leaves_every_earlier_file_as_it_was(tmp_path, monkeypatch):
    page, book = tmp_path / "報告書.html", tmp_path / "結果.xlsx"
    write_together(writers({page: b"old", book: b"old"}))

    def replace(source, target):
        if book in (source, Path(target)):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        source.rename(target)

    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(Refusal, match=r"結果\.xlsx に書き込めません。Excel などで開いていれば"):
        write_together(writers({page: b"new", book: b"new"}))
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == {book: b"old", page: b"old"}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("様式.xlsx/結果.xlsx", "フォルダーの名前に、ファイルが指定されています"),
        ("様式.xlsx/下/結果.xlsx", "フォルダーの名前に、ファイルが指定されています"),
        ("長" * 200, "名前が長すぎます"),
        (".", "ファイルではありません"),
    ],
)
def test_a_path_that_cannot_be_written_is_refused_with_its_cause(tmp_path, name, cause):
    form = tmp_path / "様式.xlsx"
    form.write_bytes(b"form")
    with pytest.raises(Refusal, match=cause):
        write_atomically(tmp_path / name, b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"form"]
