// Sets the blocks of report.json. Their strings are only ever shown, never evaluated.
#import "floats.typ": placed, side-by-side
#import "maths.typ": fitted, formulas, grey, has-matrix, matrix-line, words

#let data = json("report.json")
#let sans = "DejaVu Sans"
#let margin = (x: if data.paper == "a4" { 62pt } else { 70pt }, top: 50pt, bottom: 54pt)
#let width = (if data.paper == "a4" { 210mm } else { 8.5in }) - 2 * margin.x

#set document(title: data.title, author: if data.author == "" { () } else { data.author }, date: none)
#set text(font: ("New Computer Modern", "Libertinus Serif", sans), size: 10pt, hyphenate: false, ligatures: false)
#set page(
  paper: data.paper,
  margin: margin,
  footer: context grid(
    columns: (1fr, auto),
    column-gutter: 2em,
    text(8pt, grey, block(height: 1.2em, clip: true, inset: (top: 1pt), data.title)),
    pad(top: 1pt, text(8pt, grey, counter(page).display("1 of 1", both: true))),
  ),
)
#set par(spacing: 1.1em, leading: 0.65em)
#set heading(numbering: "1.1")
#show heading: set text(font: sans)
#show heading.where(level: 1): it => block(above: 22pt, below: 12pt, sticky: true, text(11.5pt, it))
#show heading.where(level: 2): it => block(above: 17pt, below: 10pt, sticky: true, text(9.5pt, it))
#show figure.caption: set text(9pt)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.caption.where(position: top): it => block(sticky: true, it)

#let paragraph(b) = {
  if b.tone == "plain" { par(words(b.text)) } else if b.tone == "aside" { par(text(9pt, grey, words(b.text))) } else {
    let colour = rgb(data.tones.at(b.tone))
    let body = if b.tone == "warning" { text(9pt, words(b.text)) } else { text(9.5pt, font: sans, weight: "bold", words(b.text)) }
    block(width: 100%, inset: (x: 9pt, y: 7pt), fill: colour.lighten(92%), stroke: (left: 2.5pt + colour), body)
  }
}

#let matrices(group) = if group.len() == 1 { align(center, fitted(matrix-line(group.first()))) } else {
  set text(costs: (widow: 0%, orphan: 0%))
  par(leading: 4pt, group.map(m => box(baseline: 50%, inset: (right: 12pt), fitted(matrix-line(m)))).join([ ]))
}

// Neighbours that are set together: equations aligned, and small matrices, tables and figures side by side.
#let runs(blocks) = {
  let found = ()
  for b in blocks {
    let kind = if has-matrix(b) { "matrices" } else { b.kind }
    if kind in ("Formula", "matrices", "Table", "Picture") and found.len() > 0 and found.last().kind == kind {
      found.last().blocks.push(b)
    } else { found.push((kind: kind, blocks: (b,))) }
  }
  found
}

#let show-blocks(blocks) = {
  let apart = block.with(width: 100%, spacing: 11pt, breakable: false)
  let found = runs(blocks)
  for (k, (kind, blocks)) in found.enumerate() {
    let b = blocks.first()
    let next = found.at(k + 1, default: (kind: "")).kind
    let leads = next in ("Formula", "matrices", "Table") or (next != "Heading" and found.at(k - 1).kind == "Heading")
    if kind in ("Table", "Picture") {
      side-by-side(blocks, width)
    } else if kind == "Heading" {
      if b.level == 1 { place.flush() } // no figure may seem to belong to the next section
      heading(level: b.level, words(b.text))
    } else if kind == "Paragraph" {
      apart(paragraph(b), sticky: leads, breakable: b.text.len() > 600)
    } else if kind == "Formula" {
      apart(formulas(blocks), breakable: blocks.len() > 6 or blocks.any(b => b.lines.len() > 2))
    } else if kind == "matrices" {
      apart(matrices(blocks), breakable: blocks.len() > 1)
    } else if b.draw == none {
      apart(text(9pt, font: sans, weight: "bold", words(b.title)), sticky: true)
      show-blocks(b.blocks)
    } else {
      apart(stroke: (top: 0.3pt + luma(190)), inset: (top: 6pt), grid(
        columns: (auto, 1fr),
        column-gutter: 4pt,
        align: (top, horizon),
        stack(spacing: 4pt, text(9pt, font: sans, weight: "bold", words(b.title)), image(b.draw)),
        text(9.5pt, show-blocks(b.blocks)),
      ))
    }
    if kind not in ("Table", "Picture") { placed(leads: kind == "Heading" or (kind == "Paragraph" and leads)) }
  }
}

#text(16pt, font: sans, weight: "bold", data.title)
#v(-0.9em)
#text(9pt, grey, data.byline)
#show-blocks(data.blocks)
