# What can be seen or be told, other than a number or a colour. A rule names one with `seen`.
# scope: spot holds only where it was seen; river holds also for the rivers that follow that one;
# wide may be given for the whole municipality. No text names a level, since drill cards show them.
# upstream: it may be given under the name of a gauge upstream.
# equivalent: the hazard and level for which the national example orders on it alone.
sightings:
  上昇予測: {scope: river, text: 水位はこの先も上がるとの予測}
  危険水位予測: {scope: river, text: 氾濫危険水位に届くとの予測, equivalent: [flood, 3]}
  急上昇予測: {scope: river, text: 水位が急に上がり、まもなく氾濫危険水位を超えて上がり続けるとの発表, equivalent: [flood, 4]}
  氾濫開始予測: {scope: river, text: 氾濫開始相当水位に届く見込み, equivalent: [flood, 4]}
  氾濫開始水位: {scope: river, text: 氾濫開始相当水位に届いたとの連絡, equivalent: [flood, 5]}
  上流上昇: {scope: river, text: 上流の観測所で水位が上昇, upstream: true}
  上流急上昇: {scope: river, text: 上流の観測所で水位が急上昇, counts_as: 上流上昇, upstream: true}
  上流大雨: {scope: river, text: 上流で大量の雨か強い雨の見込み, upstream: true}
  上流豪雨: {scope: river, text: 上流で、あふれるおそれが高いほどの雨の見込み, counts_as: 上流大雨, upstream: true}
  ダム放流: {scope: river, text: ダムから異常洪水時防災操作を始めるとの予告, equivalent: [flood, 4]}
  軽微な漏水: {scope: spot, text: 堤防にわずかな漏水か侵食, equivalent: [flood, 3]}
  異常な漏水: {scope: spot, text: 堤防に異常な漏水か侵食, equivalent: [flood, 4]}
  決壊のおそれ: {scope: spot, text: 漏水や亀裂が進み、堤防が切れそうな状態, equivalent: [flood, 5]}
  水門故障: {scope: spot, text: 樋門・水門が働かないか、排水機場が停止, equivalent: [flood, 5]}
  決壊: {scope: spot, text: 堤防が決壊, equivalent: [flood, 5]}
  越水: {scope: spot, text: 川の水が堤防や岸を越えて流出, equivalent: [flood, 5]}
  氾濫発生: {scope: spot, text: 氾濫が起きたとの発表, counts_as: 越水}
  夜間大雨: {scope: wide, text: 夜から明け方に、災害のおそれがある雨を伴う前線か台風が来る見込み}
  夜間豪雨: {scope: wide, text: 夜から明け方に、災害のおそれが高い雨を伴う前線か台風が来る見込み}
  暴風雨: {scope: wide, text: 外を歩けない暴風と強い雨を伴う台風が来る見込み}
  通行規制: {scope: spot, text: 数時間後に避難経路が通行規制となる見込み, equivalent: [landslide, 3]}
  前兆現象: {scope: spot, text: 土砂災害の前兆現象, equivalent: [landslide, 4]}
  土砂災害: {scope: spot, text: 土砂災害が発生, equivalent: [landslide, 5]}

  # The precursors that 上田市「上田市避難情報の判断・伝達基準」 lists, by kind.
  山鳴り: {scope: spot, text: 山が鳴る音, counts_as: 前兆現象}
  地鳴り: {scope: spot, text: 地鳴りや地響き, counts_as: 前兆現象}
  落石: {scope: spot, text: 石が落ちる、または斜面が崩れ始める, counts_as: 前兆現象}
  ひび割れ: {scope: spot, text: がけ、地面、家、擁壁のひび, counts_as: 前兆現象}
  地面の変形: {scope: spot, text: 斜面のふくらみ、地面の陥没や隆起, counts_as: 前兆現象}
  濁り: {scope: spot, text: 川、沢、井戸、湧き水の濁りや土砂の流出, counts_as: 前兆現象}
  水位低下: {scope: spot, text: 雨の中で川や池の水が減少, counts_as: 前兆現象}
  湧水: {scope: spot, text: 斜面から水が噴く、または表面を流れる, counts_as: 前兆現象}
  流木: {scope: spot, text: 濁った流れの中に流木, counts_as: 前兆現象}
  傾き: {scope: spot, text: 木、電柱、擁壁の傾き, counts_as: 前兆現象}
  異音: {scope: spot, text: 根の切れる音、木の揺れる音、石の当たる音, counts_as: 前兆現象}
  火花: {scope: spot, text: 渓流で火花, counts_as: 前兆現象}
  異臭: {scope: spot, text: 土が腐ったようなにおい, counts_as: 前兆現象}
