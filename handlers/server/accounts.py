"""Asking Slack about everyone whom a drill would invite."""

from collections import defaultdict
from collections.abc import Sequence

from slack_sdk.web.async_client import AsyncWebClient

from bot.slack import NO_SUCH_USER, NOT_VISIBLE, Failure, SlackRejected, slack_errors
from messages.drill.doctor import Obstacle
from scenarios.drill.state import Drill


async def accounts(
    slack: AsyncWebClient, drill: Drill, coordinators: Sequence[str]
) -> dict[Obstacle, list[str]]:
    """The ids and addresses that cannot simply be invited. It stops when Slack stops answering."""
    addresses = dict.fromkeys(email for email, _ in drill.people.outside_slack())
    ids = (*(row.slack_id for row in drill.people.roster), *drill.people.looked_up.values())
    people = list(dict.fromkeys([*coordinators, *addresses, *filter(None, ids)]))
    found: dict[Obstacle, list[str]] = defaultdict(list)
    for asked, who in enumerate(people):
        try:
            if obstacle := await _obstacle(slack, who, is_address=who in addresses):
                found[obstacle].append(who)
        except Failure:
            found[Obstacle.UNCHECKED] = people[asked:]
            break
    return found


async def _obstacle(slack: AsyncWebClient, who: str, *, is_address: bool) -> Obstacle | None:
    try:
        with slack_errors():
            asking = (
                slack.users_lookupByEmail(email=who) if is_address else slack.users_info(user=who)
            )
            user = (await asking)["user"] or {}
    except SlackRejected as rejected:
        if rejected.code == NOT_VISIBLE:
            return Obstacle.NOT_VISIBLE
        if rejected.code in NO_SUCH_USER:
            return Obstacle.ABSENT
        raise
    if user.get("deleted"):  # Slack still describes a closed account
        return Obstacle.ABSENT
    return Obstacle.GUEST if user.get("is_ultra_restricted") else None
