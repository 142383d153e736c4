format: 1
title: 御船町 図上訓練
prefecture: 熊本県
abort_conditions: [実際の災害が起きたとき。]
tracks:
  - name: 御船町
    members: [御船町]
    steps:
      - number: 1
        start: "13:00"
        deadline: "13:05"
        sender: 住民
        means: 電話
        event: 家の前の道に水がたまっている。
        notes: "ねらい: 聞き取り\n聞かれたら: 深さはひざの下まで"
        task: {kind: response}
      - number: 2
        start: "13:10"
        event: 橋が落ちたという投稿が広まっている。
        title: 投稿への対応
        notes: 誤報。現地に確かめるかを見る。
        task: {kind: response}
      - {number: 3, start: "13:10", event: 記者が避難者の数を尋ねている。, task: {kind: response}}
      - {number: 4, start: "13:20", title: 発令, notes: 迷わず出せるかを見る。, task: {kind: order, level: 3, districts: [A]}}
