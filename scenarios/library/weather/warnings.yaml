# 気象庁's information and the 警戒レベル that each corresponds to, under its name since May 2026
# and its former names. A former name that is listed twice stands for both.
# Sources: 気象庁「特別警報の指標及び危険警報・警報・注意報発表基準一覧表」(令和8年5月28日現在),
# 内閣府「避難情報に関するガイドライン」.
warnings:
  - {kind: 氾濫, level: 5, name: レベル5氾濫特別警報, formerly: [氾濫発生情報]}
  - {kind: 氾濫, level: 4, name: レベル4氾濫危険警報, formerly: [氾濫危険情報]}
  - {kind: 氾濫, level: 3, name: レベル3氾濫警報, formerly: [氾濫警戒情報]}
  - {kind: 氾濫, level: 2, name: レベル2氾濫注意報, formerly: [氾濫注意情報]}

  - {kind: 大雨, level: 5, name: レベル5大雨特別警報, formerly: [大雨特別警報（浸水害）]}
  - {kind: 大雨, level: 4, name: レベル4大雨危険警報}
  - {kind: 大雨, level: 3, name: レベル3大雨警報, formerly: [洪水警報, 大雨警報（浸水害）]}
  - {kind: 大雨, level: 2, name: レベル2大雨注意報, formerly: [洪水注意報, 大雨注意報]}

  - {kind: 土砂災害, level: 5, name: レベル5土砂災害特別警報, formerly: [大雨特別警報（土砂災害）]}
  - {kind: 土砂災害, level: 4, name: レベル4土砂災害危険警報, formerly: [土砂災害警戒情報]}
  - {kind: 土砂災害, level: 3, name: レベル3土砂災害警報, formerly: [大雨警報（土砂災害）]}
  - {kind: 土砂災害, level: 2, name: レベル2土砂災害注意報, formerly: [大雨注意報]}

  - {kind: 高潮, level: 5, name: レベル5高潮特別警報}
  - {kind: 高潮, level: 4, name: レベル4高潮危険警報, formerly: [高潮特別警報, 高潮警報]}
  - {kind: 高潮, level: 3, name: レベル3高潮警報, formerly: [高潮注意報（警報に切り替える可能性が高い）]}
  - {kind: 高潮, level: 2, name: レベル2高潮注意報, formerly: [高潮注意報]}

  - {kind: 警報級の可能性, level: 1, name: 早期注意情報}

# Each of these calls for 避難指示, without a 警戒レベル.
tsunami: [大津波警報, 津波警報, 津波注意報]

# These carry no 警戒レベル either.
others: [
  暴風特別警報, 暴風警報, 強風注意報, 暴風雪特別警報, 暴風雪警報, 風雪注意報, 波浪特別警報, 波浪警報,
  波浪注意報, 大雪特別警報, 大雪警報, 大雪注意報, 雷注意報, 融雪注意報, 濃霧注意報, 乾燥注意報,
  なだれ注意報, 低温注意報, 霜注意報, 着氷注意報, 着雪注意報,
]
