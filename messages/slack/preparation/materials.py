"""Handing in a material: its form, what was found in the file, and what came of it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from messages.drill.checked_material import CheckedMaterial
from messages.drill.materials import Material
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Attachment, Choice, Choices, File, FormItem, draw
from messages.slack.kit.refs import Action, Dialog
from messages.slack.new_drill_columns import ColumnSelects
from messages.slack.preparation.scope import Scope, back_button
from messages.text import clip, listing
from scenarios.base.model import Model
from scenarios.base.refusal import Refusal
from scenarios.readers.lists import districts, shelters

FILE = "file"

_LONGEST_NAME, _LONGEST_URL = 200, 2000  # to fit in a modal's metadata
_LONGEST_LINE = 1400
_MOST_BLOCKS = 20  # of the summary, and as many of warnings; the selects need the rest
_MOST_SELECTS = 45


@dataclass(frozen=True)
class MaterialPage:
    title: str
    button: str
    without: str  # how things stand while there is none
    purpose: str
    file_hint: str
    about: tuple[str, str] | None = None  # the label and hint of what the file may not say
    columns: ColumnSelects | None = None


_WHOSE = ("市町村", "ファイルに市町村名が書かれていないときだけ選びます。")
PAGES = {
    Material.SHELTERS: MaterialPage(
        "避難所",
        "避難所を登録",
        "一覧はまだありません",
        "伝達文とフォームに、実在する避難所の名前が入ります。同じ避難所は上書きし、ほかは残します。",
        "Excel か CSV。国土地理院や自治体の一覧は、そのまま読めます。",
        _WHOSE,
        ColumnSelects("shelters", "避難所", shelters.USES, _MOST_SELECTS),
    ),
    Material.DISTRICTS: MaterialPage(
        "地区",
        "地区を登録",
        "一覧がなければ、郵便番号の町名などを使います",
        "発令の対象になる地区の名前です。始まっていない訓練にも反映します。"
        "市町村が自分で付けた名前は、変えません。",
        "Excel か CSV。地区名の列が要ります。",
        _WHOSE,
        ColumnSelects("districts", "地区", districts.USES, _MOST_SELECTS),
    ),
    Material.WORDING: MaterialPage(
        "文例",
        "文例を登録",
        "内蔵の伝達文を使います",
        "防災行政無線、メール、LINE の伝達文を、独自の文にします。書き方は、ひな形に入っています。",
        "テキストファイルを1つか、まとめた ZIP。",
        ("どの発令の文例か", "ZIP と、flood-4.txt のような名前のファイルでは、選びません。"),
    ),
    Material.CRITERIA: MaterialPage(
        "発令基準",
        "発令基準を登録",
        "内蔵の基準か、国の例で判断します",
        "その市町村の「発令の判断」が、独自の基準で答えます。訓練の採点は変わりません。",
        "ひな形にメモ帳などで書き込んだファイル（YAML）。1市町村に1つです。",
    ),
    Material.FORM: MaterialPage(
        "結果の様式",
        "様式を登録",
        "登録はありません",
        "所定の Excel の様式に、結果を差し込みます。差し込める項目は、ひな形に並んでいます。",
        "値を入れたいセルに {{報告数}} のように書いた Excel（.xlsx）。",
    ),
}


class Upload(Model):
    """What these modals carry. The file stays with its door, and is read again at each step."""

    scope: Scope
    file: Attachment | None = None
    about: str | None = None
    is_usable: bool = False  # as it was last read

    @property
    def stored(self) -> str:
        return self.model_dump_json(exclude_defaults=True)


def items(material: Material, subjects: Mapping[str, str]) -> list[FormItem]:
    page = PAGES[material]
    found: list[FormItem] = [File(FILE, "ファイル", hint=page.file_hint)]
    if page.about and subjects:
        label, hint = page.about
        found.append(Choice("about", label, subjects, required=False, hint=hint))
    return found


def form(
    scope: Scope, material: Material, held: Mapping[str, str], subjects: Mapping[str, str]
) -> View:
    page = PAGES[material]
    is_kept = held and not page.columns
    label = "登録済みのファイルを受け取る" if is_kept else "ひな形を受け取る"
    buttons = [back_button(scope), scope.button(label, Action.EXAMPLE)]
    if held:
        buttons.append(scope.button("登録を取り消す", Action.REMOVE_MATERIAL))
    blocks = [
        b.paragraph(page.purpose),
        b.small(f"登録済み：{listing(held.values(), 600) or 'なし'}"),
        *draw(items(material, subjects)),
        b.small("まず中身を確かめます。この画面では、まだ登録しません。"),
        b.buttons(*buttons),
    ]
    metadata = Upload(scope=scope).stored
    return b.modal(
        page.title, blocks, callback=Dialog.CHECK_MATERIAL, submit="確かめる", metadata=metadata
    )


def carried(file: Attachment) -> Attachment:
    if len(file.name) > _LONGEST_NAME or len(file.url) > _LONGEST_URL:
        raise Refusal("ファイルの名前が長すぎます。短くして、選び直してください。", field=FILE)
    return file


def findings(upload: Upload, material: Material, checked: CheckedMaterial, *, again: bool) -> View:
    page, problem = PAGES[material], checked.layout.problem
    read = "🔄 読み直しました。" if again else ""
    blocks = [b.paragraph(f"{read}まだ登録していません。内容を確かめてください。")]
    if problem:
        blocks += [
            b.paragraph(f"❌ {problem}"),
            b.small("ファイルを直さなくても、下で列の読み方を選んで、読み直せます。"),
        ]
    blocks += [*_lines(checked.summary), *_lines([f"⚠️ {each}" for each in checked.warnings])]
    if page.columns:
        blocks += page.columns.draw(checked.layout)
        blocks.append(b.small("列の読み方を変えて送ると、登録せずに読み直します。"))
    blocks.append(b.buttons(upload.scope.button("ファイルを選び直す", Action.MATERIAL)))
    return b.modal(
        page.title,
        blocks,
        callback=Dialog.KEEP_MATERIAL,
        submit="読み直す" if problem else "登録する",
        metadata=upload.model_copy(update={"is_usable": not problem}).stored,
    )


def removal_items(held: Mapping[str, str]) -> list[FormItem]:
    only = list(held) if len(held) == 1 else []
    return [Choices("removed", "取り消すもの", held, only)]


def removal_form(scope: Scope, material: Material, held: Mapping[str, str]) -> View:
    if not held:
        return done(scope, material, ["登録されているものは、ありません。"])
    note = b.small("元に戻すには、ファイルを登録し直します。")
    return b.modal(
        f"{PAGES[material].title}の取り消し",
        [*draw(removal_items(held)), note, b.buttons(back_button(scope))],
        callback=Dialog.REMOVE_MATERIAL,
        submit="取り消す",
        metadata=Upload(scope=scope).stored,
    )


def example_name(material: Material) -> str:
    return f"{PAGES[material].title}.zip"


def done(scope: Scope, material: Material, lines: Sequence[str]) -> View:
    more = scope.button(PAGES[material].button, Action.MATERIAL)
    return b.modal(PAGES[material].title, [*_lines(lines), b.buttons(back_button(scope), more)])


def _lines(lines: Sequence[str]) -> Iterator[Block]:
    yield from (b.paragraph(clip(line, _LONGEST_LINE)) for line in lines[:_MOST_BLOCKS])
    if rest := len(lines[_MOST_BLOCKS:]):
        yield b.small(f"ほかに{rest:,}件あります。")
