"""The headings that people give to a script's columns."""

import re
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from scenarios.readers.scenario.labels import MUNICIPALITIES, Label
from scenarios.readers.tables import Row, fold_label, match_header
from scenarios.readers.tables.columns import UNUSED


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


_DOERS = _words("実施主体 実施者 実施機関 主体 入力者")
# Headings that say more of a step, and are no act or secret of their own.
_DETAILS = _words(
    "情報種別 種別 区分 分類 件名 表題 場所 発生場所 地点 住所 対象地区 対象地域 地区 警戒レベル "
    "レベル 災害名 理由 発令理由 所要時間 位置 所在地 現場 被害場所 災害種別"
)


class Column(Enum):
    """A column's use. The first heading is its name, and of two columns the earlier one wins."""

    NUMBER = _words("項番 順番 No 番号 通番 連番 順 順序 項 # ステップ")
    DATE = _words("日付 月日 年月日 日 日程 期日 実施日 訓練日")
    START = _words(
        "開始時間 開始時刻 開始 実時間 実時刻 付与時刻 入力時刻 "
        "実施時刻 予定時刻 発信時刻 時刻 時間 日時 時"
    )
    ELAPSED = _words("経過時間")
    TIMES = _words("見出しごとの時刻")  # under the name of a participant, or of an act
    DEADLINE = _words("入力期限 期限 締切 締め切り 締切時刻 終了時間 終了時刻 終了")
    STORY_TIME = _words("想定時刻 想定時間 想定日時")
    GROUP = tuple(word for word in Label.GROUP.value if word != "圏域")
    ADDRESSEE = ("付与先", *_DOERS, *_words("宛先 あて先 担当"), *Label.MEMBERS.value)
    SENDER = _words("付与元 通報者 発信者 発信元 情報発信元")
    MEANS = _words("付与方法 付与手段 手段")
    EVENT = _words("想定事象 状況付与 付与内容 付与状況 事象 想定 状況 想定状況 気象状況")
    TITLE = (
        *_words("入力する内容 入力及び伝達内容 入力内容"),
        *(f"{who}{link}対応" for who in MUNICIPALITIES for link in ("の", "")),
        *_words("内容 訓練内容 実施内容 実施事項 対応 訓練項目 項目"),
    )
    INSTRUCTION = (*_words("備考 指示 説明 詳細 補足 留意事項 注意事項 摘要 メモ"), *_DETAILS)
    EXPECTED = _words("期待される対応")
    NOTES = _words("進行役メモ")
    PROXY = _words("代行入力 代理入力")
    FORM = _words("フォームの設定")
    MEMO = _words("kunren用")
    UNUSED = (UNUSED,)

    @property
    def label(self) -> str:
        return str(self.value[0])


USES = {column.label: column for column in Column if column is not Column.MEMO}
TIMING = (Column.START, Column.ELAPSED, Column.STORY_TIME)
WORDED = (Column.EVENT, Column.TITLE, Column.EXPECTED)
SECRET = (Column.EXPECTED, Column.NOTES)

_WHEN = "(?:時[刻間分]|日時)"
_DEEDS = "内容|事項|対応|作業|操作|行動|項目|業務|活動|動き|措置|処置|こと"
# People word their headings freely, but each column's nearly always has one of these.
# The first that fits wins.
_LIKENESSES = {
    Column.DEADLINE: f"期限|締め?切|〆切|制限時間|(?:終了|完了).{{0,2}}{_WHEN}",
    Column.ELAPSED: "経過|相対時|(?:発災|発生|開始)(?:後|から)",
    Column.STORY_TIME: "(?:想定|仮想|シナリオ|物語|状況(?!付与)|設定|災害|発[生令表災]|覚知)"
    f".{{0,3}}(?:{_WHEN}|日付?$)",
    Column.START: f"^(?!所要).{{0,6}}{_WHEN}(?!の)",
    Column.NUMBER: "(?<!電話)(?<!fax)(?:no|番号|id)$",
    Column.SENDER: "(?:付与|発信|通報|情報|連絡|送信|報告|伝達|発出)(?:元|源)|入手[元先]"
    "|(?:付与|発信|通報|送信|提供|発見|相談|依頼|入電)(?:者|元|機関)|差出|相手"
    "|(?:誰|だれ|どこ)から|^(?:from|発信?)$",
    Column.MEANS: "^(?:状況)?(?:付与|伝達|連絡|通報|通信|入手|受信|送信)?(?:方法|手段|媒体|経路)$",
    Column.ADDRESSEE: "付与(?:先|対象)|宛|あて先|受(?:信者|け手|領者)|(?:誰|だれ)[にへ]"
    "|^(?:to|受信|着信?)$"
    "|(?:対象|担当|対応|所管)(?:者|機関|団体|部[署局門]?|課|班)名?$|担当$",
    Column.EXPECTED: f"期待|模範|(?:(?:想定|予想)され|望まし|求められ|べき|標準).*(?:{_DEEDS})"
    "|(?:想定|予想)(?:対応|行動)|(?:対応|行動)の?(?:例|目安)",
    Column.NOTES: "管理[用者]|統制|統裁|コントロー?ラ|シミュレー?タ|ファシリ|進行[役係側用者]"
    "|(?:事務局|運営|講師)(?:用|側|メモ)|非公開|非開示|秘|裏|狙い|ねらい|目的|意図|評価|着眼|視点"
    "|ポイント|検証|問答|回答|応答|正解|解答|解説|講評",
    Column.EVENT: "付与|想定|気象|事象|事案|状況|出来事|できごと|通報|イベント",
    Column.TITLE: rf"(?:{_DEEDS})(?:\(.*\))?$",
}
_LIKE = {column: re.compile(pattern) for column, pattern in _LIKENESSES.items()}
_SYNONYMS = {column: column.value for column in Column}
_LONGEST_HEADING = 24

