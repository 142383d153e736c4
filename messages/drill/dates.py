"""What is said about a drill's date: when it is, what is due before it, and why it cannot move."""

from datetime import date, datetime

from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO, hhmm
from scenarios.drill.follow_up import plan_papers_due
from scenarios.drill.state import Drill

_PAPERS = "実施要領、訓練シナリオ、実施調査票（予定）"


def day_name(day: date) -> str:
    return f"{day.month}月{day.day}日（{'月火水木金土日'[day.weekday()]}）"


def in_full(moment: datetime) -> str:
    local = moment.astimezone(TOKYO)
    return f"{local.year}年{day_name(local.date())}{hhmm(local)}"


def papers_due_line(start: datetime, now: datetime) -> str:
    due = plan_papers_due(start)
    if due < now.astimezone(TOKYO).date():
        return f"{_PAPERS}の提出期限（訓練の1か月前）は、{day_name(due)}でした。"
    return f"{_PAPERS}の提出期限は、{day_name(due)}です。"


def postponed(drill: Drill) -> str:
    return (
        f"訓練 {drill.id} の開始を {in_full(drill.start)} にしました。"
        "チャンネル、名簿、リンク、地区と避難所は、そのままです。参加団体に知らせます。"
    )


def has_begun() -> Refusal:
    return Refusal(
        "この訓練はもう始まっていて、カードが出ているため、開始の日時は変えられません。"
        "少し待つなら「一時停止」か「時刻をずらす」を使ってください。"
        "別の日にやり直すなら、「訓練を中止」のあと「振替訓練を作る」を使ってください。"
    )


def has_ended(*, aborted: bool) -> Refusal:
    instead = (
        "中止されたため、日時は変えられません。新しい日程は「振替訓練を作る」で決めてください。"
        if aborted
        else "終了したため、日時は変えられません。"
        "参加しなかった市町村の訓練は、「補完訓練を作る」で用意できます。"
    )
    return Refusal(f"この訓練は{instead}")


def same_start(start: datetime) -> Refusal:
    return Refusal(
        f"開始は、すでに {in_full(start)} です。変えるときは、別の日時にしてください。", field="day"
    )
