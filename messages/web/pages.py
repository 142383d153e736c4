"""The HTML that a link leads to: the frame of a page, and the page for one that does not work."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from messages.drill.links import page_name
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block
from messages.slack.kit.refs import Action, Ref
from messages.slack.participant_panel import record_button, tool_buttons
from messages.slack.readiness import DISTRICTS_LABEL
from messages.slack.readings import readings_button
from messages.slack.shelters import shelters_buttons
from messages.slack.tools import pages
from messages.text import MARK
from messages.web import texts
from messages.web.matrix import LEGEND
from messages.web.track import STANDINGS
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Role

LONGEST_NAME = 30

TEMPLATES = Environment(
    loader=PackageLoader("messages.web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
TEMPLATES.globals["MARK"] = MARK


def page(drill: Drill, holder: str) -> str:
    """It holds what is the holder's own and never changes. The parts follow."""
    member, coordinates = drill.participants.get(holder), holder == drill.links.coordinator
    title = MARK + page_name(drill, holder)
    me = {
        "id": f"{drill.created.token}/{holder}",
        "holder": holder,
        "place": drill.tracks[member.track].members.index(holder) if member else None,
        "title": title,
        "drill": drill.plan.title,
        "coordinates": coordinates,
        "menu": _menu(drill, member) if member else [pages.tool_buttons()],
        "standings": {each.value: [each.name.lower(), text] for each, text in STANDINGS.items()},
        "legend": LEGEND if coordinates else [],
        "longestName": LONGEST_NAME,
        "ended": texts.NO_SUCH_PAGE,
    }
    return TEMPLATES.get_template("page.html.j2").render(title=title, me=me)


def plain_page(text: str) -> str:
    return TEMPLATES.get_template("plain.html.j2").render(text=text)


def _menu(drill: Drill, member: ParticipantState) -> list[Block]:
    ref = Ref.to(drill, track=member.track)
    own = [ref.button("いまの状況・その他", Action.PARTICIPANT_PANEL), record_button(drill, member)]
    if member.track != drill.prefecture_track:
        own.insert(0, ref.but(kind="delay").button("遅延連絡", Action.VOLUNTEER))
    if member.participant.role is Role.MEDIA:
        own.insert(0, ref.but(kind="media-check").button("受信確認", Action.VOLUNTEER))
    if member.situation.places.labels:
        own.append(ref.button(DISTRICTS_LABEL, Action.DISTRICTS))
    if shelters := shelters_buttons(ref, [member]):
        own += *shelters, readings_button(ref)
    return [b.buttons(*own), tool_buttons(drill, member)]
