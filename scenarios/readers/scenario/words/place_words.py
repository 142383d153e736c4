"""How scripts write places that have no 地区 of their own, and what only looks like one."""

import re

from scenarios.plan.named_places import EXCEPTING, LEVEL
from scenarios.readers.scenario.words.statement_words import CONTINUING, ORDER, SPARING

JOINER = r" ?(?:[、,・/]|及び|および|並びに|ならびに) ?|(?<![ぁ-ん])[とや]、?| "
# Written once after several names, it belongs to each of them.
SHARED_ENDING = "地区|自治会|町内会|町会|集落|[小中]学校区|校区|学区"
# A name that ends so is whole, and takes no ending from the next.
COMPLETE = re.compile(rf".(?:{SHARED_ENDING}|丁目|\d区)$")
PLACE_LIKE = re.compile(
    r"..?(?:[町村区台丘郷里野原田浜浦島崎谷沢坂橋口井尾岩瀬津宿]|団地|タウン)$|" + COMPLETE.pattern
)
# What stands beside districts in a script's sentences and is none. A word is known by its end.
NO_PLACE = re.compile(
    "(?:"
    "[者民員等課班係婦]|[市町村区会団部課班所校署]長|世帯|児童|生徒|団体|消防団?"
    "|警察|本部|機関|組織|防災会|窓口|町村"  # people and offices
    "|避難所|場所|箇所|施設|学校|館|センター|[区地流]域|エリア|[岸間]部|高台|気象台|河川|道路"
    "|設置|開設|閉鎖|解散|発令|解除|訂正|変更|追加|継続|拡大|発表|報告|連絡|確認|判断|決定"
    "|協力|連携|調整|協議|相談|検討|準備|共有|把握|招集|待機|出動|巡回|点検|受信|電話"
    "|入力|周知|伝達|広報|指示|要請|派遣|参集|配備|[体態]制|対応|開始|終了|完了|実施|避難"
    "|災害|被害|[洪浸冠増越溢断]水|氾濫|決壊|高潮|津波|地震|火災|停電|[大豪降]雨|台風|土砂|崩落"
    "|発生|上昇|低下|到達|超過|接近|悪化|水位|[警情続速通]報|注意報|メール|無線|アラート"
    "|対象|一部|以上|以下|下記|上記|場合|至急|緊急|即時|同時|順次|次第|今回|本日|現在|新規|訓練"
    "|[今直前以午報令置設除認]後|午前|早朝|夜間|未明|結果|理由|[当同翌前]日|[令生表水]時|段階"
    f"|{LEVEL.pattern}|レベル|^[第約計各両同他]|^[全本当]?[市町村区]内|^[全当]?[市町村区]|一円|全体"
    ")$"
)
# 各自治会 and 孤立集落 name none.
ANY_SUCH = re.compile(f"(?:各|全|地元|関係|対象|該当|当該|周辺|近隣|孤立)(?:{SHARED_ENDING})$")
OWN_TOWN = re.compile("^[本当]?[市町村区]?$|[内下県]$")  # before 全域
# Where a script puts an order's area. There, a name needs no 地区.
AREA_FOLLOWS = re.compile(
    rf"(?:(?:{ORDER}|発令|解除|開設|閉鎖)(?:する)?[】」)]? ?[(【: ] ?(?:対象 ?:? ?)?"
    r"|対象(?:地[区域])?は、?|^)$"
)
AREA_PRECEDES = re.compile(
    rf"の全域|を対象[にと]|{EXCEPTING}|(?:について)?は(?:{SPARING}|{CONTINUING})"
    rf"|(?:[にへ]も?|[の ]|に対して?|を対象に|の住民に)、? ?[「【]?"
    rf"(?:{ORDER}|発令|解除|避難所)"
)
