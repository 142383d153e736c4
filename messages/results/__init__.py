"""A drill's results as files: the workbook, the printable pages and the journal."""

from messages.reports.files import feedback_file, result_files
from messages.reports.template import Template

__all__ = ["Template", "feedback_file", "result_files"]
