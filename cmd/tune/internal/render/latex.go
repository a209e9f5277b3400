package render

import "strings"

// Besides the special characters, these cover what would join into a ligature
// and what the \\ of the row before would take for its argument.
var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `$\sim$`, `<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	`[`, `{[}`, `]`, `{]}`, `*`, `{*}`, `--`, `-{}-{}`, "`", `\textasciigrave{}`, `"`, `\texttt{"}`,
	`±`, `$\pm$`, `×`, `$\times$`, `²`, `$^2$`, `χ`, `$\chi$`,
)

func latexText(text string) string { return latexEscapes.Replace(Printable(text)) }

// latex writes a tabular that needs no package.
func (t Table) latex(out *strings.Builder) {
	columns := t.columns()
	writeRow := func(row []string) {
		out.WriteString(strings.Join(escaped(row, columns, latexText), " & ") + " \\\\\n")
	}
	out.WriteString(`\begin{tabular}{` + strings.Join(byAlignment(t, "l", "r"), "") + "}\n\\hline\n")
	if len(t.Header) > 0 {
		writeRow(t.Header)
		out.WriteString("\\hline\n")
	}
	for _, row := range t.Rows {
		writeRow(row)
	}
	out.WriteString("\\hline\n\\end{tabular}\n")
	for _, note := range t.Notes {
		// TeX reads ^^M as the end of a line, and so perhaps of the comment.
		out.WriteString("% " + strings.ReplaceAll(Printable(note), "^", "^ ") + "\n")
	}
}
