"""A step's words, and what they say about districts, levels and names."""

import re
from dataclasses import dataclass
from functools import cached_property

from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.plan.named_places import LEVEL, Mention, levels, mentions, plain
from scenarios.readers.scenario.limits import LONGEST_NAME
from scenarios.readers.scenario.words.areas import Area, names_of
from scenarios.readers.scenario.words.clauses import clauses
from scenarios.readers.scenario.words.hazard_words import STANDING
from scenarios.readers.scenario.words.hazards import Cause, cause_of_row, ended_in, named_in
from scenarios.readers.scenario.words.name_lists import spelled_out
from scenarios.readers.scenario.words.statement_words import Deed
from scenarios.readers.scenario.words.statements import Bearing, Statement, statements
from scenarios.situation.kinds.orders import Target

_QUOTED = re.compile("「[^」]*」|『[^』]*』")
_ALL = re.compile(rf"(?:全て?|全部|すべて)(?:の?(?:避難情報|{LEVEL.pattern})|を?解除|$)", re.M)
# What follows the districts of a clause that only says more of where an entry is for.
_ONLY_WHERE = re.compile(
    r"\W*$| ?(?:[(は]|を除|以外|のみ|[がを]対象|です|とする|に?\d+.所|の?避難|[→⇒])"
)


