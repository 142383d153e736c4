format: 1
title: 発令判断訓練（上田市）
prefecture: 長野県
source: 上田市「上田市避難情報の判断・伝達基準」（令和5年5月改定）の基準による。観測値、時刻、指示の文は kunren のもの。

notes:
  - この訓練は、ブラインド訓練として作成してください。そうしないと、入力画面に答えが入った状態で開きます。
  - 正解は、内蔵の上田市の発令基準で決まります。観測値は訓練のための想定です。
  - 基準は市長の判断を助けるものです。答えが違ったときは、振り返りでその理由を話し合ってください。

ground_rules:
  - 発信はすべて「訓練」モードで行います。
  - 「上田市避難情報の判断・伝達基準」を手元に置き、カードの観測値から警戒レベルと自治会を決めます。
  - 観測値には、基準に届かないものも混じっています。
  - 入力するのは、新しく発令する自治会と、レベルを上げる自治会だけです。

abort_conditions:
  - 市内で災害が起きたか、気象警報などで実際の対応が必要になったとき。
  - 訓練の情報が、本番の情報として外に出たとき。

tracks:
  - name: 長野県
    role: prefecture
    steps:
      - number: 1
        start: "09:30"
        event: 台風による大雨が続く
        title: 災害対策本部設置
        task: {kind: headquarters-open}
      - number: 2
        start: "09:30"
        title: 災害名登録
        instruction: 災害名は「台風による大雨」です。
        task: {kind: disaster-name, name: 台風による大雨}
      - number: 3
        start: "10:35"
        title: 災害名変更
        instruction: 災害名を「台風による大雨及び洪水」に改めます。
        task: {kind: disaster-name, name: 台風による大雨及び洪水}
      - number: 4
        start: "10:45"
        title: 発令状況の確認
        instruction: 市の判断と基準との違いを、進行ボードで確かめます。
      - number: 5
        start: "11:25"
        title: 災害対策本部解散
        task: {kind: headquarters-close}
      - number: 6
        start: "11:25"
        title: 配備体制解除
        instruction: 市の配備終了を待って解除します。これで訓練が終わり、結果がまとまります。
        task: {kind: stand-down}

  - name: 上田市
    members: [上田市]
    steps:
      - number: 1
        start: "09:30"
        deadline: "09:34"
        event: 台風による大雨が続く
        title: 災害対策本部設置
        task: {kind: headquarters-open}
      - number: 2
        start: "09:35"
        deadline: "09:45"
        event: 小さな川が増水し始める
        title: 発令の判断（1回目）
        instruction: &decide 観測値を基準と照らし合わせ、警戒レベルと自治会を決めて発令します。
        task:
          kind: decision
          criteria: 上田市
          observations: {warnings: [洪水警報], indexes: {阿鳥川: 4.8, 室賀川: 9.2}}
      - number: 3
        start: "09:50"
        deadline: "10:00"
        event: 雨がさらに強まる
        title: 発令の判断（2回目）
        instruction: 観測値から判断します。レベルが分かれるときも、1回の発信にまとめます。
        task:
          kind: decision
          criteria: 上田市
          observations: {warnings: [洪水警報], indexes: {阿鳥川: 5.3, 室賀川: 9.3}}
      - number: 4
        start: "10:05"
        deadline: "10:15"
        event: 千曲川とその支流も増水する
        title: 発令の判断（3回目）
        instruction: *decide
        task:
          kind: decision
          criteria: 上田市
          observations: {gauges: {生田: 3.1}, indexes: {成沢川: 5.6}}
      - number: 5
        start: "10:20"
        deadline: "10:30"
        event: 山沿いで地盤が緩む
        title: 発令の判断（4回目）
        instruction: *decide
        task:
          kind: decision
          criteria: 上田市
          observations: {kikikuru: {野倉: 紫, 山田: 黄}}
      - number: 6
        start: "10:35"
        deadline: "10:43"
        event: 巡回中の消防団から連絡が入る
        title: 発令の判断（5回目）
        instruction: *decide
        task:
          kind: decision
          criteria: 上田市
          observations: {seen: [阿鳥川=越水]}
      - number: 7
        start: "10:45"
        deadline: "10:55"
        title: 避難所開設
        instruction: 浦野、上室賀、大屋の住民が使う避難所を、1か所ずつ開きます。
        task: {kind: shelter-open, districts: [浦野, 上室賀, 大屋]}
      - number: 8
        start: "10:45"
        deadline: "10:55"
        title: 避難所情報 訂正
        instruction: 開いたのは上室賀ではなく、下室賀の避難所でした。訂正文を添えて直します。
        task: {kind: shelter-correction, wrong: [上室賀], right: [下室賀]}
      - number: 9
        start: "10:55"
        deadline: "11:05"
        title: 職員交代
        instruction: 入力する人を替えます。次の担当者が、出ている避難情報と開いている避難所を確かめて引き継ぎます。
        task: {kind: shift-change}
      - number: 10
        start: "10:55"
        deadline: "11:05"
        title: 避難者情報入力
        instruction: 避難所ごとに、世帯数、人数、混み具合を報告します。
        task: {kind: evacuees}
      - number: 11
        start: "11:10"
        deadline: "11:20"
        event: 全ての警報解除
        title: 避難情報 解除
        instruction: 水が引き、斜面の安全も確かめました。出ている避難情報を、漏れなく解除します。
        task: {kind: lift, districts: [岡, 浦野, 下室賀, 上室賀, ひばりヶ丘, 大屋, 岩下, 野倉]}
      - number: 12
        start: "11:10"
        deadline: "11:20"
        title: 避難所閉鎖
        instruction: 開いている避難所を、時刻を付けてすべて閉じます。
        task: {kind: shelter-close, districts: [全域]}
      - number: 13
        start: "11:20"
        title: 災害対策本部解散
        task: {kind: headquarters-close}
      - number: 14
        start: "11:20"
        title: 配備終了
        task: {kind: stand-down}
