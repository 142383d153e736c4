# Forecast areas and warning thresholds. Areas are from 気象庁's forecast area codes. Thresholds are
# from 高知地方気象台「特別警報の指標及び危険警報・警報・注意報発表基準一覧表」, restated.
prefecture: 高知県
source: 高知地方気象台の発表基準一覧表（令和8年5月28日現在）

areas:
  - name: 高知中央
    region: 中部
    municipalities: [高知市, 南国市, 土佐市, 須崎市, 香南市, 香美市, いの町, 日高村]
    scales:
      - &land {measure: wind, where: 陸上, thresholds: {強風注意報: 12, 暴風警報: 20}}
      - &sea {measure: wind, where: 海上, thresholds: {強風注意報: 15, 暴風警報: 25}}
      - &waves {measure: wave, where: 海上, thresholds: {波浪注意報: 3.0, 波浪警報: 6.0}}
    note: &coast 海上の基準は、海に面した市町村のものです。
  - name: 嶺北
    region: 中部
    municipalities: [本山町, 大豊町, 土佐町, 大川村]
    scales: [*land]
  - name: 高吾北
    region: 中部
    municipalities: [仁淀川町, 佐川町, 越知町]
    scales: [*land]
    note: 手元の一覧表にはこの地域の列がありません。県内のほかの地域に共通する陸上の値を参考に示します。
  - name: 室戸
    region: 東部
    municipalities: [室戸市, 東洋町]
    scales:
      - *land
      - {measure: wind, where: 室戸岬の観測値の目安, thresholds: {強風注意報: 18, 暴風警報: 27}}
      - *sea
      - *waves
  - name: 安芸
    region: 東部
    municipalities: [安芸市, 奈半利町, 田野町, 安田町, 北川村, 馬路村, 芸西村]
    scales: [*land, *sea, *waves]
    note: *coast
  - name: 幡多
    region: 西部
    municipalities: [宿毛市, 土佐清水市, 四万十市, 大月町, 三原村, 黒潮町]
    scales: [*land, *sea, *waves]
    note: *coast
  - name: 高幡
    region: 西部
    municipalities: [中土佐町, 梼原町, 津野町, 四万十町]
    scales: [*land, *sea, *waves]
    note: *coast

# When each is announced. Those for 高潮 hold only in an area with a coast.
announced:
  レベル5大雨特別警報: 基準値以上の 1 km 格子が、表面雨量指数でおおむね30個以上か、流域雨量指数でおおむね20個以上かたまって現れ、激しい雨がなお続く予想のとき
  レベル4大雨危険警報: 対象の格子の表面雨量指数か、対象の河川の流域雨量指数が、レベル4の基準値に届く予想のとき
  レベル3大雨警報: 表面雨量指数か流域雨量指数が、レベル3の基準値に届く予想のとき
  レベル5土砂災害特別警報: 60分雨量と土壌雨量指数の組が基準値以上の 1 km 格子が、おおむね10個以上かたまって現れ、激しい雨がなお続く予想のとき
  レベル4土砂災害危険警報: おおむね2時間先までに、基準値に届く予想のとき
  レベル3土砂災害警報: おおむね3～6時間先に、基準値に届く予想のとき
  レベル5高潮特別警報: 潮位（高潮予報区間では水位も）が、レベル5の基準値に届く予想のとき
  レベル4高潮危険警報: レベル4の基準値に届く予想の、おおむね6時間前まで
  レベル3高潮警報: 同じレベル4の基準値に届く予想の、おおむね12時間前まで
  レベル2高潮注意報: 同じレベル4の基準値に届く予想の、おおむね18時間前まで

others:
  暴風雪警報・風雪注意報: 暴風警報・強風注意報と同じ風速で、雪を伴う
  暴風・暴風雪・波浪の特別警報: 中心気圧 930 hPa 以下か最大風速 50 m/s 以上の台風、または同じ強さの温帯低気圧
  濃霧注意報: 視程が陸上で 100 m、海上で 500 m
  乾燥注意報: 最小湿度 40% と実効湿度 60%
  なだれ注意報: 積雪 50 cm 以上に、降雪 20 cm 以上、最高気温 2℃ 以上、かなりの雨のどれかが重なる
  低温注意報: 高知地方気象台の最低気温が -4℃ 以下
  霜注意報: 晩霜の時期に最低気温が 3℃ 以下
  着雪注意報: 24時間の降雪 20 cm 以上で、気温が -2℃ から 2℃
  雷注意報: 落雷などの被害が見込まれる

# Their values are in annexes to the table, which we do not have.
not_included: [大雨, 土砂災害, 高潮, 大雪]
