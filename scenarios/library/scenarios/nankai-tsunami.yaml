format: 1
title: 南海トラフ地震・津波 情報伝達訓練（高知県）
prefecture: 高知県
source: 想定、時刻、グループ分け、指示の文は kunren のもの。高知県の計画や被害想定によるものではありません。

notes:
  - 地震からの1週間を、2時間ほどに縮めてあります。想定の上での経過は、想定事象の（）の中に書きました。
  - 沿岸の A〜C・E 地区には津波の浸水が想定される地区を、D 地区には高台の地区を当ててください。A 地区がいちばん海寄りです。最初に入っている地区名は、地形を見て選んだものではありません。
  - 津波の避難先になるのは、津波の指定がある場所だけです。指定緊急避難場所の一覧を取り込むまでは、（仮）の名前になります。
  - 津波、火災、余震、臨時情報の避難情報には警戒レベルを付けず、緊急安全確保も出しません。この扱いと事前避難の範囲は、各市町村の計画と照らし合わせてください。
  - 回線が切れる東洋町と大川村は例です。替えるときは、proxy と県の項番6の名前を書き換えてください。

ground_rules:
  - 発信はすべて「訓練」モードで行い、地区と避難先は実際の名前を使います。
  - 地震からの1週間を、2時間ほどに縮めて進めます。入力する時刻は、訓練の時計に合わせます。
  - 発信が重ならないよう、カードはグループごとにずらして届きます。実際の津波では、順番を待たずに発令します。
  - 誤りは「訂正」で直し、何が誤りだったかを書きます。
  - 被害の数は、ないと確かめたら 0、まだ分からなければ空欄にします。

abort_conditions:
  - 県内で震度4以上の地震が実際に起きたとき。
  - 津波注意報、津波警報、大津波警報か、南海トラフ地震臨時情報が実際に発表されたとき。
  - 気象警報や災害で、実際の対応が必要になったとき。
  - 訓練の情報が、本番の情報として外に出たとき。

