"""Lines about one step that read the same on every surface."""

from scenarios.plan.model import Step


def arrival(step: Step) -> str:
    """How a 状況付与 comes in: from whom, by what means, and when in the story. May be empty.

    Each part is named, so that the story's time cannot be taken for the drill's clock.
    """
    parts = {"付与元": step.sender, "付与方法": step.means, "想定時刻": step.story_time}
    said = {name: " ".join(value.split()) for name, value in parts.items()}
    return "｜".join(f"{name}：{value}" for name, value in said.items() if value)
