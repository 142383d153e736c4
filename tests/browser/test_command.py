import re
import socket
import subprocess
import sys
from json import load
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

KUNREN = Path(sys.executable).with_name("kunren")


@pytest.mark.slow
def test_the_command_prints_its_address_serves_the_room_and_stops_cleanly(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    command = [KUNREN, "demo", "--no-browser", "--port", str(port)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, cwd=tmp_path, **pipes) as process:
        try:
            url = f"http://127.0.0.1:{port}"
            assert re.findall(r"http://\S+", process.stdout.readline()) == [url]
            fetch = build_opener(ProxyHandler({})).open
            with fetch(url) as page, fetch(f"{url}/ui/state") as state:
                assert "練習室" in page.read().decode()
                assert load(state)["room"]["me"]["label"] == "三原村"
        finally:
            process.terminate()
        _, complaints = process.communicate(timeout=60)
    assert (process.returncode, complaints) == (0, "")
    assert list(tmp_path.iterdir()) == []


def test_a_busy_port_is_refused_by_its_number(kunren):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = kunren("demo", "--no-browser", "--port", port)
    assert (result.status, result.out) == (1, "")
    assert f"ポート {port} で練習室を開けません" in result.err
    assert "別の番号" in result.err
