import pytest

MIHARA = ("broadcast", "--municipality", "三原村", "--at", "13:05")
FLOOD = (*MIHARA, "--hazard", "flood", "--level", "4")
ORDER = (*FLOOD, "--district", "宮ノ川")
SITES = "市区町村名,名称,洪水,津波\n三原村,避難タワー,,1\n三原村,中央公民館,1,\n"


def test_the_new_options_reach_the_text(kunren):
    result = kunren(
        *(*ORDER, "--from-level", "5", "--medium", "sms"),
        *("--continuing", "3=来栖野", "--continuing", "landslide：４＝宮ノ川、狼内"),
        *("--continuing", "flood:3=柚ノ木", "--guidance", "橋は不通", "--supplement", "毛布あり"),
    )

    assert result.out.splitlines()[-4:] == [
        "【継続】土砂災害の警戒レベル4 避難指示：宮ノ川、狼内",
        "【継続】洪水の警戒レベル3 高齢者等避難：来栖野、柚ノ木",
        "橋は不通。",
        "毛布あり。",
    ]
    assert "避難指示に切替" in result.out


@pytest.mark.parametrize("whole", ["全域", "村全域"])
def test_the_whole_municipality_takes_one_area_mail(kunren, whole):
    [part] = kunren(*FLOOD, "--district", whole, "--medium", "area-mail", "--json").json["parts"]

    assert part["body"].endswith("【対象】村全域")
    assert part.keys() == {"title", "body"}


def test_a_graver_order_may_continue_within_a_lifting_for_the_whole(kunren):
    result = kunren(*FLOOD, "--district", "全域", "--lift", "--continuing", "5=柚ノ木")

    assert (result.status, "帰宅" in result.out) == (0, False)


def test_readings_are_shown_under_a_broadcast_and_an_unknown_one_is_marked(kunren):
    result = kunren(*ORDER, "--district", "奥谷", "--district", "東", "--reading", "東=アズマ")

    assert result.out.partition("── 読み\n")[2].splitlines()[:4] == [
        "三原村　みはらむら",
        "宮ノ川　みやのかわ",
        "奥谷　（読み不明・要確認）",
        "東　あずま",
    ]


@pytest.mark.parametrize("medium", ["radio", "radio-short"])
def test_the_json_of_a_broadcast_has_its_names_and_time_in_kana(kunren, medium):
    arguments = (*ORDER, "--reading", "宮ノ川=みやんかわ", "--medium", medium, "--json")

    [part] = kunren(*arguments).json["parts"]

    assert "対象地区は、みやんかわです。" in part["spoken"]
    assert "じゅうさんじごふん" in part["spoken"]


@pytest.mark.parametrize(
    ("hazard", "fit", "unfit"),
    [("flood", "中央公民館", "避難タワー"), ("tsunami", "避難タワー", "中央公民館")],
)
def test_a_shelter_that_the_list_shows_to_be_unfit_is_left_out(
    kunren, tmp_path, hazard, fit, unfit
):
    (tmp_path / "sites.csv").write_text(SITES, "utf-8")
    assert kunren("shelters", "import", tmp_path / "sites.csv").status == 0

    result = kunren(
        *ORDER, "--hazard", hazard, "--shelter", unfit, "--shelter", fit, "--shelter", "集会所"
    )

    assert f"避難場所は、{fit}、集会所です。" in result.out
    assert (unfit in result.out, unfit in result.err) == (False, True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--hazard", "tsunami", "--level", "5"), "津波の避難情報には警戒レベルがなく"),
        (("--hazard", "tsunami", "--occurred"), "--occurred"),
        (("--hazard", "tsunami", "--from-level", "5"), "--from-level"),
        (("--hazard", "other", "--level", "5", "--reason", "火災"), "緊急安全確保"),
        (("--hazard", "other"), "--reason"),
        (("--hazard", "other", "--reason", "。"), "--reason"),
        (("--lift", "--continuing", "4=宮ノ川"), "「宮ノ川」は、洪水の避難情報を解除する"),
        (("--lift", "--continuing", "flood:3=全域"), "重なっています"),
        (("--lift", "--district", "全域", "--continuing", "4=狼内"), "「狼内」"),
        (("--continuing", "tsunami:5=狼内"), "--continuing"),
        (("--from-level", "4"), "高くありません"),
        (("--from-level", "5", "--lift"), "同時に"),
    ],
)
def test_an_order_that_cannot_be_is_refused_with_its_cause(kunren, arguments, cause):
    result = kunren(*ORDER, *arguments)

    assert (result.status, result.out) == (1, "")
    assert cause in result.err


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("--continuing", "柚ノ木"),
        ("--continuing", "2=柚ノ木"),
        ("--continuing", "fire:4=柚ノ木"),
        ("--reading", "柚ノ木"),
        ("--reading", "柚ノ木=yunoki"),
    ],
)
def test_a_value_in_the_wrong_form_is_answered_with_an_example(kunren, option, value):
    result = kunren(*ORDER, option, value)

    assert (result.status, "の形" in result.err) == (2, True)


def test_a_mayor_is_not_given_the_reading_of_a_place(kunren):
    assert "Mayor 狼内 of" in kunren(*ORDER, "--mayor", "狼内", "--lang", "en").out
