"""YAML into a pydantic model, with errors that name the line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from scenarios.base import yaml_texts
from scenarios.base.files import MAX_CHARACTERS, decode, read_bytes
from scenarios.base.refusal import Refusal

MAX_BYTES = 5_000_000
MAX_DEPTH = 20
MAX_VALUES = 500_000  # counted after aliases are expanded

M = TypeVar("M", bound=BaseModel)

_Entry = tuple[yaml.Node, yaml.Node]
_Parser = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MERGE = "tag:yaml.org,2002:merge"
_NULL = "tag:yaml.org,2002:null"
_LINE_BREAK = re.compile("[\n\x85\u2028\u2029]")
_COLON = re.compile(r"\s*:")


@dataclass(frozen=True)
class Document:
    """A parsed file. Every scalar is text: YAML 1.1 would read 13:25 as 805 and 011002 as octal."""

    name: str
    root: yaml.Node
    data: object
    _entries: dict[yaml.Node, dict[str, _Entry]] = field(default_factory=dict, compare=False)

    def validate(self, model: type[M]) -> M:
        try:
            return model.model_validate(self.data)
        except ValidationError as error:
            found = [
                yaml_texts.at(self.name, self.line(each["loc"]), yaml_texts.invalid(each))
                for each in yaml_texts.root_causes(error.errors())
            ]
            raise Refusal(yaml_texts.listed(found)) from None

    def line(self, path: Sequence[int | str]) -> int:
        """The line of the deepest part of `path` that the file has."""
        node, line = self.root, self.root.start_mark.line
        for part in path:
            if isinstance(node, yaml.SequenceNode) and isinstance(part, int):
                if part < len(node.value):
                    node = node.value[part]
                    line = node.start_mark.line
            elif isinstance(node, yaml.MappingNode) and (entry := self._entry(node, str(part))):
                key, node = entry
                line = key.start_mark.line
        return line + 1

    def _entry(self, node: yaml.MappingNode, key: str) -> _Entry | None:
        """Indexed, since a file may have a fault at every one of its keys."""
        if node not in self._entries:
            self._entries[node] = {str(each[0].value): each for each in reversed(node.value)}
        return self._entries[node].get(key)


def read_yaml(path: Path) -> Document:
    return parse_yaml(read_bytes(path, limit=MAX_BYTES), str(path))


def parse_yaml(data: bytes, name: str) -> Document:
    if len(data) > MAX_BYTES:
        raise Refusal(yaml_texts.too_large(name))
    text = decode(data, name)
    try:
        _refuse_excess(text, name)
        root = yaml.compose(text, Loader=_Parser)
    except yaml.YAMLError as error:
        raise Refusal(yaml_texts.malformed(name, text, error)) from None
    if root is None:
        raise Refusal(yaml_texts.empty(name))
    return Document(name, root, _Expander(name, text).value(root, depth=0))


def _refuse_excess(text: str, name: str) -> None:
    """The composer recurses and keeps every node, so the flat stream of events is measured."""
    depth = nodes = 0
    for event in yaml.parse(text, Loader=_Parser):
        nodes += isinstance(event, yaml.NodeEvent)
        if nodes > 2 * MAX_VALUES:  # each may have a key
            raise Refusal(yaml_texts.too_large(name))
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            raise Refusal(yaml_texts.too_deep(name, MAX_DEPTH))


class _Expander:
    def __init__(self, name: str, text: str) -> None:
        self._name = name
        self._lines = _LINE_BREAK.split(text)
        self._count = self._characters = 0

    def value(self, node: yaml.Node, *, depth: int) -> object:
        self._count += 1
        self._characters += len(node.value) if isinstance(node, yaml.ScalarNode) else 0
        if self._count > MAX_VALUES or self._characters > MAX_CHARACTERS:
            raise Refusal(yaml_texts.too_large(self._name))
        if depth > MAX_DEPTH:
            raise Refusal(yaml_texts.too_deep(self._name, MAX_DEPTH))
        if isinstance(node, yaml.SequenceNode):
            return [self.value(item, depth=depth + 1) for item in node.value]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, depth + 1)
        return None if node.tag == _NULL else node.value

    def _mapping(self, node: yaml.MappingNode, depth: int) -> dict[str, object]:
        merged: dict[str, object] = {}
        own: dict[str, object] = {}
        for key, child in node.value:
            value = self.value(child, depth=depth)
            if key.tag == _MERGE and isinstance(value, dict):
                merged |= value
            elif not isinstance(key, yaml.ScalarNode):
                raise Refusal(
                    yaml_texts.at(self._name, key.start_mark.line + 1, yaml_texts.BAD_KEY)
                )
            elif value is None and not self._has_colon(key):
                problem = yaml_texts.stray(key.value)
                raise Refusal(yaml_texts.at(self._name, key.start_mark.line + 1, problem))
            elif key.value in own:
                problem = yaml_texts.repeated_key(key.value)
                raise Refusal(yaml_texts.at(self._name, key.start_mark.line + 1, problem))
            else:
                own[key.value] = value
        # A key left blank means the same as a key left out.
        return {key: value for key, value in (merged | own).items() if value is not None}

    def _has_colon(self, key: yaml.Node) -> bool:
        """To YAML, `{a: 1,200}` is an `a` of 1 and a blank key `200`."""
        end = key.end_mark
        return bool(_COLON.match(self._lines[end.line], end.column))
