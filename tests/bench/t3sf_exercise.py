"""The rival in `fan-out`: T3SF sends one inject to each channel given, all with the same time.

This runs in T3SF's own environment. Its `start` cannot be told where Slack is, so the exercise
is begun as its `!start` handler begins it.
"""

import asyncio
import json
import os
import sys
from pathlib import Path

from slack_bolt.async_app import AsyncApp
from slack_sdk.web.async_client import AsyncWebClient
from T3SF import T3SF


class Client(AsyncWebClient):
    """T3SF sends attachments alone, which the room does not draw. Their fallback stands in."""

    async def api_call(self, api_method, *, json, **rest):
        text = json["attachments"][0]["fallback"]
        return await super().api_call(api_method, json=json | {"text": text}, **rest)


async def main(control, *channels):
    inject = {"Real Time": "13:25", "Date": "", "From": "県", "Subject": "訓練", "Script": "訓練"}
    injects = [inject | {"#": n, "Player": each} for n, each in enumerate(channels, 1)]
    write("injects.json", injects)
    write("inboxes_slack.json", {each: each for each in channels})
    client = Client(os.environ["SLACK_BOT_TOKEN"], base_url=os.environ["SLACK_API_URL"])
    exercise = T3SF(platform="slack", app=AsyncApp(client=client, signing_secret="unused"))
    await exercise.ProcessIncidents("injects.json", {"channel": control}, "start")


def write(name, content):
    Path(name).write_text(json.dumps(content))


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
