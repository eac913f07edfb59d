"""Bounds on input, checked before anything of that size is allocated."""

FILE_BYTES = 1 << 30  # a deck and its includes together
COUNT = 20_000_000  # nodes, members, or entries in a `generate` range
SET_ENTRIES = 100_000_000  # all of a deck's sets together
CASE_VALUES = 500_000_000  # load cases times (nodes + members)
INCLUDE_DEPTH = 16
INCLUDES = 1000
LARGEST = 1e30  # any number; a length or a stiffness may not be smaller than the reciprocal
ERRORS = 20  # reported in one go
EXPRESSION = 200  # characters
NESTING = 20  # brackets, functions and powers within each other
PARAMETERS = 1000
WORKBOOK_BYTES = 200 << 20  # unpacked
WORKBOOK_CELLS = 5_000_000  # in the rectangles that its sheets' cells span
WORDS = 60  # of a row in words, between one comma and the next
WORDED_ROW = 20_000  # characters
