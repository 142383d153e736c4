"""The real lists that make forms large."""

from functools import cache

from bot.drills.places import known_places
from bot.store.places import store_districts, store_shelters
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.shelters import read_shelters


@cache
def published_shelters(shared):
    files = sorted((shared / "data" / "shelters").iterdir())
    return [each for file in files for each in read_shelters(file.read_bytes(), file.name).shelters]


def import_shelters(harness, shared):
    store_shelters(harness.store.drills.database, published_shelters(shared))


def import_districts(harness, municipality):
    """A drill offers every district only where the municipality has imported its own list."""
    database = harness.store.drills.database
    known = known_places(database, [municipality])[municipality]
    districts = [District(municipality, each, known.areas.get(each)) for each in known.districts]
    store_districts(database, districts)
