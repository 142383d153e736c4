"""A drill's results as files: the workbook, the printable pages and the journal."""
