"""The report as LaTeX for pdflatex, with its figures as PDF files in a folder beside it."""

import hashlib
import re
from collections.abc import Iterable
from pathlib import Path

from ..content.blocks import Block, Formula, Heading, JointStep, Paragraph, Picture, Table
from .document import TEXT_WIDTH, TONES, Document, typeset_cells, with_pictures_together
from .fitting import in_strips, table_fit
from .latex_text import IN_MATHS, maths, words
from .pictures import Wanted, drawn, letter_pdf, picture_rows

_LONGEST_WHOLE = 12  # rows of a table that is never split between pages
# Beyond ASCII, what pdflatex has in its T1 and TS1 encodings.
_KNOWN = re.compile("[\u00a1-\u017e–—‘’“”„•…€](?<![ĦħĸĿŀŉŦŧ])")


def latex_files(document: Document, path: Path) -> list[tuple[Path, bytes]]:
    writer = _Writer(_folder_for(path))
    body = f"""\\title{{{words(document.title)}}}
\\author{{\\small {words(document.byline)}}}
\\date{{}}

\\begin{{document}}
\\maketitle

{writer.blocks(in_strips(document.blocks), TEXT_WIDTH)}

\\end{{document}}
"""
    lines = [
        f"% Compile it with pdflatex. The figures are in the folder {writer.folder}.",
        rf"\documentclass[10pt,{document.paper}paper]{{article}}",
        Path(__file__).with_name("preamble.tex").read_text("utf-8"),
        *(rf"\definecolor{{{tone}}}{{HTML}}{{{colour}}}" for tone, colour in TONES.items()),
        *(writer.declared(letter) for letter in sorted(set(body)) if not (letter.isascii() or _KNOWN.match(letter))),
    ]
    figures = [(path.parent / name, content) for name, content in writer.files.items()]
    return [(path, "\n".join([*lines, "", body]).encode()), *figures]


def _folder_for(path: Path) -> str:
    """A name that LaTeX can take, and that no other report's folder has."""
    name = re.sub(r"[^A-Za-z0-9_-]+", "-", path.stem)
    if name != path.stem:
        name = f"{name}-{hashlib.sha256(ascii(path.stem).encode()).hexdigest()[:6]}".lstrip("-")
    return f"{name}-figures"


class _Writer:
    def __init__(self, folder: str) -> None:
        self.folder = folder
        self.files: dict[str, bytes] = {}

    def declared(self, letter: str) -> str:
        """A letter that pdflatex lacks is a symbol, or a picture from a font that has it, or else its code."""
        code = f"{ord(letter):04X}"
        if letter in IN_MATHS:
            latex = rf"\ensuremath{{{IN_MATHS[letter]}}}"
        elif picture := letter_pdf(letter):
            name = f"{self.folder}/letter-{code}.pdf"
            self.files[name] = picture
            latex = rf"\raisebox{{-0.27em}}[0.7em][0.2em]{{\includegraphics[height=1.26em]{{{name}}}}}"
        else:
            latex = f"{{[U+{code}]}}"
        return rf"\DeclareUnicodeCharacter{{{code}}}{{{latex}}}"

    def blocks(self, blocks: Iterable[Block], width: float) -> str:
        parts: list[str] = []
        end = "\\end{working}"
        for block in with_pictures_together(blocks):
            if not isinstance(block, Formula) or block.has_matrix:
                parts.append(self._block(block, width))
            elif parts and parts[-1].endswith(end):
                parts[-1] = parts[-1].removesuffix(end) + _steps(block) + end
            else:
                parts.append("\\begin{working}\n" + _steps(block) + end)
        return "\n\n".join(parts)

    def _block(self, block: Block | list[Picture], width: float) -> str:
        match block:
            case Heading():
                return f"\\{'sub' * (block.level - 1)}section{{{words(block.text)}}}"
            case Paragraph():
                return _paragraph(block)
            case Table():
                return _table(block, width)
            case Formula():
                return "\n".join(f"{{\\footnotesize\\[{maths([*block.label, *line])}\\]}}" for line in block.lines)
            case JointStep():
                return self._joint(block)
            case list():
                return self._figures(block)
        raise TypeError(f"a report has no {type(block).__name__}")

    def _included(self, content: bytes) -> str:
        name = f"{self.folder}/figure-{len(self.files) + 1}.pdf"
        self.files[name] = content
        return rf"\includegraphics{{{name}}}"

    def _figures(self, pictures: list[Picture]) -> str:
        """They do not float: one that passed a heading would seem to belong to another load case."""
        rows = []
        for row in picture_rows(pictures, "pdf"):
            cells = ""
            for picture, image in row:
                caption = rf"\captionof{{figure}}{{{words(picture.caption)}}}"
                body = f"\\centering{self._included(image.content)}\n{caption}"
                cells += _box(rf"{1 / len(row):.3f}\linewidth", body, "t") + "%\n"
            rows.append(f"\\medskip\n{cells}\\medskip")
        return "\n\n".join(rows)

    def _joint(self, step: JointStep) -> str:
        title = rf"\textbf{{{words(step.title)}}}"
        if step.draw is None:
            return f"{title}\\nopagebreak\n\n{self.blocks(step.blocks, TEXT_WIDTH)}"
        image = drawn(Wanted(step.draw, has_neighbour=False), "pdf")
        rest = TEXT_WIDTH - image.width - 6
        body = _box(f"{image.width:.1f}bp", f"{title}\\\\[2pt]\n{self._included(image.content)}")
        working = _box(f"{rest:.0f}bp", f"\\small\\parskip4pt\n{self.blocks(step.blocks, rest)}")
        return f"\\bigskip\n{body}\\hfill\n{working}\\smallskip"


