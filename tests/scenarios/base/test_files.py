import pytest

from scenarios.base.files import decode, read_bytes
from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import municipalities


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf16_without_a_mark_is_read_however_few_of_its_characters_are_ascii(encoding):
    text = "地区名\n一宮\u3000一区\u3000一組"
    assert decode(text.encode(encoding), "a") == text


def test_the_characters_that_windows_adds_to_shift_jis_are_read():
    assert decode("①髙﨑\r\n".encode("cp932"), "a") == "①髙﨑\n"


def test_no_municipality_name_in_shift_jis_is_taken_for_utf8():
    names = [each.name for each in municipalities()]
    assert [decode(name.encode("cp932"), "a") for name in names] == names


@pytest.mark.parametrize("stray", [b"\0", b"\0\0", b"\x81\x20"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
def test_a_stray_byte_is_refused_with_its_line(encoding, stray):
    data = "名称\n体育館\n公民".encode(encoding) + stray + "館\n".encode(encoding)
    with pytest.raises(Refusal, match="a の3行目を文字として読めません"):
        decode(data, "a")


@pytest.mark.parametrize(
    ("name", "cause"), [("absent", "見つかりません"), (".", "フォルダ"), ("large", "上限")]
)
def test_a_path_that_cannot_be_read_is_refused_with_its_cause(tmp_path, name, cause):
    (tmp_path / "large").write_bytes(b"123")
    with pytest.raises(Refusal, match=cause):
        read_bytes(tmp_path / name, limit=2)


def test_a_stray_zero_beside_a_separator_is_not_taken_for_utf16():
    with pytest.raises(Refusal, match="2行目"):
        decode("項番,内容\n1,\0配備体制\n".encode(), "a.csv")
