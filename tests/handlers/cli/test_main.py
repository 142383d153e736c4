import json
import os
import re
import signal
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import click
import pytest
from rich.cells import cell_len

from handlers.cli.support.base import Command
from messages.broadcast import Medium
from messages.cli.usage import COMMANDS
from scenarios.base.refusal import Refusal

ROOT = Path(__file__).parents[3]
BROADCAST = "broadcast --municipality 上田市 --hazard flood --district 踏入"
RARE_NAME = f"{BROADCAST} --district 𠮷田 --level 4 --at 13:35"  # Shift_JIS has no 𠮷


@pytest.fixture
def spawn(tmp_path):
    """Start the command as a process of its own, the way that its installed script does."""
    script = tmp_path / "kunren"
    script.write_text("from handlers.cli.main import main\nmain()\n")

    def start(line, stdout=subprocess.PIPE, **settings):
        return subprocess.Popen(
            [sys.executable, script, *line.split()],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUNBUFFERED": ""} | settings,
            stdout=stdout,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            # A shell starts a background job with Ctrl-C ignored, and children inherit that.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    return start


def finish(process):
    out, err = process.communicate(timeout=60)
    return process.returncode, out, err


@pytest.fixture
def failing(monkeypatch):
    """Add a command `fail` that raises what it is given."""

    def add(error):
        @click.command(cls=Command)
        def fail():
            raise error

        monkeypatch.setitem(COMMANDS, "fail", "")
        monkeypatch.setitem(sys.modules, "handlers.cli.fail", SimpleNamespace(cli=fail))

    return add


@pytest.mark.parametrize(
    "settings",
    [{}, {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}, {"PYTHONIOENCODING": "ascii"}],
)
def test_japanese_arguments_file_names_and_output_work_in_the_c_locale(spawn, tmp_path, settings):
    line = "scenario new --prefecture 高知県 --groups 2 --out 訓練.yaml"
    status, out, err = finish(spawn(line, LC_ALL="C", **settings))
    assert (status, err, "訓練.yaml" in out) == (0, "", True)
    assert "三原村" in (tmp_path / "訓練.yaml").read_text("utf-8")
    status, _, err = finish(spawn("levels 高地市", LC_ALL="C", **settings))
    assert (status, "「高地市」" in err) == (1, True)


@pytest.mark.parametrize("encoding", ["cp932", "euc-jp", "utf-16", "cp1252"])
@pytest.mark.parametrize("line", ["manifest", f"{RARE_NAME} --json"])
def test_json_is_utf8_whatever_the_locale(spawn, kunren, line, encoding):
    process = spawn(line, PYTHONIOENCODING=encoding)
    with process:
        assert json.loads(process.stdout.buffer.read().decode()) == kunren(*line.split()).json


def test_text_for_a_shift_jis_pipe_stays_shift_jis_and_loses_no_character(spawn):
    with spawn(RARE_NAME, PYTHONIOENCODING="cp932") as process:
        assert r"\U00020bb7田" in process.stdout.buffer.read().decode("cp932")
    assert process.returncode == 0


def test_an_argument_in_another_encoding_is_wrong_usage(kunren):
    result = kunren("levels", "上田市".encode("cp932").decode(errors="surrogateescape"))
    assert (result.status, "UTF-8" in result.err) == (2, True)


@pytest.mark.parametrize("line", ["--help", "levels", "scenario show kochi-2026"])
def test_a_closed_pipe_is_quiet(spawn, line):
    reader, writer = os.pipe()
    os.close(reader)
    process = spawn(line, stdout=writer)
    os.close(writer)
    assert finish(process) == (1, None, "")


def test_ctrl_c_is_quiet(spawn, tmp_path):
    os.mkfifo(tmp_path / "slow.yaml")
    process = spawn("scenario show slow.yaml")
    with (tmp_path / "slow.yaml").open("w"):  # returns once the command is reading
        process.send_signal(signal.SIGINT)
    assert finish(process) == (130, "", "")


def test_an_unexpected_error_is_one_line_with_a_traceback_only_on_request(
    kunren, failing, monkeypatch
):
    failing(KeyError("xoxb-secret"))
    result = kunren("fail")
    assert (result.status, result.out, result.err.count("\n")) == (1, "", 1)
    assert "KUNREN_DEBUG=1" in result.err
    assert "secret" not in result.err
    monkeypatch.setenv("KUNREN_DEBUG", "1")
    assert "Traceback" in kunren("fail").err


@pytest.mark.parametrize(
    ("error", "words"),
    [
        (PermissionError(13, "Permission denied", "名簿.csv"), "名簿.csv: 権限がありません"),
        (OSError(5, "Input/output error", "名簿.csv"), "名簿.csv: 入出力に失敗しました"),
        (OSError(28, "No space left on device"), "ディスクに空きがありません"),
        (ExceptionGroup("tasks", [Refusal("だめです。")]), "だめです。"),
        (EOFError(), "中止しました。"),
    ],
)
def test_a_failure_is_told_in_japanese(kunren, failing, error, words):
    failing(error)
    result = kunren("fail")
    assert (result.status, result.err[: len(words)]) == (1, words)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("brodcast", "「brodcast」というコマンドはありません。broadcast のことですか。"),
        ("scenario chek", "check のことですか。\n使い方は kunren scenario --help"),
        ("訓練", "「訓練」というコマンドはありません。\n"),
        ("scenario", "コマンドがありません。list、show"),
        ("scenario show", "SCENARIO がありません"),
        ("scenario show a --jsno", "「--jsno」というオプションはありません。--json のことですか"),
        ("scenario show a --json=1", "--json に値は付けられません"),
        ("scenario list 余り", "余分な引数「余り」"),
        ("--install-completion", "というオプションはありません"),
        (BROADCAST, "--level がありません。3以上5以下の整数"),
        (f"{BROADCAST} --level", "--level のあとに値を"),
        (f"{BROADCAST} --level 9", "--level に「9」は使えません。3以上5以下の整数"),
        (f"{BROADCAST} --level 四", "--level に「四」は使えません"),
        ("drill create a --start now --speed 1.5.0", "--speed に「1.5.0」は使えません。数を"),
        (f"{BROADCAST} --level 4 --lang fr", "「fr」は使えません。ja、easy、en から選んで"),
    ],
)
def test_wrong_usage_is_told_in_japanese_with_status_2(kunren, line, words):
    result = kunren(*line.split())
    assert (result.status, result.out) == (2, "")
    assert words in result.err


