"""The labels of the lines around a table. The first of each is the one that an export writes."""

from datetime import time
from enum import Enum

from scenarios.plan.model import Role

# A prefecture without villages says 市町, and 東京都 says 区市町村.
MUNICIPALITIES = ("市町村", "市区町村", "区市町村", "市町")
PREFECTURES = ("都道府県", "県", "県庁", "都", "道", "府")


_GROUPS = ("グループ名", "市町村グループ", "対象グループ", "グループ", "班名", "班", "ブロック名")
_MEMBERS = tuple(
    form.format(word)
    for form in ("{}名", "参加{}", "対象{}", "構成{}", "{}")
    for word in (*MUNICIPALITIES, "自治体")
)


class Label(Enum):
    """What begins a line outside the table."""

    TITLE = ("訓練名", "訓練名称", "件名", "タイトル")
    PREFECTURE = ("都道府県", "都道府県名")
    SOURCE = ("出典",)
    RULE = ("留意事項", "注意事項")
    ABORT = ("中止条件", "中止基準", "訓練の中止", "訓練中止", "訓練中止条件", "訓練中止基準")
    NOTE = ("メモ",)
    GROUP = (*_GROUPS, "ブロック", "圏域")
    ROLE = ("区分",)
    MEMBERS = (_MEMBERS[0], "参加者", *_MEMBERS[1:], "参加団体", "メンバー")


ROLE_NAMES = {
    Role.MUNICIPALITY: "市町村",
    Role.PREFECTURE: "都道府県",
    Role.LIFELINE: "ライフライン",
    Role.MEDIA: "メディア",
}
TICKS = ("○", "〇", "◯", "●", "◎", "✓", "✔", "有", "あり", "対象")
FIRST_START = time(13)  # for a table that gives no time of day
NO_DEADLINE = "―"
UNNAMED_PLAN = "訓練シナリオ"
