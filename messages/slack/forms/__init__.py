"""One form for each kind of entry, in modules named like those of `scenarios.situation`."""

from typing import Any

from messages.slack.forms import (
    confirmations,
    corrections,
    damage,
    deployment,
    notices,
    orders,
    shelters,
    staffing,
)
from messages.slack.forms.base import Form
from scenarios.situation.kinds.base import Entry

_MODULES = (corrections, damage, notices, orders, deployment, confirmations, shelters, staffing)
_FORMS: dict[type[Entry], Form[Any]] = {
    form.entry: form for module in _MODULES for form in module.FORMS
}


def form_for(entry: Entry) -> Form[Any]:
    return _FORMS[type(entry)]
