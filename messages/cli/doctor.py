"""What `kunren doctor` finds, each finding with its fix."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from messages.drill import creation
from messages.text import listing
from scenarios.base.refusal import Refusal
from scenarios.drill.state import Drill


class Grade(StrEnum):
    GOOD = "OK"
    WARNING = "注意"
    FAULT = "要対応"


@dataclass(frozen=True)
class Check:
    grade: Grade
    text: str

    def __str__(self) -> str:
        return f"[{self.grade}] {self.text}"


def fault(refusal: Refusal) -> Check:
    return Check(Grade.FAULT, refusal.message)


def database_works(name: str) -> Check:
    return Check(Grade.GOOD, f"データベース（{name}）に書き込めます。")


def bot_token_works(team: str) -> Check:
    return Check(Grade.GOOD, f"SLACK_BOT_TOKEN でワークスペース「{team}」につながります。")


def way_in(*, socket: bool) -> Check:
    if socket:
        return Check(Grade.GOOD, "SLACK_APP_TOKEN で Socket Mode を使えます。")
    return Check(
        Grade.GOOD, "HTTP モードです。kunren manifest --url の URL に届くようにしてください。"
    )


def scopes(missing: Collection[str] | None) -> Check:
    if missing is None:
        return Check(Grade.WARNING, "Slack が権限の一覧を返さないため、権限は点検していません。")
    if not missing:
        return Check(Grade.GOOD, "必要な権限がそろっています。")
    return Check(
        Grade.FAULT,
        f"権限が足りません: {'、'.join(missing)}。"
        "kunren manifest の内容でアプリを更新し、インストールし直してください。",
    )


def no_drill() -> Check:
    return Check(Grade.GOOD, "予定された訓練はありません。名簿は、作成してから点検できます。")


def roster(drill: Drill, absent: Sequence[str], unchecked: int) -> Iterator[Check]:
    if absent:
        yield Check(
            Grade.WARNING,
            f"訓練 {drill.id}: Slack に見つからない人がいます: {listing(absent, 600)}。"
            "ワークスペースに招待して kunren drill add-roster をやり直すか、名簿を直してください。",
        )
    if unchecked:
        text = f"名簿の{unchecked}人は、Slack が答えず未点検です。点呼で確かめてください。"
        yield Check(Grade.WARNING, f"訓練 {drill.id}: {text}")
    if blank := sum(not (each.slack_id or each.email) for each in drill.people.roster):
        yield Check(
            Grade.WARNING,
            f"訓練 {drill.id}: メールアドレスも SlackID もない行が、名簿に{blank}行あります。"
            "招待するには、書き足して kunren drill add-roster で加えてください。",
        )
    if drill.people.roster and not (absent or unchecked or blank):
        yield Check(Grade.GOOD, f"訓練 {drill.id}: 名簿の全員が Slack にいます。")


def readiness(drill: Drill, *, has_standing_coordinators: bool) -> Iterator[Check]:
    for text in creation.warnings(drill, has_standing_coordinators=has_standing_coordinators):
        yield Check(Grade.WARNING, f"訓練 {drill.id}: {text}")


def has_faults() -> Refusal:
    return Refusal("「要対応」の項目を直してから、もう一度 kunren doctor を実行してください。")
