"""Work out a step's task from its words. The first rule that fits wins, and none is a guess."""

import re
from collections.abc import Callable

from scenarios.japan.hazards import Hazard
from scenarios.plan.checks.steps import asks_to_cancel
from scenarios.plan.model import Role
from scenarios.plan.named_places import LEVEL, levels, plain
from scenarios.readers.scenario.words.hazards import UNSAID, Cause
from scenarios.readers.scenario.words.step_text import Words
from scenarios.situation.kinds import (
    confirmations,
    corrections,
    deployment,
    notices,
    shelters,
    staffing,
)
from scenarios.situation.kinds.damage import DamageTask
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.union import AnyTask
from scenarios.situation.places import WHOLE

Rule = tuple[str, Callable[[Words], AnyTask | None]]

_ORDER = rf"(?:避難情報|{LEVEL.pattern})"
_WEATHER = "(?:警報|注意報|警戒情報|危険情報)(?:(?!避難|安全確保)[^、。]){0,12}(?:発表|解除)"
_CAUSE = re.compile("^.+(?:に伴[いう]|を受けて?)、?(?=...)")
_THEN = re.compile("(?<=発令|解除|開設|設置|閉鎖|解散|入力|報告)し(?![たてなま])")
_NOT_NOW = "(?![はでの時]|予定|後|し[なま]|せず)"
_WITHDRAWING = re.compile("キャンセル|撤回|削除(?!し[なま]|せず)")
_FACILITY = re.compile("学校|公民館|体育館|会館|集会所|センター")
_DECLINING = re.compile(r"(?:しない|しません|行わない|行いません|見送[るり])(?:こと)?。?$")
_BETWEEN_ACTS = re.compile(
    r"(?<=発令|解除|開設|設置|閉鎖|解散|入力|報告)(?:し(?![たてなま])、?|[、・\n]|及び|および)"
)
_LOOKING = (
    r"(?:確認|点検|検討|協議|判断|準備|広報|周知|伝達|連絡)(?:する|します|開始)?。?(?:\(.*\))?$"
)


def classify(words: Words, role: Role, before: Cause = UNSAID) -> AnyTask | None:
    """`before` is what the script has been about, for an order that does not say."""
    title = plain(words.title)
    withdraws = asks_to_cancel(title) or _WITHDRAWING.search(title)
    if withdraws or _DECLINING.search(title) or has_several_acts(words, role):
        return None
    rules = _RULES[role]
    tasks = (_apply(rules, each, words) for each in _subjects(words))
    task = next(filter(None, tasks), None)
    if not (task and task.has_form) and (then := _THEN.search(title)):
        # 「本部を設置し、県へ連絡」 is an entry, although it ends as a confirmation does.
        task = _apply(rules, title[: then.start()], words) or task
    if task is None and role is Role.PREFECTURE:
        task = _apply(_DEPLOYMENT, plain(words.event), words)
    if task is None and words.event and not words.title:
        return (
            confirmations.ConfirmTask() if role is Role.PREFECTURE else confirmations.ReceiptTask()
        )
    return _caused_by(words.cause(before), task) if isinstance(task, OrderTask) else task


def _caused_by(cause: Cause, task: OrderTask) -> OrderTask:
    also = tuple(
        each.model_copy(update={"hazard": None}) if each.hazard is cause.hazard else each
        for each in task.also
    )
    needs_reason = Hazard.OTHER in (cause.hazard, *(each.hazard for each in also))
    reason = task.reason or (cause.reason if needs_reason else None)
    return task.model_copy(update={"hazard": cause.hazard, "also": also, "reason": reason})


def _subjects(words: Words) -> list[str]:
    """What to try the rules on: the act less its cause, alone and after any column of kinds."""
    title = _CAUSE.sub("", plain(words.title))
    kind = plain(f"{words.field('情報種別|種別|訓練項目|項目')} {words.field('区分')}").strip()
    if "お知らせ" in kind:
        return [kind]
    both = [title, f"{kind} {title}"]
    return both[::-1] if len(title) <= 2 else both  # a bare verb needs to be told of what


def has_several_acts(words: Words, role: Role) -> bool:
    """Whether the title asks for more than one form can take."""
    clauses = _BETWEEN_ACTS.split(_CAUSE.sub("", plain(words.title)))
    tasks = (_apply(_RULES[role], each, Words(title=each)) for each in clauses)
    kinds = {type(task) for task in tasks if task and task.has_form}
    return len(kinds) > 1 and kinds != {shelters.EvacueesTask, shelters.ShelterCloseTask}