scripts:
  沿岸:
    - &shaking
      number: 1
      start: "13:00"
      event: 四国沖で巨大地震。県内は震度6弱から7
      title: 身の安全を確認
      instruction: 頭を守って揺れが収まるのを待ち、入力に使う端末が動くか確かめます。
    - number: 2
      start: "13:03"
      deadline: "13:06"
      event: 大津波警報発表（地震の3分後）
      title: 避難指示 発令（津波）
      instruction: 本部の設置を待たず、A〜D 地区にただちに出します。発令理由は「大津波警報が発表されたため」です。
      task: {kind: order, hazard: tsunami, level: 4, districts: [A, B, C, D], reason: 大津波警報が発表されたため}
    - &deployment
      number: 3
      start: "13:10"
      deadline: "13:19"
      title: 配備体制入力
      instruction: 参集できた職員の数で報告します。
      task: {kind: deployment}
    - &headquarters
      number: 4
      start: "13:10"
      deadline: "13:19"
      title: 災害対策本部設置
      task: {kind: headquarters-open}
    - number: 5
      start: "13:10"
      deadline: "13:14"
      title: 避難情報 訂正
      instruction: 出すべきだったのは、高台の D 地区ではなく E 地区でした。この項目を先に、訂正文を添えて直します。
      task: {kind: correction, wrong: [D], right: [E]}
    - number: 6
      start: "13:20"
      deadline: "13:34"
      event: 南海トラフ地震臨時情報（調査中）発表（30分後）
      title: 避難場所の開設
      instruction: A・B・C・E の各地区で、津波の指定がある場所を1か所ずつ開きます。
      task: {kind: shelter-open, districts: [A, B, C, E]}
    - number: 7
      start: "13:40"
      event: 南海トラフ地震臨時情報（巨大地震警戒）発表（2時間後）
      title: 県からの通知を受信
      task: {kind: receipt}
    - number: 8
      start: "13:40"
      deadline: "13:54"
      title: 避難者情報入力
      instruction: 連絡のついた避難場所ごとに、世帯数と人数を報告します。
      task: {kind: evacuees}
    - number: 9
      start: "13:40"
      deadline: "13:54"
      title: 被害情報（第1報）入力
      instruction: 浸水した区域には入れません。高い所から見て分かったことを、特記事項に書きます。
      task: {kind: damage, remarks: true}
    - number: 10
      start: "14:00"
      deadline: "14:09"
      event: 大津波警報を津波警報に切替（翌朝）
      title: 避難指示 発令（津波、変更なし）
      instruction: 波は繰り返し来ています。A・B・C・E 地区の避難指示に変更はないことを、重ねて伝えます。発令理由は「津波警報が続いているため」です。
      task: {kind: order, hazard: tsunami, level: 4, districts: [A, B, C, E], unchanged: true, reason: 津波警報が続いているため}
    - &shift
      number: 11
      start: "14:00"
      deadline: "14:09"
      title: 職員交代
      instruction: 入力する人を替えます。どの地区に何の避難情報が出ているかを、次の担当者に引き継ぎます。
      task: {kind: shift-change}
    - number: 12
      start: "14:10"
      deadline: "14:19"
      event: 次の巨大地震への警戒が続く
      title: 事前避難の発令（その他の災害）
      instruction: 事前避難の対象として、A・B 地区に避難指示を、C 地区に高齢者等避難を、1回の発信で出します。発令理由は「南海トラフ地震臨時情報（巨大地震警戒）が発表されたため」です。
      task: {kind: order, hazard: other, level: 4, districts: [A, B], also: [{level: 3, districts: [C]}], reason: 南海トラフ地震臨時情報（巨大地震警戒）が発表されたため}
    - number: 13
      start: "14:20"
      deadline: "14:29"
      event: 津波警報を津波注意報に切替（翌日の夕方）
      title: 避難指示 一部解除（津波）
      instruction: B・C・E 地区で、津波の避難指示だけを解除します。海寄りの地区の避難指示と、事前避難は続けます。
      task: {kind: lift, hazard: tsunami, districts: [B, C, E]}
    - number: 14
      start: "14:30"
      deadline: "14:39"
      event: 津波注意報解除（2日後）
      title: 避難指示 解除（津波）
      instruction: 残る A 地区で、津波の避難指示だけを解除します。事前避難は続くので、帰宅は呼びかけません。
      task: {kind: lift, hazard: tsunami, districts: [A]}
    - number: 15
      start: "14:30"
      deadline: "14:39"
      title: 避難者情報（続報）入力
      instruction: E 地区の避難場所を閉じ、ほかの場所の人数を改めます。
      task: {kind: evacuees, close: [E]}
    - &second_damage
      number: 16
      start: "14:30"
      deadline: "14:39"
      title: 被害情報（第2報）入力
      instruction: 現地を調べられるようになりました。第1報で空欄にした項目にも数を入れます。
      task: {kind: damage}
    - number: 17
      start: "14:45"
      deadline: "14:54"
      event: 国が事前避難の呼びかけを終える（1週間後）
      title: 避難情報 全解除
      instruction: A・B・C 地区の事前避難を、時刻を付けて解除します。
      task: {kind: lift, districts: [A, B, C]}
    - &closing
      number: 18
      start: "14:45"
      deadline: "14:54"
      title: 避難所閉鎖
      instruction: 訓練の締めくくりとして、開いている場所を時刻を付けてすべて閉じます。
      task: {kind: shelter-close}
    - &dissolving
      number: 19
      start: "14:55"
      deadline: "15:00"
      title: 災害対策本部解散
      task: {kind: headquarters-close}
    - &stand_down
      number: 20
      start: "14:55"
      deadline: "15:00"
      title: 配備終了
      task: {kind: stand-down}

  内陸:
    - *shaking
    - number: 2
      start: "13:03"
      event: 沿岸に大津波警報発表（地震の3分後）
      title: 県からの通知を受信
      task: {kind: receipt}
    - *deployment
    - *headquarters
    - number: 5
      start: "13:20"
      deadline: "13:25"
      event: 倒れた家から火が出て、燃え広がる（30分後）
      title: 避難指示 発令（その他の災害）
      instruction: 風下の A・B 地区に出します。発令理由は「火災が燃え広がっているため」です。
      task: {kind: order, hazard: other, level: 4, districts: [A, B], reason: 火災が燃え広がっているため}
    - number: 6
      start: "13:26"
      deadline: "13:34"
      title: 避難情報 訂正
      instruction: 出すべきだったのは B 地区ではなく C 地区でした。訂正文を添えて直します。
      task: {kind: correction, wrong: [B], right: [C]}
    - number: 7
      start: "13:26"
      deadline: "13:34"
      title: 避難場所の開設
      instruction: A 地区と C 地区の住民のために、大規模な火事から逃れられる場所を1か所ずつ開きます。
      task: {kind: shelter-open, districts: [A, C]}
    - number: 8
      start: "13:40"
      deadline: "13:54"
      event: 南海トラフ地震臨時情報（巨大地震警戒）発表（2時間後）
      title: お知らせ（次の地震への備え）
      instruction: 家具の固定や、すぐに逃げられる支度を呼びかけます。
      task: {kind: notice, title: 次の大きな地震に備えてください}
    - number: 9
      start: "13:40"
      deadline: "13:54"
      title: 被害情報（第1報）入力
      instruction: 分かっている数を入れ、道が切れて孤立した集落があれば特記事項に、なければその旨を書きます。
      task: {kind: damage, remarks: true}
    - number: 10
      start: "13:55"
      deadline: "14:04"
      event: 強い余震。集落の裏山に亀裂が見つかる（翌朝）
      title: 避難指示 発令（その他の災害）
      instruction: D・E 地区に出します。雨によるものではないので、警戒レベルは付けません。発令理由は「余震で斜面が崩れるおそれがあるため」です。
      task: {kind: order, hazard: other, level: 4, districts: [D, E], reason: 余震で斜面が崩れるおそれがあるため}
    - number: 11
      start: "13:55"
      deadline: "14:04"
      title: 避難場所の開設（追加）
      instruction: D 地区と E 地区で、地震にも崖崩れにも使える場所を1か所ずつ開きます。
      task: {kind: shelter-open, districts: [D, E]}
    - {<<: *shift, number: 12, start: "14:05", deadline: "14:14"}
    - number: 13
      start: "14:05"
      deadline: "14:14"
      title: 避難者情報入力
      instruction: 開いている場所ごとに、世帯数と人数を報告します。
      task: {kind: evacuees}
    - number: 14
      start: "14:15"
      deadline: "14:24"
      event: 消防が鎮火を確認（翌日の昼）
      title: 避難指示 一部解除
      instruction: A 地区と C 地区の避難指示を解除します。斜面に近い地区の避難指示は続けます。
      task: {kind: lift, districts: [A, C]}
    - number: 15
      start: "14:30"
      deadline: "14:39"
      title: 避難者情報（続報）入力
      instruction: A 地区と C 地区の避難場所を閉じ、ほかの場所の人数を改めます。
      task: {kind: evacuees, close: [A, C]}
    - *second_damage
    - number: 17
      start: "14:45"
      deadline: "14:54"
      event: 斜面の点検と応急工事が終わる（1週間後）
      title: 避難情報 全解除
      instruction: 残る D 地区と E 地区の避難指示を、時刻を付けて解除します。
      task: {kind: lift, districts: [D, E]}
    - *closing
    - *dissolving
    - *stand_down

