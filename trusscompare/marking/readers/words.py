"""What a label says about its numbers."""

import re
import unicodedata
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from ...text import units

# How words begin, without their accents. One that ends in $ must be the whole word.
_STEMS = {
    "reactions": "react reac$ reacao reacoe reacc reak reaz rxn auflager lagerkr lagerreak tepki реакц 反力 반력",
    "displacements": "disp$ disps$ displac displ$ deflec defl$ translat delta$ move drop droop rotat desloc "
    "drift flecha sag$ sags$ desplaz deplac verschieb durchbieg spostam przemiesz perpindahan перемещ "
    "位移 変位 변위 usum$",
    "stresses": "stress sigma sig$ σ saxl$ mises tensao tensoe tensione contrainte spannung gerilme naprez tegangan "
    "esfuerz напряж 应力 応力 응력",
    "strains": "strain microstrain epsilon eps$ ε epel dehnung 应变",
    "elongations": "elong extension stretch shorten lengthen contracts$ contraction dl$ alargam alongam allongem удлин",
    "forces": "force redundant$ mforx$ carries$ forca esforc esfuerz fuerza forz effort kraft krafte normalkr stabkr "
    "kuvvet gaya$ усили 轴力 内力 軸力",
    "axial": "axial internal$",
    "deformed": "deforma",
    "member": "member elem ele$ el$ elt$ elm$ bar$ bars$ barra barre rod$ rods$ spring$ mem$ mbr$ link$ beam$ stab$ "
    "chord diagonal strut miembro membro batang стерж элем 单元 杆",
    "node": "node nodal nodo nod$ joint junta nudo noeud knoten wezel узел узл 节点 節点",
    "support": "support wall$ thrust apoi apoyo appui",
    "dof": "dof gdl$ ddl$ freedom",
    "index": "id$ direction$ dir$ point$",
    "counter": "row$ column$ col$ step$ substep increment iteration$ part$ problem question homework hw$ source$ loc$ "
    "figure table$ section$ group$ case$ pt$ example test$ trial$",
    "pin": "pin$ pinned$ hinge",
    "roller": "roller",
    "left": "left$ leftmost",
    "right": "right$ rightmost",
    "tip": "tip$",
    "middle": "mid centre$ center$ central$",
    "top": "top$ apex$ ridge$ crown$",
    "loaded": "loaded$",
    "x": "x$ horiz",
    "y": "y$ vert$ vertica",
    "up": "up$ upward rises$",
    "down": "down$ downward drops$ droop sags$",
    "shorter": "shorten shorter$ contracts$ contraction",
    "z": "z$",
    "rz": "rotat rot$ rotz$ rz$ theta θ moment mz$",
    "size": "magnitude resultant mises usum$ abs$ absolute$",
    "tension": "tension$ tensile$ tens$ ten$ trac traz zug$ растяж 拉 受拉",
    "compression": "compres comp$ druck$ сжат 压 受压",
    "greatest": "max highest largest greatest biggest peak worst governing most$",
    "least": "min$ minim lowest smallest least$",
    "total": "sum$ total net$ average mean$ norm$ σf",
    "method": "fea$ fem$ fe$ statics$ method hand$ theor exact analytic numeric abaqus ansys matlab python computed "
    "calculated expected mine$",
    "answer": "answer result$ results$ resulta solution solv analys case$",
    "of": "of$ de$ der$ des$",
    "load": "load",
    # Beside the name of a kind, these make it another quantity: a yield stress, a stress ratio, strain energy.
    "qualifier": "applied extern fext$ prescri allowab admis permiss yield input known unknown pcr buckl euler imposed "
    "ultimate limit capacity strength ratio factor scal magnif error diff toleran energy utili boundary constrain "
    "restrain body$ count$ number$ numero$ nombre$ anzahl",
    "other": "safe fos$ fs$ sf$ usage margin weight mass$ cost price volume length longit compriment distance area$ "
    "areas$ diamet radius thick inertia density poisson angle angul modul young elastic stiff rigid coord position "
    "location condition determinant equilib balance residu time$ elapsed second$ seconds$ iter version 坐标 长度 刚",
    "doubtful": "initial crit thermal equivalent",
}
_PATTERNS = {name: re.compile("|".join(stems.split())) for name, stems in _STEMS.items()}
_KINDS = frozenset({"reactions", "displacements", "stresses", "strains", "elongations", "forces"})
_LETTERS = {**{letter: letter for letter in "uvdqrfns"}, "δ": "u", "rf": "r"}
MEMBERS_NAME = "AB"  # the hint of a label that is only that
_PLACES = ("pin", "roller", "left", "right", "tip", "middle", "top", "loaded")
PROMPT = re.compile(r"\b(?:enter|please|(?:type|input) (?:the|in|\d)|ingrese|introdu\w+|digite)\b[^:?=]*[:?=]?", re.I)
_SPACED_OUT = re.compile(r"(?:\b[A-Z] ){4,}[A-Z]\b")
_PHRASE_END = re.compile(r"[,;:=|/()\t]|  ")
_PIECE = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[\u4e00-\u9fff]+|[^\W\d_]+")
_WITH_AXIS = re.compile(r"([a-zδ]|rf|disp|def|pos|reac)([xyz])")
_RUN_TOGETHER = re.compile(
    r"\b([xyz](?=disp|def|dir|reac|forc|appl|load|coord|pos)|[^\W\d]{1,5}(?=m(?:ax|in)\b))", re.I
)
_END_FORCE = re.compile(r"\W*([NVM])_?([ij])\b")
_UNIT = re.compile(r"(?:(?P<introduced>(?<=[(\[_/])|(?<=\b(?:in|em|en) ))|\b)(?P<name>[^\W\d_][^\s,;:=()\[\]|_\"']*|%)")
_WORD_NEXT = re.compile(r"\s*\w")
_SHORT_UNITS = ("m", "N", "in", "k", "%", "inch", "inches")
COMMON_FACTOR = re.compile(
    r"(?:(?<![^\W\d_])[x×*]|[(\[]|\bin\b)\s*(?:1(?:\.0*)?e|10\s?(?:\^|\*\*))\(?([-+]?\d{1,2})(?![\d.])", re.I
)
_MICROSTRAIN = re.compile(r"micro-? ?strain|[µμu]ε|[µμ]strain|\([µμu]e\)", re.I)
_SIGN = re.compile(r"(?P<plus>positi|\+)|negati|-ve|[(\s]-\s*[)=:,]|\(-\s")
_SENSE = re.compile(r"(?P<tension>tensi|trac)|compres")


