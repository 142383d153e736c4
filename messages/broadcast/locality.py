"""What is known of a municipality's places, and what that does to a text that someone typed."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field, replace

from messages.broadcast import texts
from messages.broadcast.content import BroadcastContent
from messages.broadcast.coverage import Coverage
from messages.broadcast.name_lists import names_in
from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import normalise_name
from scenarios.situation.places import Shelter


@dataclass(frozen=True)
class Locality:
    areas: Mapping[str, str]
    readings: Mapping[str, str]
    shelters: Sequence[Shelter]
    # The districts that each known name stands for: a district, a group or another spelling.
    extents: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def coverage(self) -> Coverage:
        return Coverage(self.areas, self.extents)

    def names(self, text: str) -> tuple[str, ...]:
        """The districts or shelters in a typed list."""
        return names_in(text, (*self.extents, *(each.name for each in self.shelters)))

    def applied_to(self, content: BroadcastContent) -> tuple[BroadcastContent, str | None]:
        """The content without its unfit shelters, and what to tell the sender of them."""
        # A person who shares a place's kanji need not share its reading.
        mayor = None if content.mayor in content.districts else content.mayor
        known = {name: kana for name, kana in self.readings.items() if name != mayor}
        filled = replace(
            content,
            areas=self.areas,
            extents=self.extents,
            readings=known | dict(content.readings),
        )
        lacks = self._lacks(filled.needs)
        unfit: dict[str, set[Designation]] = {}
        kept: list[str] = []
        for written in content.shelters:
            names = self.names(written)
            unfit |= {name: lack for name in names if (lack := lacks.get(normalise_name(name)))}
            fit = tuple(name for name in names if name not in unfit)
            kept += [written] if fit == names else fit
        return replace(filled, shelters=tuple(kept)), texts.unfit_shelters(unfit) if unfit else None

    def _lacks(self, needs: Set[Designation]) -> dict[str, set[Designation]]:
        """Of namesakes, the fittest counts. A shelter that no list has is the sender's to judge."""
        lacks: dict[str, set[Designation]] = {}
        for shelter in self.shelters:
            key = normalise_name(shelter.name)
            missing = {each for each in needs if not shelter.fits({each})}
            lacks[key] = min(lacks.get(key, missing), missing, key=len)
        return lacks
