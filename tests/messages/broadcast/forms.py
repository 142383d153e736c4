from itertools import product

from messages.broadcast import Language, Medium, compose

EVERY_FORM = [{"medium": m, "language": lang} for m, lang in product(Medium, Language)]


def text(content, **how):
    [part] = compose(content, **how)
    return part.body


def all_parts(content, **how):
    return "\n".join(f"{part.title or ''}\n{part.body}" for part in compose(content, **how))
