"""The drill's key figures. Their labels are also a template's placeholders."""

from statistics import fmean

from messages.drill.papers import CONTACT
from messages.drill.survey import QUESTIONS
from messages.results.cells import Cell, share
from messages.results.texts import MARKS, STATES
from scenarios.base.times import TOKYO
from scenarios.drill.events import Aborted, Amended, EntryRefused, SetAside
from scenarios.drill.grading import damage_totals
from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import Mark
from scenarios.plan.model import Role
from scenarios.situation.kinds.damage import ITEMS

Summary = dict[str, dict[str, Cell]]  # by heading, then by label


def summary(results: Results) -> Summary:
    drill, ended = results.drill, results.drill.ended
    prefecture = results.counts_of(*results.names(Role.PREFECTURE))
    others = results.counts_of(*results.names(Role.LIFELINE, Role.MEDIA))
    damage = damage_totals(drill)
    return {
        "訓練": {
            "訓練名": drill.plan.title,
            "都道府県名": drill.plan.prefecture,
            "実施日": results.held_on.astimezone(TOKYO).date(),
            "状態": STATES[drill.state(results.now)],
            "開始日時": results.started_at,
            "終了日時": ended.at if ended else None,
            "中止の理由": ended.reason if isinstance(ended, Aborted) else None,
            "入力の方式": "想定を伏せて入力" if drill.created.blind else "想定を見ながら入力",
            "進行の速さ": f"{drill.created.speed:g}倍",
            "作成日時": results.now,
        },
        "都道府県の記入": {
            **{label: getattr(drill.outline, field) or None for field, label in CONTACT.items()},
            "練習の日程": drill.outline.practice_days or None,
            "中止条件": "\n".join(drill.abort_conditions) or None,
            "所見": drill.remarks or None,
        },
        "市町村の参加": {
            "参加予定市町村数": len(results.expected),
            "参加市町村数": len(results.took_part) if results.started_at else None,
            "不参加市町村数": len(results.absences) if results.started_at else None,
        },
        "市町村の報告": _reports(results),
        "その他の報告": {
            "都道府県の予定報告数": prefecture.planned,
            "都道府県の報告数": prefecture.reported,
            "事業者・メディアの報告数": others.reported,
            "シナリオ外の報告数": sum(each.step is None for each in drill.reports),
        },
        "訂正など（すべての団体）": {
            "訂正の回数": len(results.events(Amended)),
            "無効にした報告数": len(results.events(SetAside)),
            "受け付けなかった入力数": len(results.events(EntryRefused)),
            "未解除・未閉鎖のある団体数": len(results.left_running) if ended else None,
        },
        "アンケート（5点満点）": {
            "アンケート回答数": len(results.answers),
            **{text: mean_rating(results, key) for key, text in QUESTIONS.items()},
        },
        "市町村の被害の合計（空欄は不明）": {item.label: damage[item.key].known for item in ITEMS},
        "被害が不明の市町村数": {
            f"{item.label}の不明数": damage[item.key].unknown for item in ITEMS
        },
    }


def by_label(figures: Summary) -> dict[str, Cell]:
    return {label: value for part in figures.values() for label, value in part.items()}


def mean_rating(results: Results, question: str) -> float | None:
    ratings = results.ratings(question)
    return fmean(ratings) if ratings else None


def _reports(results: Results) -> dict[str, Cell]:
    counts = results.counts
    return {
        "予定報告数": counts.planned,
        "報告数": counts.reported,
        **{MARKS[mark]: counts.marks[mark] for mark in Mark if mark is not Mark.ABSENT},
        "代行入力数": counts.proxied,
        "誤りのある報告数": counts.wrong,
        "期限内の割合": share(counts.on_time_rate),
        "所要時間の中央値": counts.median_time,
    }
