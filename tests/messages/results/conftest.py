import pytest

from tests.journals import Journal
from tests.messages.reports.reading import Files


@pytest.fixture(scope="session")
def played():
    """高知県's whole drill, with mistakes. Tests only read it."""
    return Journal().play(mistakes=0.1).close().look_back()


@pytest.fixture(scope="session")
def files(played):
    return Files(played)
