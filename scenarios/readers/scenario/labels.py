"""The labels of a scenario's table. The first of each is the one that an export writes."""

from enum import Enum

from scenarios.plan.model import Role

# A prefecture without villages says 市町, and 東京都 says 区市町村.
MUNICIPALITIES = ("市町村", "市区町村", "区市町村", "市町")
PREFECTURES = ("都道府県", "県", "県庁", "都", "道", "府")


def _deeds_of(doers: tuple[str, ...]) -> tuple[str, ...]:
    deeds = ("対応", "動き", "作業", "実施内容", "入力内容")
    return tuple(f"{doer}{link}{deed}" for doer in doers for link in ("の", "") for deed in deeds)


_GROUPS = ("グループ名", "市町村グループ", "対象グループ", "グループ", "班名", "班", "ブロック名")
_MEMBERS = tuple(
    form.format(word)
    for form in ("{}名", "参加{}", "対象{}", "構成{}", "{}")
    for word in (*MUNICIPALITIES, "自治体")
)


class Column(Enum):
    NUMBER = ("項番", "順番", "No", "番号", "通番", "連番", "順", "順序", "項", "#", "ステップ")
    START = (
        "開始時間",
        "開始時刻",
        "開始",
        "時刻",
        "時間",
        "付与時刻",
        "予定時刻",
        "発信時刻",
        "実施時刻",
        "日時",
    )
    DEADLINE = ("入力期限", "期限", "締切", "締め切り", "締切時刻", "終了時間", "終了時刻", "終了")
    EVENT = ("想定事象", "事象", "想定", "状況", "想定状況", "状況付与", "付与状況", "気象状況")
    TITLE = (
        "入力する内容",
        "入力及び伝達内容",
        "入力内容",
        *_deeds_of(MUNICIPALITIES),
        "内容",
        "訓練内容",
        "実施内容",
        "実施事項",
        "対応",
        "訓練項目",
        "項目",
    )
    INSTRUCTION = ("備考", "指示", "説明", "詳細", "補足", "留意事項", "注意事項", "摘要", "メモ")
    PROXY = ("代行入力", "代理入力")
    FORM = ("フォームの設定",)
    MEMO = ("kunren用",)
    GROUP = (*_GROUPS, "ブロック")
    PREFECTURE_TITLE = _deeds_of(PREFECTURES)  # beside the municipalities' own column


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


# Headings of a column that says who takes each step.
DOERS = ("実施主体", "実施者", "実施機関", "主体", "担当", "発信者", "情報発信元", "入力者")
ROLE_NAMES = {
    Role.MUNICIPALITY: "市町村",
    Role.PREFECTURE: "都道府県",
    Role.LIFELINE: "ライフライン",
    Role.MEDIA: "メディア",
}
TICKS = ("○", "〇", "◯", "●", "✓", "有", "あり", "対象")
NO_DEADLINE = "―"
UNNAMED_PLAN = "訓練シナリオ"
