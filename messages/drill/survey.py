"""The survey after a drill. Answers are stored under these keys, so a key is never reused."""

QUESTIONS = {
    "procedure": "入力の手順を理解できた",
    "pace": "時間の配分は適切だった",
    "realism": "シナリオは実際の災害に即していた",
    "confidence": "実際の災害でも一人で発信できる",
}

RATINGS = {
    1: "そう思わない",
    2: "あまりそう思わない",
    3: "どちらともいえない",
    4: "ややそう思う",
    5: "そう思う",
}
