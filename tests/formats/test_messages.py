"""Errors, warnings and notes are data."""

import pickle

import pytest

from tests.helpers import table
from trusscompare import InputError, compare
from trusscompare.model import Message


def test_an_error_has_its_kind_and_place(read):
    with pytest.raises(InputError) as caught:
        read(table("0|1", "1 9"))
    (message,) = caught.value.messages
    assert (message.kind, message.line) == ("fault", 9)
    assert message.file not in message.text
    assert caught.value.problems == (f"{message.file}:9: {message.text}",)


def test_an_error_is_the_same_in_another_process():
    error = pickle.loads(pickle.dumps(InputError("no loads; add one", file="a.inp")))
    assert error.messages == (Message("no loads; add one", "fault", "a.inp"),)
    assert str(error) == "a.inp: no loads; add one"


def test_a_warning_is_a_plain_string_with_a_message_behind_it(read):
    model = read(table("0|1", "1 2", "1 pin"))
    (message,) = model.doubts
    assert (message.kind, message.line) == ("no loads", 0)
    for warnings in (model.warnings, compare(model).warnings):
        assert warnings == (f"{message.file}: {message.text}",)
        assert type(warnings[0]) is str
