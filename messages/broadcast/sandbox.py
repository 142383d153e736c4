"""Running a municipality's own template without trusting it.

Jinja's sandbox keeps a template away from Python, but lets it loop for hours or build a string of
gigabytes. So a template may only insert values and choose between texts: it then runs each of its
nodes at most once, and no value outgrows `MAX_OUTPUT`.
"""

import re
import traceback
from collections.abc import Iterator
from typing import Any, NoReturn

from jinja2 import TemplateError, TemplateSyntaxError, Undefined, nodes, pass_context
from jinja2.sandbox import ImmutableSandboxedEnvironment

from messages.broadcast import texts
from scenarios.base.refusal import Refusal

MAX_SOURCE = 20_000
MAX_NODES = 1_000
MAX_OUTPUT = 100_000

# Each variable, and the field of a `BroadcastContent` that fills it.
VARIABLES = {
    "自治体": "municipality",
    "首長": "mayor",
    "時刻": "at",
    "河川": "river",
    "場所": "place",
    "理由": "reason",
    "対象地区": "districts",
    "避難場所": "shelters",
}

_TEXT = (nodes.Output, nodes.TemplateData, nodes.Name, nodes.Assign, nodes.Keyword)
_CHOICE = (nodes.If, nodes.CondExpr, nodes.And, nodes.Or, nodes.Not, nodes.Compare, nodes.Operand)

# Jinja takes ｛｛河川｝｝ and {河川} for plain text, which would then be read out to residents.
_MISTYPED = re.compile(rf"[{{｛][{{｛\s]{{0,9}}({'|'.join(VARIABLES)})\s*[}}｝]|｛[%％]|\{{％")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


class _Needed(Exception):
    """A template printed a variable that has no value."""


class _TooLong(Exception):
    """A text outgrew `MAX_OUTPUT`."""


class _NotGiven(Undefined):
    """False in a condition, but never a blank in the text."""

    def __init__(self, hint: str | None = None, *, name: str | None = None, **more: Any) -> None:
        super().__init__(hint, name=name, **more)
        self._name = name

    def __str__(self) -> NoReturn:
        raise _Needed(self._name)


@pass_context  # Keeps Jinja from running the filter while it compiles.
def _replace(_context: object, value: object, old: str, new: str) -> str:
    text, old, new = str(value), str(old), str(new)
    if len(text) + text.count(old) * (len(new) - len(old)) > MAX_OUTPUT:
        raise _TooLong
    return text.replace(old, new)


_SANDBOX = ImmutableSandboxedEnvironment(undefined=_NotGiven)
_SANDBOX.globals.clear()
_SANDBOX.filters = {name: _SANDBOX.filters[name] for name in ("default", "d", "trim")}
_SANDBOX.filters["replace"] = _replace
_SANDBOX.tests = {name: _SANDBOX.tests[name] for name in ("defined", "undefined")}


class OwnTemplate:
    """Checked and compiled when it is made, so that a fault shows before the night it is needed."""

    def __init__(self, name: str, source: str) -> None:
        self.name = name
        if not source.strip():
            raise texts.empty_template(name)
        if len(source) > MAX_SOURCE:
            raise texts.large_template(name)
        try:
            tree = _SANDBOX.parse(source)
            self._check(tree)
            names = {each.name for each in tree.find_all(nodes.Name)}
            self.fields = {field for each, field in VARIABLES.items() if each in names}
            self._template = _SANDBOX.from_string(tree)
        except TemplateSyntaxError as error:
            raise texts.bad_syntax(name, error.lineno) from None
        except (RecursionError, MemoryError, SyntaxError, ValueError):
            # Python's own limits on nesting and on the digits of a number.
            raise texts.large_template(name) from None

    def render(self, **fields: str | None) -> str:
        values = {name: fields[field] for name, field in VARIABLES.items() if fields[field]}
        try:
            text = "".join(_capped(self._template.generate(values))).strip()
        except (_Needed, _TooLong, TemplateError, TypeError) as error:
            raise self._refusal(error) from None
        if not text:
            raise texts.empty_template(self.name)
        return text

    def _check(self, tree: nodes.Template) -> None:
        found = list(tree.find_all(nodes.Node))
        if len(found) > MAX_NODES:
            raise texts.large_template(self.name)
        for node in found:
            if not _allowed(node):
                raise texts.not_allowed(self.name, node.lineno)
            if isinstance(node, nodes.TemplateData) and (typo := _MISTYPED.search(node.data)):
                line = node.lineno + node.data.count("\n", 0, typo.start())
                raise texts.bad_syntax(self.name, line)
        names = list(tree.find_all(nodes.Name))
        known = {*VARIABLES, *(each.name for each in names if each.ctx == "store")}
        for each in names:
            if each.name not in known:
                raise texts.unknown_variable(self.name, each.lineno, each.name, list(VARIABLES))

    def _refusal(self, error: Exception) -> Refusal:
        # Jinja rewrites tracebacks to point at the template's own lines.
        frames = traceback.extract_tb(error.__traceback__)
        line = next((each.lineno for each in frames if each.filename == "<template>"), None)
        match error:
            case _Needed(args=(name,)) if name in VARIABLES:
                return texts.value_needed(self.name, line, VARIABLES[name])
            case _Needed(args=(str(name),)):
                return texts.unknown_variable(self.name, line, name, list(VARIABLES))
            case _TooLong():
                return texts.large_output(self.name, line, MAX_OUTPUT)
            case _:
                return texts.not_allowed(self.name, line)


def _allowed(node: nodes.Node) -> bool:
    match node:
        case nodes.Const(value=str(text)):
            return not _SURROGATE.search(text)
        case nodes.Const(value=value):
            return isinstance(value, int)
        case nodes.Filter(name=name, dyn_args=None, dyn_kwargs=None):
            return name in _SANDBOX.filters
        case nodes.Test(name=name):
            return name in _SANDBOX.tests
        case _:
            return isinstance(node, _TEXT + _CHOICE)


def _capped(pieces: Iterator[str]) -> Iterator[str]:
    length = 0
    for piece in pieces:
        length += len(piece)
        if length > MAX_OUTPUT:
            raise _TooLong
        yield piece
