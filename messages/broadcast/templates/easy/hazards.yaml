# As ../ja/hazards.yaml, in やさしい日本語.
flood:
  source: かわ  # 〜の しんぱいは へりました
  may: かわの みずが あふれる  # 〜かもしれません
  did: かわの みずが あふれました
  short_may: かわの みずが あふれそうです
  short_did: かわの みずが あふれました
  zone: かわの ちかくや ひくい ところ  # 〜が あぶないです
  refuge: たてものの いちばん うえの かい  # 〜へ いってください
  short_refuge: うえの かい  # すぐ 〜で いのちを まもってください
  with_river:
    source: "{river}"
    may: "{river}の みずが あふれる"
    did: "{river}の みずが あふれました"
    short_may: "{river}の みずが あふれそうです"
    short_did: "{river}の みずが あふれました"

landslide:
  source: がけ
  may: やまや がけが くずれる
  did: やまや がけが くずれました
  short_may: がけが くずれそうです
  short_did: がけが くずれました
  zone: やまや がけの ちかく
  refuge: やまや がけから とおい、うえの かいの へや
  short_refuge: がけから とおい へや

surge:
  source: うみ
  may: うみの みずが まちに はいってくる
  did: うみの みずが まちに はいってきました
  short_may: うみの みずが あふれそうです
  short_did: うみの みずが あふれました
  zone: うみの ちかくや ひくい ところ
  refuge: たてものの いちばん うえの かい
  short_refuge: うえの かい
