"""What the checks find, each finding with its fix."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from messages.drill import creation, fixes, setup, troubles
from messages.text import listing
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Doors, Ends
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


class Obstacle(StrEnum):
    """Why someone may not get into their channel."""

    ABSENT = (
        "Slack に見つからない人がいます: {}。"
        "ワークスペースに招待するか名簿を直して、「名簿を加える」から登録し直してください。"
    )
    GUEST = (
        "シングルチャンネルゲストがいます: {}。新しいチャンネルには招待できません。"
        "Slack の管理者に、マルチチャンネルゲストへの変更を頼んでください。"
    )
    NOT_VISIBLE = (
        "kunren からは見えない人がいます（user_not_visible）: {}。"
        "ほかの組織の方は、Slack コネクトでチャンネルに招待してください。"
    )
    UNCHECKED = "Slack が答えず、未点検の人がいます: {}。点呼で確かめてください。"


def fault(refusal: Refusal) -> Check:
    return Check(Grade.FAULT, refusal.message)


def database_works(name: str | None) -> Check:
    return Check(Grade.GOOD, f"データベース{f'（{name}）' if name else ''}に書き込めます。")


def bot_token_works(team: str) -> Check:
    return Check(Grade.GOOD, f"SLACK_BOT_TOKEN でワークスペース「{team}」につながります。")


def without_slack() -> Check:
    return Check(Grade.GOOD, setup.WITHOUT_SLACK)


def links(url: str, port: int) -> Check:
    return Check(
        Grade.GOOD,
        f"リンクは {url} で配ります（サーバーはポート {port} で待ちます）。"
        "参加団体のネットワークから開けるかどうかは、点呼で確かめてください。",
    )


def links_in_the_clear(url: str) -> Check:
    return Check(
        Grade.WARNING,
        f"KUNREN_URL（{url}）が暗号化のない HTTP です。通信を見られると、リンクを盗まれます。"
        "閉じたネットワークでなければ、手前に TLS のプロキシを置いて https:// にしてください。",
    )


def links_are_local(url: str) -> Check:
    return Check(
        Grade.WARNING,
        f"KUNREN_URL（{url}）は、このコンピューターでしか開けません。"
        "本番では、参加者のブラウザから届くアドレスにしてください。",
    )


def http_mode(*, serving: bool) -> Check:
    return Check(
        Grade.GOOD if serving else Grade.WARNING,
        "HTTP モードです。Slack から届くかどうかは、ここからは点検できません。"
        + "サーバーを起動して、" * (not serving)
        + "Slack で /kunren ヘルプ を試してください。",
    )


def own_socket_works(*, has_rival: bool) -> Iterator[Check]:
    yield Check(Grade.GOOD, "Slack との常時接続（Socket Mode）がつながっています。")
    if has_rival:
        yield Check(Grade.WARNING, fixes.explain(troubles.OTHER_SERVER))


def socket_works(others: int, ours: int) -> Iterator[Check]:
    """`ours` is how many of the app's other connections use this database."""
    yield Check(Grade.GOOD, "Socket Mode の接続を開き、Slack の応答（hello）を受け取りました。")
    if others > ours:
        fix = fixes.explain(troubles.OTHER_SERVER)
        yield Check(Grade.WARNING, f"ほかの接続が{others - ours}本あります。{fix}")
    elif others:
        yield Check(Grade.GOOD, f"このデータベースのサーバーが{others}つ動いています。")


def no_socket(cause: str) -> Check:
    return Check(
        Grade.FAULT,
        f"Socket Mode の接続（WebSocket）を開けません: {cause}。"
        "このままでは、カードは届いても、ボタンが動きません。プロキシやファイアウォールで "
        "*.slack.com への WebSocket を許可してもらうか、HTTP モードを使ってください。",
    )


def mail_works(host: str, *, logged_in: bool) -> Check:
    done = "ログインできます" if logged_in else "つながります"
    return Check(Grade.GOOD, f"メールサーバー（{host}）に{done}。")


def no_mail(code: str, cause: str) -> Check:
    return Check(Grade.FAULT, fixes.explain(code, cause))


def feed(address: str, entries: int, problem: str | None, *, is_long: bool) -> Check:
    """Without the long feed, the watch still sees whatever is issued from now on."""
    if problem:
        return Check(Grade.WARNING if is_long else Grade.FAULT, f"気象庁のフィード: {problem}")
    return Check(Grade.GOOD, f"気象庁のフィード（{address}）を読めます（{entries}件）。")


def scopes(missing: Collection[str] | None, for_privacy: Collection[str]) -> Check:
    if missing is None:
        return Check(Grade.WARNING, "Slack が権限の一覧を返さないため、権限は点検していません。")
    if not missing:
        return Check(Grade.GOOD, "必要な権限がそろっています。")
    lacking = f"権限が足りません: {'、'.join(missing)}。"
    if set(missing) <= set(for_privacy):
        public = "このままでも動きますが、都道府県のチャンネルは公開になり、氏名は伏せられます。"
        return Check(Grade.WARNING, lacking + public + fixes.UPDATE_THE_APP)
    return Check(Grade.FAULT, lacking + fixes.UPDATE_THE_APP)


def no_drill() -> Check:
    return Check(Grade.GOOD, "予定された訓練はありません。名簿は、作成してから点検できます。")


def roster(drill: Drill, obstacles: Mapping[Obstacle, Sequence[str]]) -> Iterator[Check]:
    for obstacle, people in obstacles.items():
        named = [_named(drill, each) for each in people]
        yield Check(Grade.WARNING, f"訓練 {drill.id}: {obstacle.format(listing(named, 1200))}")
    if blank := sum(not (each.slack_id or each.email) for each in drill.people.roster):
        yield Check(
            Grade.WARNING,
            f"訓練 {drill.id}: メールアドレスも SlackID もない行が、名簿に{blank}行あります。"
            "招待するには、書き足して「名簿を加える」から登録してください。",
        )
    if drill.people.roster and not (obstacles or blank):
        yield Check(Grade.GOOD, f"訓練 {drill.id}: 名簿の全員が Slack にいます。")


def readiness(
    drill: Drill, unserved: datetime | None, doors: Doors, *, standing: Collection[str]
) -> Iterator[Check]:
    """`standing` has the coordinators of every drill."""
    for each in troubles.standing(drill, unserved_since=unserved):
        # The others either stop nothing, or have just been tried afresh.
        stops = each.trouble.ends is Ends.ON_RETRY and each.trouble.errand != "mail"
        yield Check(Grade.FAULT if stops else Grade.WARNING, f"訓練 {drill.id}: {each.message}")
    own = drill.prefecture_track
    if doors.slack and own in drill.channels and own not in drill.private:
        yield Check(
            Grade.WARNING,
            f"訓練 {drill.id}: {own}のチャンネルは公開で作られたため、氏名は伏せられます。"
            "アプリを更新してからチャンネルを非公開に変えると、結果のファイルに氏名が入ります。",
        )
    for text in creation.warnings(drill, doors, has_standing_coordinators=bool(standing)):
        yield Check(Grade.WARNING, f"訓練 {drill.id}: {text}")


def _named(drill: Drill, contact: str) -> str:
    label = troubles.person(drill, contact, names=True)
    return label if contact in label else f"{label}（{contact}）"
