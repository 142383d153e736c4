# What participants practise in place of a script that must stay a surprise. Each takes the track
# of its role. It follows no built-in scenario, so that it is the answer to none.
format: 1
title: 練習用の例題
prefecture: 例題

tracks:
  - name: 市町村
    steps:
      - number: 1
        start: "10:00"
        event: 大雨が続き、川の水位が上がっている
        title: 災害対策本部設置
        task: {kind: headquarters-open}
      - number: 2
        start: "10:10"
        title: 警戒レベル3 発令
        instruction: 洪水のおそれがあるので、B 地区に高齢者等避難を出します。
        task: {kind: order, hazard: flood, level: 3, districts: [B]}
      - number: 3
        start: "10:10"
        title: 避難所開設
        instruction: B 地区に1か所開きます。
        task: {kind: shelter-open, districts: [B]}
      - number: 4
        start: "10:20"
        sender: 消防団
        means: 無線
        event: 川沿いの道に水が上がり、車が通れなくなっている。
        title: 通報への対応
        instruction: 行った対応を、自分の言葉で書きます。
        task: {kind: response}
      - number: 5
        start: "10:30"
        event: 川の水位がさらに上がる
        title: 警戒レベル4 発令
        instruction: B 地区と E 地区に、洪水の避難指示を出します。
        task: {kind: order, hazard: flood, level: 4, districts: [B, E]}
      - number: 6
        start: "10:40"
        title: 避難者情報入力
        instruction: 世帯数と人数は、好きな数でかまいません。
        task: {kind: evacuees}
      - number: 7
        start: "10:40"
        title: 被害情報入力
        instruction: ないと確かめた被害は 0、まだ分からない被害は空欄にします。
        task: {kind: damage}
      - number: 8
        start: "10:50"
        event: 雨がやみ、水位が下がる
        title: 避難指示 解除
        instruction: B 地区と E 地区の避難指示を解除します。
        task: {kind: lift, districts: [B, E]}
      - number: 9
        start: "10:50"
        title: 避難所閉鎖
        instruction: 開いている避難所を閉じます。
        task: {kind: shelter-close}

  - name: 都道府県
    role: prefecture
    steps:
      - {number: 1, start: "10:00", title: 災害対策本部設置, task: {kind: headquarters-open}}
      - &response
        number: 2
        start: "10:10"
        event: 記者から、被害の状況について問い合わせがある。
        title: 問い合わせへの対応
        instruction: 行った対応を、自分の言葉で書きます。
        task: {kind: response}

  - name: ライフライン
    role: lifeline
    steps:
      - {number: 1, start: "10:00", title: 障害の発生, task: {kind: lifeline, phase: 新規}}
      - *response
      - {number: 3, start: "10:20", title: 障害の回復, task: {kind: lifeline, phase: 回復}}

  - name: 報道機関
    role: media
    steps:
      - number: 1
        start: "10:00"
        title: 受信確認
        instruction: 本番では、市町村が発信した情報がフォームに並びます。
        task: {kind: media-check}
