"""Edits to a table file: change a statement, spell it, and put that in its span.

document    each clause or row in columns, with its span and its statements; `draft` adds the structure that they make
gestures    what the page asks for, as changes to the statements of joints, members, supports, loads and properties
work        collects those changes, has `printing` write them, and refuses a text that means anything else
stored      between a file's bytes and its text
"""

from .draft import Draft
from .gestures import Edited, edit
from .work import Question, Refused

__all__ = ["Draft", "Edited", "Question", "Refused", "edit"]
