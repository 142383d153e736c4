"""One 伝達文 for one medium and language, rendered without regard to length."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from jinja2 import Environment, PackageLoader, StrictUndefined

from messages.broadcast import phrasing
from messages.broadcast.choices import general_reason, translated
from messages.broadcast.content import BroadcastContent, Continuing
from messages.broadcast.drill_mark import DRILL_MARKS
from messages.broadcast.hazards import hazard_phrases
from messages.broadcast.media import Language, MediumRules
from messages.broadcast.naming import Naming
from messages.broadcast.sandbox import OwnTemplate
from messages.broadcast.splitting import Names, PartNames
from messages.broadcast.typed import for_medium
from scenarios.japan.hazards import Hazard

_BUILT_IN = Environment(
    loader=PackageLoader("messages.broadcast"),
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)

# The repeated sentence of a broadcast names up to this many districts.
_FEW, _FEW_CHARACTERS = 5, 40


@dataclass(frozen=True)
class Prose:
    """What staff chose or typed, in whole sentences."""

    said: str = ""  # In the text's own language.
    japanese: str = ""  # Typed, and so not translated.


@dataclass(frozen=True)
class Draft:
    content: BroadcastContent
    rules: MediumRules
    language: Language
    own: OwnTemplate | None
    live: bool
    left_out: frozenset[str] = frozenset()  # The details that there is no room for.

    def title(self, page: PartNames) -> str | None:
        if not self.rules.titled:
            return None
        title = self._render("title", page)
        return title if self.live else DRILL_MARKS[self.language].on_title(title)

    def body(self, page: PartNames) -> str:
        if self.rules.short and not self.rules.spoken:
            body = self._render("short", page)
        else:
            if self.own:
                pieces = [self._render_own(self.own, page), self._render("additions", page)]
            else:
                pieces = [self._render("full", page)]
            body = "\n".join(filter(None, (self._render("preface", page), *pieces)))
        return body if self.live else DRILL_MARKS[self.language].on_body(body, self.rules)

    def fits(self, page: PartNames) -> bool:
        return self.rules.holds(self.body(page))

    @cached_property
    def naming(self) -> Naming:
        readings = None if "readings" in self.left_out else self.content.readings
        return Naming(self.language, self.rules.spoken and not self.own, readings)

    def prose(self, field: str) -> Prose:
        given = self.content
        if field == "reason" and self._reason_goes_without_saying:
            return Prose()
        if self.language is Language.JA:
            return Prose(said=phrasing.sentences(self._text(field)) or "")
        lines = [] if field in self.left_out else (getattr(given, field) or "").splitlines()
        ours = {line: translated(line, self.language) for line in lines}
        said = "\n".join(filter(None, ours.values()))
        typed = for_medium("\n".join(line for line in lines if not ours[line]), self.rules)
        return Prose(
            phrasing.without_readings(said) if self.rules.spoken else said,
            phrasing.sentences(typed) or "",
        )

    @property
    def _reason_goes_without_saying(self) -> bool:
        """The text gives the general reason in its own words, with the river and the place."""
        given = self.content
        general = general_reason(given.hazard, given.level)
        return not given.eases and (given.reason or "").rstrip("。") == general

    def _render(self, name: str, page: PartNames) -> str:
        template = _BUILT_IN.get_template(f"{self.language}/{name}.j2")
        return template.render(
            self._values,
            districts=self._listing(page.districts),
            shelters=self._listing(page.shelters),
            number=page.number,
            total=page.total,
        ).strip()

    def _render_own(self, own: OwnTemplate, page: PartNames) -> str:
        return own.render(
            municipality=self.content.municipality,
            at=phrasing.clock(self.content.at, self.language),
            districts=self._listing(page.districts),
            shelters=self._listing(page.shelters),
            **{field: self._text(field) for field in ("mayor", "river", "place", "reason")},
        )

    def _listing(self, names: Names) -> str:
        return self.naming.listing(names, {} if "areas" in self.left_out else self.content.areas)

    @cached_property
    def _values(self) -> dict[str, object]:
        given, spoken = self.content, self.rules.spoken
        river = self._name("river") if given.hazard is Hazard.FLOOD else None
        reason = self.prose("reason")
        guidance, supplement = self.prose("guidance"), self.prose("supplement")
        has_readings = not spoken and "readings" not in self.left_out
        return {
            "spoken": spoken,
            "short": self.rules.short,
            "municipality": self.naming.municipality(given.municipality),
            "kind": given.municipality[-1],
            "hazard": given.hazard,
            "phrases": hazard_phrases(
                given.hazard, self.language, river, level=given.level, spoken=spoken
            ),
            "level": given.level,
            "from_level": given.from_level,
            "occurred": given.occurred,
            "lift": given.lift,
            "eases": given.eases,
            "may_go_home": given.may_go_home,
            "partial": given.eases and bool(given.continuing),
            "continuing": self._continuing(given.continuing),
            # Those that a listener who hears only the end must not miss.
            "stressed": self._continuing(given.alongside if given.eases else given.graver),
            "outranked": bool(given.graver),
            "brief": self.rules.short or bool(given.graver),  # The advice might contradict them.
            "standing": given.unchanged,
            "unchanged": given.unchanged and given.correction is None,
            "corrected": given.correction is not None,
            "correction": phrasing.sentences(self._text("correction")),
            "reason": reason,
            "because": phrasing.clause(self._text("reason")) if reason != Prose() else None,
            "added": Prose(
                _lines(guidance.said, supplement.said),
                _lines(guidance.japanese, supplement.japanese),
            ),
            "few": self._few_districts(),
            "river": river,
            "place": self._name("place"),
            "place_is_vague": (given.place or "").endswith(("付近", "周辺")),
            "mayor": self._name("mayor"),
            "at": phrasing.clock(given.at, self.language, reading=has_readings),
        }

    def _continuing(self, orders: Sequence[Continuing]) -> list[dict[str, object]]:
        return [] if "continuing" in self.left_out else list(map(self._other_order, orders))

    def _other_order(self, order: Continuing) -> dict[str, object]:
        """A text without 警戒レベル gives none, even for an order that has one."""
        given, spoken = self.content, self.rules.spoken
        phrases = hazard_phrases(order.hazard, self.language, level=order.level, spoken=spoken)
        return {
            # Two orders for `other` may or may not be for the same thing.
            "name": None if order.hazard is Hazard.OTHER is given.hazard else phrases["name"],
            "level": order.level,
            "numbered": order.hazard.has_levels and given.hazard.has_levels,
            "districts": self.naming.listing(order.districts, {}),
            "key": phrases["key"] if order in given.graver else None,
        }

    def _few_districts(self) -> str | None:
        names = self.content.districts
        if len(names) > _FEW or len("".join(names)) > _FEW_CHARACTERS:
            return None
        return self.naming.listing(names, {})

    def _name(self, field: str) -> str | None:
        text = self._text(field)
        return text and self.naming.name(text)

    def _text(self, field: str) -> str | None:
        text = None if field in self.left_out else getattr(self.content, field)
        return (text and for_medium(text, self.rules)) or None


def _lines(*texts: str) -> str:
    return "\n".join(filter(None, texts))
