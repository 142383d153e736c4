import pytest

from tests.handlers.preparation.coordinators import InSlack, OnPage
from tests.handlers.slack.conftest import valid_views  # noqa: F401


@pytest.fixture(params=[InSlack, OnPage], ids=["slack", "page"])
async def coordinator(request, harness, valid_views):  # noqa: F811
    """At 準備と提出 of a drill that has not begun, through each door in turn."""
    return await request.param.at_a_drill(harness)
