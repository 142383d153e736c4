"""A Word file, read back from its XML without the library that wrote it."""

import io
import zipfile
from xml.etree import ElementTree

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_BREAKS = {f"{W}br": "\n", f"{W}tab": "\t"}


def text_of(element):
    runs = (part for run in element.iter(f"{W}r") for part in run)
    return "".join(_BREAKS.get(each.tag) or each.text or "" for each in runs)


class WordFile:
    def __init__(self, content):
        with zipfile.ZipFile(io.BytesIO(content)) as file:
            self.parts = {name: ElementTree.fromstring(file.read(name)) for name in file.namelist()}
        self.body = self.parts["word/document.xml"]
        self.paragraphs = [text_of(each) for each in self.find("p")]
        self.text = "\n".join(self.paragraphs)
        self.rows = [[text_of(cell) for cell in row.iter(f"{W}tc")] for row in self.find("tr")]

    def find(self, tag, part="document"):
        return list(self.parts[f"word/{part}.xml"].iter(W + tag))

    def row(self, first):
        return next(row[1:] for row in self.rows if row[0] == first)

    def styled(self, style):
        found = f"{W}pPr/{W}pStyle[@{W}val='{style}']"
        return [text_of(each) for each in self.find("p") if each.find(found) is not None]

    @property
    def blanks(self):
        runs = (run for run in self.find("r") if run.find(f"{W}rPr/{W}highlight") is not None)
        return [text_of(run).removeprefix("【記入：").removesuffix("】") for run in runs]
