import pytest

from handlers.practice.room.records import View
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
