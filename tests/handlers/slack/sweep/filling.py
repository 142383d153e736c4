"""The fullest answers that a form accepts, found from its inputs and its refusals alone."""

from collections import Counter

from handlers.practice.room import Errors


async def search_lists(witness, form, queries):
    """The empty query, and then as many of the commonest letters in what that offers."""
    for name, control in form.inputs.items():
        if "external" in control.type and (first := await witness.suggest(form, name, "")):
            letters = Counter(c for each in first for c in dict.fromkeys(each.label) if c.isalpha())
            for letter, _ in letters.most_common(queries):
                await witness.suggest(form, name, letter)


def least(form):
    """Only what is required and not there yet."""
    lacking = (each for each in form.inputs.values() if not (each.optional or each.initial))
    return {each.name: _one(each) for each in lacking}


def full_lists(form, most=None):
    """Every option that each list has offered. A `Flag` changes the meaning, so it is left."""
    lists = (each for each in form.inputs.values() if each.several and each.known.keys() - {"yes"})
    return {each.name: each.options[:most] for each in lists}


def long_texts(form):
    texts = (each for each in form.inputs.values() if each.type == "plain_text_input")
    return {each.name: "災" * each.element.get("max_length", 3000) for each in texts}


def examples(form):
    texts = (form.inputs[name] for name in long_texts(form))
    return {each.name: _example(each) for each in texts if "placeholder" in each.element}


async def send(witness, form, wanted):
    """Give way wherever the form refuses. `Errors` only if it refuses the least as well."""
    base, wanted = least(form), dict(wanted)
    empty = {name for name in long_texts(form) if not form.inputs[name].initial} - wanted.keys()
    while isinstance(result := await witness.submit(form, base | wanted), Errors):
        (name,) = result.errors
        if name in empty:  # another answer has made it necessary
            empty.remove(name)
            wanted[name] = _example(form.inputs[name])
            continue
        if not wanted:
            break
        if name not in wanted:
            name = max(wanted, key=lambda each: len(wanted[each]))
        if less := _less(form.inputs[name], wanted[name]):
            wanted[name] = less
        else:
            del wanted[name]
    return result


def _one(control):
    if control.options:
        # The highest level, and so a hazard that has it.
        return control.options[0 if control.name == "hazard" else -1]
    return 9_999 if control.type == "number_input" else "テスト"


def _example(control):
    """Its own, or else a number: a text that refuses words holds a measurement."""
    return control.element.get("placeholder", {}).get("text", "").removeprefix("例: ") or "9"


def _less(control, value):
    if isinstance(value, str):
        return None if value == _example(control) else _example(control)
    # Options that begin with the same word, such as one place's colours, may exclude each other.
    distinct = list({each.label.split()[0]: each for each in value}.values())
    return distinct if len(distinct) < len(value) else value[: len(value) // 2]
