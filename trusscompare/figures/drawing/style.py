"""The palette as matplotlib takes it, and one typeface with the width of text in it."""

from functools import cache, lru_cache
from pathlib import Path

from matplotlib import get_data_path
from matplotlib.colors import to_hex, to_rgb
from matplotlib.ft2font import FT2Font

from ...pictures.style import PALETTE, Blend, Colour

FONT = "DejaVu Sans"
FONT_FOLDER = Path(get_data_path()) / "fonts" / "ttf"


@lru_cache(256)
def rgb(colour: Colour) -> str:
    """Of a colour of the palette. Any other passes through."""
    if isinstance(colour, Blend):
        pairs = zip(to_rgb(rgb(colour.first)), to_rgb(rgb(colour.second)), strict=True)
        red, green, blue = (first + colour.share * (second - first) for first, second in pairs)
        return to_hex((red, green, blue))
    return PALETTE.get(colour, colour)


@cache
def _face() -> FT2Font:
    face = FT2Font(str(FONT_FOLDER / "DejaVuSans.ttf"))
    face.set_size(100, 72)
    return face


def covered(text: str) -> bool:
    """Whether the bundled typeface has every character."""
    return text.isascii() or all(_face().get_char_index(ord(letter)) for letter in set(text) if letter.isprintable())


@lru_cache(4096)
def _advance(letter: str) -> float:
    if not covered(letter):
        return 1.0
    return _face().load_char(ord(letter)).linearHoriAdvance / 65536 / 100


def text_width(text: str, size: float) -> float:
    """In points."""
    return size * sum(map(_advance, text))


def families(text: str) -> list[str]:
    """The bundled typeface, then any on this machine that have characters which it lacks."""
    found = [_family_with(letter) for letter in text if not covered(letter)]
    return [FONT, *dict.fromkeys(filter(None, found))]


@lru_cache(4096)
def _family_with(letter: str) -> str:
    return next((name for name, face in _installed() if face.get_char_index(ord(letter))), "")


@cache
def _installed() -> list[tuple[str, FT2Font]]:
    from matplotlib.font_manager import fontManager

    paths = {font.name: font.fname for font in sorted(fontManager.ttflist, key=lambda font: font.fname)}
    return [(name, FT2Font(path)) for name, path in paths.items() if "Last Resort" not in name and Path(path).is_file()]
