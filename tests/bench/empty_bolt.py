"""The floor for `burst`: an async Bolt app that acknowledges a press and does nothing else."""

import asyncio
import gc
import os
import re

from slack_bolt.adapter.socket_mode.aiohttp import AsyncSocketModeHandler
from slack_bolt.async_app import AsyncApp
from slack_sdk.web.async_client import AsyncWebClient


async def acknowledge(ack):
    await ack()


async def main():
    client = AsyncWebClient(os.environ["SLACK_BOT_TOKEN"], base_url=os.environ["SLACK_API_URL"])
    # By default Bolt polls for each acknowledgement, which would flatter kunren.
    app = AsyncApp(client=client, process_before_response=True)
    app.action(re.compile(""))(acknowledge)
    await AsyncSocketModeHandler(app, os.environ["SLACK_APP_TOKEN"]).start_async()


if __name__ == "__main__":
    gc.set_threshold(20_000)  # as kunren has it
    asyncio.run(main())
