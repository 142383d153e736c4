"""`kunren manifest`: what to paste into Slack's "Create an app from a manifest"."""

from typing import Annotated

import typer

from bot.manifest import manifest as app_manifest
from handlers.cli.support.output import print_json

app = typer.Typer(add_completion=False)


@app.command()
def manifest(
    url: Annotated[
        str | None,
        typer.Option(help="HTTP モードで Slack から呼ばれる URL。省くと Socket Mode です。"),
    ] = None,
) -> None:
    """Slack アプリのマニフェストを出力します。"""
    print_json(app_manifest(url))
