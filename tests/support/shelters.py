"""A municipality at the form that names its shelters."""

from tests.support.screens import districts

TOWN = "大月町"
A, B, E = "shelter-0", "shelter-1", "shelter-4"  # the script opens none in E


async def opened(harness, label="避難所名を変える", *, town=TOWN, by=None):
    person = by or harness[town]
    if person.modal:
        await person.modal.close()
    briefing = harness.channel(harness.drill.participants[town].track).messages[0]
    return await (await person.press(briefing, label=label)).modal()


async def name(harness, values, town=TOWN):
    return await (await opened(harness, town=town)).submit(values)


def places(harness, town=TOWN):
    return harness.drill.participants[town].situation.places


def serving(harness, label, town=TOWN):
    (district,) = districts(harness, town, label)
    return [each.name for each in places(harness, town).shelters if each.district == district]


def broadcasts(harness, town=TOWN):
    reports = harness.drill.participants[town].reports.values()
    return "\n".join(each.body for report in reports for each in report.broadcasts)
