"""`kunren manifest`: what to paste into Slack's "Create an app from a manifest"."""

import click

from bot.manifest import manifest as app_manifest
from handlers.cli.support.base import Command
from handlers.cli.support.output import print_json


@click.command(cls=Command)
@click.option("--url", help="HTTP モードで Slack から呼ばれる URL。省くと Socket Mode です。")
def cli(url: str | None) -> None:
    """Slack アプリのマニフェストを出力します。"""
    print_json(app_manifest(url))
