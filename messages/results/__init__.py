"""A drill's results as files: the workbook, the printable pages and the journal."""

from messages.results.files import feedback_file, result_files
from messages.results.own_form.fill import Template

__all__ = ["Template", "feedback_file", "result_files"]
