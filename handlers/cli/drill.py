"""`kunren drill`: create a drill and see how it stands. These only use the database."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import click

from bot.drills import links as link_cases
from bot.drills import make_up as make_ups
from bot.drills import roster as rosters
from bot.drills.access import OPERATOR
from bot.drills.create import NewDrill, create
from bot.drills.review import without_names
from bot.settings import CommandSettings, LinkSettings, Settings
from bot.store.transaction import Transaction
from handlers.cli import controls
from handlers.cli.support.base import Group
from handlers.cli.support.output import console, print_json, warn
from handlers.cli.support.parameters import (
    PATH,
    ROSTER_COLUMN,
    Numeric,
    column_option,
    drill_id_argument,
    json_option,
    roster_column_option,
    scenario_argument,
)
from handlers.cli.support.save import write_atomically
from handlers.cli.support.store import opened
from handlers.cli.support.tables import given_roster, given_scenario
from handlers.cli.support.which_drill import drill_to_change
from messages.broadcast import Wording
from messages.drill import creation, fixes, troubles
from messages.drill import links as link_texts
from messages.drill import status as texts
from messages.drill.make_up import carried_over
from messages.scenario.columns import describe_columns
from messages.web.sheets import link_sheets
from scenarios.base.refusal import Refusal
from scenarios.base.times import parse_start, utc_now
from scenarios.drill.events import Doors
from scenarios.drill.state import Drill
from scenarios.readers.lists.roster import USES as ROSTER_USES
from scenarios.readers.lists.roster import Roster

_START_HELP = "最初のカードの時刻。now、13:15、2027-05-21 13:15（日本時間）。"

cli = Group(help="訓練を作成し、進行を操作します。")


@cli.command("create")
@scenario_argument
@click.option("--start", required=True, help=_START_HELP)
@click.option("--roster", type=PATH, help="名簿（Excel か CSV）。")
@click.option("--speed", type=Numeric(float), default=1.0, help="進む速さ。10 なら10倍速です。")
@click.option("--blind", is_flag=True, help="ブラインド訓練。フォームに答えを入れません。")
@click.option("--no-mentions", is_flag=True, help="カードや連絡で、参加者に通知しません。")
@click.option("--wording", type=PATH, help="独自の伝達文のフォルダー。")
@column_option
@roster_column_option
@json_option
def create_drill(
    scenario: str,
    start: str,
    roster: Path | None,
    speed: float,
    blind: bool,
    no_mentions: bool,
    wording: Path | None,
    columns: dict[str, str],
    roster_columns: dict[str, str],
    as_json: bool,
) -> None:
    """訓練を作成します。"""
    moment = parse_start(start, utc_now())
    if roster_columns and not roster:
        raise creation.columns_of_no_roster()
    reading = given_scenario(scenario, columns)
    listed = given_roster(roster, roster_columns) if roster else Roster((), ())
    people = rosters.match_roster(reading.plan, listed, str(roster))
    new = NewDrill(
        scenario=Path(scenario).name,
        reading=reading,
        start=moment,
        people=people.people,
        speed=speed,
        blind=blind,
        mentions=not no_mentions,
        wording=Wording.from_folder(wording).files if wording else {},
    )
    with opened() as drills:
        drill = drills.read(create(drills, OPERATOR, new))
    _tell_created(drill, people.warnings, _columns(listed), as_json=as_json)


@cli.command("make-up")
@click.option("--start", required=True, help=_START_HELP)
@drill_id_argument
@click.option(
    "--member",
    "members",
    multiple=True,
    help="対象の市町村。繰り返せます。省くと、参加しなかったすべての市町村です。",
)
@json_option
def make_up(start: str, drill_id: int | None, members: tuple[str, ...], as_json: bool) -> None:
    """参加しなかった市町村の補完訓練か、中止した訓練の振替訓練を作成します。"""
    moment = parse_start(start, utc_now())
    with opened() as drills:
        parent = drills.read(drill_to_change(drills, drill_id, ended=True))
        draft = make_ups.draft(drills.database, parent, OPERATOR, drills.now(), moment, members)
        made = drills.transact(parent.id, lambda tx: make_ups.create(tx, OPERATOR, draft))
        drill = drills.read(made)
    _tell_created(drill, (), [carried_over(drill)], as_json=as_json)


def _tell_created(
    drill: Drill, warnings: Sequence[str], details: Sequence[str], *, as_json: bool
) -> None:
    standing, doors = bool(CommandSettings.load().coordinators), Doors()
    with suppress(Refusal):  # a fault in another setting is for `serve` and `doctor` to tell
        doors = Settings.load().doors
    for warning in (
        *warnings,
        *creation.warnings(drill, doors, has_standing_coordinators=standing),
    ):
        warn(warning)
    if as_json:
        print_json({"id": drill.id})
    else:
        print(creation.created(drill, doors), *details, sep="\n")


@cli.command("list")
@json_option
def list_drills(as_json: bool) -> None:
    """訓練を一覧にします。"""
    with opened() as drills:
        rows = [texts.summary(drills.read(each), drills.now()) for each in drills.ids()]
    if as_json:
        print_json({"drills": rows})
    else:
        console().print(texts.drill_table(rows))


@cli.command()
@drill_id_argument
@json_option
def status(drill_id: int | None, as_json: bool) -> None:
    """訓練の進み具合を表示します。"""
    with opened() as drills:
        drill = drills.read(drills.id_or_latest(drill_id))
        unserved = drills.unserved_since(drill)
    if as_json:
        print_json(texts.status_json(drill, utc_now(), unserved))
    else:
        print(texts.status_text(drill, utc_now(), unserved))


@cli.command("add-roster")
@click.argument("file", type=PATH, help="名簿（Excel か CSV）。")
@drill_id_argument
@roster_column_option
def add_roster(file: Path, drill_id: int | None, roster_columns: dict[str, str]) -> None:
    """作成済みの訓練に、名簿の人を加えます。すでにいる人は、この名簿の所属に変わります。"""

    def add(tx: Transaction) -> bool:
        rosters.add_people(tx, OPERATOR, people.people)
        return tx.drill.people.lost_last_coordinator

    with opened() as drills:
        drill = drills.read(drill_to_change(drills, drill_id))
        listed = given_roster(file, roster_columns)
        people = rosters.match_roster(drill.plan, listed, str(file))
        if drills.transact(drill.id, add):
            warn(fixes.explain(troubles.NO_COORDINATOR))
    for warning in people.warnings:
        warn(warning)
    print(creation.people_added(drill, len(people.people)), *_columns(listed), sep="\n")


@cli.command()
@drill_id_argument
@click.option(
    "--renew", metavar="団体", help="この団体のリンクを作り直します。前のものは使えません。"
)
@click.option("--no-mail", is_flag=True, help="作り直したリンクを、メールでは送りません。")
@click.option(
    "--out", type=PATH, help="団体ごとの配布用の紙（QR コード付きの HTML）を書き出します。"
)
@json_option
def links(
    drill_id: int | None, renew: str | None, no_mail: bool, out: Path | None, as_json: bool
) -> None:
    """団体ごとの参加のリンクを表示します。KUNREN_URL が要ります。"""
    base_url = LinkSettings.load().base_url
    if out and out.suffix.lower() not in (".html", ".htm"):
        raise link_texts.not_html(out)
    if no_mail and renew is None:
        raise link_texts.no_mail_alone()

    def work(tx: Transaction) -> tuple[str | None, dict[str, str]]:
        holder = None
        if renew is not None:
            holder = link_cases.renew(tx, OPERATOR, renew, base_url, mail=not no_mail)
        return holder, link_cases.all_links(tx, OPERATOR, base_url)

    with opened() as drills:
        chosen = drill_to_change(drills, drill_id) if renew else drills.id_or_latest(drill_id)
        renewed, urls = drills.transact(chosen, work)
        drill = drills.read(chosen)
    if renewed:
        warn(link_texts.renewed(drill, renewed, mailed=not no_mail))
    if renewed == drill.links.coordinator:
        warn(link_texts.SHOWS_OTHERS)
    if out:
        try:
            write_atomically(out, link_sheets(drill, urls).encode())
        except Refusal as refusal:
            raise (link_texts.renewed_but(refusal) if renewed else refusal) from None
    if as_json:
        print_json({"links": [{"participant": name, "url": url} for name, url in urls.items()]})
    elif out:
        print(link_texts.sheets_written(out, len(urls)))
    else:
        print(*link_texts.listed(drill, {renewed: urls[renewed]} if renewed else urls), sep="\n")


@cli.command()
@drill_id_argument
def anonymise(drill_id: int | None) -> None:
    """終わった訓練から、氏名、メールアドレス、Slack の ID を消します。元には戻せません。"""
    with opened() as drills:
        drill_id = drill_to_change(drills, drill_id, ended=True)
        drills.rewrite(drill_id, lambda tx: without_names(tx, OPERATOR))
    print(texts.anonymised(drill_id))


for control in controls.COMMANDS:
    cli.add_command(control)


def _columns(roster: Roster) -> list[str]:
    """No other command shows how a roster was read."""
    return describe_columns(roster.columns, ROSTER_USES, option=ROSTER_COLUMN)
