"""The 訓練 mark. It goes on after rendering, so that no template can leave it out."""

from dataclasses import dataclass

from messages.broadcast.media import Language, MediumRules


@dataclass(frozen=True)
class DrillMark:
    title: str
    short: str
    spoken: str
    written: str
    closing: str

    def on_title(self, title: str) -> str:
        return self.title + title

    def on_body(self, body: str, rules: MediumRules) -> str:
        if rules.short and not rules.spoken:
            return self.short + body
        # At both ends, for whoever hears only the end.
        return "\n".join((self.spoken if rules.spoken else self.written, body, self.closing))


DRILL_MARKS = {
    Language.JA: DrillMark(
        title="【訓練】",
        short="【訓練】",
        spoken="訓練、訓練。これは訓練の放送です。",
        written="【訓練】これは訓練です。",
        closing="これは訓練です。実際の災害ではありません。",
    ),
    Language.EASY: DrillMark(
        title="【訓練】",
        short="【訓練（くんれん）】れんしゅうです。",
        spoken="訓練、訓練。これは れんしゅうの ほうそうです。",
        written="【訓練（くんれん）】これは れんしゅうです。",
        closing="これは くんれんです。ほんとうの ことでは ありません。",
    ),
    Language.EN: DrillMark(
        title="訓練DRILL ",
        short="[訓練 DRILL] ",
        spoken="訓練、訓練。This is a drill. This is a drill.",
        written="[訓練 DRILL] This is a drill.",
        closing="This is only a drill. There is no real emergency.",
    ),
}
