"""Who must be told, if a municipality acts on some advice."""

from scenarios.criteria.advice import Advice
from scenarios.japan.municipalities import find_municipality
from scenarios.recipients import Recipients, built_in_recipients


def to_tell(advice: Advice, own: Recipients) -> Recipients:
    """From its `own` list, or else the built-in one. A 警戒レベル相当 may soon be an order too."""
    orders = {(each.hazard, each.level) for each in advice.orders}
    orders |= {(each.hazard, each.level) for each in advice.equivalents}
    listed = own or built_in_recipients(find_municipality(advice.municipality).code)
    return tuple(each for each in listed if each.must_hear_of(orders))
