package render

import (
	"cmp"
	"strings"
)

// Besides the special characters, these cover what would join into a ligature
// and what the \\ of the row before would take for its argument.
var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `$\sim$`, `<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	`[`, `{[}`, `]`, `{]}`, `*`, `{*}`, `--`, `-{}-{}`, "`", `\textasciigrave{}`, `"`, `\texttt{"}`,
)

func latexText(text string) string { return latexASCII(latexEscapes.Replace(Printable(text))) }

// latex writes a tabular that needs no package.
func (t Table) latex(out *strings.Builder) {
	out.WriteString(`\begin{tabular}{` + strings.Join(byAlignment(t, "l", "r"), "") + "}\n\\hline\n")
	for i, row := range t.escaped(func(cell string) string { return cmp.Or(t.TeX[cell], latexText(cell)) }) {
		if out.WriteString(strings.Join(row, " & ") + " \\\\\n"); i == 0 && len(t.Header) > 0 {
			out.WriteString("\\hline\n")
		}
	}
	out.WriteString("\\hline\n\\end{tabular}\n")
	for _, note := range t.Notes {
		// TeX reads ^^M as the end of a line, and so perhaps of the comment.
		out.WriteString("% " + strings.ReplaceAll(Printable(note), "^", "^ ") + "\n")
	}
}