def _apply(rules: list[Rule], subject: str, words: Words) -> AnyTask | None:
    return next((build(words) for rule, build in rules if re.search(rule, subject)), None)


def _order_news(words: Words) -> AnyTask | None:
    """A title such as 避難情報(第2報) leaves it to the other cells to say what happens."""
    title, instruction = words.parts
    if "発令" in title:
        return _order(words)
    said = words.field("区分") if levels(title) else re.sub(_WEATHER, "", instruction)
    if re.search(f"訂正{_NOT_NOW}", said):
        return _correction(words)
    if lifting := re.search(f"解除{_NOT_NOW}", said):
        also_orders = re.search("発令(?!中|済|し[たて])", said) or levels(said[lifting.end() :])
        return None if also_orders else _lift(words)
    return _order(words)


def _order(words: Words) -> AnyTask | None:
    if not (targets := words.targets()) or targets[0].level is None:
        return None
    if "発令状況" in words.title and not targets[0].districts:
        return None
    return OrderTask(
        level=targets[0].level,
        districts=targets[0].districts,
        excepted=targets[0].excepted,
        also=tuple(targets[1:]),
        reason=words.reason(),
        occurred=bool(re.search("災害[がの]発生(?:した|を確認)", words.text)),
        unchanged=words.unchanged,
        disaster_name=words.disaster_name(),
    )


def _lift(words: Words) -> AnyTask:
    districts = words.districts() or ((WHOLE,) if words.says_all else ())
    return LiftTask(
        districts=districts, excepted=words.excepted(), reason=words.reason(), hazard=words.hazard()
    )


def _correction(words: Words) -> AnyTask:
    wrong, right = words.replacement()
    if "避難所" in words.title + words.field("情報種別"):
        return corrections.ShelterCorrectionTask(wrong=wrong, right=right)
    return corrections.CorrectionTask(wrong=wrong, right=right, hazard=words.hazard())


def _closing(words: Words) -> AnyTask:
    if words.excepted():  # a closing has no way to say "all but"
        return shelters.ShelterCloseTask(districts=words.closing())
    every = re.search("(?<!安)全|すべて", words.text) or not _FACILITY.search(words.text)
    unsaid = (WHOLE,) if every and "一部" not in words.text else ()
    return shelters.ShelterCloseTask(districts=words.closing() or words.districts() or unsaid)


def _shelter_news(words: Words) -> AnyTask | None:
    """A title such as 避難所情報(第2報) leaves it to the instruction to say what happens."""
    acts: list[Rule] = [
        ("避難者|世帯|人数", _evacuees),
        ("閉鎖|閉所|閉じ", _closing),
        ("開設|設置|追加|開[きく]", _opening),
    ]
    return _apply(acts, words.parts[1], words) or _apply([("更新", _evacuees)], words.text, words)


def _opening(words: Words) -> AnyTask:
    return shelters.ShelterOpenTask(districts=words.shelter_districts())


def _evacuees(words: Words) -> AnyTask:
    return shelters.EvacueesTask(close=words.closing())


def _headquarters_news(words: Words) -> AnyTask | None:
    if re.search(f"(?:解散|廃止){_NOT_NOW}", words.parts[1]):
        return deployment.HeadquartersCloseTask()
    return deployment.HeadquartersOpenTask() if "設置" in words.text else None


def _deployment(words: Words) -> AnyTask:
    text = words.text.translate(str.maketrans("一二三四", "1234"))
    stage = re.search(r"第 ?(\d) ?次?配備", text)
    return deployment.DeploymentTask(stage=f"第{stage[1]}配備" if stage else None)


def _notice(words: Words) -> AnyTask:
    named = (each for each in notices.Category if each.value in words.text)
    return notices.NoticeTask(category=next(named, None), disaster_name=words.disaster_name())


def _confirm(words: Words) -> AnyTask | None:
    # 「避難指示の発令・伝達」 may well be an entry, so the coordinator is told of the doubt.
    return None if levels(words.parts[0]) else confirmations.ConfirmTask()


def _lifeline(phase: notices.Phase) -> Callable[[Words], AnyTask]:
    return lambda _: notices.LifelineTask(phase=phase)


