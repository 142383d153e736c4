title: 岐阜県 情報伝達訓練
prefecture: 岐阜県
tracks:
  - name: 岐阜県
    role: prefecture
    steps:
      - {number: 4, start: "13:30", title: お知らせ配信, task: {kind: notice}}
      - {number: 8, start: "14:00", title: 配備終了, task: {kind: stand-down}}
  - name: 飛騨
    members: [高山市, 飛騨市, 下呂市]
    steps:
      - {number: 1, start: "13:00", event: 大雨が続く, title: 災害対策本部設置, task: {kind: headquarters-open}}
      - number: 2
        start: "13:10"
        deadline: "13:15"
        members: [岐阜県高山市]
        event: 川の水位が上がる
        title: 高齢者等避難 発令
        instruction: A地区
        task: {kind: order, level: 3, hazard: flood, districts: [A]}
      - number: 3
        start: "13:20"
        deadline: "13:25"
        members: [飛騨市]
        sender: 住民
        means: 電話
        story_time: 5月20日 6:00
        event: B地区の裏山に亀裂が入っています。
        notes: 避難指示を出せるかを見る
        task: {kind: order, level: 4, districts: [B]}
      - number: 9
        start: "13:20"
        deadline: "13:25"
        members: [高山市]
        sender: 新聞社
        event: |
          避難している人の数を教えてください。
          夕刊に載せたいので、14時までにお願いします。
        task: {kind: response}
      - number: 5
        start: "13:40"
        members: [高山市, 飛騨市]
        event: 雨がやむ
        title: 避難情報 全解除
        task: {kind: lift, districts: [全域]}
      - {number: 6, start: "13:50", title: 本部解散, task: {kind: headquarters-close}}
      - {number: 7, start: "13:55", members: [高山市], title: 配備終了, task: {kind: stand-down}}
