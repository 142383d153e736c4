"""One 伝達文 for one medium and language, rendered without regard to length."""

from dataclasses import dataclass
from functools import cached_property

from jinja2 import Environment, PackageLoader, StrictUndefined

from messages.broadcast import phrasing
from messages.broadcast.content import BroadcastContent
from messages.broadcast.drill_mark import DRILL_MARKS
from messages.broadcast.hazards import hazard_phrases
from messages.broadcast.media import Language, MediumRules
from messages.broadcast.sandbox import OwnTemplate
from messages.broadcast.splitting import Names, PartNames
from scenarios.japan.hazards import Hazard

_BUILT_IN = Environment(
    loader=PackageLoader("messages.broadcast"),
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)


@dataclass(frozen=True)
class Draft:
    content: BroadcastContent
    rules: MediumRules
    language: Language
    own: OwnTemplate | None
    live: bool
    left_out: frozenset[str] = frozenset()  # Fields of the content that there is no room for.

    def title(self, page: PartNames) -> str | None:
        if not self.rules.titled:
            return None
        title = self._render("title", page)
        return title if self.live else DRILL_MARKS[self.language].on_title(title)

    def body(self, page: PartNames) -> str:
        if self.rules.short:
            body = self._render("short", page)
        else:
            text = self._render_own(self.own, page) if self.own else self._render("full", page)
            body = "\n".join(filter(None, (self._render("preface", page), text)))
        return body if self.live else DRILL_MARKS[self.language].on_body(body, self.rules)

    def fits(self, page: PartNames) -> bool:
        return self.rules.holds(self.body(page))

    def _render(self, name: str, page: PartNames) -> str:
        template = _BUILT_IN.get_template(f"{self.language}/{name}.j2")
        return template.render(
            self._values,
            districts=self._listing(page.districts, spoken=self.rules.spoken),
            shelters=self._listing(page.shelters, spoken=self.rules.spoken),
            number=page.number,
            total=page.total,
        ).strip()

    def _render_own(self, own: OwnTemplate, page: PartNames) -> str:
        given = self.content
        return own.render(
            municipality=given.municipality,
            mayor=given.mayor,
            at=phrasing.clock(given.at, self.language),
            river=given.river,
            place=given.place,
            reason=given.reason,
            districts=self._listing(page.districts),
            shelters=self._listing(page.shelters),
        )

    def _listing(self, names: Names, *, spoken: bool = False) -> str:
        areas = {} if "areas" in self.left_out else self.content.areas
        return phrasing.listing(names, areas, self.language, spoken=spoken)

    @cached_property
    def _values(self) -> dict[str, object]:
        given = self.content
        reason = self._text("reason", given.reason)
        river = self._text("river", given.river) if given.hazard is Hazard.FLOOD else None
        return {
            "spoken": self.rules.spoken,
            "short": self.rules.short,
            "municipality": given.municipality,
            "hazard": given.hazard,
            "phrases": hazard_phrases(given.hazard, self.language, river),
            "level": given.level,
            "occurred": given.occurred,
            "lift": given.lift,
            "unchanged": given.unchanged,
            "corrected": given.correction is not None,
            "correction": phrasing.sentences(self._text("correction", given.correction)),
            "because": phrasing.clause(reason),
            "reason": phrasing.sentences(reason),
            "river": river,
            "place": self._text("place", given.place),
            "place_is_vague": (given.place or "").endswith(("付近", "周辺")),
            "mayor": self._text("mayor", given.mayor),
            "at": phrasing.clock(given.at, self.language),
        }

    def _text(self, field: str, text: str | None) -> str | None:
        if field in self.left_out:
            return None
        return text if self.rules.links else phrasing.without_links(text)
