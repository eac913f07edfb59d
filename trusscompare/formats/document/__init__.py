"""Lines, tokens, arithmetic and cells: how a table file is written."""
