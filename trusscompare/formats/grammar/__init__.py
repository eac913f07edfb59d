"""Rows in words. `rows.lark` is the grammar; start there, and then at `statements.py`.

lexer     a row's tokens, as each run of `items` that they could be: words, names (`naming`) and `values`
parser    those items, as phrases
clauses   phrases fill the `slots` of a statement, in `of_members`, `of_supports`, `of_loads` and their like
unknown   what is said of a row that has no reading
"""
