"""What a buildpack reads. `make installs` does the installing."""

import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def lines(name):
    return re.findall(r"^[^#\n].*", (ROOT / name).read_text("utf-8"), re.MULTILINE)


def test_requirements_install_a_copy_of_the_project_at_the_pins():
    assert lines("requirements.txt") == ["--constraint constraints.txt", "."]


def test_every_dependency_has_a_pin_that_it_allows_and_no_pin_is_a_url():
    pins = [re.fullmatch(r"([\w.-]+)==([\w.]+)", line) for line in lines("constraints.txt")]
    assert all(pins)
    pinned = {canonicalize_name(pin[1]): pin[2] for pin in pins}
    needs = map(Requirement, PROJECT["dependencies"])
    assert [n.name for n in needs if pinned[canonicalize_name(n.name)] not in n.specifier] == []


def test_the_python_version_is_the_oldest_supported_since_pyenv_obeys_it_in_a_checkout():
    assert lines(".python-version") == [PROJECT["requires-python"].removeprefix(">=")]
