import pytest

from tests.messages.results.reading import Files
from tests.support.journals import Journal


@pytest.fixture(scope="session")
def played():
    """高知県's whole drill, with mistakes. Tests only read it."""
    return Journal().play(mistakes=0.1).close().look_back()


@pytest.fixture(scope="session")
def files(played):
    return Files(played)
