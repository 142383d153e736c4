"""One form for each kind of entry, in modules named like those of `scenarios.situation.kinds`.

A module of this folder lists its forms in `FORMS`, and is found without being named here.
"""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from messages.slack.forms.base import Form
from scenarios.situation.kinds.base import Entry

FORM_OF: dict[type[Entry], Form[Any]] = {
    form.entry: form
    for module in iter_modules(__path__, f"{__name__}.")
    for form in getattr(import_module(module.name), "FORMS", ())
}


def form_for(entry: Entry) -> Form[Any]:
    return FORM_OF[type(entry)]
