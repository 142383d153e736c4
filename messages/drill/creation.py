"""What a coordinator is told when creating a drill."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import ceil

from messages.scenario.findings import describe_findings
from messages.text import clip, listing
from scenarios.base.refusal import Refusal, nearest
from scenarios.base.times import TOKYO, hhmm
from scenarios.drill.events import Doors, Person
from scenarios.drill.grading import is_meant_to_be_blind
from scenarios.drill.state import Drill
from scenarios.plan import slack_load
from scenarios.plan.checks import Finding, Severity
from scenarios.plan.model import Role
from scenarios.readers.lists.roster import RosterEntry
from scenarios.readers.tables.listing import Skipped
from scenarios.readers.tables.listing.texts import also

_MOST_ERRORS = 10
_MOST_REASONS = 20


def has_errors(scenario: str, findings: Sequence[Finding]) -> Refusal:
    errors = [each for each in findings if each.severity is Severity.ERROR]
    heading = f"{scenario} にエラーが{len(errors)}件あるため、訓練を作成しませんでした。"
    lines = describe_findings(errors)
    if lines[_MOST_ERRORS:]:
        lines[_MOST_ERRORS:] = ["エラーは、ほかにもあります。"]
    return Refusal(
        "\n".join([heading, *lines]),
        field="scenario",
        command_line="\nすべての指摘は、kunren scenario check で確かめられます。",
    )


def bad_speed() -> Refusal:
    return Refusal(
        "速さは、0 より大きい数で指定してください。", field="speed", command_line="例: --speed 10"
    )


def columns_of_no_roster() -> Refusal:
    return Refusal("--roster-column は名簿の列の指定です。--roster で名簿も指定してください。")


def nobody_to_add() -> Refusal:
    return Refusal("この訓練に加わる人が、名簿にいません。所属を確かめてください。", field="roster")


def place(file: str, row: RosterEntry | Skipped) -> str:
    return f"{file} {_row(row)}"


def _row(row: RosterEntry | Skipped) -> str:
    return f"{f'シート「{row.sheet}」' if row.sheet else ''}{row.row}行目"


def skipped_row(file: str, skipped: Skipped) -> str:
    return f"{place(file, skipped)}を読み飛ばしました: {skipped.reason}"


def skipped_rows(file: str, skipped: Sequence[Skipped]) -> list[str]:
    """One line for each reason, since a file may have hundreds of rows to skip."""
    groups = defaultdict(list)
    for each in skipped:
        groups[each.sheet, each.reason].append(each)
    lines = [
        skipped_row(file, first) + also([each.row for each in others])
        for first, *others in groups.values()
    ]
    rest = sum(map(len, list(groups.values())[_MOST_REASONS:]))
    more = [f"{file} では、ほかに{rest:,}行を読み飛ばしました。"] if rest else []
    return [*lines[:_MOST_REASONS], *more]


def made_coordinators(file: str, entries: Sequence[RosterEntry], prefecture: str) -> list[str]:
    return _of_rows(file, entries, f"は、{prefecture}の部署として進行役にします。")


def take_no_part(file: str, entries: Sequence[RosterEntry]) -> list[str]:
    return _of_rows(file, entries, "は、このシナリオに出てこないので使いません。")


def no_contacts(file: str, entries: Sequence[RosterEntry]) -> list[str]:
    return _of_rows(file, entries, "には、メールアドレスも SlackID もないので、招待できません。")


def _of_rows(file: str, entries: Sequence[RosterEntry], said: str) -> list[str]:
    """One line, however many rows it is about."""
    rows = [f"{_row(each)}の {clip(each.affiliation, 40)}" for each in entries]
    return [f"{file} {listing(rows, 200)} {said}"] if rows else []


def in_row(file: str, entry: RosterEntry, message: str) -> Refusal:
    return Refusal(f"{place(file, entry)}: {message}", field="roster")


def unknown_affiliation(written: str, known: Sequence[str]) -> Refusal:
    guess = "、".join(nearest(written, known))
    return Refusal(
        f"所属「{written}」は、この訓練にありません。{f'{guess} のことですか。' if guess else ''}"
        "都道府県名か、シナリオにある団体名だけを書いてください。"
    )


def two_participants(file: str, entry: RosterEntry, other: str) -> Refusal:
    return in_row(
        file,
        entry,
        f"同じ人が、同じグループの {other} の担当にもなっています。"
        "ボタンを押したときにどちらの報告か決まらないので、別の人にしてください。",
    )


def created(drill: Drill, doors: Doors) -> str:
    start = drill.start.astimezone(TOKYO)
    channels = "kunren serve が動いていれば、すぐにチャンネルができます。" * doors.slack
    links = "参加のリンクは kunren drill links で出せます。" * doors.links
    return (
        f"訓練 {drill.id}「{drill.plan.title}」を作成しました。開始は {start:%Y-%m-%d %H:%M} です。"
        f"{channels}{links}"
    )


def warnings(drill: Drill, doors: Doors, *, has_standing_coordinators: bool) -> Iterator[str]:
    if doors.slack:
        yield from _uninvited(drill, has_standing_coordinators)
    if all(track.role is not Role.PREFECTURE for track in drill.plan.tracks):
        yield "都道府県の項目がないシナリオです。終えるときは「訓練を終了」を使ってください。"
    yield from _provisional_names(drill)
    if doors.slack:
        yield from _beyond_slack(drill)
    if not drill.created.blind and is_meant_to_be_blind(drill.plan):
        yield (
            "判断を求める項目の答えが、フォームに入ります。"
            "伏せるには、ブラインド訓練として作成し直します。"
        )


def _uninvited(drill: Drill, has_standing_coordinators: bool) -> Iterator[str]:
    invited = [person for person in drill.people.roster if person.slack_id or person.email]
    if not drill.people.roster:
        yield "名簿がありません。誰も招待されず、参加者は最初に押したときに所属を選びます。"
    elif unlisted := _unlisted(drill, invited):
        yield f"名簿に担当者のいない団体があります: {listing(unlisted, 300)}"
    if not (has_standing_coordinators or any(person.coordinator for person in invited)):
        yield (
            "進行役がいません。進行ボードのある非公開チャンネルに誰も入れません。"
            f"名簿に所属が {drill.plan.prefecture} の行を加えるか、"
            "KUNREN_COORDINATORS を設定してください。"
        )


def _beyond_slack(drill: Drill) -> Iterator[str]:
    peak = slack_load.busiest_minute(drill.plan, drill.created.speed)
    if peak.forms > slack_load.FORMS_A_MINUTE:
        yield (
            f"{hhmm(peak.at)} ごろ、フォームが1分に約{peak.forms}回開かれ、Slack の上限"
            f"（1分に{slack_load.FORMS_A_MINUTE}回）を超える見込みです。超えた人は押し直しになります。"
            "グループの時刻をずらすか、期限を延ばすか、ワークスペースを分けてください。"
        )
    unopened = len(drill.channel_tracks) - len(drill.channels)
    unknown = sum(email not in drill.people.looked_up for email, _ in drill.people.outside_slack())
    minutes = max(unopened / slack_load.CHANNELS_A_MINUTE, unknown / slack_load.LOOK_UPS_A_MINUTE)
    if minutes > 1:
        yield (
            f"Slack の上限のため、チャンネルの作成と招待に約{ceil(minutes)}分かかります。"
            "それより前からサーバーが動いているように、kunren を設置した人に頼んでください。"
        )


def _unlisted(drill: Drill, people: Sequence[Person]) -> list[str]:
    listed = {person.participant for person in people}
    return [
        p.name
        for p in drill.participants.values()
        if p.track != drill.prefecture_track and p.name not in listed
    ]


def _provisional_names(drill: Drill) -> Iterator[str]:
    places = {each.name: each.situation.places for each in drill.municipalities()}
    if names := [name for name, each in places.items() if each.provisional_districts]:
        yield (
            f"地区が足りず、仮の名前を付けた市町村があります: {listing(names, 300)}。"
            "各団体が「地区名を変える」で直せます。"
        )
    if names := [name for name, p in places.items() if any(s.provisional for s in p.shelters)]:
        yield (
            f"避難所が仮の名前になっている市町村が{len(names)}あります。"
            "「準備と提出」の「避難所を登録」で一覧を取り込むと、実際の名前になります。"
            "各団体が「避難所名を変える」で直すこともできます。"
        )


def people_added(drill: Drill, count: int) -> str:
    return f"訓練 {drill.id} の名簿に{count}人を加えました。"


def leaves_no_coordinator(drill: Drill) -> Refusal:
    return Refusal(
        "この名簿では進行役がいなくなるため、登録していません。"
        f"進行役にする人を、所属が {drill.plan.prefecture} の行にも書いてください。"
    )
