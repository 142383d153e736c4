"""Each trouble as what is affected, why, and how to mend it. Most codes are Slack's own."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from messages.drill import fixes
from messages.drill.links import WITHOUT_INVITATION
from messages.text import clip, listing
from scenarios.base.times import TOKYO
from scenarios.drill.events import Ends, TroubleNoticed
from scenarios.drill.state import Drill

UPLOAD_FAILED = "upload_failed"
INVITE_FAILED = "invite_failed"
MAIL_FAILED = "mail_failed"
MAIL_LOST = "mail_lost"
MAIL_LOGIN = "mail_login"
MAIL_CERTIFICATE = "mail_certificate"
MAIL_REFUSED = "mail_refused"
MAIL_UNREACHABLE = "mail_unreachable"
FEED_DOWN = "feed_down"
NO_ANSWER = "no_answer"
NO_COORDINATOR = "no_coordinator"
SOCKET_DOWN = "socket_down"
OTHER_SERVER = "other_server"
NOT_SERVED = "not_served"
CLOCK_BEHIND = "clock_behind"

# By the kind of errand that failed, or else by the code.
TITLES = {
    "open-channel": "チャンネルの作成",
    "post": "投稿",
    "refresh": "メッセージの更新",
    "look-up": "名簿の照会",
    "invite": "招待",
    "upload": "結果のファイル",
    "mail": "メールの写し",
    FEED_DOWN: "気象庁のフィード",
    NO_COORDINATOR: "進行役の不在",
    SOCKET_DOWN: "ボタンの受付",
    OTHER_SERVER: "サーバーの二重起動",
    NOT_SERVED: "サーバーの停止",
    CLOCK_BEHIND: "時計のずれ",
}


@dataclass(frozen=True)
class Standing:
    trouble: TroubleNoticed
    title: str
    message: str


def standing(drill: Drill, *, unserved_since: datetime | None = None) -> Iterator[Standing]:
    """With the two that the journal does not hold as troubles."""
    found = list(drill.troubles.standing.values())
    for code, since in (
        (CLOCK_BEHIND, drill.schedule.clock.reached if drill.clock_is_behind else None),
        (NOT_SERVED, unserved_since),
    ):
        if since:
            found.append(TroubleNoticed(at=since, key=code, code=code, ends=Ends.WHEN_SEEN))
    for each in found:
        if not (drill.ended and each.ends is Ends.WHEN_SEEN):  # nothing watches it any more
            yield Standing(each, title(each), line(drill, each, names=True))


def title(trouble: TroubleNoticed) -> str:
    what = TITLES.get(trouble.errand or trouble.code, "Slack との連携")
    return f"{what}（{trouble.track}）" if trouble.track else what


def explain(drill: Drill, trouble: TroubleNoticed, *, names: bool) -> list[str]:
    """People are named by what they act for. An address is never shown, since Slack gets this."""
    dropped = trouble.ends is Ends.BY_HAND and trouble.errand in ("post", "refresh")
    lines = [
        fixes.explain(trouble.code, trouble.cause),
        WITHOUT_INVITATION if trouble.code == INVITE_FAILED and drill.doors.links else "",
        "この1件は、送り直しません。必要なら、連絡や電話で伝えてください。" if dropped else "",
        whom(drill, trouble.people, names=names),
    ]
    return list(filter(None, lines))


def line(drill: Drill, trouble: TroubleNoticed, *, names: bool = False) -> str:
    return f"{title(trouble)}: {' '.join(explain(drill, trouble, names=names))}"


def whom(drill: Drill, people: Iterable[str], *, names: bool) -> str:
    labels = [person(drill, each, names=names) for each in people]
    return f"対象： {listing(labels, 800)}" if labels else ""


def person(drill: Drill, contact: str, *, names: bool) -> str:
    rows = drill.people.rows_of(contact)
    offices = dict.fromkeys(row.participant or drill.plan.prefecture for row in rows)
    known = (row.name for row in rows if names and row.name and "@" not in row.name)
    label = f"{clip('・'.join(offices), 40)}の{next(known, '担当者')}" if rows else "進行役"
    return label if "@" in contact else f"{label}（{contact}）"


def recovered(what: str) -> str:
    return f"解消しました： {what}"


def clock_set_back(reached: datetime, now: datetime) -> str:
    before, after = (f"{each.astimezone(TOKYO):%Y-%m-%d %H:%M:%S}" for each in (reached, now))
    return (
        f"kunren を動かしている端末の時計が、{before} から {after} に戻りました。"
        "元の時刻になるまで、カードも期限も進みません。端末の時計を合わせてください。"
        "いまの時刻が正しいときは、訓練を一時停止して再開すると、止まったところから進みます。"
    )
