// Sets a Document (tree.py) that arrives as JSON. A string is shown as it is, and never read as markup.
#let data = json(bytes(sys.inputs.data))
#let colour(name) = rgb(data.colours.at(name))
#let paint(hex) = if hex == "" { none } else { rgb(hex) }

#set document(title: data.title, date: none)
#set text(font: "Libertinus Serif", size: 10pt, lang: "en", region: "gb", hyphenate: false, ligatures: false,
  number-width: "tabular")
#set par(leading: 0.55em)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 22mm, bottom: 20mm),
  background: context if here().page() == 1 { place(top, rect(width: 100%, height: 6mm, fill: colour("navy"))) },
  header: context if here().page() > 1 { text(8pt, colour("grey"), data.title) },
  footer: context {
    set text(8pt, colour("grey"))
    let number = "Page " + str(here().page()) + " of " + str(counter(page).final().first())
    grid(columns: (1fr, auto), inset: (top: 5pt), stroke: (top: 0.5pt + colour("rule")),
      data.footer, number)
  },
)

// A word too long for a column may break anywhere.
#let breakable(string) = {
  let done = 0
  for word in string.matches(regex("\S{23,}")) {
    string.slice(done, word.start)
    word.text.clusters().map(box).join()
    done = word.end
  }
  string.slice(done)
}

#let runs(items) = for run in items {
  set text(size: run.scale * 1em)
  set text(weight: "bold") if run.bold
  set text(style: "italic") if run.italic
  set text(font: "DejaVu Sans Mono") if run.code
  set text(fill: rgb(run.colour)) if run.colour != ""
  let body = breakable(run.text)
  if run.shift == "sup" { super(body) } else if run.shift == "sub" { sub(body) } else { body }
}

#let paragraph(node) = {
  let look = data.looks.at(node.look)
  set text(size: (look.size + 0.5) * 1pt, fill: rgb(look.colour), weight: if look.bold { "bold" } else { "regular" })
  let body = runs(node.runs)
  if look.heading > 0 {
    let sized = text(size: (look.size + 0.5) * 1pt, body)
    body = heading(level: look.heading, sized)
  }
  if node.marker != "" { body = grid(columns: (16pt, 1fr), node.marker, body) }
  let filled = look.fill != ""
  block(
    width: 100%,
    above: (look.before + if filled { 1 } else { 5 }) * 1pt,
    below: (look.after + if filled { 1 } else { 4 }) * 1pt,
    sticky: node.keep_with_next,
    fill: paint(look.fill),
    inset: if filled { (x: 9pt, y: if look.bar == "" { 11pt } else { 6pt }) } else if look.heading == 1 {
      (bottom: 6pt)
    } else { (left: 16pt * calc.max(node.level - int(node.marker != ""), 0)) },
    stroke: if look.bar != "" { (left: 3pt + rgb(look.bar)) } else if look.heading == 1 {
      (bottom: 1.2pt + colour("teal"))
    },
    body,
  )
}

// Text that must stay on one page is cut off where it does not fit, so only what is short is kept together.
#let length(cells) = {
  let texts = cells.map(cell => cell.runs.map(run => run.text)).flatten()
  texts.map(string => string.len() + 30 * string.matches("\n").len()).sum(default: 0)
}

#let tabular(node) = {
  set text(size: (node.size + 0.4) * 1pt)
  let cards = node.look == "cards"
  let signed = node.look == "sign-off"
  let cells(row, y) = row.map(cell => table.cell(
    x: cell.column, y: y, colspan: cell.columns, rowspan: cell.rows,
    fill: paint(cell.fill),
    breakable: length(row) > 600,
    align: (if cell.align == "right" { right } else { left }) + if signed or y < node.header_rows { bottom } else { top },
    inset: if cards { (x: 10pt, top: if calc.even(y) { 11pt } else { 4pt }, bottom: if calc.even(y) { 3pt } else { 12pt }) }
      else { (left: 4pt + 9pt * cell.level, right: 4pt, bottom: 4.5pt, top: if signed and y > 0 { 26pt } else { 4.5pt }) },
    runs(cell.runs),
  ))
  let rows = node.rows.enumerate().map(((y, row)) => cells(row, y))
  let is-short = rows.len() <= 16 and length(node.rows.flatten()) < 1000
  block(above: 8pt, below: 12pt, breakable: not is-short, table(
    columns: node.widths.map(width => width * 1fr),
    column-gutter: if cards { 6pt } else { 0pt },
    row-gutter: if cards { (0pt, 6pt) * rows.len() } else { () },
    stroke: if cards { none } else { (x: none, y: 0.5pt + colour(if signed { "grey" } else { "rule" })) },
    ..if node.header_rows > 0 { (table.header(..rows.slice(0, node.header_rows).flatten()),) },
    ..rows.slice(node.header_rows).flatten(),
  ))
}

#for node in data.nodes {
  if node.new_page { pagebreak(weak: true) }
  if node.kind == "paragraph" { paragraph(node) } else if node.kind == "table" { tabular(node) } else {
    let format = if type(node.source) == str { "svg" } else { auto }
    block(above: 8pt, below: 10pt, image(bytes(node.source), format: format, width: node.width * 1pt, alt: node.description))
  }
}
