"""docs/architecture.md against the tree."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
DOC = (ROOT / "docs" / "architecture.md").read_text("utf-8")
PACKAGES = ("handlers", "bot", "messages", "scenarios")
SENTENCE = re.compile("(?:ください|ます|ました|ません|です)。")


@pytest.mark.parametrize("page", sorted(ROOT.glob("docs/*.md")), ids=lambda path: path.name)
def test_every_path_that_the_docs_give_exists(page):
    paths = re.findall(rf"`((?:{'|'.join(PACKAGES)}|tests)/[\w./]*)`", page.read_text("utf-8"))
    assert [path for path in paths if not (ROOT / path).exists()] == []


@pytest.mark.parametrize("package", PACKAGES)
def test_the_map_has_everything_at_the_top_of_each_package(package):
    section = re.search(rf"^{package}/.*\n((?:  .*\n)+)", DOC, re.MULTILINE)[1]
    mapped = set(re.findall(r"^  (\w+(?:\.py|/))", section, re.MULTILINE))
    present = {
        path.name + "/" * path.is_dir()
        for path in (ROOT / package).iterdir()
        if not path.name.startswith(("_", "."))
    }
    assert mapped == present


def test_japanese_sentences_are_in_messages_or_in_a_texts_module():
    modules = (
        path
        for package in PACKAGES
        for path in (ROOT / package).rglob("*.py")
        if package != "messages" and not path.name.endswith("texts.py")
    )
    found = [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for path in modules
        for node in sentences(ast.parse(path.read_bytes()))
    ]
    assert found == []


def sentences(node):
    """Apart from a command's help, its docstring included, and the lines of the log."""
    match node:
        case ast.keyword(arg="help") | ast.Expr(value=ast.Constant()):
            pass
        case ast.Call(func=ast.Attribute(value=ast.Name(id="log"))):
            pass
        case ast.Constant(value=str(text)) if SENTENCE.search(text):
            yield node
        case _:
            for child in ast.iter_child_nodes(node):
                yield from sentences(child)
