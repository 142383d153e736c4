"""The form that takes a scenario and a roster, and why it may not."""

import secrets
from collections.abc import Mapping
from dataclasses import replace

from pydantic import AwareDatetime, Field

from messages.drill.checked_files import Checked
from messages.slack import new_drill_scenarios
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers, Attachment, Choice, File, FormItem, draw
from messages.slack.kit.refs import Dialog
from messages.slack.new_drill_scenarios import Standard
from scenarios.base.model import Model
from scenarios.base.refusal import Refusal

_LONGEST_NAME = 100
_LONGEST_URL = 1200  # two must fit in a modal's metadata


class UploadedFiles(Model):
    """What was handed in. The files stay with the door, and are fetched again when used."""

    standard: Standard | None = None
    built_in: str | None = None
    scenario: Attachment | None = None
    roster: Attachment | None = None
    drill: int | None = None  # that the roster is for
    latest: int = 0  # the last drill that there was when they were checked
    shown: str | None = None  # the fingerprint of what was read in them
    offered: AwareDatetime | None = None  # the start that the form suggested
    nonce: str = Field(default_factory=lambda: secrets.token_hex(8))

    @property
    def scenario_name(self) -> str | None:
        named = self.scenario or self.standard
        return named.name if named else self.built_in

    def showed(self, checked: Checked) -> bool:
        """A built-in scenario is known by its name, even if a later version has reworded it.

        The first version's page has no fingerprint, and read a script's table otherwise.
        """
        if self.built_in:
            return True
        return self.shown == checked.fingerprint if self.shown else not checked.scenario.columns


def items(drills: Mapping[int, str], given: UploadedFiles | None = None) -> list[FormItem]:
    """`drills` has the titles of those that the person may add a roster to."""
    given = given or UploadedFiles()
    roster = File(
        "roster",
        "名簿のファイル",
        required=False,
        hint="Excel か CSV。列は 所属、氏名（省けます）、メールアドレスか SlackID です。",
    )
    options = {str(number): f"訓練 {number}　{title}" for number, title in drills.items()}
    drill = Choice("drill", "名簿を加える訓練", options, str(given.drill), compact=True)
    if given.drill in drills:
        return [replace(roster, required=True), drill]
    hint = "作成済みの訓練に人を加えるときだけ選びます。"
    return [
        *new_drill_scenarios.items(given.standard, given.built_in),
        File(
            "scenario", "または、シナリオのファイル", required=False, hint="Excel、CSV、YAML など。"
        ),
        roster,
        replace(drill, required=False, hint=hint),
    ]


def form(drills: Mapping[int, str], given: UploadedFiles | None = None) -> View:
    lead = b.small("まず誤りがないかを点検します。この画面では、まだ何も作りません。")
    # A list that has lost its last drill is still read, so that an older form's choice is refused.
    fields = (f for f in items(drills, given) if not isinstance(f, Choice) or f.options)
    return b.modal(
        "名簿を加える" if given and given.drill in drills else "シナリオと名簿",
        [lead, *draw(fields)],
        callback=Dialog.CHECK_FILES,
        metadata="{}",
        submit="点検する",
    )


def handed_in(answers: Answers) -> UploadedFiles:
    scenario, roster, drill = answers.get("scenario"), answers["roster"], answers.get("drill")
    picked = new_drill_scenarios.picked(answers)
    if scenario and picked:
        field, what = (
            ("built_in", "内蔵のシナリオ")
            if isinstance(picked, str)
            else ("prefecture", "都道府県")
        )
        raise Refusal(f"シナリオのファイルか{what}の、どちらか一方にしてください。", field=field)
    if drill and (scenario or picked):
        raise Refusal(
            "作成済みの訓練のシナリオは変えられません。ここかシナリオを空にしてください。",
            field="drill",
        )
    if drill and not roster:
        raise Refusal("加える名簿のファイルを選んでください。", field="roster")
    if not (scenario or picked or roster):
        raise Refusal("都道府県、シナリオ、名簿のどれかを選んでください。", field="scenario")
    return UploadedFiles(
        standard=picked if isinstance(picked, Standard) else None,
        built_in=picked if isinstance(picked, str) else None,
        scenario=scenario and _kept(scenario, "scenario"),
        roster=roster and _kept(roster, "roster"),
        drill=drill and int(drill),
    )


def _kept(file: Attachment, field: str) -> Attachment:
    if len(file.name) > _LONGEST_NAME or len(file.url) > _LONGEST_URL:
        raise Refusal("ファイルの名前が長すぎます。短くして、選び直してください。", field=field)
    return file
