"""What to practise after each kind of trouble."""

from scenarios.drill.results.outcomes import Mark
from scenarios.situation.grading import Slip

PRACTICE: dict[Slip | Mark, str] = {
    Slip.WRONG_DISTRICT: "送信の前に、選んだ地区を指示と読み合わせます。",
    Slip.MISSING_DISTRICT: "対象の地区を数え、選んだ数と合うかを確かめます。",
    Slip.WRONG_LEVEL: "警戒レベルの数字と避難情報の名称を、組で確かめます。",
    Slip.NOT_LIFTED: "解除のあと、発令中の地区の一覧を見直します。",
    Slip.TIME_NOT_UPDATED: "引上げや解除では、時刻も入れ直します。",
    Slip.WRONG_SHELTER: "避難所がどの地区のものかを、一覧で確かめます。",
    Slip.UNFIT_SHELTER: "避難場所は、その災害の指定を受けているかを一覧で確かめてから選びます。",
    Slip.MISSING_SHELTER: "発令した地区ごとに、避難所が開いているかを確かめます。",
    Slip.NOT_CLOSED: "閉鎖のあと、開設中の避難所の一覧を見直します。",
    Slip.WRONG_REASON: "理由は前の報告のままにせず、今回の根拠に改めます。",
    Slip.WRONG_DISASTER_NAME: "都道府県が登録した災害名を確かめてから入力します。",
    Slip.WRONG_CHOICE: "選択肢の意味を確かめ、指示に合うものを選びます。",
    Slip.WRONG_HAZARD: "災害の種類で、住民に伝える行動が変わります。想定事象と読み合わせます。",
    Slip.WRONG_OCCURRED: "「発生」は現地で確かめたときだけ伝え、それまでは「切迫」とします。",
    Slip.NO_FIGURES: "被害がないと確かめた項目には 0 を入れ、不明と区別します。",
    Slip.VAGUE_CORRECTION: "訂正文には、誤った名前と正しい名前を書きます。",
    Slip.STILL_IN_FORCE: "本部の解散や配備の終了の前に、発令中の地区がないことを確かめます。",
    Slip.STILL_OPEN: "本部の解散や配備の終了の前に、開設中の避難所がないことを確かめます。",
    Mark.MISSING: "入力できないときも、代行入力の依頼か遅延連絡をします。",
    Mark.LATE: "地区や避難所の候補と文例を、あらかじめ用意します。",
    Mark.UNABLE: "できなかった理由を都道府県と確かめ、もう一度試します。",
}
