"""Work out a step's task from its words. The first rule that fits wins, and none is a guess."""

import re
from collections.abc import Callable, Collection

from scenarios.japan.hazards import Hazard
from scenarios.plan.checks.steps import asks_to_cancel
from scenarios.plan.model import Role
from scenarios.plan.named_places import levels, plain
from scenarios.readers.scenario.words.act_words import Subject
from scenarios.readers.scenario.words.clauses import Act, clauses
from scenarios.readers.scenario.words.hazards import UNSAID, Cause
from scenarios.readers.scenario.words.statement_words import FACILITY, Deed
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

_WEATHER = "(?:警報|注意報|警戒情報|危険情報)(?:(?!避難|安全確保)[^、。]){0,12}(?:発表|解除)"
_NOT_NOW = "(?![はでの時]|予定|後|しな|しませ|せず)"
_WITHDRAWING = re.compile("キャンセル|撤回|削除(?!し[なま]|せず)")
_LOOKING = (
    r"(?:確認|点検|検討|協議|判断|準備|広報|周知|伝達|連絡)(?:する|します|開始)?。?(?:\(.*\))?$"
)


def classify(words: Words, role: Role, before: Cause = UNSAID) -> AnyTask | None:
    """`before` is what the script has been about, for an order that does not say."""
    title = plain(words.title)
    if asks_to_cancel(title) or _WITHDRAWING.search(title) or has_several_acts(words, role):
        return None
    task = _entry(words, role) or _apply(_OTHER_RULES[role], title, words)
    if task is None and role is Role.PREFECTURE:
        task = _of_acts(_acts(words.event, _OWN_STANCE), words)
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


def has_several_acts(words: Words, role: Role) -> bool:
    """Whether the title asks for more than one form can take."""
    acts = _acts(words.title, _SUBJECTS[role])
    kinds = {type(task) for act in acts if (task := _of_acts([act], Words(title=act.text)))}
    return len(kinds) > 1 and kinds not in _ONE_FORM


def _entry(words: Words, role: Role) -> AnyTask | None:
    """By the title, alone and after any column of kinds."""
    kind = plain(f"{words.field('情報種別|種別|訓練項目|項目')} {words.field('区分')}").strip()
    both = [words.title, f"{kind} {words.title}"]
    if "お知らせ" in kind:
        both = [kind]
    elif len(words.title) <= 2:  # a bare verb needs to be told of what
        both.reverse()
    return next(
        filter(None, (_of_acts(_acts(each, _SUBJECTS[role]), words) for each in both)), None
    )


def _acts(text: str, subjects: Collection[Subject]) -> list[Act]:
    return [each.act for each in clauses(text) if each.act and each.act.subject in subjects]


def _of_acts(acts: list[Act], words: Words) -> AnyTask | None:
    """The task of the first rule that any of the acts fits."""
    tasks = (
        _apply(rules, "\n".join(texts), words)
        for subject, rules in _ENTRY_RULES.items()
        if (texts := [act.text for act in acts if act.subject is subject])
    )
    return next(filter(None, tasks), None)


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
    if not targets[0].districts and ("発令状況" in words.title or words.area(Deed.ORDER).spared):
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
    area = words.area(Deed.LIFT)
    districts, excepted = area.of(area.targets)
    if not area.targets and (words.says_all or area.means_the_rest):
        districts, excepted = (WHOLE,), area.all_but()
    return LiftTask(
        districts=districts, excepted=excepted, reason=words.reason(), hazard=words.hazard()
    )


def _correction(words: Words) -> AnyTask:
    wrong, right = words.replacement()
    if "避難所" in words.title + words.field("情報種別"):
        return corrections.ShelterCorrectionTask(wrong=wrong, right=right)
    return corrections.CorrectionTask(wrong=wrong, right=right, hazard=words.hazard())


def _closing(words: Words) -> AnyTask:
    area = words.area(Deed.CLOSE)
    districts, excepted = area.of(area.targets)
    if excepted or (
        not districts and area.unread() + area.spared
    ):  # a closing has no way to say "all but"
        return shelters.ShelterCloseTask(districts=words.closing())
    every = re.search("(?<!安)全|すべて", words.text) or not re.search(FACILITY, words.text)
    unsaid = (WHOLE,) if every and "一部" not in words.text else ()
    return shelters.ShelterCloseTask(districts=words.closing() or districts or unsaid)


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
    # 「避難指示の伝達」 may well be an entry, so the coordinator is told of the doubt.
    return None if levels(words.parts[0]) else confirmations.ConfirmTask()