def _box(width: str, body: str, align: str = "c") -> str:
    return f"\\begin{{minipage}}[{align}]{{{width}}}\n{body}\n\\end{{minipage}}"


def _paragraph(paragraph: Paragraph) -> str:
    text = words(paragraph.text)
    match paragraph.tone:
        case "plain":
            return text
        case "aside":
            return rf"{{\small\color{{black!70}}{text}\par}}"
        case "warning":
            return rf"\verdict{{warning}}{{\small {text}}}"
    return rf"\verdict{{{paragraph.tone}}}{{\bfseries {text}}}"


def _steps(formula: Formula) -> str:
    labels = [maths(formula.label), *[""] * (len(formula.lines) - 1)]
    return "".join(f"\\step{{{label}}}{{{maths(line)}}}\n" for label, line in zip(labels, formula.lines, strict=True))


def _table(table: Table, width: float) -> str:
    fit = table_fit(table, width)
    is_long = width == TEXT_WIDTH and len(table) > _LONGEST_WHOLE
    layout = ""
    for column, room in zip(table.columns, fit.widths, strict=True):
        if fit.wraps or is_long:  # with set widths, a long table is right at the first compilation
            layout += f"{'N' if column.numeric else 'P'}{{{room - 8:.0f}pt}}"
        else:
            layout += "r" if column.numeric else "l"
    header = " & ".join(rf"\textbf{{{words(column.header)}}}" for column in table.columns)
    top = f"\\toprule\n{header} \\\\\n\\midrule\n"
    cells = zip(*map(typeset_cells, table.columns), strict=True)
    rows = "".join(" & ".join(map(words, row)) + " \\\\\n" for row in cells) + "\\bottomrule\n"
    size = rf"\fontsize{{{fit.size:.1f}}}{{{1.2 * fit.size:.1f}}}\selectfont"
    caption = words(table.caption)
    if is_long:
        heads = f"\\caption{{{caption}}} \\\\\n{top}\\endfirsthead\n{top}\\endhead\n"
        return f"{{{size}\n\\begin{{longtable}}{{{layout}}}\n{heads}{rows}\\end{{longtable}}}}"
    grid = f"\\begin{{tabular}}{{{layout}}}\n{top}{rows}\\end{{tabular}}"
    box = _box(r"\linewidth", f"\\centering\\captionof{{table}}{{{caption}}}\n{size}\n{grid}")
    return f"\\medskip\n{box}\\medskip"
