"""How scripts word an entry: what each form is about, and what is done to that by the form."""

from enum import Enum

from scenarios.plan.named_places import LEVEL

RAISING = "移行|引き?[上下]げ|格[上下]げ|切り?替え?|変更|拡大|強化|縮小"
OPENING = "(?:開設|設置)(?:[をの]?指示)?|立ち?上げ?|設け|置[くき]|開[きくけい]"


class Subject(Enum):
    """The words for the thing, and the verbs that go with it besides `ENTERING`."""

    STAFF = "(?:職員|担当者?|入力者)[のを]?交[代替]|遅延[のを]?連絡", "引き?継[ぎぐ]?|訓練"
    TYPING = (
        "代[行理]入力|(?<![一-鿿])入力(?=[のを]?(?:再開|引))",
        "依頼|要請|終了|解除|再開|引き?[継取][ぎぐりる]?",
    )
    NOTICE = "お知らせ", "出[すし]|流[すし]|作成|掲載"
    DISASTER_NAME = "災害名称?", "変更|改め|付け|命名|設定"
    HEADQUARTERS = (
        "(?:災害)?(?:対策|警戒|水防)?本部",
        f"{OPENING}|解散|廃止|閉鎖|解除|{RAISING}|[体態]制|通常|平常",
    )
    DEPLOYMENT = (
        r"(?:配備|警戒|非常|注意|準備|収集|連絡|通常|平常)?[体態]制"
        r"|(?<![一-鿿])第 ?\w ?次?配備|配備|職員の?(?:非常)?参集",
        f"と[るり]|取[るり]|敷[くき]|入[るり]|確立|構築|発令|指[示令]|終了|解除|解[くき]|戻[すし]|{RAISING}",
    )
    EVACUEES = "避難者(?!$)|^避難者", "世帯|人数|取り?まとめ|集計|混雑|増加|減少"
    SHELTERS = "避難(?:場)?所", f"{OPENING}|閉鎖(?:[をの]?指示)?|閉所|閉[じめ]|訂正|混雑|運営"
    ORDERS = (
        f"避難情報|(?:警戒)?(?:{LEVEL.pattern})|発令"
        "|(?:^|(?<=地区)(?:以外|を除[きく])?[のをは、 ]?)全?(?:解除|訂正)",
        f"発[令表出]|出[すし]|解除|解[くき]|訂正|{RAISING}|高齢者等避難開始|継続(?=.*変更[なは無])",
    )
    DAMAGE = "被害(?!$)|^被害", "取り?まとめ|まとめ|集計|集約|概[況要]"

    def __init__(self, thing: str, verbs: str) -> None:
        self.thing, self.verbs = thing, verbs


# Done to any subject, these are done with its form.
ENTERING = (
    "入力|登録|報告|[速即]報|提出|発信|送信|配信|更新|修正|追加"
    "|決定|実施|開始|完了|行[ういっ]|Lアラート"
)
# What may stand beside a thing or its verb and leave the act as it is.
ASPECTS = (
    r"情報|状況|内容|件?数|人員|日時|時刻|対象|地区|[地区]域|区分|種別|新規|一部|全部|全て|すべて|[全再等]"
    r"|第? ?[\d一二三]+(?!部) ?[報次回]?|[続速即初]?報|[かカヶケ箇]所|ずつ|[名人棟件]"
    "|変更なし|訓練|テスト|緊急|直ちに"
)
MANNER = "[にへでく所つ]|として|めて|から"  # how a phrase between object and verb ends
MOVING = RAISING + "|戻|入[るり]"  # the verbs whose goal takes に: 避難指示に引き上げる
# An act is asked for in these forms. A past tense, a passive, a question or a denial is none.
ENDINGS = (
    r"(?:する|します|し|して|る|ます|て|させる?|できる|できた(?=か)|した(?=か)|している(?=か))?"
    r"(?:こと|ください|か|とともに|と同時に|ほか|た[上う]え?で)?"
)
# Headlines have no particles to show that these are the verb: 「避難指示 検討」.
DELIBERATING = "検討|協議|判断|準備|進言|助言|具申|提案|相談|要否|可否|見送り?|保留|予定"
OTHER_VERBS = (
    f"{DELIBERATING}|確認|点検|広報|周知|伝達|連絡|継続|維持|案内|説明|回答|対応|把握|収集|調査"
    "|聞き?取り?|派遣|配布|要請|誘導|受け?入れ?|共有|なし|中|済み?"
)
CONDITIONS = "必要に応じ|状況に(?:応じ|よっ)|場合|[れけえせ]ば|なら(?!び|な)|ときは"
# Who is reported to with a form. Anyone else is told by word of mouth.
REPORTED_TO = "[都道府県国]|消防庁|システム|アラート|端末"
