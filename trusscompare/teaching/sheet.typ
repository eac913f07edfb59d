// A student's sheet: the figure, the data, and a box for each answer. Its strings are only ever shown.
#import "maths.typ": grey

#let data = json("report.json")
#let sans = "DejaVu Sans"
#let (picture, given, questions, advice) = data.blocks
#let rows(block) = array.zip(..block.columns.map(column => column.cells))

#set document(title: data.title, author: (), date: none)
#set text(font: ("New Computer Modern", "Libertinus Serif", sans), size: 10pt, hyphenate: false, ligatures: false)
#set page(paper: data.paper, margin: (x: 62pt, y: 50pt))

#let answer((label, subject, unit)) = (
  [#label #subject],
  box(width: 100%, height: 24pt, stroke: 0.6pt, inset: 5pt, align(right + horizon, text(9pt, grey, unit))),
)

#let sheet(figure-height, across) = {
  text(16pt, font: sans, weight: "bold", data.title)
  v(-0.6em)
  text(11pt, font: sans, data.author)
  align(center, context {
    let natural = measure(image(picture.draw)).height
    image(picture.draw, height: calc.min(natural, figure-height))
  })
  grid(columns: (auto, 1fr), gutter: 7pt, ..rows(given).map(((name, row)) => (strong(name), row)).flatten())
  v(6pt)
  strong(questions.caption)
  grid(columns: (1fr, 1fr) * across, gutter: 7pt, align: horizon, ..rows(questions).map(answer).flatten())
  text(9pt, grey, advice.text)
}

// The first arrangement that fits one page. If none does, the last is shrunk.
#layout(room => {
  let choices = ((420pt, 1), (300pt, 1), (300pt, 2), (220pt, 2)).map(each => block(width: room.width, sheet(..each)))
  let fitting = choices.find(choice => measure(choice).height <= room.height)
  if fitting != none { fitting } else {
    scale(room.height / measure(choices.last()).height * 99%, reflow: true, origin: top, choices.last())
  }
})
