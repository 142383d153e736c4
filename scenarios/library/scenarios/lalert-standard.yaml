# `kunren scenario new` builds on this file. It keeps the script, replaces the groups, and gives
# every other track that has a `delay` the delay of the last group.
format: 1
title: Lアラート標準訓練（富山県）
prefecture: 富山県
source: 「Lアラート全国合同訓練2025 実施要綱」別紙1、別紙2-2の項目による。時刻、グループ分け、指示の文は kunren のもの。

notes:
  - 市町村の項番9（避難所の訂正）、14（職員交代）、24（配備終了）は、別紙2-2の21行に足したものです。
  - 項番10の D 地区への避難指示は、1回の発信に複数の発令種別を入れる練習（別紙1）として足しました。
  - グループは団体コードの順に分けただけです。地域の実情に合わせて入れ替えてください。
  - ライフラインと報道機関の名前は、参加する団体の名前に書き換えてください。参加がなければ、そのグループごと消せます。

ground_rules:
  - 発信はすべて「訓練」モードで行います。
  - 地区と避難所は、伏せ字にせず実際の名前を使います。
  - 誤りは「訂正」で直し、何が誤りだったかを書きます。
  - 発信が同じ秒に重ならないよう、00秒ちょうどは避けます。
  - 予定の時刻に間に合わないときは、遅延連絡で知らせます。
  - 被害の数は、ないと確かめたら 0、まだ分からなければ空欄にします。

abort_conditions:
  - 参加する地域で災害が起きたか、気象警報などで実際の対応が必要になったとき。
  - マルチメディア振興センター（FMMC）から中止の連絡があったとき。
  - 訓練の情報が、本番の情報として外に出たとき。

scripts:
  市町村:
    - number: 1
      start: "13:00"
      deadline: "13:09"
      event: 梅雨前線による大雨が続く
      title: お知らせ（大雨の状況）
      instruction: 雨の様子を住民に知らせます。災害名は「梅雨前線による大雨」です。
      task: {kind: notice, title: 大雨の状況について, disaster_name: 梅雨前線による大雨}
    - number: 2
      start: "13:00"
      deadline: "13:09"
      title: 災害対策本部設置
      task: {kind: headquarters-open}
    - number: 3
      start: "13:10"
      deadline: "13:19"
      event: レベル3 土砂災害警報発表
      title: 警戒レベル3 発令
      instruction: A 地区に高齢者等避難を出します。
      task: {kind: order, level: 3, districts: [A]}
    - number: 4
      start: "13:10"
      deadline: "13:19"
      title: 避難所開設
      instruction: A 地区と B 地区に1か所ずつ開きます。
      task: {kind: shelter-open, districts: [A, B]}
    - number: 5
      start: "13:20"
      deadline: "13:29"
      event: 台風が接近
      title: お知らせ（台風の影響）
      instruction: 台風への備えを呼びかけます。このお知らせの災害名は「台風による暴風雨」です。
      task: {kind: notice, title: 台風の接近による影響について, disaster_name: 台風による暴風雨}
    - number: 6
      start: "13:20"
      deadline: "13:29"
      title: 警戒レベル3（続報）発令
      instruction: B 地区と C 地区にも高齢者等避難を出します。災害名は「梅雨前線による大雨及び台風による暴風等」に改めます。
      task: {kind: order, level: 3, districts: [B, C], disaster_name: 梅雨前線による大雨及び台風による暴風等}
    - number: 7
      start: "13:30"
      deadline: "13:39"
      title: 避難所開設（追加）
      instruction: C・D・E の各地区に1か所ずつ開きます。
      task: {kind: shelter-open, districts: [C, D, E]}
    - number: 8
      start: "13:30"
      deadline: "13:39"
      title: 避難情報 訂正
      instruction: 出すべきだったのは C 地区ではなく D 地区でした。訂正文を添えて直します。
      task: {kind: correction, wrong: [C], right: [D]}
    - number: 9
      start: "13:30"
      deadline: "13:39"
      title: 避難所情報 訂正
      instruction: 開いたのは E 地区ではなく F 地区の避難所でした。訂正文を添えて直します。
      task: {kind: shelter-correction, wrong: [E], right: [F]}
    - number: 10
      start: "13:40"
      deadline: "13:49"
      event: 強い雨の範囲が広がり、斜面に亀裂が見つかる
      title: 警戒レベル3（全域）と警戒レベル4 発令
      instruction: 全域に高齢者等避難を、亀裂のある D 地区に避難指示を、1回の発信で出します。
      task: {kind: order, level: 3, districts: [全域], also: [{level: 4, districts: [D]}]}
    - number: 11
      start: "13:40"
      deadline: "13:49"
      title: 避難者情報入力
      instruction: 避難所ごとに世帯数と人数を報告し、混み具合（空き、混雑、定員一杯、不明）も選びます。
      task: {kind: evacuees}
    - number: 12
      start: "13:50"
      deadline: "13:59"
      event: レベル4 土砂災害危険警報発表
      title: 警戒レベル4 発令
      instruction: A 地区も避難指示に引き上げ、時刻も改めます。
      task: {kind: order, level: 4, districts: [A]}
    - number: 13
      start: "14:00"
      deadline: "14:09"
      event: 各地で斜面が崩れるおそれが高まる
      title: 警戒レベル4（全域）発令
      instruction: 避難指示を全域に広げます。
      task: {kind: order, level: 4, districts: [全域]}
    - number: 14
      start: "14:00"
      deadline: "14:09"
      title: 職員交代
      instruction: 入力する人を替えます。次の担当者が、出ている避難情報と開いている避難所を確かめて引き継ぎます。
      task: {kind: shift-change}
    - number: 15
      start: "14:10"
      deadline: "14:19"
      title: 被害情報（第1報）入力
      instruction: 人と住家の被害を、分かっている範囲で報告します。
      task: {kind: damage}
    - number: 16
      start: "14:10"
      deadline: "14:19"
      event: 住宅の裏山が崩れ始めたと通報
      title: 警戒レベル5 発令
      instruction: A 地区を緊急安全確保に引き上げます。上の階や崖から遠い部屋へ移るよう呼びかけます。
      task: {kind: order, level: 5, districts: [A]}
    - number: 17
      start: "14:20"
      deadline: "14:29"
      event: レベル4 土砂災害危険警報解除
      title: 警戒レベル4 解除
      instruction: A 地区を除く全域の避難指示を、時刻を付けて解除します。
      task: {kind: lift, districts: [全域], except: [A]}
    - number: 18
      start: "14:30"
      deadline: "14:39"
      event: 全ての警報解除
      title: 警戒レベル5 解除
      instruction: 斜面の安全を確かめました。残る A 地区の緊急安全確保を解除します。
      task: {kind: lift, districts: [A]}
    - number: 19
      start: "14:30"
      deadline: "14:39"
      title: 避難所閉鎖（一部）
      instruction: C・D・F 地区の避難所を、時刻を付けて閉じます。
      task: {kind: shelter-close, districts: [C, D, F]}
    - number: 20
      start: "14:40"
      deadline: "14:49"
      title: 避難所閉鎖（すべて）
      instruction: 残る避難所を、時刻を付けてすべて閉じます。
      task: {kind: shelter-close, districts: [全域]}
    - number: 21
      start: "14:40"
      deadline: "14:49"
      title: 被害情報（第2報）入力
      instruction: 調査が進みました。第1報で空欄にした項目にも数を入れます。
      task: {kind: damage}
    - number: 22
      start: "14:50"
      deadline: "14:59"
      title: お知らせ（生活支援）
      instruction: 給水、入浴、り災証明など、被災した人への支援を1つ選んで知らせます。
      task: {kind: notice}
    - number: 23
      start: "14:50"
      deadline: "14:59"
      title: 災害対策本部解散
      task: {kind: headquarters-close}
    - number: 24
      start: "14:50"
      deadline: "14:59"
      title: 配備終了
      task: {kind: stand-down}

