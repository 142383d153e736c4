"""A second opinion on Block Kit, from the independent `blockkit` package."""

import inspect
import pickle
from functools import cache

import blockkit as kit

BY_TYPE = {
    "modal": kit.Modal,
    "home": kit.Home,
    "header": kit.Header,
    "section": kit.Section,
    "context": kit.Context,
    "divider": kit.Divider,
    "actions": kit.Actions,
    "input": kit.Input,
    "plain_text": kit.Text,
    "mrkdwn": kit.Text,
    "button": kit.Button,
    "plain_text_input": kit.PlainTextInput,
    "number_input": kit.NumberInput,
    "timepicker": kit.TimePicker,
    "datepicker": kit.DatePicker,
    "static_select": kit.StaticSelect,
    "multi_static_select": kit.MultiStaticSelect,
    "external_select": kit.ExternalSelect,
    "multi_external_select": kit.MultiExternalSelect,
    "checkboxes": kit.Checkboxes,
    "radio_buttons": kit.RadioButtons,
    "users_select": kit.UsersSelect,
    "file_input": kit.FileInput,
    "rich_text": kit.RichText,
    "rich_text_section": kit.RichTextSection,
    "rich_text_preformatted": kit.RichTextPreformatted,
    "rich_text_quote": kit.RichTextQuote,
    "rich_text_list": kit.RichTextList,
    "text": kit.RichTextEl,
    "user": kit.RichUserEl,
    "channel": kit.RichChannelEl,
}
# Objects that have no "type" are known by the key that holds them.
BY_KEY = {
    "message": kit.Message,
    "confirm": kit.Confirm,
    "options": kit.Option,
    "initial_option": kit.Option,
    "initial_options": kit.Option,
    "option_groups": kit.OptionGroup,
    "style": kit.RichStyle,
}
# Arguments of chat.postMessage and response_url that are not Block Kit.
ADDRESSING = {
    "channel",
    "ts",
    "user",
    "metadata",
    "reply_broadcast",
    "response_type",
    "replace_original",
    "unfurl_links",
    "unfurl_media",
}

_passed = {}


def assert_valid(payload):
    """Fail unless blockkit can rebuild this message or view, key for key."""
    if "type" not in payload:
        payload = {key: value for key, value in payload.items() if key not in ADDRESSING}
    _rebuild(payload, "message", "")


def _rebuild(node, key, path):
    assert node is not None, f"{path}: null is not a value"
    if isinstance(node, list):
        return [_rebuild(item, key, f"{path}/{index}") for index, item in enumerate(node)]
    if not isinstance(node, dict):
        return node
    # Most blocks come again and again, in each update of a card and each page of a form.
    known = key, repr(node)
    if known not in _passed:
        _passed[known] = _pickled(node, key, path)
    return pickle.loads(_passed[known])


def _pickled(node, key, path):
    """Each user needs a copy, since building turns times and numbers into strings in place."""
    component = BY_TYPE.get(node["type"]) if "type" in node else BY_KEY.get(key)
    assert component, f"{path}: unknown type {node.get('type')!r}"
    fields = {name: _rebuild(value, name, f"{path}/{name}") for name, value in node.items()}
    if component is not kit.Text:
        fields.pop("type", None)
    unknown = fields.keys() - _parameters(component)
    assert not unknown, f"{path}: {component.__name__} has no {sorted(unknown)}"
    try:
        if component is kit.NumberInput:
            fields |= {name: _number(fields[name]) for name in fields if name.endswith("_value")}
        if fields.get("min_query_length") == 0:  # Slack allows it, to suggest before any typing.
            fields["min_query_length"] = 1
        rebuilt = component(**fields)
        pickled = pickle.dumps(rebuilt)
        built = rebuilt.build()
    except Exception as error:
        raise AssertionError(f"{path}: {error}") from None
    # blockkit mends some faults as it builds, such as an empty list or a bare string for a text.
    for name, value in node.items():
        mended = name not in built or isinstance(built[name], dict) != isinstance(value, dict)
        assert not mended or (key, name) == ("message", "blocks"), f"{path}/{name}: {value!r}"
    return pickled


@cache
def _parameters(component):
    return inspect.signature(component).parameters.keys()


def _number(text):
    """Slack takes numbers as strings, and blockkit as numbers."""
    if not isinstance(text, str):
        raise TypeError(f"{text!r} must be a string")
    return float(text) if "." in text else int(text)
