"""`kunren advise`: from readings to the order, its districts and the command for its 伝達文."""

import re
import shlex
from dataclasses import asdict
from functools import partial

import click

from bot.drills.places import own_criteria
from handlers.cli.support.base import Command
from handlers.cli.support.output import print_json, warn
from handlers.cli.support.pairs import read_pairs
from handlers.cli.support.parameters import json_option
from handlers.cli.support.store import untouched_database
from messages.guidance import advice as texts
from messages.guidance.audience import audience_of
from scenarios import criteria
from scenarios.base.refusal import Refusal
from scenarios.criteria import Advice, AdvisedOrder, Criteria, Observations
from scenarios.criteria.terms import Colour, sightings
from scenarios.japan.municipalities import Municipality
from scenarios.recipients import read_lines

_SEEN_HELP = "\n\n".join(
    [
        "--seen に書ける状況（* は場所を省くと市町村全体。ため池は 地区名のため池=状況）:",
        "\n".join(
            f"{name}{'*' if each.scope == 'wide' else ''}: {each.text}"
            for name, each in sightings().items()
        ),
    ]
)


def _handed_in(municipality: Municipality) -> Criteria | None:
    """A real order may be waiting for this advice, so no trouble with the database stops it."""
    try:
        with untouched_database() as database:
            return own_criteria(database, [municipality]).get(municipality) if database else None
    except Refusal as refusal:
        warn(texts.own_criteria_unread(refusal))
        return None


def _print_starter(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        print(criteria.starter(), end="")
        context.exit()


@click.command(cls=Command, epilog=_SEEN_HELP)
@click.argument(
    "source", metavar="市町村|FILE", help="上田市、基準を登録した市町村、または発令基準の YAML。"
)
@click.option("--gauge", multiple=True, metavar="観測所=水位", help="水位（m）。例: 生田=4.0")
@click.option("--index", multiple=True, metavar="河川=指数", help="流域雨量指数。例: 産川=12.7")
@click.option(
    "--kikikuru",
    multiple=True,
    metavar="場所=色",
    help=f"河川名なら洪水、地区や地域の名前なら土砂災害。{' '.join(Colour)}",
)
@click.option("--warning", multiple=True, metavar="名前", help="発表中の警報。旧名も使えます。")
@click.option(
    "--seen", multiple=True, metavar="場所=状況", help="予測や現地の状況。例: 生田=上昇予測"
)
@json_option
@click.option(
    "--starter",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_print_starter,
    help="国の例による発令基準のひな形を出力します。",
)
def cli(
    source: str,
    gauge: tuple[str, ...],
    index: tuple[str, ...],
    kikikuru: tuple[str, ...],
    warning: tuple[str, ...],
    seen: tuple[str, ...],
    as_json: bool,
) -> None:
    """水位や警報から、どの避難情報をどの地区に出すかの目安を示します。"""
    observations = Observations(
        gauges=read_pairs("--gauge", gauge, example="観測所=4.0"),
        indexes=read_pairs("--index", index, example="河川=12.7"),
        kikikuru=read_pairs("--kikikuru", kikikuru, example="場所=赤"),
        warnings=warning,
        seen=seen,
    )
    loaded = criteria.load_criteria(source, _handed_in)
    advice = criteria.advise(loaded, observations)
    recipients = criteria.to_tell(advice, read_lines(loaded.recipients))
    if as_json:
        listed = [{"name": each.name, "heading": each.heading} for each in recipients]
        print_json(_document(advice) | {"recipients": listed})
    else:
        print(texts.advice_text(advice, recipients, next_step=partial(_next_step, advice)))


def _next_step(advice: Advice, order: AdvisedOrder) -> str:
    return f"{texts.BROADCAST_COMMAND}\n{_command(advice, order)}"


def _command(advice: Advice, order: AdvisedOrder) -> str:
    words = ["kunren", "broadcast", "--municipality", advice.municipality]
    words += ["--hazard", order.hazard.value, "--level", str(order.level.value)]
    words += ["--occurred"] if order.occurred else []
    words += ["--river", order.river] if order.river else []
    districts, graver = audience_of([order], advice)
    words += [word for name in districts for word in ("--district", name)]
    for hazard, level, names in graver:
        words += ["--continuing", f"{hazard}:{level:d}={'、'.join(names)}"]
    # shlex would quote every Japanese name.
    return " ".join(
        word if re.fullmatch(r"[\w-][\w:=、-]*", word) else shlex.quote(word) for word in words
    )


def _document(advice: Advice) -> dict[str, object]:
    """A river has one entry, its highest. Its districts at other levels go under `lower`."""
    entries = []
    lower: dict[str, list[object]] = {}
    for order in advice.orders:
        entry = _entry(advice, order)
        if order.river in lower:
            lower[order.river].append(entry)
        else:
            entries.append(
                entry | {"lower": lower.setdefault(order.river, []) if order.river else []}
            )
    return {
        "headline": texts.headline(advice),
        "orders": entries,
        "equivalents": [
            {"level": level, "hazard": hazard, "place": place}
            for level, hazard, place in dict.fromkeys(
                (each.level, each.hazard, each.place) for each in advice.equivalents
            )
        ],
        "above_criteria": [asdict(each) for each in advice.above_criteria],
        "left_out": [asdict(each) for each in advice.left_out],
        "watches": [asdict(each) for each in advice.watches],
        "total": asdict(advice.total),
        "notes": [*texts.remarks(advice), texts.MAYOR_DECIDES],
    }


def _entry(advice: Advice, order: AdvisedOrder) -> dict[str, object]:
    return {
        "level": order.level,
        "hazard": order.hazard,
        "river": order.river,
        "districts": order.districts,
        "households": order.households,
        "households_unknown": order.households_unknown,
        "criteria": order.criteria,
        "occurred": order.occurred,
        "raised_by": [asdict(each) for each in order.raised_by],
        "lifting": order.lifting,
        "notes": order.notes,
        "command": _command(advice, order),
    }
