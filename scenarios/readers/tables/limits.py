"""How large a file of tables may be. Rows and cells are counted over all of its sheets."""

MAX_ROWS = 200_000
MAX_CELLS = 5_000_000
MAX_UNPACKED_BYTES = 300_000_000

# What the process that opens a workbook may use.
MAX_MEMORY_BYTES = 1_000_000_000
MAX_SECONDS = 60
