"""`kunren start-link`: the link to the page on which drills are created."""

import click

from bot.drills.start_page import start_link
from bot.settings import LinkSettings
from handlers.cli.support.base import Command
from handlers.cli.support.output import print_json
from handlers.cli.support.parameters import json_option
from handlers.cli.support.store import opened
from messages.drill import refusals, start_page


@click.command(cls=Command)
@click.option("--renew", is_flag=True, help="作り直します。いまのリンクは使えなくなります。")
@json_option
def cli(renew: bool, as_json: bool) -> None:
    """進行役に渡す「訓練の一覧」のページのリンクを表示します。訓練は、そのページで作成できます。"""
    if (base_url := LinkSettings.load().base_url) is None:
        raise refusals.links_are_off()
    with opened() as drills:
        link = start_link(drills.database, base_url, renew=renew)
    if as_json:
        print_json({"url": link.url})
        return
    if renew:
        print(start_page.RENEWED)
    print(start_page.for_terminal(link.url))
