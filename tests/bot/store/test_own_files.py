"""What has been handed in, in both databases."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from bot.store.own_files import files_of, store_files
from messages.drill.materials import Material
from tests.faults.script import opened

EVERY_BYTE = bytes(range(256))


def test_new_files_replace_only_their_owner_s_of_their_kind(drills):
    database, both = drills.database, ["高知県", "香川県"]
    for kind in (Material.FORM, Material.WORDING):
        store_files(database, kind, {each: {"前": b"old"} for each in both})

    store_files(database, Material.FORM, {"高知県": {"様式.xlsx": EVERY_BYTE}})
    store_files(database, Material.WORDING, {"香川県": {}})

    assert files_of(database, Material.FORM, both) == {
        "高知県": {"様式.xlsx": EVERY_BYTE},
        "香川県": {"前": b"old"},
    }
    assert files_of(database, Material.WORDING, both) == {"高知県": {"前": b"old"}}


def test_of_forms_handed_in_at_once_one_is_kept(database_url):
    with opened(database_url) as drills, ThreadPoolExecutor() as pool:
        store = partial(store_files, drills.database, Material.FORM)
        list(pool.map(store, ({"高知県": {f"{n}.xlsx": EVERY_BYTE}} for n in range(8))))

        assert len(files_of(drills.database, Material.FORM, ["高知県"])["高知県"]) == 1
