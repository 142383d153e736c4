# The five 警戒レベル. `name`, `situation` and `action` are the official labels of
# 内閣府「避難情報に関するガイドライン」, and so are the colours. `detail` is ours.
levels:
  - level: 5
    name: 緊急安全確保
    issuer: 市町村
    colour: 黒
    situation: 災害発生又は切迫
    action: 命の危険 直ちに安全確保！
    detail: 外へ逃げるほうが危ないときは、上の階やがけから遠い部屋へ移ります。必ず発令されるとは限らないので、発令を待ってはいけません。
  - level: 4
    name: 避難指示
    issuer: 市町村
    colour: 紫
    situation: 災害のおそれ高い
    action: 危険な場所から全員避難
    detail: この段階までに、立退き避難か屋内安全確保を終えます。以前の避難勧告（2021年に廃止）の段階で発令されます。
  - level: 3
    name: 高齢者等避難
    issuer: 市町村
    colour: 赤
    situation: 災害のおそれあり
    action: 危険な場所から高齢者等は避難
    detail: 移動に時間がかかる人は、支える人と一緒に、立退き避難か屋内安全確保をします。ほかの人も支度をし、不安なら先に避難します。
  - level: 2
    name: 注意報
    issuer: 気象庁
    colour: 黄
    situation: 気象状況悪化
    action: 自らの避難行動を確認
    detail: どこへ、どの道で、いつ逃げるかをハザードマップで見直します。
  - level: 1
    name: 早期注意情報
    issuer: 気象庁
    colour: 白
    situation: 今後気象状況悪化のおそれ
    action: 災害への心構えを高める
    detail: 数日先までの気象情報をこまめに見ます。
