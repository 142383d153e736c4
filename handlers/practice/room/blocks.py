"""Reading Block Kit that has already passed the limits."""

from collections.abc import Iterator
from typing import Any

Json = dict[str, Any]


def elements_of(block: Json) -> list[Json]:
    """The interactive elements of a block."""
    if block["type"] == "actions":
        return list(block["elements"])
    return [block[key] for key in ("accessory", "element") if key in block]


def with_ids(blocks: list[Json]) -> list[Json]:
    """Slack names the blocks and elements that came without an id."""
    for place, block in enumerate(blocks):
        block.setdefault("block_id", f"+b{place}")
        for position, element in enumerate(elements_of(block)):
            element.setdefault("action_id", f"+a{position}")
    return blocks


def find_control(
    blocks: list[Json], block_id: str | None, action_id: str | None, label: str | None
) -> tuple[Json, Json]:
    """The first block and element that match. `step-3` also finds the block `step-3:anything`."""
    controls = [
        (block, element)
        for block in blocks
        if block["type"] != "input" or block.get("dispatch_action")
        for element in elements_of(block)
    ]
    found = [
        (block, element)
        for block, element in controls
        if block_id in (None, block["block_id"], block["block_id"].partition(":")[0])
        and action_id in (None, element["action_id"])
        and label in (None, element.get("text", {}).get("text"))
    ]
    if not found:
        offered = [(block["block_id"], element["action_id"]) for block, element in controls]
        raise LookupError(f"no control matches {(block_id, action_id, label)} among {offered}")
    return next((pair for pair in found if pair[0]["block_id"] == block_id), found[0])


def text_of(blocks: list[Json]) -> str:
    """Every text in the blocks, one a line, with its markup as it was sent."""
    return "\n".join(_texts(blocks))


def _texts(node: object) -> Iterator[str]:
    if isinstance(node, list):
        for item in node:
            yield from _texts(item)
    elif isinstance(node, dict):
        for key, value in node.items():
            if key == "text" and isinstance(value, str):
                yield value
            else:
                yield from _texts(value)


def markup_of(node: object) -> Iterator[str]:
    """Each mrkdwn text. A mention anywhere else is only letters."""
    if isinstance(node, dict) and node.get("type") == "mrkdwn":
        yield node["text"]
    elif isinstance(node, dict | list):
        for each in node.values() if isinstance(node, dict) else node:
            yield from markup_of(each)
