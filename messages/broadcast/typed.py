"""Text typed by staff, without what a medium cannot carry."""

import re
import unicodedata

from messages.broadcast.media import MAIL_ADDRESS, TELEPHONE, URL, MediumRules

_LETTERS = re.compile(r"[!-~＃-＆＊＋－-｝]+")

_OPEN, _CLOSE = r"(（\[［【〔<＜〈《{｛", r")）\]］】〕>＞〉》}｝"
_CODE = re.compile(rf" ?[{_OPEN}][A-Za-zＡ-Ｚａ-ｚ][A-Za-zＡ-Ｚａ-ｚ\d.-]{{0,7}}[{_CLOSE}]")
# In order. A sign that means something becomes its word, and one that divides becomes a pause.
_SPOKEN = tuple(
    (re.compile(sign), word)
    for sign, word in (
        (r"(?<!\d)(\d{1,2})[:：](\d\d)(?!\d)", r"\1時\2分"),
        (r"(?<=\w)[~〜～](?=\w)", "から"),
        (r"(?<=\d)[%％]", "パーセント"),
        (r"(?i)(?<=\d)[mｍ][mｍ][/／][hｈ]", "ミリ毎時"),
        (r"(?i)(?<=\d)[mｍ][/／][sｓ]", "メートル毎秒"),
        (
            r"(?<![\d/／])(1[0-2]|[1-9])[/／]([1-3]?\d)(?= ?[(（][月火水木金土日]| \d+時)",
            r"\1月\2日",
        ),
        (rf"[「」『』“”\"]|[{_CLOSE}](?=[がのをにはでとへも])", ""),
        (rf" *(?:[{_OPEN}{_CLOSE}:：;；|｜→⇒※*＊#＃★☆●○◎■□◆◇▲△▼▽~〜～]|(?<!\d)[/／]) *", "、"),
        (r"(?m)^[、・]+|、+(?=[、。！？]|$)|(?<=[。！？])、+", ""),
    )
)
_PICTURES = re.compile("[\u2600-\u27bf\ufe0f\U0001f000-\U0001faff]")


def for_medium(text: str, rules: MediumRules) -> str:
    text = without_contacts(text, rules)
    return _without_signs(text) if rules.spoken else text


def without_contacts(text: str, rules: MediumRules) -> str:
    """Also those typed in full-width letters."""
    if not rules.links:
        text = _unlinked(_LETTERS.sub(_narrowed_if_linked, text))
    return text if rules.telephones else TELEPHONE.sub("電話", text)


def _unlinked(text: str) -> str:
    return URL.sub("ホームページ", MAIL_ADDRESS.sub("メール", text))


def _narrowed_if_linked(letters: re.Match[str]) -> str:
    narrow = unicodedata.normalize("NFKC", letters[0])
    return narrow if _unlinked(narrow) != narrow else letters[0]


def _without_signs(text: str) -> str:
    text = _CODE.sub("", _PICTURES.sub("", text))
    for sign, word in _SPOKEN:
        text = sign.sub(word, text)
    return "\n".join(line.strip() for line in text.splitlines() if any(map(str.isalnum, line)))
