"""A step's words, and what they say about districts, levels and names."""

import re
from dataclasses import dataclass
from functools import cached_property

from scenarios.levels import Hazard, Level
from scenarios.mentions import Mention, levels, mentions, plain
from scenarios.readers.scenario.limits import LONGEST_NAME
from scenarios.situation.orders import Target
from scenarios.situation.places import WHOLE

_QUOTED = re.compile("「[^」]*」|『[^』]*』")
_STAYING = re.compile("[^、。\n]{0,12}(?:のまま|済み|継続|維持|対象外)")
_HAZARDS = {"土砂": Hazard.LANDSLIDE, "洪水|氾濫|浸水|水位": Hazard.FLOOD, "高潮": Hazard.SURGE}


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
        """The title, and the instruction less its asides (※) and quotations, which may differ."""
        main, *asides = _QUOTED.sub("", plain(self.instruction)).split("※")
        return plain(self.title), main if main.strip() else "\n".join(asides)

    @cached_property
    def mentioned(self) -> list[Mention]:
        listed = plain(self.field("(?:発令|解除)?(?:対象)?(?:地区|地域|区域)名?"))
        found = next(filter(None, map(mentions, (listed, *self.parts))), _bare_names(listed))
        return [each for each in found if self.unchanged or not _STAYING.match(each.after)]

    @property
    def unchanged(self) -> bool:
        return bool(re.search("変更(?:なし|無し|[はが]な[いく])|再周知", self.text))

    def districts(self) -> tuple[str, ...]:
        return _area(self.mentioned)[0]

    def excepted(self) -> tuple[str, ...]:
        return _area(self.mentioned)[1]

    def targets(self) -> list[Target]:
        """One for each level that has districts of its own, or else one for all of them."""
        own: dict[Level, list[Mention]] = {}
        waiting: list[Mention] = []
        for mention in self.mentioned:
            waiting.append(mention)
            if found := levels(mention.after):
                own.setdefault(found[-1], []).extend(waiting)
                waiting = []
        if len(own) < 2 or waiting:
            said = levels(self.parts[0]) or levels(plain("レベル" + self.field("(?:警戒)?レベル")))
            said = said or levels(self.parts[1])
            own = {said[-1]: self.mentioned} if said else {}
        areas = {level: _area(each) for level, each in own.items()}
        return [Target(level=at, districts=a[0], excepted=a[1]) for at, a in areas.items()]

    def replacement(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The wrong districts and the right ones."""
        wrong: list[str] = []
        right: list[str] = []
        for found in map(mentions, (*self.parts, self.text)):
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
        for each in self.mentioned:
            count = re.match(r"[^\d。\n]{0,8}(\d)[かカヶケ箇]所", each.after)
            fresh = [name for name in each.names if name not in names]
            shared = len(fresh) > 1 and not re.search("ずつ|各|それぞれ", each.after)
            names += fresh * (int(count[1]) if count and not shared else 1)
        return tuple(names)

    def closing(self) -> tuple[str, ...]:
        found = mentions(self.text)
        closed = (m for m in found if re.match("[^、。※\n]{0,10}(閉鎖|閉じ|閉所)", m.after))
        return tuple(dict.fromkeys(name for each in closed for name in each.names))

    def reason(self) -> str | None:
        found = re.search("理由[はを:：、\\s]*[「『]([^」』]+)", self._typed)
        return found[1] if found else self.field("発令理由|解除理由|理由") or None

    def disaster_name(self) -> str | None:
        found = re.search("災害名[^「『。]{0,8}[「『]([^」』]+)", self._typed)
        name = found[1] if found else re.sub("【.*?】", "", self.field("災害名称?"))
        return name.strip() if 0 < len(name.strip()) <= LONGEST_NAME else None

    def hazard(self) -> Hazard | None:
        for text in (self.text, self.event):
            named = [hazard for words, hazard in _HAZARDS.items() if re.search(words, text)]
            if named:
                return named[0]
        return None


def _bare_names(listed: str) -> list[Mention]:
    """Under a heading such as 対象地区, names need no 地区 of their own."""
    listed = re.split(" ?[にをへ](?=発令|解除|開設|避難)", listed)[0]
    if found := mentions(f"{listed}地区") if re.fullmatch(r"[A-Z\W]+", listed) else None:
        return found
    names = tuple(filter(None, re.split("[、,・/ ]", listed)))
    vague = re.search("任意|適宜|各|設定|同上|なし|地区|[〇○―-]", listed)
    return [Mention(names, "", "")] if names and not vague else []


def _area(found: list[Mention]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    excepted = tuple(dict.fromkeys(name for each in found if each.excepted for name in each.names))
    named = tuple(dict.fromkeys(name for each in found if not each.excepted for name in each.names))
    return ((WHOLE,), excepted) if WHOLE in named else (named, ())
