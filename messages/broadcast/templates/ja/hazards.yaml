# Every phrase that differs between hazards. Each hazard has the same keys. A phrase is one text or
# one for each level, an empty one is not said, and {zone} stands for the phrase of that name.
# `with_river` holds those that read differently when the order names a river.
flood: &weather
  name: 洪水  # 〜の警戒レベル4
  subject: 洪水  # 〜に関する警戒レベル4
  threat: 川の水位が上がり、氾濫  # 〜のおそれがあるため
  event: 川の氾濫  # 〜が発生したため
  zone: 洪水浸水想定区域
  refuge: 自宅や近くの丈夫な建物の、できるだけ高い階
  short_refuge: 建物の高い階
  avoid: 水かさの増えた川や水路  # 〜には近づかず
  alarm: ""  # Said before anything else, where seconds count.
  danger:  # What is happening, in a short text.
    3: "{subject}のおそれ。"
    4: "{subject}の危険が高まっています。"
    5: "{subject}が切迫。"
  key:  # What to do, in a short text and in the repeated sentence.
    3: 高齢の方など避難に時間がかかる方は、危険な場所から避難してください。
    4: 危険な場所から今すぐ全員避難してください。
    5: 命が危険です。{short_refuge}などで、直ちに身の安全を確保してください。
  action:  # What to do, in a full text.
    3: |-
      対象地区の{zone}にいる、高齢の方、障害のある方、小さな子どものいる方など、避難に時間がかかる方は、支援する方と一緒に、今のうちに避難してください。
      危険な場所は、ハザードマップで確かめられます。
      水、食べ物、いつもの薬などの非常持ち出し品を持って、指定緊急避難場所や地域の避難場所、安全な親戚や知人の家へ向かってください。
    4: |-
      対象地区の{zone}にいる方は、今すぐ全員避難してください。
      危険な場所は、ハザードマップで確かめられます。
      水、食べ物、いつもの薬などの非常持ち出し品を持って、指定緊急避難場所や地域の避難場所、安全な親戚や知人の家へ向かってください。
    5: |-
      対象地区の{zone}にいる方は、命が危険です。直ちに身の安全を確保してください。
      避難場所へ向かうのが危ないときは、{refuge}に、今すぐ移ってください。
  then:  # Follows the shelters.
    3: |-
      手助けが必要な方は、自治会や近所の方に連絡してください。
      避難場所まで行くのが難しいときは、近くの安全な場所に移ってください。
      そのほかの方も、急ぎでない外出はやめて避難の準備をし、危ないと感じたら自主的に避難してください。
    4: |-
      避難場所へ向かうのが危ないときは、{refuge}に移り、身を守ってください。
      近所の方にも、できるだけ声をかけてください。
    5: ""
  with_river:
    subject: "{river}の洪水"
    threat: "{river}の水位が上がり、氾濫"
    event: "{river}の氾濫"

landslide:
  <<: *weather
  name: 土砂災害
  subject: 土砂災害
  threat: 土砂災害
  event: 土砂災害
  zone: 土砂災害警戒区域など
  refuge: 崖や沢からできるだけ離れた、丈夫な建物や部屋
  short_refuge: 崖から離れた部屋
  avoid: 地盤の緩んだ崖や沢

surge:
  <<: *weather
  name: 高潮
  subject: 高潮
  threat: 潮位が上がり、浸水
  event: 高潮による浸水
  zone: 高潮浸水想定区域
  avoid: 海岸や河口

# 3 is for a distant tsunami, which leaves hours. At 4 a wave may be three minutes away.
tsunami:
  name: 津波
  subject: 津波
  threat: 津波
  event: 津波
  zone: 海岸や川の近く
  refuge: 高台や津波避難ビル
  short_refuge: 高台
  avoid: 海岸や河口
  alarm:
    3: ""
    4: 津波です。今すぐ高台へ逃げてください。
  danger:
    3: 津波のおそれ。
    4: 津波が来ます。
  key:
    3: 高齢の方など避難に時間がかかる方は、{short_refuge}へ避難してください。
    4: 海や川から離れ、今すぐ{refuge}へ避難してください。
  action:
    3: 高齢の方、障害のある方など、避難に時間がかかる方は、今のうちに{refuge}へ避難してください。
    4: 海や川から離れ、今すぐ{refuge}へ避難してください。
  then:
    3: そのほかの方も、{zone}から離れ、すぐ避難できるようにしてください。
    4: 津波は何度も来て、後の波ほど高いことがあります。解除されるまで、戻らないでください。

# Only the order's reason says what is happening, so nothing here may assume what it is.
other:
  name: 別の災害
  subject: ""
  threat: ""
  event: ""
  zone: 対象地区
  refuge: 安全な場所
  short_refuge: 安全な場所
  avoid: 被害のあった場所
  alarm: ""
  danger:
    3: 災害のおそれ。
    4: 危険が迫っています。
  key:
    3: 高齢の方など避難に時間がかかる方は、{short_refuge}へ避難してください。
    4: 今すぐ全員、{short_refuge}へ避難してください。
  action:
    3: "{zone}にいる、高齢の方、障害のある方、小さな子どものいる方など、避難に時間がかかる方は、支援する方と一緒に、今のうちに{refuge}へ避難してください。"
    4: "{zone}にいる方は、今すぐ全員、{refuge}へ避難してください。"
  then:
    3: |-
      手助けが必要な方は、自治会や近所の方に連絡してください。
      そのほかの方も、すぐ避難できるように準備してください。
    4: |-
      近所の方にも、できるだけ声をかけてください。
      解除されるまで、戻らないでください。
