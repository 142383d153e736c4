"""What a cell says of each place in it. A place is a target only if nothing else is said of it."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from scenarios.plan.named_places import EXCEPTING, Mention, mentions
from scenarios.readers.scenario.words.act_words import CONDITIONS, ENDINGS, ENTERING
from scenarios.readers.scenario.words.name_lists import spelled_out
from scenarios.readers.scenario.words.statement_words import (
    CONTINUING,
    FILLER,
    ORDER,
    OTHER_BUSINESS,
    OTHER_LABEL,
    SHELTER,
    SPARING,
    UNDECIDED,
    Deed,
)

_ASIDE = re.compile(r"\([^()]*\)|[「」『』【】]")
_END = re.compile(
    r"[。\n※;()]|(?<![をにはのへでともがや])(?<!対して)(?<!ついて)[、,]"
    r"|(?<=[一-鿿]{2}し)(?:て|(?![ぁ-ん]))(?![ぁ-ん])"
)
_LEADS_ON = re.compile(r"(?:(?<!こ)と|[やの]|及び|および|除く|含む)、?$")
_TOPIC = re.compile(r"(?<![ぁ-ん])(?:[にへで]|について|に関して|に対して|のみ|だけ|[^ ぁ-ん]*)は")
_PREDICATE = re.compile(rf"[をにへでが](?!す|対象(?:です|と|に?$))[^ 、]|(?:{OTHER_BUSINESS})$")
_LIFTS_ORDER = f"{ORDER}[をの][^てず]*解[除くき]"
_LABEL_END = r"(?:する|中)?(?:の?(?:地[区域]|区域))?(?: ?[:=→⇒(]|[】\]]|の?は、?) ?$"


class Bearing(Enum):
    TARGET = auto()
    SPARED = auto()  # it stays as it is
    ELSEWHERE = auto()  # it is plainly another verb's
    SET_APART = auto()  # by は, and what follows is not understood
    UNCLEAR = auto()


@dataclass(frozen=True)
class Statement:
    mention: Mention
    bearing: Bearing
    comment: str = ""  # what follows its は


@lru_cache(maxsize=1024)
def statements(text: str, deed: Deed, *, repeats: bool = False) -> tuple[Statement, ...]:
    """`text` is `plain`. In an order that `repeats` itself, to go on is the act."""
    found: list[Statement] = []
    staying = SPARING if repeats else f"{SPARING}|{CONTINUING}"
    verbs = f"{deed.value}|{CONTINUING}|変更な[しい]|再?周知" if repeats else deed.value
    said = ""
    every = mentions(spelled_out(text))
    for each in reversed(every):
        own, *rest = _END.split(_ASIDE.sub("", re.sub(f"^{EXCEPTING}", "", each.after)))
        said = f"{own}地区{said}" if not rest and _LEADS_ON.search(own) else own
        topic = _TOPIC.search(_first_phrase(said))
        comment = said[topic.end() :] if topic else ""
        bearing = (
            _by_label(each, deed, staying)
            or _by_shelter(_first_phrase(said), deed)
            or (_by_comment(comment, verbs, staying) if topic else None)
            or _by_remark(each, said, deed, verbs, staying)
            or _by_verb(_first_phrase(said), deed, verbs)
        )
        if bearing is Bearing.TARGET and each is not every[0] and _is_odd(each, said, deed, verbs):
            bearing = Bearing.UNCLEAR
        if each.excepted and bearing is Bearing.SPARED:  # 「A地区以外は継続」 spares the others
            bearing = Bearing.UNCLEAR
        found.append(Statement(each, bearing, comment))
    return tuple(reversed(found))


def _first_phrase(said: str) -> str:
    """After a space, a headline goes on to something else."""
    return re.split("(?<![をにはのへで、]) (?![をにはのへ])", said)[0]


def _is_only(verbs: str, said: str) -> bool:
    return bool(re.fullmatch(f"(?>(?:{verbs}|{ENTERING}|{FILLER})*){ENDINGS} ?", said))


def _is_odd(mention: Mention, said: str, deed: Deed, verbs: str) -> bool:
    """A further place joins the first only in known words. 「集合場所はC地区」 does not."""
    lead = re.split("[。\n(、 ](?=.)", _ASIDE.sub("", mention.before))[-1].strip()
    if lead.endswith(("は", ":")) and not _is_only(verbs, lead.rstrip("は")):
        return True
    phrase = _first_phrase(said)
    return deed is Deed.LIFT and not (_is_only(verbs, phrase) or re.search(_LIFTS_ORDER, phrase))


def _by_label(mention: Mention, deed: Deed, staying: str) -> Bearing | None:
    """「継続：A地区」, 「避難先はC地区」."""
    other = f"{OTHER_LABEL}|{SHELTER}" if deed.is_of_orders else OTHER_LABEL
    label = re.search(f"(?:(?P<stays>{staying})|{other}){_LABEL_END}", mention.before)
    if not label or re.search(
        f"(?:{deed.value})[^、。\n(]{{0,4}}$", mention.before[: label.start()]
    ):
        return None
    if label[0].rstrip().endswith("(") and not re.match(r" ?\)", mention.after):
        return None
    return Bearing.SPARED if label["stays"] else Bearing.ELSEWHERE


def _by_shelter(said: str, deed: Deed) -> Bearing | None:
    """Beside an order, 「C地区の公民館」 is where people go."""
    is_other = deed.is_of_orders and re.search(SHELTER, said) and not re.search(deed.value, said)
    return Bearing.UNCLEAR if is_other else None


def _by_comment(comment: str, verbs: str, staying: str) -> Bearing:
    """は sets a place apart from the others, unless all that follows is the act."""
    if re.search(staying, comment):
        is_plain = re.match(f"(?:{FILLER}|まだ|当面|今回|現状)*?(?:{staying})", comment)
        return Bearing.SPARED if is_plain else Bearing.SET_APART
    is_act = _is_only(verbs, comment) and re.search(f"{verbs}|入力|対象|同様|所", comment)
    return Bearing.TARGET if is_act else Bearing.SET_APART


def _by_remark(mention: Mention, said: str, deed: Deed, verbs: str, staying: str) -> Bearing | None:
    """「A地区（継続）」, 「A地区：解除しない」, 「A地区の避難指示を維持」."""
    if re.search(f"を(?:{verbs}){ENDINGS}$", said):
        return None
    lead = f"(?:{FILLER}|[(【])*?"
    if re.match(f"{lead}(?:{staying})(?![^、。\n ()]*[:】])", mention.after):
        return Bearing.SPARED
    undecided = f"{UNDECIDED}|発令中" if deed is Deed.LIFT else UNDECIDED
    doubtful = f"{lead}(?:(?:解除|発令)[をのは]?)?(?:{undecided}|{staying})(?![^、。\n ()]*[:】])"
    return Bearing.SET_APART if re.match(doubtful, mention.after) else None


def _by_verb(said: str, deed: Deed, verbs: str) -> Bearing:
    """Japanese puts the verb last. A place without any is the act's."""
    if re.search(CONDITIONS, said):
        return Bearing.UNCLEAR
    if re.search(f"(?:{verbs})(?:[をの]?(?:{ENTERING})|・\\w\\w|[にへを])?{ENDINGS} ?$", said):
        # In 「A地区を飛ばして解除」, the district is another verb's object.
        lifts_no_order = deed is Deed.LIFT and not re.search(_LIFTS_ORDER, said)
        may_be_others = lifts_no_order or said.startswith("を")
        return Bearing.SET_APART if may_be_others and not _is_only(verbs, said) else Bearing.TARGET
    if re.search(f"(?:{OTHER_BUSINESS}){ENDINGS}$", said):
        return Bearing.ELSEWHERE
    is_bare = not _PREDICATE.search(said) or _is_only(verbs, said)
    return Bearing.TARGET if is_bare else Bearing.UNCLEAR
