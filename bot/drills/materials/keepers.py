"""Which class looks after which material."""

from bot.drills.materials.base import Keeper
from bot.drills.materials.criteria import CriteriaKeeper
from bot.drills.materials.form import FormKeeper
from bot.drills.materials.lists import DistrictKeeper, ShelterKeeper
from bot.drills.materials.wording import WordingKeeper
from messages.drill.materials import Material

KEEPERS: dict[Material, type[Keeper]] = {
    Material.SHELTERS: ShelterKeeper,
    Material.DISTRICTS: DistrictKeeper,
    Material.WORDING: WordingKeeper,
    Material.CRITERIA: CriteriaKeeper,
    Material.FORM: FormKeeper,
}
