"""Two tabs, or two colleagues on one link, create at the same time."""

from tests.handlers.web.test_creating import checked, roster
from tests.handlers.web.uploading import start_page


async def test_a_form_with_another_roster_is_not_taken_for_the_first_sent_again(harness):
    await harness.open_links()
    page, scenario = await start_page(harness), {"built_in": "ueda-decisions"}
    first = await checked(page, scenario)
    second = await checked(page, scenario | {"roster": roster(page, "上田市,a@city.example")})

    for findings in (first, second, second, first):
        await page.sent(findings)

    drills = map(harness.store.drills.read, harness.store.drills.ids())
    assert [each.addresses_of("上田市") for each in drills] == [[], ["a@city.example"]]
