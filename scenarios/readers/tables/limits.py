"""How large a file of tables may be. Each total is counted over all of its sheets."""

MAX_ROWS = 200_000
MAX_COLUMNS = 16_384  # as in a spreadsheet
MAX_CELLS = 5_000_000
MAX_CELL_CHARACTERS = 131_072  # as in Python's csv
MAX_UNPACKED_BYTES = 300_000_000

# A form is held whole, with an object for each cell that is formatted, merged or linked.
MAX_FORM_CELLS = 1_100_000
MAX_FORM_RANGES = 20_000
MAX_FORM_CELLS_IN_RANGES = 200_000
MAX_REPEATING_ROWS = 100  # each moves everything below it

# What the process that opens a workbook may use.
MAX_MEMORY_BYTES = 1_000_000_000
MAX_SECONDS = 60
