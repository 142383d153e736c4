"""Built-in data: municipalities, scenarios and criteria."""

from pathlib import Path

LIBRARY = Path(__file__).parent
