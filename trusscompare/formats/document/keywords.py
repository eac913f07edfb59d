"""The lines of a table file that name something: the title, the units, defaults, parameters and sets of properties."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from ...model import Asked
from ...text import units
from ..reading import limits
from ..reading.log import Log
from .cells import unquote
from .expression import Expression, is_symbol, parse_text, value_of
from .schema import COLUMNS, DEFAULTS, canonical
from .shapes import read_shape, shape_in_cell
from .tokens import FUNCTION, NAME, lex

_LINE = re.compile(r"""[\s,;]*("?)\s*([^\W\d][\w′'’ -]{0,40}?)\s*(?:\(([^)]*)\)\s*)?([:=])(.*)""")
_UNITS_WITH_NO_COLON = re.compile(r"^(\s*units?)\s+(?=\w+\W+\w+\s*(#.*)?$)", re.I)
_NEXT_PARAMETER = re.compile(rf"[,;]\s*(?={NAME.pattern}\s*=)")
_SETTINGS = {"title": "title", "units": "units", "unit": "units", "sep": "sep"}
_REMARKS = ("answer", "answers", "source")
_MULTIPLIED = ("E", "A", "I", "EA", "EI")  # defaults of which a row may give a multiple, as in 2I
_OF_SIZING = ("h", "S", "allowable", "length_factor")  # which sums use too, so the sign after them does not count
LOADS = ("temperature", "temp", "dt", "δt", "deltat", "misfit", "settlement", "udl")


@dataclass
class Keyword:
    text: str
    unit: str  # where it stands before the sign, as in E(GPa): 200
    place: int
    sign: str = ":"
    overridden: bool = False
    value: Expression | None = None  # where a row in words gave it
    late: bool = False  # it stands among the rows of a section

    def expression(self, keywords: "Keywords", wanted: units.Dimension | None) -> Expression:
        return self.value or replace(parse_text(self.text, keywords.names, wanted), unit=self.unit)


def default_named(word: str) -> str | None:
    """The member column that a word gives a default for. H and s are no h and S."""
    name = canonical("members", word)
    return name if name in DEFAULTS and word not in ("H", "s") else None


