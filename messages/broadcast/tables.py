"""The YAML tables that lie beside each language's templates."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml

from messages.broadcast.media import Language

_TEMPLATES = Path(__file__).with_name("templates")


@cache
def load_table(name: str, language: Language) -> dict[str, Any]:
    return dict(yaml.safe_load((_TEMPLATES / language / f"{name}.yaml").read_text("utf-8")))
