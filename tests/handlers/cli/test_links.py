"""`drill links`, and what `drill create` and `doctor` say of links."""

import re

import pytest

from tests.handlers.cli.test_drill import create, stored

__all__ = ["create"]

BASE = "https://kunren.example/bousai"
HOLDERS = ["広島県", "広島県府中市", "東京都府中市", "福山市"]


@pytest.fixture(autouse=True)
def _address(_clean_environment, monkeypatch):
    monkeypatch.setenv("KUNREN_URL", f"{BASE}/")


def urls(kunren, *options):
    found = kunren("drill", "links", *options, "--json").json
    return {each["participant"]: each["url"] for each in found["links"]}


def test_each_participant_has_one_link_that_stays_the_same(kunren, create):
    create()

    found = kunren("drill", "links", "--json").json
    lines = kunren("drill", "links").out.splitlines()

    listed = urls(kunren)
    assert found == {"links": [{"participant": name, "url": listed[name]} for name in HOLDERS]}
    assert all(re.fullmatch(rf"{BASE}/l/[\d-]+[a-z2-7]{{26}}", url) for url in listed.values())
    assert [line.split("\t")[1] for line in lines] == list(listed.values())
    assert ["進行役" in line for line in lines] == [True, False, False, False]


def test_no_two_links_share_a_secret_even_in_two_drills_of_one_script(kunren, create):
    create()
    create()

    secrets = {url[-26:] for drill in (1, 2) for url in urls(kunren, drill).values()}

    assert len(secrets) == 2 * len(HOLDERS)


def test_the_sheets_are_written_with_a_qr_code_each_and_no_link_is_printed(
    kunren, create, tmp_path
):
    create()

    result = kunren("drill", "links", "--out", tmp_path / "配布" / "links.html")

    html = (tmp_path / "配布" / "links.html").read_text("utf-8")
    assert "4団体分" in result.out
    assert BASE not in result.out
    assert html.count("<svg") == len(HOLDERS)
    assert set(re.findall(r'(?:href|src)="([^"]+)"', html)) == set(urls(kunren).values())


@pytest.mark.parametrize(
    ("written", "holder"),
    [
        ("福山市", "福山市"),
        ("広島県福山市", "福山市"),
        (" 福山市\u3000", "福山市"),
        ("府中市", "広島県府中市"),
        ("広島県", "広島県"),
        (" 広島県\u3000", "広島県"),
    ],
)
def test_a_renewal_replaces_one_link_however_the_name_is_written(kunren, create, written, holder):
    create()
    old = urls(kunren)

    result = kunren("drill", "links", "--renew", written)

    new = urls(kunren)
    assert [name for name in HOLDERS if new[name] != old[name]] == [holder]
    assert result.out.split("\t")[1] == f"{new[holder]}\n"
    assert f"{holder} のリンクを作り直しました" in result.err


@pytest.mark.parametrize(("written", "hint"), [("福出市", "福山市"), ("呉市", "呉市"), ("", "")])
def test_a_name_that_is_not_in_the_drill_renews_nothing(kunren, create, written, hint):
    create()
    old = urls(kunren)

    result = kunren("drill", "links", "--renew", written)

    assert (result.status, result.out) == (1, "")
    assert hint in result.err
    assert urls(kunren) == old


def test_no_mail_is_kept_with_the_renewal_and_refused_without_one(kunren, create):
    create()

    alone = kunren("drill", "links", "--no-mail")
    kunren("drill", "links", "--renew", "福山市", "--no-mail")

    assert (alone.status, alone.out) == (1, "")
    assert "--renew" in alone.err
    assert stored().journal[-1].mail is False


def test_a_wrong_ending_of_out_is_refused_before_anything_is_renewed(kunren, create, tmp_path):
    create()
    old = urls(kunren)

    result = kunren("drill", "links", "--renew", "福山市", "--out", tmp_path / "links.pdf")

    assert result.status == 1
    assert ".html" in result.err
    assert urls(kunren) == old


