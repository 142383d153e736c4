# 発令基準のひな形です。前半の4項目を書き込み、「準備と提出」の「発令基準を登録」から登録します。
# 「例」の行は # を外して書き換えます。

# 市区町村の名前。
municipality:

# 水位観測所と、その基準の水位（m）。氾濫開始相当水位は、分かれば書きます。
# その他河川では、市町村で決めた水位を 避難判断水位（レベル3）と 氾濫危険水位（レベル4）に、
# 堤防の高さを 氾濫開始相当水位 に書きます。例:
gauges:
#  B橋: {氾濫注意水位: 2.0, 避難判断水位: 3.0, 氾濫危険水位: 3.5}

# 河川と対象の地区。kind は 洪水予報河川、水位周知河川、その他河川、水位設定のない河川 のどれかです。
# index は流域雨量指数の基準です。別の河川に準じる河川には follows を書きます。例:
rivers:
#  A川: {kind: 水位周知河川, gauges: [B橋], index: {基準Ⅱ: 12.0, 基準Ⅲ: 13.2}, districts: [一区]}
#  C川: {follows: A川, districts: [二区]}

# 地域ごとの、地区と世帯数。世帯数が分からない地区は 不明 と書きます。例:
areas:
#  東地域: {一区: 120, 二区: 不明}

# ---- ここから下は国の例です。市町村の基準と違うところだけ直します ----
# もとの表は、ガイドラインの2026年3月の改定より前のものです。最新の版と見比べてください。
# 1行が1つの基準で、その行の条件がすべてそろうと該当します。
# 解除の目安は、issue と同じ字下げで lift: [文, 文] と書き足せます。

source: 内閣府「避難情報に関するガイドライン」の発令基準例（2026年3月の改定より前の版）

ponds: 水位設定のない河川

floods:
  洪水予報河川:
    issue:
      - {level: 3, reaches: 避難判断水位, seen: 上昇予測}
      - {level: 3, seen: 危険水位予測}
      - {level: 3, colour: 赤}
      - &seepage {level: 3, seen: 軽微な漏水}
      - &night3 {level: 3, seen: 夜間大雨, note: 夕方のうちに発令します。}
      - {level: 4, reaches: 氾濫危険水位}
      - {level: 4, seen: 急上昇予測}
      - {level: 4, seen: 氾濫開始予測}
      - {level: 4, colour: 紫}
      - &leak {level: 4, seen: 異常な漏水}
      - &dam {level: 4, seen: ダム放流}
      - &night4 {level: 4, seen: 夜間豪雨, note: 夕方のうちに発令します。}
      - &storm {level: 4, seen: 暴風雨, note: 暴風警報が出たら、風が強まる前に発令します。}
      - &top {level: 5, reaches: 氾濫開始相当水位}
      - &told {level: 5, seen: 氾濫開始水位}
      - &black {level: 5, colour: 黒}
      - &failing {level: 5, seen: 決壊のおそれ}
      - &gate {level: 5, seen: 水門故障, note: 対象は、支川が合流するあたりに絞ります。}
      - &breach {level: 5, seen: 決壊, occurred: true}
      - &overflow {level: 5, seen: 越水, occurred: true}

  # 国の例は、exceeds の水位を市町村に任せています。ここでは1つ下の基準の水位にしてあります。
  水位周知河川:
    issue:
      - {level: 3, reaches: 避難判断水位}
      - {level: 3, exceeds: 氾濫注意水位, seen: 上流急上昇}
      - {level: 3, exceeds: 氾濫注意水位, colour: 赤}
      - {level: 3, exceeds: 氾濫注意水位, index: 基準Ⅱ}
      - {level: 3, exceeds: 氾濫注意水位, seen: 上流大雨}
      - *seepage
      - *night3
      - {level: 4, reaches: 氾濫危険水位}
      - {level: 4, exceeds: 避難判断水位, seen: 上流急上昇}
      - {level: 4, exceeds: 避難判断水位, colour: 紫}
      - {level: 4, exceeds: 避難判断水位, index: 基準Ⅲ}
      - {level: 4, exceeds: 避難判断水位, seen: 上流大雨}
      - *leak
      - *dam
      - *night4
      - *storm
      - *top
      - *told
      - *black
      - *failing
      - *gate
      - *breach
      - *overflow

  その他河川:
    issue:
      - {level: 3, reaches: 避難判断水位, seen: 上流上昇}
      - {level: 3, reaches: 避難判断水位, colour: 赤}
      - {level: 3, reaches: 避難判断水位, index: 基準Ⅱ}
      - {level: 3, reaches: 避難判断水位, seen: 上流大雨}
      - *seepage
      - *night3
      - {level: 4, reaches: 氾濫危険水位, seen: 上流上昇}
      - {level: 4, reaches: 氾濫危険水位, colour: 紫}
      - {level: 4, reaches: 氾濫危険水位, index: 基準Ⅲ}
      - {level: 4, reaches: 氾濫危険水位, seen: 上流大雨}
      - *leak
      - *dam
      - *night4
      - *storm
      - *top
      - *told
      - *black
      - *failing
      - *gate
      - &emergency {level: 5, warning: レベル5大雨特別警報}
      - *breach
      - *overflow

  # 国の例は、上流の雨量をレベルごとに市町村が決めるとしています。低いほうが 上流大雨、高いほうが 上流豪雨 です。
  水位設定のない河川:
    issue:
      - {level: 3, warning: 洪水警報, colour: 赤}
      - {level: 3, warning: 洪水警報, index: 基準Ⅱ}
      - {level: 3, warning: 洪水警報, seen: 上流大雨}
      - *seepage
      - *night3
      - {level: 4, colour: 紫}
      - {level: 4, index: 基準Ⅲ}
      - {level: 4, seen: 上流豪雨}
      - *leak
      - *dam
      - *night4
      - *storm
      - *told
      - *black
      - *failing
      - *gate
      - *emergency
      - *breach
      - *overflow

landslides:
  issue:
    - {level: 3, warning: レベル3土砂災害警報, colour: 赤}
    - {level: 3, seen: 通行規制}
    - *night3
    - {level: 4, warning: レベル4土砂災害危険警報, narrow_to: 紫}
    - {level: 4, colour: 紫}
    - *night4
    - *storm
    - {level: 4, seen: 前兆現象}
    - {level: 5, warning: レベル5土砂災害特別警報, narrow_to: 紫}
    - *black
    - {level: 5, seen: 土砂災害, occurred: true}
