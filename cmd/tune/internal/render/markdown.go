package render

import (
	"slices"
	"strings"
)

var markdownEscapes = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", `*`, `\*`, `_`, `\_`, `[`, `\[`, `]`, `\]`, `|`, `\|`, `~`, `\~`, `$`, `\$`, `#`, `\#`,
	`&`, `&amp;`, `<`, `&lt;`, `>`, `&gt;`, `://`, `\://`,
)

func markdownText(text string) string { return markdownEscapes.Replace(Printable(text)) }

func (t Table) markdown(out *strings.Builder) {
	for _, row := range slices.Insert(t.escaped(markdownText), min(len(t.Header), 1), byAlignment(t, "---", "---:")) {
		out.WriteString("| " + strings.Join(row, " | ") + " |\n")
	}
	for _, note := range t.Notes {
		out.WriteString("\n" + markdownText(note) + "\n")
	}
}
