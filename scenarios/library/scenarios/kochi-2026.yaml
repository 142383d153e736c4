format: 1
title: Lアラート全国合同訓練 2026（高知県）
prefecture: 高知県
source: 高知県「Lアラート全国合同訓練 2026 訓練シナリオ」の時刻、項目、参加市町村による。指示の文は kunren のもの。

notes:
  - 原本の「梶原町」「橋原町」は、梼原町に直しました。
  - 項番11の対象は、どのグループも F 地区にそろえました（原本はグループ1が空欄、グループ5の注記が E 地区）。
  - 県の項番5〜9の旧称は、現在の「レベル4土砂災害危険警報」に直しました。

ground_rules:
  - 防災システムが「訓練モード」になっていることを、入力の前に確かめます。
  - A〜F 地区には、それぞれの市町村に実在する地区を当てます。
  - 避難者や被害の数は、自由に決めてかまいません。

scripts:
  市町村:
    - number: 1
      start: "13:25"
      event: 暴風波浪警報発表
      title: 配備体制入力
      instruction: 職員の配備体制を報告します。
      task: {kind: deployment}
    - number: 2
      start: "13:35"
      deadline: "13:38"
      event: レベル3 大雨土砂災害警報発表
      title: 災害対策本部設置
      task: {kind: headquarters-open}
    - number: 3
      start: "13:35"
      deadline: "13:38"
      title: 警戒レベル3 発令
      instruction: A〜E の5地区に高齢者等避難を出します。
      task: {kind: order, level: 3, districts: [A, B, C, D, E]}
    - number: 4
      start: "13:35"
      deadline: "13:39"
      title: 避難情報 訂正
      instruction: 出すべきだったのは E 地区ではなく F 地区でした。訂正文を添えて直します。
      task: {kind: correction, wrong: [E], right: [F]}
    - number: 5
      start: "13:40"
      event: レベル4 土砂災害危険警報発表
      title: 県からの通知を受信
      task: {kind: receipt}
    - number: 6
      start: "13:40"
      deadline: "14:00"
      title: 避難所設置
      instruction: A・B・C・D・F の各地区に1か所ずつ開きます。避難者の数はまだ入れません。
      task: {kind: shelter-open, districts: [A, B, C, D, F]}
    - number: 7
      start: "13:40"
      deadline: "14:00"
      title: 警戒レベル4 発令
      instruction: A 地区と B 地区を避難指示に引き上げ、時刻も改めます。発令理由は「土砂災害発生基準(CL)を超過したため」です。
      task: {kind: order, level: 4, districts: [A, B], reason: 土砂災害発生基準(CL)を超過したため}
    - number: 8
      start: "13:40"
      deadline: "14:00"
      title: 避難所設置（続報）
      instruction: F 地区にもう1か所開きます。
      task: {kind: shelter-open, districts: [F]}
    - number: 9
      start: "14:00"
      deadline: "14:25"
      title: 避難者情報入力
      instruction: 開いている避難所ごとに、世帯数と人数を報告します。
      task: {kind: evacuees}
    - number: 10
      start: "14:00"
      deadline: "14:25"
      title: 被害情報入力
      instruction: 人と住家の被害を数で報告し、その様子を特記事項に書きます。
      task: {kind: damage, remarks: true}
    - number: 11
      start: "14:00"
      deadline: "14:25"
      title: 警戒レベル4（続報）発令
      instruction: F 地区も避難指示に引き上げ、時刻を改めます。発令理由は自分たちで考えます。
      task: {kind: order, level: 4, districts: [F]}
    - number: 12
      start: "14:00"
      deadline: "14:25"
      title: 避難者情報（続報）入力
      instruction: 避難者が増えました。いまの数を報告します。
      task: {kind: evacuees}
    - number: 13
      start: "14:30"
      event: レベル3 大雨警報解除
      title: 県からの通知を受信
      task: {kind: receipt}
    - number: 14
      start: "14:30"
      deadline: "14:50"
      title: 警戒レベル3 解除
      instruction: C 地区と D 地区の高齢者等避難を、時刻を付けて解除します。
      task: {kind: lift, districts: [C, D]}
    - number: 15
      start: "14:30"
      deadline: "14:50"
      title: 避難者情報（続報）入力
      instruction: C 地区と D 地区の避難所を閉じ、残る A・B・F 地区の避難者の数を改めます。
      task: {kind: evacuees, close: [C, D]}
    - number: 16
      start: "14:30"
      deadline: "14:50"
      title: 警戒レベル4 解除
      instruction: F 地区の避難指示を、時刻を付けて解除します。
      task: {kind: lift, districts: [F]}
    - number: 17
      start: "14:35"
      deadline: "14:50"
      event: レベル4 土砂災害危険警報解除
      title: 県からの通知を受信
      task: {kind: receipt}
    - number: 18
      start: "14:35"
      deadline: "14:50"
      title: 警戒レベル4 解除
      instruction: 残る A 地区と B 地区の避難指示を、時刻を付けて解除します。
      task: {kind: lift, districts: [A, B]}
    - number: 19
      start: "14:35"
      deadline: "14:50"
      title: 避難所閉鎖
      instruction: 開いている避難所を、時刻を付けてすべて閉じます。
      task: {kind: shelter-close, districts: [全域]}
    - number: 20
      start: "14:35"
      deadline: "14:50"
      title: 災害対策本部解散
      task: {kind: headquarters-close}
    - number: 21
      start: "14:50"
      event: 全ての警報解除
      title: 配備終了
      task: {kind: stand-down}

