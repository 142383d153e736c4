"""The form in which a municipality corrects how its names are read."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Answers, Choice, FormItem, Text, draw
from messages.slack.kit.refs import Action, Dialog, Ref
from scenarios.base.refusal import Refusal
from scenarios.japan.kana import hiragana
from scenarios.japan.municipalities import Municipality
from scenarios.situation.readings import real_names
from scenarios.situation.state import Situation

_MOST_INPUTS = 30
_LONGEST_READING = 200
_UNKNOWN = "⚠️ 読み不明"
_OTHER, _OTHER_READING = "other", "other-reading"


def readings_button(ref: Ref) -> Block:
    """`ref` names a participant, or a track for whoever presses."""
    return ref.button("読みを直す", Action.READINGS)


@dataclass(frozen=True)
class ReadingsForm:
    """Each name in use has an input. Any other, of which a city has thousands, is chosen."""

    municipality: Municipality
    situation: Situation

    def view(self, ref: Ref) -> View:
        introduction = b.paragraph(
            "伝達文を読み上げるときの読みです。ひらがなかカタカナで入れてください。"
            "空の欄は「読み不明」になります。この訓練の間だけ使います。"
        )
        return b.modal(
            "読みの確認",
            [introduction, *draw(self.items())],
            callback=Dialog.READINGS,
            submit="記録する",
            metadata=ref.for_form(),
        )

    def items(self) -> Iterator[FormItem]:
        readings = self.situation.places.readings
        for field, name in self._inputs.items():
            label = name if name in readings else f"{name}（{_UNKNOWN}）"
            yield Text(field, label, readings.get(name), longest=_LONGEST_READING, required=False)
        if others := [name for name in self._names if name not in self._inputs.values()]:
            options = {name: f"{name}（{readings.get(name, _UNKNOWN)}）" for name in others}
            yield Choice(_OTHER, "ほかの地区・避難所", options, required=False)
            yield Text(_OTHER_READING, "その読み", longest=_LONGEST_READING, required=False)

    def changes(self, answers: Answers) -> dict[str, str | None]:
        """The readings that differ from those shown, in hiragana. None is unknown."""
        names = dict(self._inputs)
        if chosen := answers.get(_OTHER):
            names[_OTHER_READING] = chosen
        elif answers.get(_OTHER_READING):
            raise Refusal("どの地区・避難所の読みかを選んでください。", field=_OTHER)
        shown = self.situation.places.readings
        typed = {name: _kana(answers[key], key) for key, name in names.items() if key in answers}
        return {name: kana for name, kana in typed.items() if kana != shown.get(name)}

    @cached_property
    def _names(self) -> list[str]:
        return real_names(self.municipality, self.situation.places)

    @cached_property
    def _inputs(self) -> dict[str, str]:
        places, real = self.situation.places, set(self._names)
        districts = [*places.labels.values(), *self.situation.under_order()]
        in_use = (
            *(self.municipality.name, *places.labels.values(), *self.situation.shelters),
            *(*districts, *(places.areas.get(name, "") for name in districts)),
            *(each.name for each in places.shelters if each.district),
        )
        names = [name for name in dict.fromkeys(in_use) if name in real]
        if len(self._names) <= _MOST_INPUTS:
            names = list(dict.fromkeys([*names, *self._names]))
        return {f"reading-{n}": name for n, name in enumerate(names[:_MOST_INPUTS])}


def readings_recorded(changes: dict[str, str | None]) -> View:
    if not changes:
        return b.text_modal("読みは変えていません。")
    return b.text_modal(f"読みを{len(changes)}件記録しました。伝達文は、開き直すと変わります。")


def name_gone(name: str) -> Refusal:
    return Refusal(
        f"この画面を開いたあとで、「{name}」は訓練の地区・避難所でなくなりました。"
        "まだ何も記録していません。画面を閉じて、開き直してください。"
    )


def _kana(typed: str, field: str) -> str | None:
    reading = hiragana(typed)
    if typed and not reading:
        raise Refusal(
            "ひらがなかカタカナだけで入れてください。"
            "数字もかなにします（例: だいいちしょうがっこう）。分からなければ空にしてください。",
            field=field,
        )
    return reading