HOUR_AND_MINUTE = ("時", "分")
ANY_CLOCK = ("時刻", "時間", "日時")  # which the story's may be called too

# Words in a heading that tip the balance between two uses.
DOER = re.compile("|".join((*_DOERS, "発信")))
TARGET = re.compile("対象|団体|参加")  # heads districts as often as municipalities
TOLD = re.compile("(?:伝達|発信|送信|送付|通報|配布|配付|報告|連絡)先")  # whom the doer must tell
RECEIVER = re.compile("(?:伝達|発信|送信|送付|通報|配布|配付)先")  # in a 状況付与 list, the player
RECEIVING = re.compile("先|宛|受|着")  # under which 県→高山市 is for 高山市
WITHIN = re.compile("以内")
ENTERING = re.compile("入力")
REACTION = re.compile("(?:対応|行動|活動|動き|措置|処置)(?:内容|事項)?(?:[(（].*)?$")
TELLING = re.compile("(?:内容|状況|本文|概要)$")  # the event, as against what is thought of it
FOR_PLAYERS = re.compile("(?:プレ[イー]ヤー|訓練者|参加者)(?:向け|用|配[布付])")
HINT = re.compile("目的|ポイント|検証|回答|応答|解説")  # may be for participants as well

# What a controller's remarks say, under whatever heading.
CONTROLLERS_WORDS = re.compile(
    "(?:聞|訊|問わ|尋ねら|確認さ|求めら)か?れ(?:たら|るまで|れば|た場合|なけれ)"
    "|があれば、?(?:否定|答え|回答)|コントロー?ラ|統制[班役]|プレ[イー]ヤー|ダミー|誤報(?!でし)|かを?見る"
)


@dataclass(frozen=True)
class Naming:
    column: Column
    rank: int  # among the column's headings; after them all if it is only like one

    @property
    def is_exact(self) -> bool:
        return self.rank < len(self.column.value)


@lru_cache(maxsize=4096)
def naming(heading: str) -> Naming | None:
    """What a heading says that its column is for."""
    folded = fold_label(heading)
    if not folded or len(folded) > _LONGEST_HEADING:
        return None
    bare = fold_label(re.sub(r"(?<=.)[(（].*", "", heading, flags=re.DOTALL))
    alike = (each for each, like in _LIKE.items() if like.search(folded) or like.search(bare))
    guess = next((Naming(each, len(each.value)) for each in alike), None)
    for column in ((match := match_header(Row(0, (heading,)), _SYNONYMS)) and match.columns) or ():
        words = [*map(fold_label, column.value)]
        # An aside may change everything, as in 備考（統制用） and 時刻（想定）.
        if folded not in words and (other := _by_aside(column, folded)):
            return Naming(other, len(other.value))
        return Naming(column, next((words.index(w) for w in (folded, bare) if w in words), 0))
    return guess


def _by_aside(column: Column, folded: str) -> Column | None:
    if column in (Column.TITLE, Column.INSTRUCTION):
        return next((each for each in SECRET if _LIKE[each].search(folded)), None)
    if column is Column.START and re.search("想定|仮想|シナリオ", folded):
        return Column.STORY_TIME
    return Column.ELAPSED if column is Column.START and "経過" in folded else None


def use_named(heading: str) -> Column | None:
    return found.column if (found := naming(heading)) else None


def is_detail(heading: str) -> bool:
    found = naming(heading)
    return bool(found and found.is_exact and found.column.value[found.rank] in _DETAILS)
