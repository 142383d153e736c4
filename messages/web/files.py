"""The files that a page lists. Each has a label, by its name in the address."""

from messages.results.offered import FOR_PARTICIPANTS, has_feedback, offered
from messages.results.texts import ResultFile
from messages.web.parts import Part
from scenarios.drill.state import Drill

FEEDBACK, LINK_SHEETS = "feedback", "links"
RESULTS = {kind.name.lower(): kind for kind in ResultFile}


def coordinator_files(drill: Drill) -> dict[str, str]:
    return _labelled(offered(drill)) | {LINK_SHEETS: "全団体のリンク（配布用・QR コード付き）"}


def coordinator_note(drill: Drill) -> str:
    """The form is kept for the prefecture, so the drill cannot tell whether there is one."""
    where = "登録した様式に結果を入れたものは、「準備と提出」で受け取れます。"
    return where if drill.schedule.released() else ""


def participant_files(drill: Drill, track: str) -> dict[str, str]:
    sheet = {FEEDBACK: "振り返りシート"} if has_feedback(drill, track) else {}
    return sheet | _labelled(FOR_PARTICIPANTS)


def not_offered(drill: Drill) -> str:
    if drill.schedule.released():
        return "訓練が始まったあとの実施調査票は、結果.xlsx の中にあります。"
    return "訓練が始まっていないため、結果のファイルはありません。実施要領などは出せます。"


def files_part(files: dict[str, str], note: str = "") -> Part:
    return {"files": list(files.items()), "note": note}


def _labelled(kinds: tuple[ResultFile, ...]) -> dict[str, str]:
    return {kind.name.lower(): kind.value for kind in kinds}