tracks:
  - name: 高知県
    role: prefecture
    steps:
      - number: 1
        start: "13:15"
        title: 災害名登録
        instruction: 災害名は「Lアラート全国合同訓練 2026 災害」です。
        task: {kind: disaster-name, name: Lアラート全国合同訓練 2026 災害}
      - number: 2
        start: "13:25"
        event: 暴風波浪警報発表
        title: 配備体制入力
        instruction: 県は第1配備をとります。市町村の配備の様子も見始めます。
        task: {kind: deployment, stage: 第1配備}
      - number: 3
        start: "13:35"
        event: レベル3 大雨・土砂災害警報発表
        title: 災害対策本部設置
        instruction: 市町村が警戒レベル3を発令します。三原村、大川村、東洋町からは代行入力の依頼が届きます。
        task: {kind: headquarters-open}
      - number: 4
        start: "13:35"
        title: お知らせ情報入力
        instruction: 県民に向けた知事のメッセージを発信します。
        task: {kind: notice, title: 知事から県民の皆様へ}
      - &warning
        number: 5
        start: "13:40"
        event: レベル4 土砂災害危険警報発表
        title: グループ1へ伝達
        instruction: 通知はグループのカードで届きます。受信と配備の状況を進行ボードで確かめます。
      - {<<: *warning, number: 6, start: "13:45", title: グループ2へ伝達}
      - {<<: *warning, number: 7, start: "13:50", title: グループ3へ伝達}
      - {<<: *warning, number: 8, start: "13:55", title: グループ4へ伝達}
      - {<<: *warning, number: 9, start: "14:00", title: グループ5へ伝達}
      - number: 10
        start: "14:10"
        title: 被害状況入力確認
        instruction: 市町村の被害情報がどこまで入ったかを確かめます。
      - &lifting
        number: 11
        start: "14:30"
        event: レベル3 大雨警報解除
        title: 各グループへ伝達
        instruction: グループ1から5分ずつずれて、カードで届きます。
      - {<<: *lifting, number: 12, start: "14:35", event: レベル4 土砂災害危険警報解除}
      - number: 13
        start: "14:40"
        title: 被害状況取りまとめ
        instruction: 市町村の報告の合計を確かめて、県の被害情報にします。
        task: {kind: damage}
      - number: 14
        start: "14:50"
        event: 県内全域 レベル3 大雨警報解除
      - number: 15
        start: "14:55"
        event: 県内全域 レベル4 土砂災害危険警報解除
      - number: 16
        start: "14:55"
        title: 災害対策本部解散
        instruction: 解散のあとは風水害第1配備に移ります。
        task: {kind: headquarters-close}
      - number: 17
        start: "15:05"
        event: 全ての警報解除
      - number: 18
        start: "15:10"
        title: 配備体制解除
        instruction: すべての市町村の配備終了を待って解除します。これで訓練が終わり、結果がまとまります。
        task: {kind: stand-down}

  - name: グループ1
    members: [大月町, 土佐清水市, 三原村, 宿毛市, 四万十市, 黒潮町, 四万十町]
    script: 市町村
    proxy: {3: [三原村]}
  - name: グループ2
    members: [梼原町, 津野町, 中土佐町, 仁淀川町, 越知町, 佐川町, 須崎市]
    script: 市町村
    delay: {minutes: 5, from_step: 5}
  - name: グループ3
    members: [いの町, 日高村, 土佐市, 大川村, 土佐町, 高知市, 南国市]
    script: 市町村
    delay: {minutes: 10, from_step: 5}
    proxy: {3: [大川村]}
  - name: グループ4
    members: [本山町, 大豊町, 香美市, 香南市, 芸西村, 安芸市]
    script: 市町村
    delay: {minutes: 15, from_step: 5}
  - name: グループ5
    members: [安田町, 田野町, 奈半利町, 馬路村, 北川村, 室戸市, 東洋町]
    script: 市町村
    delay: {minutes: 20, from_step: 5}
    proxy: {3: [東洋町]}
