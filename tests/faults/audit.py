"""What must be true of the room and the database afterwards. Each check yields what is not."""

from collections import Counter

from scenarios.drill import events as e
from tests.faults.script import PLAN

_TOLD_EVERYWHERE = (e.Paused, e.Resumed, e.Closed, e.Aborted)


def audit(room, drill, assured, *, slack=True):
    if slack:
        yield from _slack(room, drill)
    else:
        yield from (f"Slack got {call.method} without a token" for call in room.calls)
    yield from _reports(drill, assured)
    if not drill.ended:  # an end drops the errands whose success would show that one is over
        yield from (f"{each.code} still stands" for each in drill.troubles.standing.values())


def _slack(room, drill):
    yield from (f"Slack would refuse {each}" for each in room.violations)
    if len(room.channels) != len(PLAN.tracks):
        yield f"{len(room.channels)} channels for {len(PLAN.tracks)} tracks"
    for check in (_cards, _doubles, _notices, _files):
        yield from check(room, drill)


def _cards(room, drill):
    for track in PLAN.tracks:
        cards = room.messages(event_type="kunren_card", track=track.name)
        starts = [card.payload["start"] for card in cards]
        if starts != [f"{step.start:%H:%M}" for step in track.steps]:
            yield f"the cards of {track.name} came as {starts}"
        for card in cards:
            if any(mark in card.shown for mark in "⬜⚠📨"):
                yield f"{card.payload['key']} still shows somebody as missing"


def _doubles(room, drill):
    keys = Counter((m.channel.id, m.payload["key"]) for m in room.messages() if not m.files)
    yield from (f"{key} was posted {n} times" for (_, key), n in keys.items() if n > 1)
    for key, posted in drill.posted.items():
        if posted.channel in room.people:
            continue  # a direct message, which nothing looks for again
        message = room.channel(posted.channel).by_ts.get(posted.ts)
        if not message or message.payload["key"] != f"{drill.id}/{key}":
            yield f"{key} is not where the journal says"


def _notices(room, drill):
    for place, event in enumerate(drill.journal):
        tracks = drill.channel_tracks if isinstance(event, _TOLD_EVERYWHERE) else []
        is_trouble = isinstance(event, e.TroubleNoticed | e.TroubleEnded)
        for track in [drill.prefecture_track] if is_trouble else tracks:
            unheard = not room.messages(key=f"{drill.id}/notice-{place}-{track}")
            # After an abort, older notices are dropped on purpose.
            if unheard and not (isinstance(drill.ended, e.Aborted) and event is not drill.ended):
                yield f"{track} never heard of {event.type}"


def _files(room, drill):
    for track, channel in drill.channels.items():
        count = sum(bool(message.files) for message in room.channel(channel).messages)
        if count != isinstance(drill.ended, e.Closed):
            yield f"{track} got its files {count} times"


def _reports(drill, assured):
    for kind in (e.Reported, e.ProxyRequested):
        stored = Counter((x.participant, x.step) for x in drill.journal if isinstance(x, kind))
        yield from (f"{who} is stored {n} times" for who, n in stored.items() if n > 1)
    for (name, step), typed in assured.items():
        report = drill.participants[name].reports.get(step)
        if report is None:
            yield f"step {step} of {name} was acknowledged and is lost"
        elif typed and typed not in report.entry.model_dump_json():
            yield f"step {step} of {name} is not what was acknowledged"