@dataclass
class Keywords:
    """`E: 200 GPa` is a default. `E = 200 GPa` is a parameter, which may later prove a default too."""

    log: Log
    given: dict[str, Keyword] = field(default_factory=dict)
    parameters: dict[str, Keyword] = field(default_factory=dict)
    sets: dict[str, Keyword] = field(default_factory=dict)  # as in "copper: E = 110 GPa, A = 4 cm2"
    names: set[str] = field(default_factory=set)  # all that stand for a number in arithmetic
    questions: tuple[Asked, ...] = ()
    varied: tuple[Asked, ...] = ()

    def values(self) -> Iterator[Expression]:
        """Of the parameters, the defaults and the sets."""
        for name, keyword in self.given.items():
            if COLUMNS["members"].get(name):
                yield keyword.expression(self, COLUMNS["members"][name])
        if section := self.given.get("section"):
            yield shape_in_cell(section.text, self.names)
        yield from (keyword.expression(self, None) for keyword in self.parameters.values())
        for keyword in self.sets.values():
            for text in re.split(r"\w+ *[=:]", keyword.text):
                yield read_shape(text, self.names) or parse_text(text, self.names)

    def in_arithmetic(self) -> list[tuple[str, Keyword]]:
        """The parameters, and the defaults such as I of which a row may give a multiple, in the file's order."""
        defaults = {name: self.given[name] for name in self.names - set(self.parameters)}
        return sorted((self.parameters | defaults).items(), key=lambda entry: entry[1].place)

    def override(self, values: Mapping[str, str]) -> None:
        """Put values from outside the file in place of its own. A new name may give a value to a symbol."""
        for name, text in values.items():
            if name in self.parameters:
                self.parameters[name] = Keyword(text, "", self.parameters[name].place, "=", overridden=True)
            elif name in self.given and name in DEFAULTS and self.given[name].text != name:
                self.given[name].text = text
            else:
                self.parameters = {name: Keyword(text, "", 0, "=", overridden=True)} | self.parameters
                self.names.add(name)

    def add(self, name: str, keyword: Keyword) -> None:
        if name in self.given:
            earlier = self.log.mention(self.given[name].place)
            self.log.error(keyword.place, f"{name} is already given on {earlier}; remove one")
        self.given[name] = keyword

    def take(self, line: str, place: int, section: str, first: bool) -> bool:
        """Take a line, or return False where it is a row."""
        at_top = section in ("", "properties")
        if at_top:
            line = _UNITS_WITH_NO_COLON.sub(r"\1: ", line)
        if not (match := _LINE.match(line)):
            return first and self._title(line, place)
        quote, word, unit, sign, text = match.groups()
        name = _SETTINGS.get(word.lower()) or default_named(word)
        if name != "title" and sign == "=" and len(parts := _NEXT_PARAMETER.split(line.split("#")[0])) > 1 and at_top:
            return self._several(parts, place)
        keyword = Keyword(_cleaned(text, bool(quote), name == "title"), unit or "", place, sign, late=not at_top)
        if name in ("title", "units", "sep", "type", "hinge"):
            return self._setting(name, keyword)
        if word.lower() == "show" and sign == ":" and self._says_what_to_show(keyword.text):
            self.add("show", keyword)
            return True
        if word.lower() in _REMARKS and not first and not self._is_value(keyword.text):
            self.log.infer(f"The remark on {self.log.mention(place)} is passed over.")
            return True
        if name == "section" and self._is_section(keyword, first):
            self.add(name, keyword)
            return True
        if name and name != "section" and self._is_value(keyword.text, COLUMNS["members"][name]):
            return self._default(word, name, keyword, section)
        return name in (None, "section", *_OF_SIZING) and self._other(word, keyword, line, first)

    def _says_what_to_show(self, text: str) -> bool:
        """Whether it begins with a unit or with "sagging", and not with a parameter."""
        first = re.split(r"[\s,;]", text)[0]
        if not first[:1].isalpha() or first in self.names:
            return False
        return first.lower() == "sagging" or units.parse(first) is not None

    def _several(self, parts: list[str], place: int) -> bool:
        """Parameters that share a line. `E = 200 GPa, A = 5 cm2 for AB` is a row instead."""
        name, _, text = parts[-1].partition("=")
        if default_named(name.strip()) and not self._is_value(_cleaned(text, False, False)):
            return False
        return all(self.take(part, place, "", False) for part in parts)

    def _setting(self, name: str, keyword: Keyword) -> bool:
        is_one_word = len(keyword.text.split()) < 2
        if name == "type" and not is_one_word:
            return False
        if (
            name == "hinge"
            and keyword.late
            and keyword.text.lower() not in ("from", "to", "both", "start", "end", "none")
        ):
            return False
        self.add(name, keyword)
        return True

    def _default(self, word: str, name: str, keyword: Keyword, section: str) -> bool:
        """Among rows, `A: ...` is the members' area only if it has an area's unit or none. Otherwise A is a joint."""
        wanted = COLUMNS["members"][name]
        if keyword.unit and not units.parse(keyword.unit):
            return False
        value = keyword.expression(self, wanted)
        named = [units.parse(unit) for unit in value.leaves("unit")]
        if keyword.late and any(unit and unit.dimension != wanted for unit in named):
            return False
        if section == "supports" and value.leaves("name"):
            return False
        if name in _OF_SIZING and NAME.fullmatch(word) and (keyword.sign == "=" or not keyword.late):
            self._parameter(word, keyword)
        elif name in ("h", "S") and keyword.late and section != "members":  # the row of a joint
            return False
        elif keyword.sign == "=" and not keyword.late and name not in _OF_SIZING:
            self._parameter(word, keyword)
        else:
            self.add(name, keyword)
            if word in _MULTIPLIED and self.names.issuperset(value.leaves("name")):
                self.names.add(word)
        return True

    def _is_section(self, keyword: Keyword, first: bool) -> bool:
        """Or a designation such as W12x35, which is refused later."""
        if read_shape(keyword.text, self.names):
            return keyword.late or not self._is_value(keyword.text)  # 2 × 3 is a parameter, if anything uses it
        is_designation = re.fullmatch(r"[A-Za-z]+ ?\d[\d.xX× ]*", keyword.text) and not (first or keyword.late)
        return bool(is_designation) and not self._is_value(keyword.text)

    def _other(self, word: str, keyword: Keyword, line: str, first: bool) -> bool:
        is_material = word.lower() in ("material", "materials") and not self._is_value(keyword.text)
        if word.lower() in LOADS and (keyword.sign == ":" or keyword.late) and not first:
            return False
        if keyword.sign == "=" and NAME.fullmatch(word) and not keyword.late and not is_material:
            self._parameter(word, keyword)
        elif not NAME.fullmatch(word) or is_material:
            return first and not is_material and self._title(line, keyword.place)
        elif keyword.late:
            if keyword.sign == ":" or not self._is_value(keyword.text) or re.search("[,;]", line.strip(",; \t")):
                return False
            self._parameter(word, keyword)
        elif self._is_set(keyword.text, first):
            self.sets[word] = keyword
        elif first and " " in keyword.text and not get_close_matches(word.lower(), _SETTINGS) and len(word) > 2:
            return self._title(line, keyword.place)
        elif self._is_value(keyword.text):
            self._parameter(word, keyword)
        else:
            return first and not get_close_matches(word.lower(), _SETTINGS) and self._title(line, keyword.place)
        return True

    def _is_set(self, text: str, first: bool) -> bool:
        """Whether it begins with a property. A first line such as `Lintel: 150 x 300` is still a title."""
        if label := re.match(r"(\w+) *[=:]", text):
            return default_named(label[1]) not in ((None, "section", *_OF_SIZING) if first else (None,))
        return not first and not self._is_value(text) and bool(read_shape(re.split(r"\w+ *[=:]", text)[0], self.names))

    def _is_value(self, text: str, wanted: units.Dimension | None = None) -> bool:
        """One value, with no word of English in it."""
        value = value_of(lex(text, self.names), self.names, wanted)
        if value is None:
            return False
        return all(is_symbol(name, self.names) or "_" in name for name in value.leaves("name"))

    def _title(self, line: str, place: int) -> bool:
        self.add("title", Keyword(unquote(line.strip(" \t,;")), "", place))
        self.log.infer("The first line is taken as the title.")
        return True

    def _parameter(self, word: str, keyword: Keyword) -> None:
        if FUNCTION.fullmatch(word):
            self.log.error(keyword.place, f"{word} is a function; give this parameter another name")
        elif word in self.parameters:
            earlier = self.log.mention(self.parameters[word].place)
            self.log.error(keyword.place, f"{word} is already given on {earlier}; remove one")
        elif len(self.parameters) == limits.PARAMETERS:
            self.log.fail(keyword.place, f"the parameters are past the limit of {limits.PARAMETERS:,}")
        self.parameters[word] = keyword
        self.names.add(word)


def _cleaned(text: str, opened_quote: bool, is_title: bool) -> str:
    """A value without the quotes and empty cells that a spreadsheet puts around it."""
    text = re.sub(r'(?:[,;\t]\s*(?:"")?)+$', "", text.rstrip())
    if opened_quote:
        inside, rest = re.findall(r'^((?:[^"]|"")*)"?(.*)', text)[0]
        text = inside.replace('""', '"') + " " + unquote(rest.lstrip(",;\t"))
    elif text[:1] in (",", ";", "\t"):
        text = unquote(text[1:])
    if not is_title:
        text = text.split("#")[0]
        inches = text.count('"') == len(re.findall(r'\d"', text))
        if not inches:
            text = text.replace('"', " ")
        text = re.sub(r";|,(?!\d)", " ", text)
    return text.strip()
