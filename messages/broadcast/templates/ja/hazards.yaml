# Every phrase that differs between hazards. Each hazard has the same keys, and `with_river` holds
# those that read differently when the order names a river.
flood:
  subject: 洪水  # 〜に関する警戒レベル4
  zone: 洪水浸水想定区域  # 対象地区の〜にいる方は
  threat: 川の水位が上がり、氾濫  # 〜のおそれがあるため
  event: 川の氾濫  # 〜が発生したため
  refuge: 自宅や近くの丈夫な建物の、できるだけ高い階  # 〜に移ってください
  short_refuge: 建物の高い階  # 〜などで直ちに安全を確保してください
  avoid: 水かさの増えた川や水路  # 〜には近づかず
  with_river:
    subject: "{river}の洪水"
    threat: "{river}の水位が上がり、氾濫"
    event: "{river}の氾濫"

landslide:
  subject: 土砂災害
  zone: 土砂災害警戒区域など
  threat: 土砂災害
  event: 土砂災害
  refuge: 崖や沢からできるだけ離れた建物や、山と反対側の2階以上の部屋
  short_refuge: 崖から離れた部屋
  avoid: 地盤の緩んだ崖や沢

surge:
  subject: 高潮
  zone: 高潮浸水想定区域
  threat: 潮位が上がり、浸水
  event: 高潮による浸水
  refuge: 自宅や近くの丈夫な建物の、できるだけ高い階
  short_refuge: 建物の高い階
  avoid: 海岸や河口
