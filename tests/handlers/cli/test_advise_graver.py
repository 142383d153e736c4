"""The 伝達文 for an advised order, where some of its districts are under a graver one."""

import shlex

import pytest

WARNED = "--warning 土砂災害警戒情報"


def orders(kunren, observed):
    return kunren("advise", "上田市", *observed.split(), "--json").json["orders"]


def bodies(kunren, order, medium="area-mail"):
    result = kunren(*shlex.split(order["command"])[1:], "--medium", medium, "--json")
    return [part["body"] for part in result.json["parts"]]


def test_a_text_for_the_whole_city_names_the_district_at_level_5(kunren):
    observed = f"{WARNED} --seen 西内=土砂災害"
    five, four = orders(kunren, observed)

    (body,) = bodies(kunren, four)

    assert "【対象】市全域\n【発令中】土砂災害の警戒レベル5 緊急安全確保：西内\n" in body
    assert body.endswith("直ちに身の安全を確保してください。")
    assert "--continuing" not in five["command"]
    assert "先に発令" in kunren("advise", "上田市", *observed.split()).out


def test_many_districts_at_level_5_are_not_addressed_at_level_4(kunren):
    observed = f"{WARNED} --seen 丸子地域=土砂災害"
    five, four = orders(kunren, observed)

    words = shlex.split(four["command"])

    assert set(words) >= set(four["districts"])
    assert set(words).isdisjoint([*five["districts"], "市全域"])
    assert "対象から外します" in kunren("advise", "上田市", *observed.split()).out


@pytest.mark.parametrize(
    ("observed", "continuing"),
    [
        ("--gauge 生田=4.0 --seen 踏入=土砂災害 --seen 西内=土砂災害", "landslide:5=踏入"),
        (f"--gauge 生田=3.1 --seen 生田=上昇予測 {WARNED}", "landslide:4=市全域"),
    ],
)
def test_another_hazards_graver_order_is_named_for_the_same_districts(kunren, observed, continuing):
    flood = next(each for each in orders(kunren, observed) if each["river"] == "千曲川")

    assert flood["command"].endswith(f" --continuing {continuing}")


@pytest.mark.parametrize(
    "observed",
    [
        "--gauge 生田=4.0 --warning 洪水警報 --seen 夜間大雨",
        f"--gauge 生田=4.0 --seen 神川=決壊 --seen 内村=土砂災害 {WARNED}",
        "--seen 千曲川=決壊 --seen 夜間豪雨 --seen 手塚のため池=決壊のおそれ",
    ],
)
def test_every_command_runs_and_hides_no_graver_order_from_those_it_addresses(kunren, observed):
    advised = orders(kunren, observed)

    assert len({each["level"] for each in advised}) > 1
    for order in advised:
        addressed, _, named = order["command"].partition(" --continuing ")
        graver = {
            d for each in advised if each["level"] > order["level"] for d in each["districts"]
        }
        told = graver if "全域" in addressed else graver.intersection(addressed.split())
        assert bodies(kunren, order, "mail")
        assert "全域" in named or all(name in named for name in told)
