"""Whatever is typed, the lexer loses nothing, and the reader gives a model or an error of its own."""

from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from trusscompare import InputError
from trusscompare.formats.document.tokens import lex, typed
from trusscompare.formats.grammar.words import SPELLINGS

MARKS = [*"019.,;:=+-−*/^()[]{}°'\"²⁻½×xXeEdDπ√↓ \t\u00a0#ijk", "10", "sin", "kN", "AB"]
TYPED = "A B C AB BC A-C 1 2 3 1-2 0 10 -5 2.5 1,000 1/2 P w EI E I = , : ( ) - x y +x Fx M k d copper 1e30 "
PIECES = (TYPED + "5kN 5kN/m 7kNm 2m 9m 30° 30C 6cm2 200GPa 3i+4j (1,2) 0m").split()
FILE = """units: m kN
alpha: 1e-5
P = 2 kN
copper: E = 1e8, A = 1
{}
Nodes:
{A} 0 0
{B} 4 0
{C} 4 3
{}
Members:
{A} {B}
{B} {C}
{}
Supports:
{A} fixed
{}
Loads:
{}
Settlements:
{}
"""


@settings(max_examples=20 * settings.default.max_examples)
@given(st.one_of(st.text(), st.lists(st.sampled_from(MARKS)).map("".join)), st.sets(st.sampled_from("dDe")))
def test_tokens_cover_their_line_in_order(line, parameters):
    tokens = lex(line, parameters)
    spans = dict.fromkeys((token.start, token.end) for token in tokens)  # a raised power is several tokens in one span
    assert "".join("".join(line[start:end] for start, end in spans).split()) == "".join(line.split())
    assert typed(tokens) == line.strip() and not "".join(token.gap for token in tokens).strip()


@settings(max_examples=15 * settings.default.max_examples)
@given(st.randoms(use_true_random=True))
def test_any_row_of_words(read, random):
    words = [random.choice(random.choice([PIECES, PIECES, list(SPELLINGS)])) for _ in range(random.randint(1, 7))]
    rows = [""] * 6
    rows[random.choice([0, 1, 2, 3, 3, 4, 4, 4, 5])] = " ".join([random.choice(["B", "AB", "2", ""]), *words])
    with suppress(InputError):
        model = read(FILE.format(*rows, **dict(zip("ABC", random.choice(["ABC", "123"]), strict=True))))
        assert all(abs(case.loads).max() < 1e99 for case in model.cases)
