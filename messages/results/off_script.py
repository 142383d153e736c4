"""Tables of what left the script: amendments, refused entries, and what was never ended."""

from messages.drill import amendments
from messages.drill.entries import describe, describe_difference
from messages.results.cells import Row, Table
from messages.results.texts import person
from scenarios.drill.events import EntryRefused, Reported
from scenarios.drill.results.figures import Results
from scenarios.drill.results.revisions import Revised
from scenarios.drill.state import Drill


def revisions(results: Results) -> Table:
    columns = (
        *("団体", "項番", "区分", "日時", "操作者", "内容", "理由"),
        *("元の内容", "元の想定との違い"),
    )
    note = "ほかの表と合計は、訂正のあとの内容です。期限内かどうかは、最初の報告で決まります。"
    rows = [_revision(results.drill, each) for each in results.revisions]
    return Table("訂正", note, columns, rows)


def refused(results: Results) -> Table:
    rows = [
        (each.participant, each.step, each.at, person(results.drill, each.by), each.reason)
        for each in results.events(EntryRefused)
    ]
    note = "状況と合わないため、フォームが受け付けなかった入力です。"
    return Table("受け付けなかった入力", note, ("団体", "項番", "日時", "入力者", "理由"), rows)


def left_running(results: Results) -> Table:
    rows: list[Row] = []
    for member in results.left_running:
        orders, shelters = member.situation.in_force, member.situation.open_shelters
        rows += (
            (member.name, each.label, key.district, each.at, key.hazard.label)
            for key, each in orders.items()
        )
        rows += (
            (member.name, "避難所", name, each.opened_at, None) for name, each in shelters.items()
        )
    note = "訓練が終わったときに、解除も閉鎖もされていなかったものです。"
    columns = ("市町村", "種類", "地区・避難所", "発令・開設の日時", "災害の種類")
    return Table("未解除・未閉鎖", note, columns, rows)


def _revision(drill: Drill, revised: Revised) -> Row:
    event, was = revised.event, revised.was
    differences = was.differences if isinstance(was, Reported) else ()
    return (
        *(was.participant, was.step, amendments.act(revised), event.at, person(drill, event.by)),
        "\n".join(amendments.detail(drill, revised)),
        event.reason,
        "\n".join(describe(was.entry, drill.participants[was.participant].participant)),
        "\n".join(map(describe_difference, differences)),
    )
