# Every key and kind of task of format 1. Later versions must read this file as it is.
format: 1
title: 形式1の見本
prefecture: 長野県
source: 互換性の確認用
notes: [進行役へのメモ]
ground_rules: [訓練モードで発信します。]
abort_conditions: [警報が出たとき。]

scripts:
  共通:
    - {number: 1, start: "10:00", event: 大雨, title: 受信, instruction: 読みます, task: {kind: receipt}}
    - {number: 2, start: "10:00", deadline: "10:04", title: 配備, task: {kind: deployment, stage: 第2配備}}
    - {number: 3, start: "10:00", title: 本部, task: {kind: headquarters-open}}
    - {number: 4, start: "10:00", title: 災害名, task: {kind: disaster-name, name: 大雨}}
    - number: 5
      start: "10:05"
      title: 発令
      task:
        kind: order
        hazard: flood
        river: 千曲川
        level: 4
        districts: [A]
        also: [{level: 3, districts: [B]}]
        reason: 増水のため
        disaster_name: 大雨
    - {number: 6, start: "10:10", title: 訂正, task: {kind: correction, wrong: [B], right: [C]}}
    - {number: 7, start: "10:10", title: 継続, task: {kind: order, level: 4, districts: [A], unchanged: true}}
    - {number: 8, start: "10:15", title: 全域, task: {kind: order, level: 5, occurred: true, districts: [全域], except: [F]}}
    - {number: 9, start: "10:15", title: 開設, task: {kind: shelter-open, districts: [A, B]}}
    - {number: 10, start: "10:20", title: 訂正, task: {kind: shelter-correction, wrong: [B], right: [C]}}
    - {number: 11, start: "10:20", title: 引継ぎ, task: {kind: handover}}
    - {number: 12, start: "10:25", title: 避難者, task: {kind: evacuees, close: [C]}}
    - {number: 13, start: "10:25", title: 再開, task: {kind: handback}}
    - {number: 14, start: "10:30", title: 被害, task: {kind: damage, remarks: true}}
    - {number: 15, start: "10:30", title: 給水, task: {kind: notice, category: 給水, title: 給水所}}
    - {number: 16, start: "10:35", title: 交代, task: {kind: shift-change}}
    - {number: 17, start: "10:35", title: 遅延, task: {kind: delay}}
    - {number: 18, start: "10:40", title: 解除, task: {kind: lift, districts: [全域], reason: 減水のため}}
    - {number: 19, start: "10:40", title: 閉鎖, task: {kind: shelter-close}}
    - {number: 20, start: "10:45", title: 解散, task: {kind: headquarters-close}}
    - {number: 21, start: "10:45", title: 終了, task: {kind: stand-down}}

tracks:
  - name: 長野県
    role: prefecture
    steps: [{number: 1, start: "10:00", title: 確認}]
  - {name: 北信, members: [長野市, 長野県池田町], script: 共通, proxy: {5: [長野市]}}
  - {name: 南信, members: [飯田市], script: 共通, delay: {minutes: 5, from_step: 5}}
  - name: 判断
    members: [上田市]
    steps:
      - {number: 1, start: "10:20", title: 判断, task: {kind: decision, criteria: 上田市, observations: {gauges: {生田: 4.0}}}}
  - name: 水道
    role: lifeline
    members: [水道局]
    steps: [{number: 1, start: "10:20", title: 断水, task: {kind: lifeline, phase: 新規}}]
  - name: 報道
    role: media
    members: [放送局]
    steps: [{number: 1, start: "10:30", title: 受信, task: {kind: media-check}}]