tracks:
  - name: 高知県
    role: prefecture
    steps:
      - number: 1
        start: "13:00"
        event: 四国沖で巨大地震。県内は震度6弱から7
        title: 配備体制入力
        task: {kind: deployment}
      - number: 2
        start: "13:00"
        title: 災害対策本部設置
        task: {kind: headquarters-open}
      - number: 3
        start: "13:00"
        title: 災害名登録
        instruction: 災害名は「四国沖の地震」です。
        task: {kind: disaster-name, name: 四国沖の地震}
      - number: 4
        start: "13:03"
        event: 大津波警報発表（地震の3分後）
        title: お知らせ（避難の呼びかけ）
        instruction: 海や川から離れ、高い所へ逃げるよう県民に呼びかけます。
        task: {kind: notice, title: ただちに高い所へ逃げてください}
      - number: 5
        start: "13:10"
        title: 沿岸の発令状況を確認
        instruction: 沿岸の19市町村がすべて避難指示を出したか、進行ボードで確かめます。
      - number: 6
        start: "13:35"
        event: 東洋町と大川村の回線が切れたと、衛星電話で連絡
        title: 代行入力の準備
        instruction: このあと、東洋町から避難者と被害の、大川村から避難指示の入力の依頼が届きます。県が代わるのは入力だけで、内容は町と村が決めます。
      - number: 7
        start: "13:40"
        event: 南海トラフ地震臨時情報（巨大地震警戒）発表（2時間後）
        title: お知らせ（次の地震への備え）
        instruction: 1週間は次の巨大地震に警戒するよう呼びかけます。災害名は「南海トラフ地震及び津波」に改めます。
        task: {kind: notice, title: 次の大きな地震に備えてください, disaster_name: 南海トラフ地震及び津波}
      - number: 8
        start: "14:00"
        event: 大津波警報を津波警報に切替（翌朝）
        title: 被害情報（第1報）取りまとめ
        instruction: 市町村の第1報の合計を確かめて発信します。
        task: {kind: damage}
      - {<<: *shift, number: 9, instruction: 入力する人を替えます。残っている代行入力の依頼を引き継ぎます。}
      - number: 10
        start: "14:20"
        event: 津波警報を津波注意報に切替（翌日の夕方）
        title: 沿岸の解除状況を確認
        instruction: 解除のあとも、海寄りの地区の避難指示と事前避難が残っていることを確かめます。
      - number: 11
        start: "14:30"
        event: 津波注意報解除（2日後）
      - number: 12
        start: "14:45"
        event: 国が事前避難の呼びかけを終える（1週間後）
        title: 被害情報（第2報）取りまとめ
        instruction: 市町村の第2報の合計を確かめて発信します。
        task: {kind: damage}
      - number: 13
        start: "15:05"
        title: 災害対策本部解散
        task: {kind: headquarters-close}
      - number: 14
        start: "15:05"
        title: 配備体制解除
        instruction: すべての市町村の配備終了を待って解除します。これで訓練が終わり、結果がまとまります。
        task: {kind: stand-down}

  - name: 沿岸東部
    members: [東洋町, 室戸市, 奈半利町, 田野町, 安田町, 安芸市, 芸西村]
    script: 沿岸
    proxy: {8: [東洋町], 9: [東洋町]}
  - name: 沿岸中部
    members: [香南市, 南国市, 高知市, 土佐市, 須崎市, 中土佐町]
    script: 沿岸
    delay: {minutes: 1, from_step: 2}
  - name: 沿岸西部
    members: [四万十町, 黒潮町, 四万十市, 土佐清水市, 大月町, 宿毛市]
    script: 沿岸
    delay: {minutes: 2, from_step: 2}
  - name: 内陸東部
    members: [北川村, 馬路村, 香美市, 大豊町, 本山町, 土佐町, 大川村]
    script: 内陸
    delay: {minutes: 3, from_step: 3}
    proxy: {10: [大川村]}
  - name: 内陸西部
    members: [いの町, 日高村, 佐川町, 越知町, 仁淀川町, 津野町, 梼原町, 三原村]
    script: 内陸
    delay: {minutes: 4, from_step: 3}
