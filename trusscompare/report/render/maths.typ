// Formulas and matrices.
#let grey = luma(80)

#let symbol(t) = {
  let script(s) = if s != "" { math.upright(text(s)) }
  let base = if t.name.match(regex("^[0-9(]")) != none { t.name } else { math.italic(t.name) }
  box(math.equation(math.attach(base, b: script(t.sub), t: script(t.sup))))
}

// A string, or an array of strings and symbols. It is all text, so that a search finds it.
#let words(given) = if type(given) == str { given } else { given.map(t => if type(t) == str { t } else {
  let small = (typographic: false, size: 0.8em)
  box(text(style: "italic", t.name) + sub(..small, t.sub) + super(..small, t.sup))
}).join() }

#let matrix(m) = {
  let (height, width) = (m.cells.len(), m.cells.first().len())
  let named = m.columns.len() > 0
  let label(name) = text(7.5pt, grey, words(name))
  let rule = 0.55pt
  set text(if width > 3 { 8.5pt } else { 9pt })
  grid(
    columns: (2.5pt, ..(auto,) * width, 2.5pt, auto),
    rows: (10pt, ..(12.5pt,) * height, 8pt),
    align: right + horizon,
    inset: (x, y) => (x: if x in (0, width + 1) { 0pt } else { 3pt }),
    fill: (x, y) => if 0 < x and x <= width and 0 < y and y <= height and (y - 1 in m.shaded or x - 1 in m.shaded-columns) {
      luma(226)
    },
    stroke: (x, y) => if (x == 0 and "[" in m.brackets or x == width + 1 and "]" in m.brackets) and 0 < y and y <= height {
      (if x == 0 { (left: rule) } else { (right: rule) }) + (if y == 1 { (top: rule) }) + (if y == height { (bottom: rule) })
    },
    [], ..(if named { m.columns.map(label) } else { ([],) * width }), [], [],
    ..m.cells.enumerate().map(((k, row)) => ([], ..row.map(words), [], if m.rows.len() > 0 { label(m.rows.at(k)) } else { [] })).flatten(),
  )
}

#let term(t) = {
  if type(t) == str { t.replace("   ", "\u{2003} ") } else if type(t) == array { words(t) } else if t.kind == "Matrix" { matrix(t) } else if t.kind == "Fraction" {
    math.equation(math.display(math.frac(t.top.map(term).join(), t.bottom.map(term).join())))
  } else if t.kind == "Symbol" { symbol(t) }
}

// Anything wider than the page is shrunk to fit it.
#let fitted(body) = layout(room => {
  let width = measure(body).width
  if width > room.width { scale(room.width / width * 100%, reflow: true, box(width: width + 1pt, body)) } else { body }
})

#let has-matrix(b) = b.kind == "Formula" and b.lines.first().any(t => type(t) == dictionary and t.kind == "Matrix")

#let matrix-line(b) = {
  let line = b.lines.first()
  grid(columns: line.len(), align: horizon, column-gutter: 3pt, ..line.map(term))
}

#let formulas(group) = {
  let tall = group.any(b => b.lines.flatten().any(t => type(t) == dictionary and t.kind == "Fraction"))
  show "∫": it => box(move(dy: 2.5pt, text(17pt, top-edge: 7pt, it))) + h(2pt)
  block(inset: (left: 6pt, y: if tall { 4pt } else { 0pt }), grid(
    columns: (auto, 1fr),
    column-gutter: 7pt,
    row-gutter: if tall { 19pt } else { 10pt },
    align: (right + top, left + top),
    ..group.map(b => {
      let each = b.lines.map(line => line.map(term).join())
      let lines = if tall { stack(spacing: 19pt, ..each) } else { each.join(linebreak()) }
      if b.label.len() == 0 { grid.cell(colspan: 2, align: left, lines) } else { (b.label.map(term).join(), lines) }
    }).flatten(),
  ))
}
