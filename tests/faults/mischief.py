"""The faults that a seed draws from. Each comes, stays a while, and is mended."""

import asyncio
from contextlib import ExitStack, asynccontextmanager, suppress

from bot.drills import controls
from bot.drills.access import OPERATOR
from handlers.practice.room import Dropped, ErrorCode, Hang, RateLimited, ServerError, Slow
from messages.drill.setup import StoreUnavailable
from scenarios.base.refusal import Refusal
from tests.support import postgres

POST = "chat.postMessage"
_METHODS = (
    *[POST] * 6,
    *("chat.update", "conversations.history", "conversations.replies", "views.open"),
)


async def kill(run, random):
    await run.restart(random.choice(run.serves))


async def kill_while_posting(run, random):
    """The worst moment: Slack has the message, and the database does not know."""
    struck = asyncio.Event()
    fault = Hang(stored=random.random() < 0.7)
    run.room.faults.add(fault, POST, when=lambda call: struck.set() or True)
    with suppress(TimeoutError):
        await asyncio.wait_for(struck.wait(), 3)
    await run.restart(random.choice(run.serves))
    run.room.faults.release()


async def kill_while_reporting(run, random):
    """A page's report is on its way, or has only just been answered."""
    delay = random.uniform(0, 0.05)
    with suppress(TimeoutError):
        serve = await asyncio.wait_for(run.balancer.next_act(), 3)
        await asyncio.sleep(delay)
        await run.restart(serve)


async def answers_lost(run, random):
    run.balancer.lose_answers(random.randint(2, 6))


async def terminate(run, random):
    await run.restart(random.choice(run.serves), gently=True)


async def dropped(run, random):
    fault = random.choice([Dropped(), Dropped(), Dropped(stored=False), Slow(0.5, answered=False)])
    run.room.faults.add(fault, POST, times=random.randint(1, 4))


async def rate_limited(run, random):
    fault = RateLimited(random.randint(1, 2))
    run.room.faults.add(fault, random.choice(_METHODS), times=random.randint(1, 3))


async def server_error(run, random):
    status, stored = random.choice([500, 502, 503]), random.random() < 0.5
    fault = random.choice([ServerError(status, stored)] * 3 + [ErrorCode("internal_error")])
    run.room.faults.add(fault, random.choice(_METHODS), times=random.randint(1, 3))


async def hang(run, random):
    run.room.faults.add(Hang(stored=random.random() < 0.5), random.choice(_METHODS), times=2)
    await asyncio.sleep(random.uniform(1, 5))
    run.room.faults.release()


async def socket_closed(run, random):
    await random.choice([run.room.sockets.close, run.room.sockets.warn])()


async def socket_silent(run, random):
    run.room.sockets.silence()


async def slack_down(run, random):
    async with no_slack(run.room):
        await asyncio.sleep(random.uniform(1, 5))


@asynccontextmanager
async def no_slack(room):
    """Neither the Web API nor a socket."""
    is_down = True
    room.faults.add(ServerError(), times=None, when=lambda call: is_down)
    await room.sockets.close()
    try:
        yield
    finally:
        is_down = False


async def redelivered(run, random):
    run.room.sockets.repeat(random.randint(3, 12))


async def database_locked(run, random):
    with ExitStack() as stack, suppress(postgres.psycopg.OperationalError):  # its own was cut
        await asyncio.to_thread(stack.enter_context, postgres.locked(run.url))
        await asyncio.sleep(random.uniform(0.5, 4.5))


async def connections_cut(run, random):
    for _ in range(random.randint(1, 4)):
        await asyncio.to_thread(postgres.cut_connections, run.url)
        await asyncio.sleep(random.uniform(0.1, 0.5))


async def archived(run, random):
    channel = await _some_channel(run, random)
    run.room.archive(channel)
    await asyncio.sleep(random.uniform(1, 3))
    run.room.archive(channel, archived=False)


async def bot_removed(run, random):
    channel = await _some_channel(run, random)
    run.room.remove_bot(channel)
    if channel.private:  # which it cannot join by itself
        await asyncio.sleep(random.uniform(1, 3))
        run.room.invite_bot(channel)


async def paused(run, random):
    """No fault, but its notices and held cards have to get through the others."""
    await control(run, controls.pause)
    await asyncio.sleep(random.uniform(0.2, 1.5))
    await control(run, controls.resume)


async def control(run, use_case, *arguments):
    def work(tx):
        use_case(tx, OPERATOR, *arguments)

    while True:
        try:
            return await run.store.transact(run.id, work)
        except StoreUnavailable:
            await asyncio.sleep(0.2)
        except Refusal:
            return None  # it is so already


async def _some_channel(run, random):
    place = random.random()
    channels = await run.room.until(lambda: run.room.channels, None)
    return channels[int(place * len(channels))]


def possible(*, slack, links, sqlite):
    """One that is listed twice is drawn twice as often."""
    faults = [kill, terminate, database_locked, paused]
    if slack:
        faults += kill_while_posting, dropped, dropped, rate_limited, server_error, hang
        faults += socket_closed, socket_silent, redelivered, archived, bot_removed
    if links:
        faults += kill_while_reporting, answers_lost
    if slack and links:  # without links, a start that finds no Slack gives up
        faults.append(slack_down)
    return faults if sqlite else [*faults, connections_cut]
