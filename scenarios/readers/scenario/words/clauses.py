"""A cell's clauses, and which of them ask for an entry.

Japanese puts the verb last. So a clause asks for an entry if, from the thing that a form is about
to the clause's end, it says only what that form does. 「避難所を開設する」 does, and
「避難所の開設状況を答える」 and 「避難所にトイレを設置する」 do not.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from scenarios.plan.named_places import LEVEL, mentions, plain
from scenarios.readers.scenario.words.act_words import (
    ASPECTS,
    CONDITIONS,
    DELIBERATING,
    ENDINGS,
    ENTERING,
    MANNER,
    MOVING,
    OTHER_VERBS,
    REPORTED_TO,
    Subject,
)
from scenarios.readers.scenario.words.name_lists import spelled_out

_ASIDE = r"\([^()]*\)|「[^「」]*」|『[^『』]*』|【[^【】]*】"
_BULLET = re.compile(r"^[\s・●○◯■□◆◇*※→-]*(?:\(\d+\)|\d+[.)、 ]|\d(?=[^\d\W]))?\s*")
_ANY_VERB = "|".join([ENTERING, *(each.verbs for each in Subject)])
# A line that was only wrapped: it ends in a particle, or the next is no more than a verb.
_WRAP = re.compile(
    rf"(?<=[をのにへとは、])\n|\n(?=を|(?:{_ANY_VERB}|{OTHER_VERBS})(?:する)?$)", re.M
)
_SENTENCE_END = r"[。\n;]|(?<=する)(?=[\d・●○ ])| (?=[・●○])|(?=\(\d\))"
_CLAUSE_END = (
    r"(?:ため(?![のに])|ので|を受けて?|に伴[いう]|を踏まえて?|とともに|と同時に|た[上う]え?で)、?"
    r"|(?<=[一-鿿]{2})して?(?![ぁ-ん]|$)、?"
    r"|(?<=[ぁ-ん後上])(?<![をにはのへでともがや])(?<!対して)、"
    rf"|(?:{_ANY_VERB})(?:[、・]|及び|および)"
    rf"|(?<=を[一-鿿]{{2}})、|[にへ](?:{LEVEL.pattern})を?、"
)
_TOLD = re.compile(r"[一-鿿ァ-ヶ](?<![速確急時的別毎前区])[にへ].*報告")
_ONLY_A_VERB = re.compile(rf"^(?:情報|Lアラート)?(?:{ENTERING}) ?\((.+)\)$")


def _pattern(subject: Subject) -> re.Pattern[str]:
    verb = f"(?:{subject.verbs}|{ENTERING})"
    aside = rf"(?!\((?:{DELIBERATING})中?\))(?:{_ASIDE})"
    word = "|".join(
        [
            f"{aside}|[」』】]",
            rf"(?:を|について)[^をが(]{{0,40}}(?:{MANNER})、? ?(?={verb})",
            rf"(?:を|について)、?|は(?={verb})|地区[にへ]|[にへ]の?(?={MOVING}|$)|から|として",
            "[^をにが(]{1,10}[のを](?=入力|訂正)",  # these are done with a form, to whatever part
            rf"[一-鿿]{{2}}(?:[・と]|及び)(?={ENTERING})",  # 収集・報告
            f"{subject.thing}|{verb}|{ASPECTS}|[の ・、:→⇒と]|及び|および",
        ]
    )
    # After a space, a headline goes on with its details: 「避難所開設 本町小学校」.
    details = (
        rf"(?<=[ :])(?!.*(?:{OTHER_VERBS}|[うくぐすつむるたいんか])$)(?:{_ASIDE}|[^を(「『【])*"
    )
    return re.compile(f"(?:{subject.thing})(?>(?:{word})*)(?:{ENDINGS}(?: ?{aside})*|{details})$")


_PATTERNS = {each: _pattern(each) for each in Subject}


@dataclass(frozen=True)
class Act:
    subject: Subject
    text: str  # from the thing on, with 地区 for any districts


@dataclass(frozen=True)
class Clause:
    text: str
    act: Act | None


@lru_cache(maxsize=1024)
def clauses(text: str) -> tuple[Clause, ...]:
    """Their texts are `plain` and `spelled_out`."""
    sentences = _split(_WRAP.sub(" ", spelled_out(plain(text))), _SENTENCE_END)
    return tuple(each for sentence in sentences for each in _of_sentence(sentence))


def _of_sentence(sentence: str) -> list[Clause]:
    parts = _split(sentence, _CLAUSE_END)
    found: list[Clause] = []
    carried, is_conditional = "", False
    for part in parts:
        said = _bare(part)
        is_conditional |= bool(re.search(CONDITIONS, re.sub(_ASIDE, "", said)))
        # 「被害を集め、県へ報告する」: a verb without an object has that of the verb before.
        act = None if is_conditional else _act(said if "を" in said else carried + said)
        if "を" in said or act:
            is_open = not (act or re.search(DELIBERATING, said))
            carried = said[: said.rfind("を") + 1] if is_open else ""
        found.append(Clause(part, act))
    # 「本部の設置、避難所の開設を検討する」: nouns in a row share the last one's verb.
    if found and not found[-1].act and re.search(f"を|について|{DELIBERATING}", parts[-1]):
        for nth in reversed(range(len(parts) - 1)):
            if "を" in parts[nth] or re.search(
                "[^びぁ-ん]*(?<!及)(?<!およ)[ぁ-ん]、?$", parts[nth]
            ):
                break
            found[nth] = Clause(parts[nth], None)
    return found


def _split(text: str, end: str) -> list[str]:
    """After each `end` that is not within brackets."""
    cuts = [
        each.end()
        for each in re.finditer(f"(?P<end>{end})|{_ASIDE}", text)
        if each["end"] is not None
    ]
    parts = (text[start:stop] for start, stop in zip([0, *cuts], [*cuts, None], strict=True))
    return [each for each in parts if re.search(r"\w", each)]


def _bare(clause: str) -> str:
    """Less its bullet and what joins it to the next, and with 地区 for any districts."""
    if found := mentions(clause):
        clause = found[0].before + "".join(f"地区{each.after}" for each in found)
    clause = re.sub(r"(?:[\s。、・;!]|及び|および)+$", "", _BULLET.sub("", clause).split("※")[0])
    return _ONLY_A_VERB.sub(r"\1", clause)


def _act(clause: str) -> Act | None:
    if _TOLD.search(clause) and not re.search(f"(?:{REPORTED_TO})[^、を]{{0,8}}[にへで]", clause):
        return None
    found = (
        (match, each) for each, pattern in _PATTERNS.items() if (match := pattern.search(clause))
    )
    first = min(found, key=lambda each: each[0].start(), default=None)
    return Act(first[1], first[0][0]) if first else None
