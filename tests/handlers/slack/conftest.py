import asyncio

import pytest

from handlers.practice.room.records import View
from tests.handlers.cli.test_places import listing
from tests.support.kit import assert_valid


@pytest.fixture
def valid_views(monkeypatch):
    """Every modal and Home tab that the room is given must also pass blockkit."""
    sent, show = [], View.show

    def recorded(view, content):
        sent.append(content)
        show(view, content)

    monkeypatch.setattr(View, "show", recorded)
    yield
    for content in sent:
        assert_valid(content)


@pytest.fixture
def imports(kunren, tmp_path):
    """Imports a municipality's districts or shelters while the bot runs."""

    async def run(town, command, header, *rows):
        file = listing(tmp_path, *rows, header=header)
        result = await asyncio.to_thread(kunren, command, "import", file, "--municipality", town)
        assert result.status == 0

    return run
