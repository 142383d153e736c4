format: 1
title: 洪水と土砂災害
prefecture: 高知県
abort_conditions: [実際の災害が起きたとき。]
tracks:
  - name: 高知県
    role: prefecture
    steps:
      - {number: 1, start: "14:30", title: 配備体制解除, task: {kind: stand-down}}
  - name: グループ1
    members: [黒潮町, 三原村, 大月町, 土佐町]
    steps:
      - {number: 1, start: "13:20", title: 発令, task: {kind: order, level: 4, districts: [A, B]}}
      - {number: 2, start: "13:25", title: 発令, task: {kind: order, level: 3, hazard: flood, districts: [A, C]}}
      - {number: 3, start: "13:30", title: 訂正, task: {kind: correction, hazard: flood, wrong: [C], right: [B]}}
      - {number: 4, start: "13:35", title: 開設, task: {kind: shelter-open, districts: [A, B]}}
      - {number: 5, start: "13:40", title: 発令, task: {kind: order, level: 4, hazard: flood, districts: [A, B]}}
      - {number: 6, start: "13:50", title: 切替, task: {kind: order, level: 3, districts: [B]}}
      - {number: 7, start: "14:00", title: 解除, task: {kind: lift, hazard: flood, districts: [A, B]}}
      - {number: 8, start: "14:10", title: 解除, task: {kind: lift, districts: [A, B]}}
      - {number: 9, start: "14:15", title: 閉鎖, task: {kind: shelter-close}}
      - {number: 10, start: "14:20", title: 配備終了, task: {kind: stand-down}}