_STAFFING: list[Rule] = [
    ("(?:職員|担当者?|入力者)の?交[代替]", lambda _: staffing.ShiftChangeTask()),
    ("遅延の?連絡", lambda _: staffing.DelayTask()),
]
_RECEIVING: list[Rule] = [
    (
        f"(?:通知|メール|連絡).{{0,6}}(?:受信|受け?取|受領)|{_WEATHER}$",
        lambda _: confirmations.ReceiptTask(),
    )
]
_DEPLOYMENT: list[Rule] = [
    (
        "対策本部(?:[をの]?設置(?!状況|情報|を?解除)|[へに]の?移行)",
        lambda _: deployment.HeadquartersOpenTask(),
    ),
    (
        "本部.{0,8}(?:解散|廃止|閉鎖)|本部(?:の?設置)?[のを]?解除|対策本部から.*移行",
        lambda _: deployment.HeadquartersCloseTask(),
    ),
    ("本部(?:設置)?(?:状況|情報)|本部$", _headquarters_news),
    ("本部.{0,3}(?:設置|開設|立ち?上)", lambda _: deployment.HeadquartersOpenTask()),
    (
        "(?:配備|[体態]制).{0,3}(?:終了|解除)|(?:通常|平常)[体態]制[へに]",
        lambda _: deployment.StandDownTask(),
    ),
    (
        r"(?:配備|警戒|非常|注意|準備|収集|連絡)[体態]制|"
        r"^第 ?\d ?次?配備|職員の?参集|配備.{0,3}(?:入力|報告|登録)",
        _deployment,
    ),
]
_REPORTS: list[Rule] = [
    ("お知らせ", _notice),
    ("^災害名", lambda words: notices.DisasterNameTask(name=words.disaster_name())),
    ("被害", lambda words: DamageTask(remarks="特記事項" in words.text)),
]
_HANDING: list[Rule] = [
    ("代[行理]入力の?(?:終了|解除)|入力[のを]?(?:再開|引き?取)", lambda _: staffing.HandbackTask()),
    ("^代[行理]入力[のを]?(?:依頼|要請)|入力[のを]引き?継", lambda _: staffing.HandoverTask()),
]
_EVACUATION: list[Rule] = [
    (f"(?:{_ORDER}|地区|避難所|発令).*訂正|訂正.*(?:{_ORDER}|地区|避難所)|^訂正", _correction),
    (r"避難所[のを]?(?:開設|設置) ?\((?!.*閉)", _opening),
    ("避難者|避難所.*混雑", _evacuees),
    ("避難(?:場)?所.*(?:閉鎖|閉所|閉じ)", _closing),
    ("避難(?:場)?所.*(?:開設|設置|追加|開く)", _opening),
    ("避難所情報", _shelter_news),
    (f"{_ORDER}.*解除|^解除|地区.{{0,2}}解除|発令.?解除", _lift),
    (f"{_ORDER}|^発令|地区.{{0,2}}発令", _order_news),
]
_LOOK: list[Rule] = [
    (f"{_LOOKING}|^訓練の?(?:開始|終了)$", _confirm),
    ("助言|(?:伝達文|放送文|文案)[のを]?作成", _confirm),
    ("(?:発令|開設)状況.*(?:まとめ|集計|集約|把握)", _confirm),
]

_RULES: dict[Role, list[Rule]] = {
    Role.MUNICIPALITY: [
        *_STAFFING,
        *_HANDING,
        *_RECEIVING,
        *_LOOK,
        *_DEPLOYMENT,
        *_REPORTS[:2],
        *_EVACUATION,
        *_REPORTS[2:],
    ],
    Role.PREFECTURE: [*_STAFFING, *_LOOK, *_DEPLOYMENT, *_REPORTS],
    Role.LIFELINE: [
        *_STAFFING,
        *_RECEIVING,
        *_LOOK,
        ("経過|続報|見込", _lifeline(notices.Phase.ONGOING)),
        ("回復|復旧", _lifeline(notices.Phase.RESTORED)),
        ("新規|発生", _lifeline(notices.Phase.NEW)),
        *_REPORTS[:1],
    ],
    Role.MEDIA: [
        *_STAFFING,
        ("受信.*確認", lambda _: confirmations.MediaCheckTask()),
        *_RECEIVING,
        *_LOOK,
    ],
}
