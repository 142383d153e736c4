"""When each group does what, side by side for the groups that share a script."""

from collections.abc import Callable, Hashable, Iterable, Iterator

from messages.results.cells import shortened
from messages.results.papers.markup import Text
from messages.results.papers.word import Word
from messages.text import group_by, listing
from scenarios.base.times import hhmm
from scenarios.drill import published
from scenarios.drill.published import Line
from scenarios.drill.state import Drill
from scenarios.plan.model import Role, Step

_WITHHELD = "この時間帯に行います。内容は、当日お知らせします。"

_ACROSS = 5  # groups, on an upright page
Scripts = dict[str, list[Line]]  # by track


def alike(drill: Drill, shown: Callable[[Step], Hashable]) -> Iterator[Scripts]:
    """The tracks whose steps read the same, whatever their times. Municipalities come first."""
    tracks = sorted(drill.plan.tracks, key=lambda each: list(Role).index(each.role))
    scripts = {each.name: published.lines(drill, each) for each in tracks}

    def script(name: str) -> Hashable:
        lines = scripts[name]
        steps = ((each.step.number, shown(each.step)) for each in lines if each.step)
        return drill.tracks[name].role, *steps

    for same in group_by((name for name in scripts if scripts[name]), script).values():
        yield {name: scripts[name] for name in same}


def timetables(word: Word, shared: Iterable[Scripts]) -> None:
    for scripts in shared:
        tracks = list(scripts)
        pages = -(-len(tracks) // _ACROSS)
        for part in range(pages):
            some = tracks[part * len(tracks) // pages : (part + 1) * len(tracks) // pages]
            word.heading("、".join(some))
            widths = (12, 158 - 23 * len(some), *[23] * len(some))
            header = ("項番", "内容", *(some if len(tracks) > 1 else ["時刻"]))
            word.table(widths, header, _rows([scripts[name] for name in some]))


def how_to_read(drill: Drill) -> str:
    text = "時刻が2つある項目は、始める時刻と期限を示します。"
    if drill.created.speed != 1:
        text += f"どれもシナリオ上の時刻で、当日は{drill.created.speed:g}倍の速さで進めます。"
    return text


def content(step: Step) -> str:
    return shortened(" ".join(step.heading.split()), 60) + addressees(step)


def addressees(step: Step) -> str:
    return f"（{listing(step.members, 100)} のみ）" if step.members else ""


def span(line: Line) -> str:
    return hhmm(line.start) + (f"〜{hhmm(line.deadline)}" if line.deadline else "")


def _rows(scripts: list[list[Line]]) -> Iterator[tuple[Text, ...]]:
    for row in zip(*scripts, strict=True):
        step = row[0].step
        yield *((step.number, content(step)) if step else (None, _WITHHELD)), *map(span, row)