def _lifeline(phase: notices.Phase) -> Callable[[Words], AnyTask]:
    return lambda _: notices.LifelineTask(phase=phase)


_ENTRY_RULES: dict[Subject, list[Rule]] = {
    Subject.STAFF: [
        ("交[代替]", lambda _: staffing.ShiftChangeTask()),
        ("遅延", lambda _: staffing.DelayTask()),
    ],
    Subject.TYPING: [
        ("終了|解除|再開|引き?取", lambda _: staffing.HandbackTask()),
        ("依頼|要請|引き?継", lambda _: staffing.HandoverTask()),
    ],
    Subject.HEADQUARTERS: [
        (
            "対策本部(?:[をの]?設置(?!状況|情報|を?解除)|[へに]の?(?:移行|切|格上|引き?上))",
            lambda _: deployment.HeadquartersOpenTask(),
        ),
        ("解散|廃止|閉鎖|解除|対策本部から.*移行", lambda _: deployment.HeadquartersCloseTask()),
        ("本部(?:設置)?(?:状況|情報)|本部$", _headquarters_news),
        ("設置|開設|立ち?上|設け|置[くき]", lambda _: deployment.HeadquartersOpenTask()),
    ],
    Subject.DEPLOYMENT: [
        ("終了|解[除くき]|(?:通常|平常)[体態]制[へに]", lambda _: deployment.StandDownTask()),
        (r"(?<!通常|平常)(?<=..)[体態]制|^第|参集|配備.*(?:入力|報告|登録)", _deployment),
    ],
    Subject.NOTICE: [("", _notice)],
    Subject.DISASTER_NAME: [
        ("", lambda words: notices.DisasterNameTask(name=words.disaster_name()))
    ],
    Subject.EVACUEES: [("", _evacuees)],
    Subject.SHELTERS: [
        ("訂正", _correction),
        (r"避難所[のを]?(?:開設|設置) ?\((?!.*閉)", _opening),
        ("避難者|混雑", _evacuees),
        ("閉[鎖所じめ]", _closing),
        ("開設|設置|追加|開[きくけい]|設け|立ち?上", _opening),
        ("避難所情報", _shelter_news),
    ],
    Subject.ORDERS: [
        ("訂正", _correction),
        ("解[除くき](?!しな|しませ|せず)", _lift),
        ("", _order_news),
    ],
    Subject.DAMAGE: [("", lambda words: DamageTask(remarks="特記事項" in words.text))],
}
_OWN_STANCE = {Subject.HEADQUARTERS, Subject.DEPLOYMENT}
_SUBJECTS: dict[Role, Collection[Subject]] = {
    Role.MUNICIPALITY: set(Subject),
    Role.PREFECTURE: {
        *_OWN_STANCE,
        Subject.STAFF,
        Subject.NOTICE,
        Subject.DISASTER_NAME,
        Subject.DAMAGE,
    },
    Role.LIFELINE: {Subject.STAFF},
    Role.MEDIA: {Subject.STAFF},
}
_ONE_FORM: list[set[type[AnyTask]]] = [
    {shelters.EvacueesTask, shelters.ShelterCloseTask},
    {deployment.HeadquartersCloseTask, deployment.HeadquartersOpenTask},  # one follows another
]

_RECEIVING: list[Rule] = [
    (
        f"(?:通知|メール|連絡).{{0,6}}(?:受信|受け?取|受領)|{_WEATHER}$",
        lambda _: confirmations.ReceiptTask(),
    )
]
_LOOK: list[Rule] = [
    (f"{_LOOKING}|^訓練の?(?:開始|終了)$", _confirm),
    ("助言|(?:伝達文|放送文|文案)[のを]?作成", _confirm),
    ("(?:発令|開設)状況.*(?:まとめ|集計|集約|把握)", _confirm),
]
# For a title that asks for none of the entries above.
_OTHER_RULES: dict[Role, list[Rule]] = {
    Role.MUNICIPALITY: [*_RECEIVING, *_LOOK],
    Role.PREFECTURE: _LOOK,
    Role.LIFELINE: [
        *_RECEIVING,
        *_LOOK,
        ("経過|続報|見込", _lifeline(notices.Phase.ONGOING)),
        ("回復|復旧", _lifeline(notices.Phase.RESTORED)),
        ("新規|発生", _lifeline(notices.Phase.NEW)),
        ("お知らせ", _notice),
    ],
    Role.MEDIA: [("受信.*確認", lambda _: confirmations.MediaCheckTask()), *_RECEIVING, *_LOOK],
}
