"""How scripts speak of hazards, beyond the keywords that `scenarios.japan.hazards` has."""

import re

from scenarios.japan.hazards import Hazard

# What an order for `other` can be for. The clause that has one of these becomes its reason.
OTHER_CAUSE = re.compile(
    "火災|火事|出火|延焼|燃え広が|余震|倒壊|噴火|火山|火砕流|臨時情報"
    "|ガス[がの]?(?:漏|もれ)|(?:有[毒害]|毒)ガス|危険物(?!件)|(?:有[毒害]|化学|放射性)物質"
    "|爆発(?!的)|不発弾|地震(?:によ[るり]|で|に伴[うい])"
)
_SLOPE = "(?:裏山|山[腹肌際]|崖|がけ|(?:法|のり)面|傾斜地|(?<![一-鿿])山(?=[がでにのか]))"
_GIVING_WAY = "[^、。]{0,10}(?:崩|くず[れ落]|亀裂|ひび|地割れ|濁|湧|小石)"
SYNONYMS = {
    Hazard.LANDSLIDE: re.compile(
        f"土石流|地(?:滑|すべ)り|斜面|山鳴り|落石|山崩れ|{_SLOPE}{_GIVING_WAY}"
    ),
    Hazard.FLOOD: re.compile(
        "決壊|破堤|[越溢]水|増水|川[がの]水?が?(?:あふ|溢)れ|堤防[^、。]{0,6}漏水|緊急放流"
        # Under their names of May 2026, the warnings of 大雨 are for flooding alone.
        r"|(?:(?<!警戒)レベル\d大雨(?:特別)?警報|大雨危険警報)(?! ?\(土砂)|警報 ?\(浸水害"
    ),
    Hazard.SURGE: re.compile("潮位"),
    Hazard.OTHER: OTHER_CAUSE,
}
# Words that fit several hazards. The first is assumed, unless the script was about another.
HINTS = {
    re.compile("[浸冠]水"): (Hazard.FLOOD, Hazard.SURGE, Hazard.TSUNAMI),
    re.compile("大雨|豪雨|台風"): (Hazard.LANDSLIDE, Hazard.FLOOD, Hazard.SURGE),
    re.compile(r"遠地地震|第[\d一二三]波"): (Hazard.TSUNAMI,),
    re.compile("地震|震度|揺れ"): (Hazard.OTHER, Hazard.TSUNAMI),
}
# Beside these words, a hazard is only the effect of another, as in 高潮による氾濫.
EFFECTS = {
    re.compile("(?:津波|高潮)(?:によ[るり]|で|に伴[うい]|が|氾濫)"): Hazard.FLOOD,
    re.compile("(?:地震|余震|噴火)(?:によ[るり]|で|に伴[うい])"): Hazard.LANDSLIDE,
    re.compile("(?:津波|土砂|土石流|崩れ|洪水|氾濫|高潮|風)[^、。]{0,10}倒壊"): Hazard.OTHER,
}
DENIAL = re.compile(
    r"(?:(?:この)?地震(?:による|に伴う|での?)、?)?"
    r"(?:津波|高潮|洪水|氾濫|浸水|土砂災害|火災|延焼|噴火) ?"
    r"(?:によ[るり]被害|の発生|警報等?|注意報)?"
    r"の?(?:心配|おそれ|恐れ|危険性?|可能性|影響|発表)?[はもが]? ?"
    r"(?:ありません|ない|な[くし]|無[いくし]|(?:発生し|観測され|発表され)(?:ず|ていない|ていません))"
    r"(?!と[はも]|わけ)"
)
# A zone says where people live. Without a 警戒レベル, the order may be for something else.
ZONE = re.compile(
    "(?:津波|高潮|洪水|土砂)(?:(?!避難指示|等避難|[警意]報)[^、。()\n]){0,12}?(?:[区地]域|エリア)"
)
# 事前避難 is ordered on a 臨時情報, while there is no tsunami.
PRECAUTION = re.compile("津波(?![警注])[^。\n]{0,12}事前避難")
# An act that gives its own cause, as 停電に伴う避難指示 does.
BECAUSE = re.compile("(?:によ[るり]|に伴[うい]|を受けて?|ため)[^。\n]{0,12}(?:避難|レベル|発令)")
STANDING = re.compile(r"[^、。\n]*(?:のまま|継続|続[きくけ]|解除し[なま])[^、。\n]*")
