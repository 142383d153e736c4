"""The criteria as an officer has them on the desk, with nothing marked as met."""

from collections.abc import Iterator

from messages.guidance.advice import without_keywords
from scenarios.criteria import Criteria, Observations
from scenarios.criteria.extract import Extract, extracts
from scenarios.criteria.rules import Rule
from scenarios.criteria.sites import Site
from scenarios.criteria.terms import IndexMark
from scenarios.criteria.texts import rule_in_words, stretch
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level


def criteria_table(criteria: Criteria, observations: Observations) -> dict[str, list[str]]:
    """The lines under each kind of place that was observed."""
    return {
        f"{Hazard.FLOOD.label}（{each.kind}）" if each.kind else Hazard.LANDSLIDE.label: [
            *_rules(each),
            *_places(each, criteria),
        ]
        for each in extracts(criteria, observations)
    }


def _rules(extract: Extract) -> Iterator[str]:
    for level in Level:
        if rules := [rule for rule in extract.rules if rule.level is level]:
            yield f"【{level.label}】次のどれか"
            yield from (f"・{_rule(rule)}" for rule in rules)


def _rule(rule: Rule) -> str:
    limits = (
        rule.rivers and f"{'、'.join(rule.rivers)}だけ",
        rule.districts and f"対象は{'、'.join(rule.districts)}",
        rule.narrow_to and f"{rule.narrow_to}以上の場所があれば、そこに絞る",
        rule.warning and not rule.is_local and "白や黄の場所は除く",
        rule.occurred and "災害の発生を確認",
    )
    said = "。".join(each for each in limits if each)
    return without_keywords(rule_in_words(rule)) + (f"（{said}）" if said else "")


def _places(extract: Extract, criteria: Criteria) -> Iterator[str]:
    if extract.kind:
        yield from (line for site in extract.sites for line in _river(site))
    for group in extract.groups:
        yield f"■ {group}の地区: {'、'.join(criteria.district_groups[group])}"


def _river(site: Site) -> Iterator[str]:
    if site.leader:
        yield f"■ {site.name}（{site.leader}に準じて判断）"
    else:
        yield f"■ {stretch(site.stretch or site.name, list(site.gauges))}"
        for gauge, marks in site.gauges.items():
            yield f"{gauge}: {'、'.join(f'{mark} {height:f} m' for mark, height in marks.items())}"
        limits = (
            f"{m} {limit:f}" for m, limit in site.index.items() if m is not IndexMark.COMPOUND
        )
        if indexes := "、".join(limits):
            yield f"流域雨量指数: {indexes}"
    yield f"対象地区: {'、'.join(site.districts)}"