def test_sheets_that_cannot_be_written_after_a_renewal_say_not_to_renew_again(
    kunren, create, tmp_path
):
    create()
    old, out = urls(kunren), tmp_path / "small.yaml" / "links.html"

    result = kunren("drill", "links", "--renew", "福山市", "--out", out)

    assert result.status == 1
    assert str(out) in result.err
    assert "--renew を付けずに" in result.err
    assert urls(kunren)["福山市"] != old["福山市"]


def test_without_an_address_nothing_is_shown_or_renewed(kunren, create, monkeypatch):
    create()
    monkeypatch.delenv("KUNREN_URL")

    for result in (kunren("drill", "links"), kunren("drill", "links", "--renew", "福山市")):
        assert (result.status, result.out) == (1, "")
        assert "KUNREN_URL が設定されていない" in result.err
    assert not stored().links.renewals


@pytest.mark.parametrize(
    "url",
    [
        "kunren.example",
        "ftp://kunren.example",
        "http://0.0.0.0:3000",
        "http://kunren.example:0",
        "https://kunren.example/?a=1",
        "https://kunren.example/?",
        "https://kunren.example/#",
        "https://user:hunter2@kunren.example",
        "https://:hunter2@kunren.example",
    ],
)
def test_an_address_that_no_link_can_begin_with_is_named_with_an_example(kunren, monkeypatch, url):
    monkeypatch.setenv("KUNREN_URL", url)

    result = kunren("drill", "links")

    assert result.status == 1
    assert "KUNREN_URL" in result.err
    assert "https://kunren.example（" in result.err
    assert "hunter2" not in result.err


def test_a_bad_address_does_not_stop_an_abort(kunren, create, monkeypatch):
    monkeypatch.setenv("KUNREN_URL", "kunren.example")

    assert create().status == 0
    assert kunren("drill", "abort", "--reason", "地震").status == 0


def test_an_anonymised_drill_has_no_links(kunren, create):
    create()
    kunren("drill", "close")
    assert list(urls(kunren)) == HOLDERS

    kunren("drill", "anonymise")

    result = kunren("drill", "links")
    assert (result.status, result.out) == (1, "")
    assert "もう使えません" in result.err


def test_creating_a_drill_for_links_alone_says_nothing_of_slack(create, monkeypatch):
    alone = create()
    monkeypatch.setenv("SLACK_BOT_TOKEN", "xoxb-any")
    both = create()

    assert "kunren drill links" in alone.out
    assert not re.search("Slack|チャンネル|進行役がいません", alone.out + alone.err)
    assert "kunren drill links" in both.out
    assert "チャンネル" in both.out


def test_the_doctor_finds_no_fault_in_having_no_slack_when_links_are_on(kunren, create):
    create(start="2099-05-21 10:00")

    result = kunren("doctor")

    assert result.status == 0, result.out
    assert "リンクだけで訓練を進めます" in result.out
    assert "SLACK_" not in result.out


def test_the_doctor_names_the_token_that_half_a_slack_setup_lacks(kunren, monkeypatch):
    monkeypatch.setenv("SLACK_SIGNING_SECRET", "any")

    result = kunren("doctor")

    assert result.status == 1
    assert "SLACK_BOT_TOKEN" in result.out


@pytest.mark.parametrize(
    ("url", "warns"),
    [
        ("http://10.0.0.5:3000", True),
        ("http://localhost.example", True),
        ("https://kunren.example", False),
        ("http://localhost:3000", False),
        ("http://127.0.0.1:3000", False),
        ("http://[::1]:3000", False),
    ],
)
def test_the_doctor_warns_of_plain_http_off_loopback(kunren, monkeypatch, url, warns):
    monkeypatch.setenv("KUNREN_URL", url)

    result = kunren("doctor")

    assert result.status == 0
    assert ("TLS" in result.out) == warns


@pytest.mark.parametrize("url", ["http://localhost:3000", "https://127.0.0.1", "http://[::1]:3000"])
def test_the_doctor_warns_of_links_that_no_participant_can_open(kunren, monkeypatch, url):
    monkeypatch.setenv("KUNREN_URL", url)

    result = kunren("doctor")

    assert result.status == 0
    assert "[注意] KUNREN_URL" in result.out
    assert "このコンピューターでしか開けません" in result.out
