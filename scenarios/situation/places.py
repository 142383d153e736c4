"""The real districts and shelters that a script's A to F stand for."""

from collections.abc import Iterable, Set
from operator import not_

from pydantic import Field

from scenarios.base.model import Model
from scenarios.japan.hazards import Designation

WHOLE = "全域"  # among districts: the whole municipality
ELSEWHERE = "その他の地域"  # the part of the whole that has no name in the drill
PROVISIONAL = "（仮）"


def whole_name(municipality: str, excepted: Iterable[str] = ()) -> str:
    """市全域, 町全域, 村全域 or 区全域, with any districts that are left out."""
    left_out = "、".join(excepted)
    return municipality[-1:] + WHOLE + (f"（{left_out}を除く）" if left_out else "")


def is_label(token: str) -> bool:
    return len(token) == 1 and "A" <= token <= "Z"


class Shelter(Model):
    name: str
    address: str | None = None
    district: str | None = None  # the drill's district that it serves, if any
    designations: tuple[Designation, ...] = ()  # none for a 指定避難所, or where the list has none
    # What its list says no to, where it says yes to none. Rare, so the journal omits a blank.
    ruled_out: tuple[Designation, ...] = Field((), exclude_if=not_)
    chosen: bool = Field(False, exclude_if=not_)  # the municipality itself gave it to its district
    typed: bool = Field(False, exclude_if=not_)  # it is in no list
    confirmed: bool = Field(False, exclude_if=not_)  # as a tsunami site, by whoever chose it

    @property
    def provisional(self) -> bool:
        return self.name.endswith(PROVISIONAL)

    @property
    def name_with_address(self) -> str:
        """As it is told from a namesake."""
        return f"{self.name}（{self.address}）" if self.address else self.name

    def fits(self, needs: Set[Designation]) -> bool:
        """A site without designations will do for anything but a tsunami, unless confirmed."""
        is_sure = bool(self.designations) or self.confirmed or Designation.TSUNAMI not in needs
        return is_sure and self.could_fit(needs)

    def could_fit(self, needs: Set[Designation]) -> bool:
        """Whether it fits, or nothing that is known of it says otherwise."""
        if self.designations:
            return needs <= set(self.designations)
        return needs.isdisjoint(self.ruled_out)

    def may_open(self, needs: Set[Designation]) -> bool:
        """A provisional one stands for whichever site fits."""
        return self.provisional or self.fits(needs)


class Places(Model):
    labels: dict[str, str] = {}
    others: tuple[str, ...] = ()  # districts that forms offer besides the labelled ones
    shelters: tuple[Shelter, ...] = ()
    areas: dict[str, str] = {}  # the 地域 of each district, where known
    readings: dict[str, str] = {}  # of names, in hiragana, where known
    foreseen: tuple[Designation, ...] = ()  # all that the script's orders will need of a site

    @property
    def districts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*self.labels.values(), *self.others]))

    @property
    def provisional_districts(self) -> list[str]:
        return [name for name in self.labels.values() if name.endswith(PROVISIONAL)]

    @property
    def provisional_shelters(self) -> list[str]:
        return [each.name for each in self.shelters if each.name.endswith(PROVISIONAL)]

    def named(self, tokens: tuple[str, ...]) -> tuple[str, ...]:
        """A script's districts under their real names. A real name stands for itself."""
        return tuple(dict.fromkeys(self.labels.get(token, token) for token in tokens))

    def expanded(self, districts: tuple[str, ...], excepted: tuple[str, ...] = ()) -> list[str]:
        if WHOLE not in districts:
            return list(districts)
        return [name for name in (*self.districts, ELSEWHERE) if name not in excepted]

    def shelter(self, name: str) -> Shelter | None:
        return next((each for each in self.shelters if each.name == name), None)
