"""Only the command line may name a command or an option. Everyone else has buttons."""

import ast
import re
from collections import defaultdict
from pathlib import Path

import pytest

from messages.cli.usage import COMMANDS

ROOT = Path(__file__).parents[2]
PACKAGES = ("handlers", "bot", "messages", "scenarios")
COMMAND_LINE = ("handlers.cli", "handlers.practice", "messages.cli")
NAMED = re.compile(
    rf"(?<![/@])kunren ({'|'.join(COMMANDS)})\b|(?<![-a-z])(?<!var\()--[a-z]{{2,}}|コマンドを"
)


def sources():
    files = (path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    return {
        ".".join(p.relative_to(ROOT).with_suffix("").parts): p.read_text("utf-8") for p in files
    }


def shown(node):
    """Its strings, apart from docstrings and what a `Refusal` keeps for the command line."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if not (is_docstring or (isinstance(node, ast.keyword) and node.arg == "command_line")):
        for child in ast.iter_child_nodes(node):
            yield from shown(child)


def name_of(statement):
    target = getattr(statement, "targets", [getattr(statement, "target", statement)])[0]
    return getattr(target, "name", getattr(target, "id", ""))


def offenders(modules):
    """The definitions that name a command, and that something besides the command line uses."""
    naming, users = [], defaultdict(set)
    for module, source in modules.items():
        tree = ast.parse(source)
        imports = (each for each in ast.walk(tree) if isinstance(each, ast.ImportFrom))
        known = {a.asname or a.name: f"{i.module}.{a.name}" for i in imports for a in i.names}
        for statement in tree.body:
            own = f"{module}.{name_of(statement)}"
            if any(map(NAMED.search, shown(statement))):
                naming.append(own)
            for node in ast.walk(statement):
                if isinstance(node, ast.Name):
                    users[known.get(node.id, f"{module}.{node.id}")].add(own)
                elif isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
                    users[f"{known.get(node.value.id)}.{node.attr}"].add(own)

    def is_the_command_line_s(name, seen=frozenset()):
        callers = users[name] - {name}
        return name.startswith(COMMAND_LINE) or (
            bool(callers) and all(is_the_command_line_s(c, seen | {name}) for c in callers - seen)
        )

    return [name for name in naming if not is_the_command_line_s(name)]


def test_no_sentence_outside_the_command_line_names_a_command_or_an_option():
    assert offenders(sources()) == []


@pytest.mark.parametrize(
    ("user", "found"), [("handlers.cli.drill", []), ("handlers.slack.steps", ["messages.a.FIX"])]
)
def test_the_search_follows_a_sentence_to_whoever_shows_it(user, found):
    modules = {
        "messages.a": "FIX = 'kunren doctor を実行'\ndef fix(): return FIX",
        user: "from messages import a\ndef show(): return a.fix()",
    }
    assert offenders(modules) == found


def test_no_template_script_or_built_in_file_names_one():
    """The starter for criteria is handed out whole. Of the other YAML, only the values show."""
    found = [
        f"{path.name}: {line}"
        for package in PACKAGES[2:]
        for pattern in ("*.j2", "*.yaml")
        for path in (ROOT / package).rglob(pattern)
        for line in path.read_text("utf-8").splitlines()
        if NAMED.search(line) and (path.stem == "starter" or not line.lstrip().startswith("#"))
    ]
    assert found == []
