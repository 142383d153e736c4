"""Put a file's tables together as one plan."""

from collections.abc import Iterator

from scenarios.base.refusal import Refusal
from scenarios.base.times import add_minutes
from scenarios.japan.municipalities import find_municipality, normalise_name
from scenarios.plan.checks import Finding
from scenarios.plan.checks import texts as check_texts
from scenarios.plan.from_yaml import MAX_STEPS
from scenarios.plan.model import Plan, Role, Step, Track
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import DraftPlan, Written
from scenarios.readers.scenario.labels import UNNAMED_PLAN, Label
from scenarios.readers.scenario.layout.lines import is_caption
from scenarios.readers.scenario.limits import LONGEST_NAME, LONGEST_TEXT, MAX_MEMBERS
from scenarios.readers.scenario.origins import Origins
from scenarios.readers.scenario.proxies import proxy_from_notes
from scenarios.readers.scenario.rows.clock import set_clock
from scenarios.readers.scenario.rows.secrets import keep_back
from scenarios.readers.scenario.rows.splitting import split
from scenarios.readers.scenario.sheet_sets import with_departments_joined, without_references
from scenarios.readers.scenario.steps import assumed_hazards, read_steps
from scenarios.readers.scenario.tracks import DraftTrack, assign_tracks, find_plan_prefecture


def assemble(draft: DraftPlan) -> tuple[Plan, Origins, list[Finding]]:
    """The plan, where its parts came from, and what there is to say about the reading."""
    set_clock(draft)
    keep_back(draft)
    draft.sections = [part for section in draft.sections for part in split(section, draft)]
    prefecture = find_plan_prefecture(draft)
    parts = without_references(assign_tracks(draft, prefecture), draft.findings)
    parts = with_departments_joined(parts)
    _require_workable(draft, parts)
    origins, findings = Origins(), list[Finding]()
    tracks = tuple(_track(part, draft, prefecture, origins, findings) for part in parts)
    captions = sorted(draft.captions, key=lambda each: not is_caption(each.text))
    titles = [*draft.facts[Label.TITLE], *captions]
    title = titles[0].text if titles else UNNAMED_PLAN
    unused = [each for each in titles if each.text not in title]
    unused += [each for each in draft.facts[Label.PREFECTURE] if each.text not in prefecture]
    plan = Plan(
        title=title,
        prefecture=prefecture,
        source="\n".join(_texts(draft, Label.SOURCE))[:LONGEST_TEXT],
        notes=_texts(draft, Label.NOTE),
        ground_rules=_texts(draft, Label.RULE),
        abort_conditions=_texts(draft, Label.ABORT),
        tracks=tracks,
    )
    skipped = [*draft.findings, *(texts.skipped(each.text).at(each.place) for each in unused)]
    skipped = [
        each for each in skipped if each.code != "skipped-row" or each.place not in draft.used
    ]
    return plan, origins, [*findings, *skipped]


def _texts(draft: DraftPlan, label: Label) -> tuple[str, ...]:
    """A note that stands above every group's table counts once."""
    first: dict[str, str] = {}
    for each in draft.facts[label]:
        first.setdefault(normalise_name(each.text), each.text)
    return tuple(filter(None, first.values()))


def _require_workable(draft: DraftPlan, parts: list[DraftTrack]) -> None:
    members = [each for part in parts for each in (*part.members, *part.listed_again)]
    if sum(len(part.rows) for part in parts) > MAX_STEPS or len(members) > MAX_MEMBERS:
        raise texts.too_many(draft.file)
    names = [*members, *draft.facts[Label.PREFECTURE], *(Written(p.name, p.place) for p in parts)]
    prose = [*draft.captions, *(each for listed in draft.facts.values() for each in listed)]
    for longest, written in ((LONGEST_NAME, names), (LONGEST_TEXT, prose)):
        for each in written:
            if len(each.text) > longest:
                raise texts.refusal(draft.file, each.place, texts.TOO_LONG)


def _track(
    part: DraftTrack, draft: DraftPlan, prefecture: str, origins: Origins, findings: list[Finding]
) -> Track:
    members = list(part.members)
    for written, finding in _disagreements(part, prefecture):
        findings.append(finding.about(Track(name=part.name)).at(written.place))
        if finding.code == "members-differ" and written not in members:
            members.append(written)
    track = Track(name=part.name, role=part.role, members=tuple(each.text for each in members))
    origins.places[track.name, None] = part.place
    origins.places |= {(track.name, each.text): each.place for each in members}
    steps = []
    if part.delay and part.rows:
        findings.append(texts.delayed(part.delay).about(track).at(part.place))
    rows = list(read_steps(part.rows, track, draft.file))
    findings += assumed_hazards(rows, track)
    for read in rows:
        try:
            steps.append(_later(read.step, part.delay))
        except Refusal as refusal:
            raise texts.refusal(draft.file, part.place, refusal.message) from None
        findings += read.findings
        origins.places[track.name, read.step.number] = read.place
    if track.role is Role.MUNICIPALITY and not any(Column.PROXY in row.cells for row in part.rows):
        findings += map(origins.locate, proxy_from_notes(steps, track, draft))
    return track.model_copy(update={"steps": tuple(steps)})


def _later(step: Step, minutes: int) -> Step:
    deadline = step.deadline and add_minutes(step.deadline, minutes)
    return step.model_copy(update={"start": add_minutes(step.start, minutes), "deadline": deadline})


def _disagreements(part: DraftTrack, prefecture: str) -> Iterator[tuple[Written, Finding]]:
    """Compare a group's two lists of members. The plan's own check sees only the first."""
    if not part.listed_again:
        return
    first, second = (
        {normalise_name(m.text) for m in each} for each in (part.members, part.listed_again)
    )
    for written in (*part.members, *part.listed_again):
        if normalise_name(written.text) not in first & second:
            try:
                find_municipality(written.text, within=[prefecture])
            except Refusal as refusal:
                if normalise_name(written.text) in second:
                    yield written, check_texts.unknown_municipality(refusal)
            else:
                yield written, texts.listed_once(written.text)
