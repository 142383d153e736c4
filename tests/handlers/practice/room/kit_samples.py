"""Small pieces of Block Kit for the room's tests."""


def plain(text):
    return {"type": "plain_text", "text": text}


def mrkdwn(text):
    return {"type": "mrkdwn", "text": text, "verbatim": True}


def section(text, **more):
    return {"type": "section", "text": mrkdwn(text), **more}


def button(label, action_id, **more):
    return {"type": "button", "text": plain(label), "action_id": action_id, **more}


def actions(*elements, **more):
    return {"type": "actions", "elements": list(elements), **more}


def option(label, value=None):
    return {"text": plain(label), "value": value or label}


def field(block_id, kind, label=None, *, optional=False, hint=None, **element):
    return {
        "type": "input",
        "block_id": block_id,
        "label": plain(label or block_id),
        "optional": optional,
        "element": {"type": kind, "action_id": "value", **element},
        **({"hint": plain(hint)} if hint else {}),
    }


def modal(*blocks, title="報告", **more):
    heading = {"title": plain(title), "submit": plain("送信"), "callback_id": "form"}
    return {"type": "modal", **heading, "blocks": list(blocks), **more}


DISTRICTS = [option("宮ノ川", "a"), option("来栖野", "b"), option("柚ノ木", "c")]
LEVELS = [option("警戒レベル3 高齢者等避難", "3"), option("警戒レベル4 避難指示", "4")]
EVERY_INPUT = [
    field("level", "radio_buttons", "避難情報", options=LEVELS, initial_option=LEVELS[0]),
    field("districts", "checkboxes", "対象地区", options=DISTRICTS, initial_options=DISTRICTS[:2]),
    field("time", "timepicker", "発令時刻", initial_time="13:35", hint="訓練上の時刻です。"),
    field("date", "datepicker", "発令日", initial_date="2027-05-21"),
    field("people", "number_input", "避難者数", is_decimal_allowed=False, min_value="0"),
    field("note", "plain_text_input", "特記事項", optional=True, multiline=True, max_length=20),
    field("first", "static_select", "最初の地区", options=DISTRICTS, initial_option=DISTRICTS[2]),
    field("others", "multi_static_select", "ほかの地区", optional=True, options=DISTRICTS),
    field("shelter", "external_select", "避難所", optional=True, min_query_length=1),
    field("shelters", "multi_external_select", "追加先", optional=True, min_query_length=0),
    field("who", "users_select", "担当者", optional=True),
    field("roster", "file_input", "名簿", optional=True, filetypes=["csv"], max_files=1),
]
