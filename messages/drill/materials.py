"""What a coordinator hands in besides a scenario and a roster, and what is said of it."""

from collections.abc import Collection
from enum import StrEnum

from messages.text import listing
from scenarios.base.refusal import Refusal
from scenarios.criteria import Criteria
from scenarios.japan.municipalities import Municipality


class Material(StrEnum):
    """These values are stored, and buttons carry them."""

    SHELTERS = "shelters"
    DISTRICTS = "districts"
    WORDING = "wording"
    CRITERIA = "criteria"
    FORM = "form"


LIST_EXAMPLES = {
    Material.SHELTERS: ("避難所の一覧.csv", ("市区町村名", "名称", "名称_カナ", "住所")),
    Material.DISTRICTS: ("地区の一覧.csv", ("市区町村名", "地区名", "ふりがな", "地域")),
}
STARTER_NAME = "発令基準のひな形.txt"  # which any computer opens, as it may not a .yaml
REMOVED = "登録を取り消しました。"


def not_your_municipality(municipality: Municipality) -> Refusal:
    return Refusal(
        f"{municipality.full_name}の分は、ここでは登録できません。"
        "登録できるのは、この訓練に参加する、同じ都道府県の市町村の分だけです。"
    )


def in_criteria(file: str, refusal: Refusal) -> Refusal:
    return Refusal(f"{file} の municipality: {refusal.message}")


def criteria_read(municipality: Municipality, criteria: Criteria) -> list[str]:
    return [
        f"{municipality.full_name}の発令基準です。",
        f"地区: {len(criteria.districts):,}",
        f"河川: {listing(criteria.rivers, 300) or 'なし'}",
        f"水位観測所: {listing(criteria.gauges, 300) or 'なし'}",
    ]


def criteria_replaced(municipality: Municipality) -> str:
    return f"{municipality.name}のいまの発令基準に代えて、これを使います。"


def criteria_kept(municipality: Municipality) -> list[str]:
    return [
        f"{municipality.full_name}の発令基準を登録しました。これからの「発令の判断」で使います。",
        "訓練の採点は変わりません。",
    ]


def form_read(file: str) -> str:
    return f"{file} の差し込み項目は、すべて埋められます。"


def replaced(names: Collection[str]) -> list[str]:
    return [f"登録済みの「{listing(names, 300)}」は、置き換わります。"] if names else []


def form_kept(file: str, prefecture: str) -> str:
    return (
        f"{file} を{prefecture}の様式にしました。"
        "訓練が始まると、「準備と提出」の「結果入りの様式を受け取る」で受け取れます。"
    )


def criteria_name(municipality: Municipality) -> str:
    return f"{municipality.full_name}の発令基準.txt"


def no_form() -> Refusal:
    return Refusal("様式は登録されていません。「準備と提出」の「様式を登録」から登録してください。")
