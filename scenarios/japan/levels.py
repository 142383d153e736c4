"""The official names of evacuation orders."""

from enum import IntEnum


class Level(IntEnum):
    """The 警戒レベル that a municipality issues. Levels 1 and 2 belong to 気象庁."""

    THREE = 3
    FOUR = 4
    FIVE = 5

    @property
    def order_name(self) -> str:
        return {3: "高齢者等避難", 4: "避難指示", 5: "緊急安全確保"}[self]

    @property
    def label(self) -> str:
        return f"警戒レベル{self.value} {self.order_name}"