@dataclass(frozen=True)
class Words:
    event: str = ""
    title: str = ""
    instruction: str = ""

    @cached_property
    def text(self) -> str:
        return plain(self._typed)

    @property
    def _typed(self) -> str:
        return f"{self.title}\n{self.instruction}"

    def field(self, label: str) -> str:
        """The value of a line such as 「情報種別: お知らせ」, which a further column becomes."""
        found = re.search(rf"^(?:{label}) ?[:：] ?(.+)", self._typed, re.MULTILINE)
        return found[1] if found else ""

    @cached_property
    def parts(self) -> tuple[str, str]:
        """The title less its other business, and the instruction less asides (※) and quotations."""
        main, *asides = _QUOTED.sub("", plain(self.instruction)).split("※")
        every = clauses(self.title)
        own = [each.text for each in every if each.act or _says_where(each.text)]
        title = "".join(own) if any(each.act for each in every) else plain(self.title)
        return title, main if main.strip() else "\n".join(asides)

    def area(self, deed: Deed) -> Area:
        return Area(self.text, self.parts, deed, repeats=deed is Deed.ORDER and self.unchanged)

    @property
    def unchanged(self) -> bool:
        return bool(re.search("変更(?:なし|無し|[はが]な[いく])|再周知", self.text))

    @property
    def says_all(self) -> bool:
        return bool(_ALL.search(self.text))

    def ended_levels(self) -> set[Level]:
        """The orders that a lifting or correction names, less those that it says go on."""
        cells = (re.sub("[()]", "、", each) for each in self.parts)
        return set(next(filter(None, (levels(STANDING.sub("", each)) for each in cells)), []))

    def ended_hazards(self) -> tuple[Hazard, ...]:
        return ended_in(self._about_hazards)

    def targets(self) -> list[Target]:
        """One for each level and hazard that has districts of its own, or else one for all."""
        area = self.area(Deed.ORDER)
        own: dict[tuple[Level, Hazard | None], list[Statement]] = {}
        waiting: list[Statement] = []
        hazards = _hazards_beside([s.mention for s in area.targets if levels(s.mention.after)])
        for each in area.targets:
            waiting.append(each)
            if found := levels(each.mention.after):
                own.setdefault((found[-1], hazards.get(each.mention)), []).extend(waiting)
                waiting = []
        if len(own) < 2 or waiting:
            said = levels(self.parts[0]) or levels(plain("レベル" + self.field("(?:警戒)?レベル")))
            if not (said := said or levels(self.parts[1])):
                return []
            own = {}
            for each in area.targets:  # 「A地区（B地区は高齢者等避難）」
                level = (levels(each.comment.rpartition("から")[2]) or said)[-1]
                own.setdefault((level, None), []).append(each)
            own = own or {(said[-1], None): []}
        areas = {key: area.of(each) for key, each in own.items()}
        return [
            Target(level=level, districts=districts, excepted=excepted, hazard=hazard)
            for (level, hazard), (districts, excepted) in areas.items()
        ]

    def replacement(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The wrong districts and the right ones."""
        wrong: list[str] = []
        right: list[str] = []
        for found in map(_mentions, (*self.parts, self.text)):
            for nth, each in enumerate(found):
                replaced = nth + 1 < len(found) and re.fullmatch(
                    r" ?(?:→|⇒|->|=>|から|を|[でじ][はゃ]?なく、?) ?", each.after
                )
                if replaced:
                    return each.names, found[nth + 1].names
                if re.search(r"誤\W*$", each.before) or re.match(" ?[はが]誤", each.after):
                    wrong += each.names
                elif re.search(r"(正|正しくは)\W*$", each.before):
                    right += each.names
            if wrong or right:
                break
        return tuple(wrong), tuple(right)

    def shelter_districts(self) -> tuple[str, ...]:
        """A district once for each of its shelters."""
        names: list[str] = []
        for each in (s.mention for s in self.area(Deed.OPEN).targets if not s.mention.excepted):
            count = re.match(r"[^\d。\n]{0,8}(\d{1,2})[かカヶケ箇]所", each.after)
            fresh = [name for name in each.names if name not in names]
            shared = len(fresh) > 1 and not re.search("ずつ|各|それぞれ", each.after)
            names += fresh * (int(count[1]) if count and not shared else 1)
        return tuple(names)

    def closing(self) -> tuple[str, ...]:
        found = (
            s.mention for s in statements(self.text, Deed.CLOSE) if s.bearing is Bearing.TARGET
        )
        closed = (m for m in found if re.match("[^、。※\n]{0,10}(閉鎖|閉じ|閉所)", m.after))
        return names_of(each for each in closed if not each.excepted)

    def reason(self) -> str | None:
        found = re.search("理由[はを:：、\\s]*[「『]([^」』]+)", self._typed)
        return found[1] if found else self.field("発令理由|解除理由|理由") or None

    def disaster_name(self) -> str | None:
        found = re.search("災害名[^「『。]{0,8}[「『]([^」』]+)", self._typed)
        name = found[1] if found else re.sub("【.*?】", "", self.field("災害名称?"))
        return name.strip() if 0 < len(name.strip()) <= LONGEST_NAME else None

    def cause(self, before: Cause) -> Cause:
        """What an order here is for. `before` is what the script has been about."""
        before = cause_of_row(self.event, self.reason() or "", self._about_hazards, before)
        if (own := self.targets()) and own[0].hazard:
            return Cause(own[0].hazard, before.reason, assumed=False)
        return before

    def hazard(self, *, outright: bool = False) -> Hazard | None:
        """The one hazard that a lifting or correction names: `outright`, or by reason or event."""
        causes = () if outright else (self.reason() or "", self.event)
        named = next(filter(None, map(ended_in, (self._about_hazards, *causes))), ())
        return named[0] if len(named) == 1 else None

    @cached_property
    def _about_hazards(self) -> str:
        """Less the reason and the 災害名, which may well speak of other hazards."""
        text = self.text
        for each in filter(None, (self.reason(), self.disaster_name())):
            text = text.replace(plain(each), "")
        return text


def _hazards_beside(found: list[Mention]) -> dict[Mention, Hazard]:
    """As in 「A地区に洪水の避難指示、B地区に土砂災害の避難指示」. Empty unless each has its own."""
    named = {each: named_in(re.split("[、。「\n]", each.after)[0]) for each in found}
    own = {each: hazards[0] for each, hazards in named.items() if len(hazards) == 1}
    return own if len(own) == len(found) and len(set(own.values())) > 1 else {}


def _mentions(text: str) -> list[Mention]:
    return mentions(spelled_out(text))


def _says_where(clause: str) -> bool:
    found = mentions(clause)
    return bool(found and _ONLY_WHERE.match(found[-1].after))