class Words(NamedTuple):
    kinds: frozenset[str] = frozenset()
    hint: str = ""  # a letter such as u or r, which suggests a kind
    noun: str = ""  # member, node, support or dof
    where: str = ""  # as in "the pin" or "the tip"
    axis: str = ""
    units: tuple[str, ...] = ()
    scale: float = 0  # a common factor
    sign: int = 0  # -1 where compression is said to be positive, and 1 where tension is
    summary: str = ""  # greatest, least or total
    other: bool = False  # it names some other quantity, and no kind of result
    hedged: bool = False  # it names a kind, but may be about something else
    method: bool = False  # it names a way of solving, as FEA does
    answer: bool = False  # it speaks of results, of whatever kind
    down: bool = False  # it says that its number is downward, or a shortening
    directed: bool = False  # it says which way its number goes
    has_sense: bool = False  # it has the word tension or compression, and not as a sign convention

    @property
    def names_something(self) -> bool:
        return bool(self.kinds or self.other)


NO_WORDS = Words()


@lru_cache(4096)
def merged(near: Words, far: Words) -> Words:
    """The nearer words, with their gaps filled from the farther."""
    leading = near if near.names_something else far
    return Words(
        kinds=leading.kinds,
        hint=near.hint or far.hint,
        noun=near.noun or far.noun,
        where=near.where or far.where,
        axis=near.axis or far.axis,
        units=near.units + far.units[:4],
        scale=near.scale or far.scale,
        sign=near.sign or far.sign,
        summary=near.summary or far.summary,
        other=near.other or (leading.other and not (near.hint or near.answer or near.method)),
        hedged=leading.hedged,
        method=near.method or far.method,
        answer=near.answer,
        down=near.down,
        directed=near.directed,
        has_sense=near.has_sense or far.has_sense,
    )


def _without_accents(text: str) -> str:
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text)))


@lru_cache(8192)
def classes_of(word: str) -> frozenset[str]:
    """The rows of the table of stems that a word is in."""
    plain = _without_accents(word.lower())
    if plain >= "\u3000":  # written without spaces
        return frozenset(name for name, pattern in _PATTERNS.items() if pattern.search(plain))
    return frozenset(name for name, pattern in _PATTERNS.items() if pattern.match(plain))


