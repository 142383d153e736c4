"""How scripts say that a place is an act's target, stays as it is, or belongs to another verb."""

from enum import Enum

from scenarios.japan.hazards import Hazard
from scenarios.plan.named_places import LEVEL
from scenarios.readers.scenario.words.act_words import DELIBERATING, OPENING, RAISING

ORDER = f"(?:警戒)?(?:避難情報|{LEVEL.pattern})"
FACILITY = "学校|公民館|体育館|会館|集会所|センター"
_SHELTER = rf"避難(?:場)?所|\w{{0,8}}(?:{FACILITY})"


class Deed(Enum):
    """The words in which an act is done to a place."""

    ORDER = f"{ORDER}|発[令表出]|出[すし]|追加|{RAISING}"
    LIFT = (
        "解除|解[くき]|(?:発令中|(?:発令|出)し(?:てい[たる]|た))の?(?=警戒|避難|高齢|緊急|レベル)"
    )
    OPEN = f"{OPENING}|追加|{_SHELTER}"
    CLOSE = "閉鎖|閉所|閉[じめ]"

    @property
    def is_of_orders(self) -> bool:
        return self in (Deed.ORDER, Deed.LIFT)


SHELTER = f"避難(?:場)?所|{FACILITY}"
PEOPLE = "世帯|住民|[市町村]民|全戸|者|方"
HEADCOUNT = r"\d[\d,]* ?(?:世帯|[人名戸棟])"
TIME_LIMIT = r"\d+ ?(?:分|時間)(?:以内|後)|\d+(?::\d\d|時(?:\d+分)?)まで"
# These leave an act as it is.
FILLER = "|".join(
    [
        rf"{ORDER}|の避難所|{PEOPLE}|{HEADCOUNT}|{TIME_LIMIT}",
        r"\d+[かカヶケ箇]所|対象|地区|全[て部]?|すべて|一部",
        "直ちに|速やかに|新たに|新規|同時|同様|対して?|ついて|ずつ|各|それぞれ",
        "のみ|だけ|から|[のをにへもと ・、:→⇒]",
        *(each.label for each in Hazard),
    ]
)
CONTINUING = (
    "(?:その|の)?まま|継続|続行|続け|維持|据え?置|引き?続き|(?:発令|開設)済|開設中|残[しす]"
)
_DONE = "発令|解除|開設|閉鎖"
SPARING = (
    f"対象外|除外|未(?:{_DONE})|見送|見合わ?せ|保留"
    f"|(?:(?:{_DONE})[はを]?(?:[しせ]|でき|行わ)?|出[さし]|含[めま])(?:な[いし]|ず|ません|不[要可])"
)
UNDECIDED = f"{DELIBERATING}|未定|様子|後日|後ほど|追って|まだ"
# What is plainly done to a place beside an order, and is no reason to doubt the order's own.
OTHER_BUSINESS = "周知|広報|伝達|連絡|通知|配信|送信|放送|案内|呼び?[か掛]け|知らせ|派遣|巡回"
# A label before a place that is not the act's.
OTHER_LABEL = f"(?:避難|移動|誘導|搬送|受け?入れ?)先|(?:{OTHER_BUSINESS})(?:先|範囲|対象|エリア)?"
