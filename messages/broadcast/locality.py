"""What is known of a municipality's places, and what that does to a text that someone typed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from messages.broadcast import texts
from messages.broadcast.content import BroadcastContent
from scenarios.japan.municipalities import normalise_name
from scenarios.situation.places import Shelter


@dataclass(frozen=True)
class Locality:
    areas: Mapping[str, str]
    readings: Mapping[str, str]
    shelters: Sequence[Shelter]

    def applied_to(self, content: BroadcastContent) -> tuple[BroadcastContent, str | None]:
        """The content without its unfit shelters, and what to tell the sender of them."""
        unfit = self._unfit(content)
        # A person who shares a place's kanji need not share its reading.
        mayor = None if content.mayor in content.districts else content.mayor
        known = {name: kana for name, kana in self.readings.items() if name != mayor}
        filled = replace(
            content,
            areas=self.areas,
            readings=known | dict(content.readings),
            shelters=tuple(name for name in content.shelters if name not in unfit),
        )
        return filled, texts.unfit_shelters(unfit, content.needs) if unfit else None

    def _unfit(self, content: BroadcastContent) -> list[str]:
        """A shelter that no list has is the sender's to judge."""
        needs = content.needs
        unfit = {normalise_name(each.name) for each in self.shelters}
        unfit -= {normalise_name(each.name) for each in self.shelters if each.fits(needs)}
        return [name for name in content.shelters if normalise_name(name) in unfit]
