"""The form that takes a scenario and a roster, and why it may not."""

import secrets
from collections.abc import Mapping
from functools import cache

from pydantic import AwareDatetime, Field

from messages.drill.checked_files import Checked
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers, Attachment, Choice, File, FormItem, draw
from messages.slack.kit.refs import Dialog
from scenarios.base.model import Model
from scenarios.base.refusal import Refusal
from scenarios.plan.from_yaml import built_in_names, load_plan

_LONGEST_NAME = 100
_LONGEST_URL = 1200  # two must fit in a modal's metadata


class UploadedFiles(Model):
    """What was handed in. The files stay in Slack, and are fetched again when they are used."""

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
        return self.scenario.name if self.scenario else self.built_in

    def showed(self, checked: Checked) -> bool:
        """An earlier version's page has no fingerprint, and read a script's table otherwise."""
        return self.shown == checked.fingerprint if self.shown else not checked.scenario.columns


def items(drills: Mapping[int, str], given: UploadedFiles | None = None) -> list[FormItem]:
    """`drills` has the titles of those that the person may add a roster to."""
    found: list[FormItem] = [
        File("scenario", "シナリオのファイル", required=False, hint="Excel、CSV、YAML など。"),
        Choice(
            "built_in",
            "または、内蔵のシナリオ",
            _titles(),
            given.built_in if given else None,
            required=False,
        ),
        File(
            "roster",
            "名簿のファイル",
            required=False,
            hint="Excel か CSV。列は 所属、氏名（省けます）、メールアドレスか SlackID です。",
        ),
    ]
    if drills:
        options = {str(number): f"訓練 {number}　{title}" for number, title in drills.items()}
        chosen = str(given.drill) if given else None
        hint = "作成済みの訓練に人を加えるときだけ選びます。"
        found.append(
            Choice("drill", "名簿を加える訓練", options, chosen, required=False, hint=hint)
        )
    return found


def form(drills: Mapping[int, str], given: UploadedFiles | None = None) -> View:
    lead = b.small("まず誤りがないかを点検します。この画面では、まだ何も作りません。")
    return b.modal(
        "シナリオと名簿",
        [lead, *draw(items(drills, given))],
        callback=Dialog.CHECK_FILES,
        metadata="{}",
        submit="点検する",
    )


def handed_in(answers: Answers) -> UploadedFiles:
    scenario, built_in, roster = answers["scenario"], answers["built_in"], answers["roster"]
    drill = answers.get("drill")
    if scenario and built_in:
        raise Refusal("ファイルか内蔵のシナリオの、どちらか一方にしてください。", field="built_in")
    if drill and (scenario or built_in):
        raise Refusal(
            "作成済みの訓練のシナリオは変えられません。ここかシナリオを空にしてください。",
            field="drill",
        )
    if drill and not roster:
        raise Refusal("加える名簿のファイルを選んでください。", field="roster")
    if not (scenario or built_in or roster):
        raise Refusal("シナリオか名簿を選んでください。", field="scenario")
    return UploadedFiles(
        built_in=built_in,
        scenario=scenario and _kept(scenario, "scenario"),
        roster=roster and _kept(roster, "roster"),
        drill=drill and int(drill),
    )


def _kept(file: Attachment, field: str) -> Attachment:
    if len(file.name) > _LONGEST_NAME or len(file.url) > _LONGEST_URL:
        raise Refusal("ファイルの名前が長すぎます。短くして、選び直してください。", field=field)
    return file


@cache
def _titles() -> dict[str, str]:
    return {name: load_plan(name).title for name in built_in_names()}
