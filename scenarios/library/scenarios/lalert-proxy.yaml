format: 1
title: Lアラート代行入力訓練（富山県）
prefecture: 富山県
source: 「Lアラート全国合同訓練2025 実施要綱」の「代行入力のシナリオの一例」①〜⑫による。時刻、地区、参加する町、指示の文は kunren のもの。

notes:
  - 立山町は例です。ほかの市町村で行うときは、members と proxy の名前を書き換えてください。
  - 代行入力の手順を確かめるための訓練なので、訂正の項目はありません。標準の訓練とは別に行います。

ground_rules:
  - 発信はすべて「訓練」モードで行い、地区と避難所は実際の名前を使います。
  - 県が代わるのは入力だけです。何を発令するかは、最後まで町が決めます。
  - 依頼の手順、連絡の手段、入力する部署と端末を、始める前に県と町で確かめます。

abort_conditions:
  - 参加する地域で災害が起きたか、気象警報などで実際の対応が必要になったとき。
  - マルチメディア振興センター（FMMC）から中止の連絡があったとき。
  - 訓練の情報が、本番の情報として外に出たとき。

tracks:
  - name: 富山県
    role: prefecture
    steps:
      - number: 1
        start: "10:00"
        event: レベル5 大雨特別警報発表
        title: 災害対策本部設置
        task: {kind: headquarters-open}
      - number: 2
        start: "10:00"
        title: 災害名登録
        instruction: 災害名は「梅雨前線による大雨」です。
        task: {kind: disaster-name, name: 梅雨前線による大雨}
      - number: 3
        start: "10:15"
        event: 川の増水が続く
        title: 災害名変更
        instruction: 災害名を「梅雨前線による大雨及び洪水」に改めます。
        task: {kind: disaster-name, name: 梅雨前線による大雨及び洪水}
      - number: 4
        start: "10:20"
        title: 代行入力の準備
        instruction: 町から引継ぎの依頼が届いたら了承し、入力する人と端末を決めます。このあと依頼が4件届きます。
      - number: 5
        start: "10:35"
        title: 職員交代
        instruction: 代行入力をする人を替えます。入力した依頼と、残っている依頼を引き継ぎます。
        task: {kind: shift-change}
      - number: 6
        start: "10:55"
        title: 代行入力の終了を確認
        instruction: 入力し残した依頼がないことと、町が入力を引き取ったことを確かめます。
      - number: 7
        start: "11:15"
        title: 災害対策本部解散
        task: {kind: headquarters-close}
      - number: 8
        start: "11:15"
        title: 配備体制解除
        instruction: 町の解除報と閉鎖報を確かめてから解除します。これで訓練が終わり、結果がまとまります。
        task: {kind: stand-down}

  - name: 代行依頼グループ
    members: [立山町]
    proxy: {6: [立山町], 7: [立山町], 8: [立山町], 9: [立山町]}
    steps:
      - number: 1
        start: "10:00"
        event: レベル5 大雨特別警報発表
        title: 気象台からの連絡を受信
        task: {kind: receipt}
      - number: 2
        start: "10:05"
        deadline: "10:14"
        title: 避難所情報（第1報）
        instruction: A 地区と B 地区に避難所を1か所ずつ開きます。
        task: {kind: shelter-open, districts: [A, B]}
      - number: 3
        start: "10:05"
        deadline: "10:14"
        title: 避難情報（第1報）
        instruction: 洪水に備えて、A 地区に避難指示を、B 地区に高齢者等避難を、1回の発信で出します。
        task: {kind: order, hazard: flood, level: 4, districts: [A], also: [{level: 3, districts: [B]}]}
      - number: 4
        start: "10:15"
        event: 庁舎の近くの川があふれるおそれ
        title: 庁舎から避難する指示を確認
      - number: 5
        start: "10:20"
        deadline: "10:24"
        title: 県へ入力を引き継ぐ
        instruction: 庁舎を離れる理由と、避難先での連絡方法を県に伝え、この先の入力を頼みます。
        task: {kind: handover}
      - number: 6
        start: "10:25"
        deadline: "10:39"
        title: 避難情報（第2報）
        instruction: B 地区と C 地区への避難指示を決めて、県に入力を頼みます。
        task: {kind: order, hazard: flood, level: 4, districts: [B, C]}
      - number: 7
        start: "10:25"
        deadline: "10:39"
        title: 避難所情報（第2報）
        instruction: C 地区に避難所を1か所開き、県に入力を頼みます。
        task: {kind: shelter-open, districts: [C]}
      - number: 8
        start: "10:40"
        deadline: "10:54"
        event: 川の水が堤防の高さに迫る
        title: 避難情報（第3報）
        instruction: A 地区への緊急安全確保を決めて、県に入力を頼みます。
        task: {kind: order, hazard: flood, level: 5, districts: [A]}
      - number: 9
        start: "10:40"
        deadline: "10:54"
        title: 避難所情報（第3報）
        instruction: 避難所ごとの世帯数、人数、混み具合をまとめ、県に入力を頼みます。
        task: {kind: evacuees}
      - number: 10
        start: "10:55"
        deadline: "10:59"
        event: 水位が下がり、庁舎に戻れるようになる
        title: 県から入力を引き取る
        instruction: 代行入力を終えると県に伝え、県が入力した内容を確かめます。
        task: {kind: handback}
      - number: 11
        start: "11:00"
        deadline: "11:10"
        event: 全ての警報解除
        title: 避難情報（第4報 解除報）
        instruction: A・B・C 地区の避難情報を、時刻を付けて解除します。
        task: {kind: lift, districts: [A, B, C]}
      - number: 12
        start: "11:00"
        deadline: "11:10"
        title: 避難所情報（第4報 閉鎖報）
        instruction: 開いている避難所を、時刻を付けてすべて閉じます。
        task: {kind: shelter-close, districts: [全域]}