def test_the_version_is_the_projects(kunren):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    result = kunren("--version")
    assert (result.status, result.out) == (0, f"kunren {project['version']}\n")


def test_help_lists_every_command_without_loading_one(spawn):
    status, out, imports = finish(spawn("--help", PYTHONVERBOSE="1"))
    loaded = set(re.findall(r"^import '([\w.]+)'", imports, re.MULTILINE))
    assert (status, re.findall(r"^  (\w[\w-]+) ", out, re.MULTILINE)) == (0, list(COMMANDS))
    assert "click" in loaded
    assert not loaded & {"pydantic", *(f"handlers.cli.{name}" for name in COMMANDS)}


def test_no_arguments_show_the_help_as_wrong_usage(kunren):
    result = kunren()
    assert (result.status, result.out) == (2, kunren("--help").out)


@pytest.mark.parametrize("line", ["", "fail", "scenario", "scenario show", "broadcast"])
def test_help_is_japanese_and_offers_no_completion(kunren, failing, line):
    failing(AssertionError())
    result = kunren(*line.split(), "--help")
    assert (result.status, result.out[:11]) == (0, "使い方: kunren")
    assert not re.search("completion|Show|Options|required|default", result.out)


@pytest.mark.parametrize("columns", [60, 80, 120])
def test_help_fits_the_terminal_and_cuts_no_choice(kunren, monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    shown = kunren("broadcast", "--help").out
    assert [each for each in Medium if f"{each.value}={each.label}" not in shown] == []
    assert max(map(cell_len, shown.splitlines())) <= columns