@lru_cache(8192)
def words_of(text: str, uses_v: bool = False) -> Words:
    """`uses_v` tells that the file has a label v, so that u is along x."""
    text = PROMPT.sub(" ", text)  # what a prompt asks for says nothing of what is printed after it
    text = _SPACED_OUT.sub(lambda word: word[0].replace(" ", ""), text)
    named_units = units_in(text)
    phrases = [_pieces(phrase, named_units) for phrase in _PHRASE_END.split(text)]
    pieces = list(chain(*phrases))
    classes = {name for piece in pieces for name in classes_of(piece)}
    kinds = _kinds(phrases, classes)
    hint, axes = _symbols(pieces, uses_v)
    axes |= classes & {"x", "y", "z", "rz", "size"}
    if classes & {"up", "down"}:
        axes.add("y")
    if end_force := _END_FORCE.match(text):
        kinds = {"end_forces"}
        axes = {end_force[1] + end_force[2]}
    if "rz" in axes and kinds == {"displacements"} and "disp" in text.lower():
        axes = set()  # "displacements and rotations"
    is_capacity = "load" in classes and bool(classes & {"greatest", "doubtful"}) and "member" not in classes
    names_another = bool(classes & {"qualifier", "other"}) or is_capacity or "crit" in map(str.lower, pieces)
    return Words(
        kinds=frozenset(kinds),
        hint=hint,
        noun=_first_of(("member", "dof", "node", "support"), classes),
        where="tip" if "free end" in text.lower() else _first_of(_PLACES, classes),
        axis=axes.pop() if len(axes) == 1 else "",
        units=named_units,
        scale=_common_factor(text),
        sign=_convention(text.lower()),
        summary=_first_of(("greatest", "least", "total"), classes),
        other=names_another and not kinds and "method" not in text.lower(),
        hedged=bool(kinds) and (names_another or bool(classes & {"doubtful", "deformed"})),
        method="method" in classes,
        answer="answer" in classes,
        down=bool(classes & {"down", "shorter"}) and not _SIGN.search(text.lower()),
        directed=bool(classes & {"up", "down"}),
        has_sense=bool(classes & {"tension", "compression"}) and not _SIGN.search(text.lower()),
    )


def _pieces(phrase: str, named_units: tuple[str, ...]) -> list[str]:
    """Its words, and the parts of such as Xdisplacement, smax and axialStress."""
    words = [word for word in re.split(r"[\s_\[\]]", phrase) if word.rstrip(".") not in named_units]
    return _PIECE.findall(_RUN_TOGETHER.sub(r"\1 ", _without_accents(" ".join(words))))


def _first_of(names: tuple[str, ...], classes: set[str]) -> str:
    return next((name for name in names if name in classes), "")


def _common_factor(text: str) -> float:
    if factor := COMMON_FACTOR.search(text):
        return 10.0 ** int(factor[1])
    return 1e-6 if _MICROSTRAIN.search(text) else 0


def _kinds(phrases: list[list[str]], classes: set[str]) -> set[str]:
    """Those that are named, where no qualifier stands beside the name."""
    kinds: set[str] = set()
    for phrase in phrases:
        words = [classes_of(piece) for piece in phrase if not classes_of(piece) & {"node", "axial", "of"}]
        for k, word in enumerate(words):
            if not any("qualifier" in beside for beside in words[max(0, k - 1) : k + 2]):
                kinds |= word & _KINDS
    if {"forces", "reactions"} <= kinds and "member" in classes:  # "reactions and member forces"
        return kinds
    if "forces" in kinds and classes & {"reactions", "support"}:  # "reaction force"
        return kinds - {"forces"} | {"reactions"}
    if kinds or classes & {*_KINDS, "qualifier", "other"}:
        return kinds
    if "deformed" in classes:  # which means any of these, in one language or another
        return {"displacements", "strains", "elongations"}
    if "axial" in classes or {"load", "member"} <= classes:
        return {"forces"}
    return kinds


def _symbols(pieces: list[str], uses_v: bool) -> tuple[str, set[str]]:
    """The letter and the axes that symbols such as U, v and Rx give."""
    hint = ""
    axes = set()
    if pieces in (["H"], ["V"]):  # as in H_A and V_A
        return ("r", {"x"}) if pieces == ["H"] else ("v", {"y"})
    for piece in map(str.lower, pieces):
        if piece == "rz":  # a reaction in space, or a rotation in a frame
            axes.add("z")
            continue
        letter = piece
        if joined := _WITH_AXIS.fullmatch(piece):
            letter = joined[1]
            axes.add(joined[2])
        elif uses_v and piece in ("u", "v", "w"):
            axes.add("xyz"["uvw".index(piece)])
        if letter in _LETTERS and (joined or not hint):  # as in "N2: Ux"
            hint = _LETTERS[letter]
    if len(axes) > 1 and uses_v:  # as in u_y
        axes = {piece for piece in pieces if piece in ("x", "y", "z")}
    return hint, axes


def _convention(text: str) -> int:
    """The first sign and the first of tension and compression go together, as in "positive means compression"."""
    sign = _SIGN.search(text)
    sense = _SENSE.search(text)
    if not sign or not sense:
        return 0
    return 1 if bool(sign["plus"]) == bool(sense["tension"]) else -1


@lru_cache(1024)
def is_unit(text: str) -> bool:
    unit = units.parse(text) if text.strip("1 /") else None
    return text == "%" or (unit is not None and not unit.dimension[2])


def units_in(text: str) -> tuple[str, ...]:
    """A short name such as m, N or "in" is a unit only in brackets, or after "in"."""
    found = []
    for match in _UNIT.finditer(text):
        name = match["name"].rstrip(".")
        is_short = len(name.rstrip("0123456789")) == 1 or name.lower().startswith("in")
        ends_label = not _WORD_NEXT.match(text, match.end())
        is_set_apart = match["introduced"] is not None and ends_label
        if is_unit(name) and (not is_short or (is_set_apart and name in _SHORT_UNITS)):
            found.append(name)
    return tuple(found)
