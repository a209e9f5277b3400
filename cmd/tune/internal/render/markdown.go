package render

import "strings"

var markdownEscapes = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", `*`, `\*`, `_`, `\_`, `[`, `\[`, `]`, `\]`, `|`, `\|`, `~`, `\~`, `$`, `\$`, `#`, `\#`,
	`&`, `&amp;`, `<`, `&lt;`, `>`, `&gt;`, `://`, `\://`,
)

func markdownText(text string) string { return markdownEscapes.Replace(Printable(text)) }

func (t Table) markdown(out *strings.Builder) {
	columns := t.columns()
	writeRow := func(cells []string) { out.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	writeRow(escaped(t.Header, columns, markdownText))
	writeRow(byAlignment(t, "---", "---:"))
	for _, row := range t.Rows {
		writeRow(escaped(row, columns, markdownText))
	}
	for _, note := range t.Notes {
		out.WriteString("\n" + markdownText(note) + "\n")
	}
}