tracks:
  - name: 富山県
    role: prefecture
    delay: {minutes: 6, from_step: 4}
    steps:
      - number: 1
        start: "13:00"
        event: 梅雨前線による大雨が続く
        title: 災害名登録
        instruction: 災害名は「梅雨前線による大雨」です。
        task: {kind: disaster-name, name: 梅雨前線による大雨}
      - number: 2
        start: "13:00"
        title: 災害対策本部設置
        task: {kind: headquarters-open}
      - number: 3
        start: "13:20"
        event: 台風が接近
        title: お知らせ（住民への呼びかけ）
        instruction: 早めの避難を呼びかけます。災害名は「梅雨前線による大雨及び台風による暴風等」に改めます。
        task: {kind: notice, title: 早めの避難のお願い, disaster_name: 梅雨前線による大雨及び台風による暴風等}
      - number: 4
        start: "14:20"
        title: 被害情報（第1報）取りまとめ
        instruction: 市町村の第1報の合計を確かめて発信します。
        task: {kind: damage}
      - number: 5
        start: "14:50"
        title: 被害情報（第2報）取りまとめ
        instruction: 市町村の第2報の合計を確かめ、どの項目にも数が入った状態で発信します。
        task: {kind: damage}
      - number: 6
        start: "15:00"
        title: 災害対策本部解散
        task: {kind: headquarters-close}
      - number: 7
        start: "15:05"
        title: 配備体制解除
        instruction: すべての市町村の配備終了を待って解除します。これで訓練が終わり、結果がまとまります。
        task: {kind: stand-down}

  - name: グループ1
    members: [富山市, 高岡市, 魚津市, 氷見市, 滑川市]
    script: 市町村
  - name: グループ2
    members: [黒部市, 砺波市, 小矢部市, 南砺市, 射水市]
    script: 市町村
    delay: {minutes: 3}
  - name: グループ3
    members: [舟橋村, 上市町, 立山町, 入善町, 朝日町]
    script: 市町村
    delay: {minutes: 6}

  - name: ライフライン
    role: lifeline
    members: [通信事業者, ガス事業者, 交通事業者]
    steps:
      - number: 1
        start: "13:35"
        deadline: "13:45"
        event: 風雨でサービスの一部が止まる
        title: 支障の発生（新規）
        instruction: 止まっている地域と、その内容を発信します。
        task: {kind: lifeline, phase: 新規}
      - number: 2
        start: "14:05"
        deadline: "14:15"
        title: 復旧作業の状況（経過）
        instruction: 作業の進み具合と、復旧の見込みを発信します。
        task: {kind: lifeline, phase: 経過}
      - number: 3
        start: "14:35"
        deadline: "14:45"
        title: サービスの再開（回復）
        instruction: 元どおり使えるようになったことを発信します。
        task: {kind: lifeline, phase: 回復}

  - name: 報道機関
    role: media
    members: [テレビ局, ラジオ局, 新聞社]
    delay: {minutes: 6, from_step: 3}
    steps:
      - &check
        number: 1
        start: "13:25"
        title: 受信確認（1回目）
        instruction: ここまでに届いた情報を選んで報告します。入力から受信までの時間が記録されます。
        task: {kind: media-check}
      - {<<: *check, number: 2, start: "14:15", title: 受信確認（2回目）}
      - {<<: *check, number: 3, start: "15:00", title: 受信確認（3回目）}
