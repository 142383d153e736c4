"""The labels of a scenario's table. The first of each is the one that an export writes."""

from enum import Enum

from scenarios.plan import Role


class Column(Enum):
    NUMBER = ("項番", "順番", "No", "番号", "通番", "連番", "順", "順序", "項", "#", "ステップ")
    START = (
        "開始時間",
        "開始時刻",
        "時刻",
        "時間",
        "開始",
        "付与時刻",
        "予定時刻",
        "発信時刻",
        "日時",
    )
    DEADLINE = ("入力期限", "期限", "締切", "締め切り", "締切時刻", "終了時間", "終了時刻", "終了")
    EVENT = ("想定事象", "事象", "想定", "状況", "想定状況", "状況付与", "付与状況", "気象状況")
    TITLE = (
        "入力する内容",
        "入力及び伝達内容",
        "入力内容",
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
    GROUP = ("グループ名", "グループ", "対象グループ", "班", "班名")


class Label(Enum):
    """What begins a line outside the table."""

    TITLE = ("訓練名", "訓練名称", "件名", "タイトル")
    PREFECTURE = ("都道府県", "都道府県名")
    SOURCE = ("出典",)
    RULE = ("留意事項", "注意事項")
    ABORT = ("中止条件", "中止基準", "訓練の中止", "訓練中止条件")
    NOTE = ("メモ",)
    GROUP = ("グループ名", "市町村グループ", "グループ", "班名", "班")
    ROLE = ("区分",)
    MEMBERS = (
        "市町村名",
        "参加者",
        "市区町村名",
        "参加市町村",
        "対象市町村",
        "構成市町村",
        "市町村",
        "参加団体",
        "メンバー",
    )


ROLE_NAMES = {
    Role.MUNICIPALITY: "市町村",
    Role.PREFECTURE: "都道府県",
    Role.LIFELINE: "ライフライン",
    Role.MEDIA: "メディア",
}
NO_DEADLINE = "―"
UNNAMED_PLAN = "訓練シナリオ"
UNKNOWN_PREFECTURE = "未設定"
