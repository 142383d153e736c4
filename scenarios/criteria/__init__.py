"""発令基準: from readings to the orders that a municipality's criteria call for."""

from scenarios.criteria.advice import Advice, AdvisedOrder, Equivalent, Escalation, Total, Watch
from scenarios.criteria.evaluator import advise
from scenarios.criteria.files import areas_of, built_in_criteria, load_criteria, parse_criteria
from scenarios.criteria.national import DescribedRiver, national_criteria, starter
from scenarios.criteria.observations import Observations
from scenarios.criteria.rules import Criteria
from scenarios.criteria.to_tell import to_tell

__all__ = [
    "Advice",
    "AdvisedOrder",
    "Criteria",
    "DescribedRiver",
    "Equivalent",
    "Escalation",
    "Observations",
    "Total",
    "Watch",
    "advise",
    "areas_of",
    "built_in_criteria",
    "load_criteria",
    "national_criteria",
    "parse_criteria",
    "starter",
    "to_tell",
]
