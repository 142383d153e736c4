"""Whatever a user types stays text, in every file."""

import io
import zipfile
from datetime import date

import pytest
from python_calamine import CalamineWorkbook

from messages.results.files import feedback_file
from scenarios.drill import events as e
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.damage import DamageReported
from tests.messages.results.reading import Files, form
from tests.support.journals import Journal
from tests.support.plans import built_in_plan

AS_TYPED = [
    *("=1+1", "+1+1", "-1+1", "@SUM(A1)", "{=1+1}", "#N/A", "0123", "mailto:a@b.example"),
    *("<script>f()</script>", '"><img onerror=f()>', "</style></title><hr>"),
    *("<r><t>x</t></r>", "_x000D_", "&amp;", "{{報告数}}"),
]
MADE_VISIBLE = {"a\x00\x1b[2J\rb": "a␀␛[2J␍b", "a\u202e\x85\uffffb": "a\ufffd\ufffd\ufffdb"}
TYPED_INTO = {
    "被害情報": "特記事項",
    "伝達文": "本文",
    "アンケート": "意見",
    "改善事項": "担当",
    "不参加": "理由",
    "代行入力": "決定者",
}


def typing(text):
    plan = built_in_plan("lalert-proxy")
    prefecture, group = plan.tracks
    steps = (group.steps[0].model_copy(update={"title": text}), *group.steps[1:])
    tracks = (prefecture, group.model_copy(update={"name": text, "steps": steps}))
    drill = Journal(plan.model_copy(update={"title": text, "tracks": tracks}))
    drill.post_until("10:05")
    drill.report("立山町", 2, Unable(at=drill.now, reason=text))
    shown, proxy = [e.Broadcast(title=text, body=text)], e.Proxy(decided_by=text)
    drill.report("立山町", 3, broadcasts=shown, proxy=proxy)
    damage = DamageReported(at=drill.now, remarks=text)
    drill.add(e.Reported, participant="立山町", step=None, entry=damage)
    drill.add(e.Aborted, reason=text)
    drill.add(e.SurveyAnswered, participant="立山町", ratings={}, comment=text)
    drill.add(e.ImprovementAdded, text=text, owner=text, due=date(2026, 9, 1))
    drill.add(e.AbsenceExplained, municipality="富山市", reason=text)
    return drill


@pytest.fixture(scope="module")
def harmless():
    return Files(typing("ふつうの文"))


@pytest.mark.slow
@pytest.mark.parametrize(("text", "shown"), [*((t, t) for t in AS_TYPED), *MADE_VISIBLE.items()])
def test_text_stays_text(harmless, text, shown):
    template = form({"A1": "{{中止の理由}}", "A2": "{{改善事項.内容}}", "A3": "{{訓練名}}です"})
    files = Files(typing(text), template=template)
    for sheet, column in TYPED_INTO.items():
        assert files.rows(sheet)[0][column] == shown
    own = CalamineWorkbook.from_filelike(io.BytesIO(files.named("様式_県様式.xlsx")))
    assert own.get_sheet_by_name("様式").to_python() == [[shown], [shown], [f"{shown}です"]]
    for ending in ("結果.xlsx", "様式_県様式.xlsx"):
        archive = zipfile.ZipFile(io.BytesIO(files.named(ending)))
        sheets = b"".join(archive.read(n) for n in archive.namelist() if "worksheets/" in n)
        assert not any(tag in sheets for tag in (b"<f>", b"<f ", b"<hyperlink", b't="e"'))
    for page, usual in ((files.report, harmless.report), (files.feedback, harmless.feedback)):
        assert page.tags == usual.tags
        assert page.text.count(shown) == usual.text.count("ふつうの文") > 0
    assert files.lines[-1]["reason"] == text
    assert files.named("記録.jsonl").decode().replace("\n", "").replace("\uffff", "").isprintable()


def test_a_text_longer_than_a_cell_is_cut_visibly_and_kept_whole_in_the_archive():
    drill = Journal()
    drill.add(e.Aborted, reason="あ" * 40_000)
    files = Files(drill)
    assert files.summary["中止の理由"] == "あ" * 32_766 + "…"
    assert len(files.lines[-1]["reason"]) == 40_000


def test_a_groups_name_cannot_steer_a_file_elsewhere():
    drill = typing("../a:b")
    assert feedback_file(drill.drill, ["立山町"], drill.now)[0] == "訓練1_振り返りシート__a_b.html"
