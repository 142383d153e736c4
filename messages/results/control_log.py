"""The table of what the coordinator did, and of what kunren did in the coordinator's place."""

from typing import assert_never

from messages.results.cells import Table, as_text
from messages.results.texts import person
from scenarios.drill import events as e
from scenarios.drill.results.figures import Results
from scenarios.drill.state import Drill
from scenarios.situation.kinds.deployment import StandDown

_Action = tuple[str, str]  # what was done, and its details


def actions(results: Results) -> Table:
    drill = results.drill
    rows = [
        (event.at, person(drill, event.by), *action)
        for event in drill.journal
        if (action := _action(drill, event))
    ]
    return Table("進行の記録", "", ("日時", "操作者", "操作", "内容"), rows)


def _action(drill: Drill, event: e.AnyEvent) -> _Action | None:
    if isinstance(event, e.ControlEvent):
        return _control(event)
    return _answering(drill, event) or _keeping(event)


def _control(event: e.ControlEvent) -> _Action:
    match event:
        case e.Paused():
            return "一時停止", "システムが止まっていたため" if event.outage_since else ""
        case e.Resumed():
            return "再開", ""
        case e.Shifted():
            direction = "繰り下げ" if event.minutes > 0 else "繰り上げ"
            return "時刻の変更", f"{abs(event.minutes)}分{direction}"
        case e.Postponed():
            change = f"{as_text(event.was)} から {as_text(event.start)} へ"
            return "開始日時の変更", f"{change}: {event.reason}" if event.reason else change
        case e.StepSkipped():
            return "項目の省略", f"{'、'.join(event.tracks)}: 項番{event.step}"
        case e.StepInjected(step=step):
            whom = "、".join(step.members or event.tracks)
            return "項目の追加", f"{whom}: 項番{step.number} {step.heading}"
        case e.Announced():
            return "連絡", f"{'、'.join(event.tracks)}: {event.text}"
        case e.RollCalled():
            return "点呼", ""
        case e.Closed():
            return "終了", ""
        case e.Aborted():
            return "中止", event.reason
        case _:
            assert_never(event)


def _answering(drill: Drill, event: e.AnyEvent) -> _Action | None:
    match event:
        case e.OutageExcused():
            return "期限の延長", f"{as_text(event.since)} からシステムが止まっていたため"
        case e.ClockSetBack():
            return "時計の巻き戻りの通知", f"{as_text(event.reached)} から戻ったため"
        case e.Reported(entry=StandDown(override_reason=reason)) if reason:
            return "全市町村を待たずに配備終了", reason
        case e.ProxyReturned():
            filed = drill.requests[event.request].filed
            return "代行依頼の差し戻し", f"{filed.participant} 項番{filed.step}: {event.reason}"
        case e.HandoverAccepted():
            return "引継ぎの受諾", drill.contacts[event.contact].report.participant
        case e.DelayRelayed():
            return "遅延の周知", drill.contacts[event.contact].report.participant
        case e.Replied():
            return "対応への返信", f"{_report(drill, event.number)}: {event.text}"
        case e.Rated():  # what was given may still be a secret, and has a sheet of its own
            return "対応の評価", _report(drill, event.number)
        case e.RealDisasterSeen():
            return "実際の気象情報の通知", event.headline
    return None


def _report(drill: Drill, number: int) -> str:
    sent = drill.first_version(number)
    return f"{sent.participant} 項番{sent.step}"


def _keeping(event: e.AnyEvent) -> _Action | None:
    match event:
        case e.DrillCreated():
            return "訓練の作成", event.scenario
        case e.RosterAdded():
            return "名簿の登録", f"{len(event.people)}人"
        case e.ImprovementAdded():
            return "改善事項の登録", event.text
        case e.AbsenceExplained():
            return "不参加理由の登録", f"{event.municipality}: {event.reason}"
        case e.MakeUpCreated():
            whom = "、".join(event.members) or "すべての団体"
            what = "補完訓練の作成" if event.members else "振替訓練の作成"
            return what, f"訓練 {event.drill}（{as_text(event.start)}）: {whom}"
        case e.AbsencePlanned():
            return "不参加の予定の登録", f"{event.municipality}: {event.reason}"
        case e.AbsenceWithdrawn():
            return "不参加の予定の取り下げ", event.municipality
        case e.LinkRenewed():
            return "リンクの作り直し", event.participant
        case e.Silenced():
            return "投稿の停止", "終了の連絡や提出期限の通知を出さない"
        case e.Anonymised():
            return "個人情報の消去", ""
    return None
