"""The figures and sentences of the 結果報告書, which its page and its Word file both show."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from operator import attrgetter
from statistics import median

from messages.drill.entries import SLIP_NAMES
from messages.drill.survey import QUESTIONS
from messages.results import recipients, responses, sent_tables
from messages.results.cells import Cell, Share, as_text
from messages.results.earlier import Earlier
from messages.results.questionnaire import LISTED
from messages.results.summary import by_label, mean_rating, summary
from messages.results.texts import MARKS
from messages.text import group_by
from scenarios.drill import media_receipts
from scenarios.drill.assessments import is_response
from scenarios.drill.events import Aborted
from scenarios.drill.grading import damage_totals
from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import Mark, OutcomeCounts, between
from scenarios.plan.model import Role
from scenarios.situation.kinds.base import Information
from scenarios.situation.kinds.damage import DamageTotal
from scenarios.situation.kinds.union import information_of

_COMPARED = (
    *("参加市町村数", "報告数", "期限内の割合", "遅れ", "未報告", "実施できず"),
    *("誤りのある報告数", "所要時間の中央値", *QUESTIONS.values()),
)
_NOT_JUDGED = (Mark.WITH_PREFECTURE, Mark.OPEN, Mark.CUT_SHORT, Mark.NOT_POSTED)


@dataclass(frozen=True)
class Findings:
    results: Results
    earlier: Earlier | None

    how_totalled = (
        "市町村の最新の報告の合計です。"
        "かっこ内は、その数値を報告していない市町村の数で、0としては数えていません。"
    )

    @cached_property
    def figures(self) -> dict[str, Cell]:
        return by_label(summary(self.results))

    @property
    def caveat(self) -> str:
        """Why this is not the report of a whole drill."""
        ended = self.results.drill.ended
        if isinstance(ended, Aborted):
            return "この訓練は中止しました。" + f"理由: {ended.reason}" * bool(ended.reason)
        if not self.results.started_at:
            return "この訓練は始まっていません。予定だけを載せています。"
        state = self.figures["状態"]
        return "" if ended else f"この訓練は{state}です。作成した時点までの結果を載せています。"

    @property
    def lead(self) -> str:
        results, counts = self.results, self.results.counts
        expected, ended = len(results.expected), results.drill.ended
        if not results.started_at:
            tense = "でした" if ended else "です"
            return f"{expected:,}市町村が参加し、{counts.planned:,}件を報告する予定{tense}。"
        if not counts.reported:
            none = "ありませんでした" if ended else "まだありません"
            return f"{expected:,}市町村で{counts.planned:,}件を予定しましたが、報告は{none}。"
        text = (
            f"{len(results.took_part):,}市町村が参加し、予定した{counts.planned:,}件のうち"
            f"{counts.reported:,}件の報告がありました。"
            f"期限内の報告は{counts.marks[Mark.ON_TIME]:,}件で、"
        )
        if counts.wrong:
            most = max(counts.slips.values())
            slips = (f"「{SLIP_NAMES[s]}」" for s, n in counts.slips.most_common() if n == most)
            text += f"内容に誤りのある報告は{counts.wrong:,}件でした。"
            text += f"最も多い誤りは{''.join(slips)}です。"
        else:
            text += "内容の誤りはありませんでした。"
        if left := len(results.left_running):
            text += f"{left:,}市町村は、解除や閉鎖をしないまま訓練を終えました。"
        return text

    @cached_property
    def groups(self) -> dict[str, OutcomeCounts]:
        return self._counts_by_track(Role.MUNICIPALITY)

    @cached_property
    def others(self) -> dict[str, OutcomeCounts]:
        return self._counts_by_track(Role.PREFECTURE, Role.LIFELINE, Role.MEDIA)

    @property
    def how_counted(self) -> str:
        text = (
            "期限内の割合は、報告と未報告の合計に対するものです。"
            "期限のない項目の報告は期限内に数えます。誤りは報告の内数です。"
        )
        marks = self.results.counts.marks
        rest = "、".join(f"{MARKS[mark]} {marks[mark]:,}件" for mark in _NOT_JUDGED if marks[mark])
        if rest and self.results.started_at:
            text += f"市町村の予定には、ほかに{rest}があります。"
        return text

    @property
    def absent(self) -> dict[str, str]:
        """The municipalities that took no part, with their reasons, under a heading."""
        kinds = group_by(self.results.absences, lambda each: each.planned)
        return {
            f"{'参加の予定がない' if planned else '報告がなかった'}市町村（{len(same):,}団体）": (
                "、".join(e.municipality + f"（{e.reason}）" * bool(e.reason) for e in same)
            )
            for planned, same in sorted(kinds.items())
        }

    @cached_property
    def sent(self) -> list[tuple[str, int, int]]:
        """For each of the guideline's kinds of information: how many sent it, and how often."""
        senders: dict[Information | None, list[str]] = defaultdict(list)
        for kind, reports in group_by(self.results.drill.reports, attrgetter("entry.kind")).items():
            senders[information_of(kind)] += (each.participant for each in reports)
        return [(each.value, len(set(senders[each])), len(senders[each])) for each in LISTED]

    @cached_property
    def damage(self) -> dict[str, DamageTotal]:
        return damage_totals(self.results.drill)

    @cached_property
    def proxies(self) -> list[dict[str, Cell]]:
        table = sent_tables.proxy_input(self.results)
        return [dict(zip(table.columns, row, strict=True)) for row in table.rows]

    @cached_property
    def receipts(self) -> list[tuple[str, int, timedelta | None, timedelta | None]]:
        """For each of the media: how many it confirmed, and the median and longest time."""
        drill = self.results.drill
        times: dict[str, list[float]] = {name: [] for name in self.results.names(Role.MEDIA)}
        for each in media_receipts.receipts(drill):
            took = between(drill, each.sent.at, each.confirmed.at)
            times.setdefault(each.confirmed.participant, []).append(took.total_seconds())
        return [
            (name, len(took), timedelta(seconds=median(took)), timedelta(seconds=max(took)))
            if took
            else (name, 0, None, None)
            for name, took in times.items()
        ]

    @cached_property
    def responses(self) -> responses.Overview | None:
        steps = (step for card in self.results.drill.schedule.cards.values() for step in card.steps)
        has_any = any(step.notes or is_response(step) for step in steps)
        return responses.overview(self.results) if has_any else None

    @cached_property
    def told(self) -> recipients.Overview | None:
        return recipients.overview(self.results)

    @property
    def told_summary(self) -> str:
        if not (told := self.told):
            return ""
        return (
            f"{told.municipalities:,}市町村が、{told.recorded:,}件の報告で伝えた先を記録しました。"
            f"伝達漏れがあったのは{told.incomplete:,}件です。"
        )

    @property
    def revised_summary(self) -> str:
        labels = ("訂正の回数", "無効にした報告数", "受け付けなかった入力数")
        amended, set_aside, refused = counts = [self.figures[label] for label in labels]
        if not any(counts):
            return ""
        return (
            f"訂正は{amended:,}回、無効にした報告は{set_aside:,}件、"
            f"状況と合わずに受け付けなかった入力は{refused:,}件でした。"
        )

    @property
    def survey(self) -> list[tuple[str, float | None, Counter[int]]]:
        return [
            (text, mean_rating(self.results, key), Counter(self.results.ratings(key)))
            for key, text in QUESTIONS.items()
        ]

    @property
    def comparison(self) -> list[tuple[str, Cell, Cell, Cell]]:
        was, now = self.earlier.figures if self.earlier else {}, self.figures
        return [
            (label, was[label], now[label], _change(was[label], now[label]))
            for label in _COMPARED
            if label in was and (was[label], now[label]) != (None, None)
        ]

    @property
    def other_conditions(self) -> str:
        """How the earlier drill was run, where that was not as this one."""
        was, labels = self.earlier.figures if self.earlier else {}, ("入力の方式", "進行の速さ")
        if not was or all(was[label] == self.figures[label] for label in labels):
            return ""
        return f"前回は条件が異なります（{was['入力の方式']}、{was['進行の速さ']}速）。"

    def _counts_by_track(self, *roles: Role) -> dict[str, OutcomeCounts]:
        tracks, counts = self.results.drill.tracks, self.results.counts_by_track
        return {name: each for name, each in counts.items() if tracks[name].role in roles}


def _change(was: Cell, now: Cell) -> str | None:
    if was is None or now is None:
        return None
    if as_text(was) == as_text(now):
        return "変化なし"
    if isinstance(was, timedelta) and isinstance(now, timedelta):
        return f"{as_text(abs(now - was))} {'増' if now > was else '減'}"
    assert isinstance(was, int | float)
    assert isinstance(now, int | float)
    # Of the figures as shown, so that the reader's own subtraction agrees.
    if isinstance(now, Share):
        size = f"{abs(round(now, 3) - round(was, 3)) * 100:.1f}ポイント"
    else:
        size = as_text(abs(round(now, 1) - round(was, 1)))
    return f"{size} {'増' if now > was else '減'}"
