package render_test

import (
	"encoding/csv"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
)

func written(t rapid.TB, tab render.Table, format render.Format) string {
	var out strings.Builder
	if err := tab.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestLayouts(t *testing.T) {
	sample := render.Table{
		Header: []string{"name", "ARPD_x", "p", "remark"},
		Rows:   [][]string{{"ade", "0.62", "best", "a, b"}, {"日本", "-13.72", "~ 0.25"}},
		Notes:  []string{"5% level"},
	}
	for format, want := range map[render.Format]string{
		render.Text: `
name  ARPD_x       p  remark
ade     0.62    best  a, b
日本  -13.72  ~ 0.25

5% level
`,
		render.CSV: `
name,ARPD_x,p,remark
ade,0.62,best,"a, b"
日本,-13.72,~ 0.25,
`,
		render.Markdown: `
| name | ARPD\_x | p | remark |
| --- | ---: | ---: | --- |
| ade | 0.62 | best | a, b |
| 日本 | -13.72 | \~ 0.25 |  |

5% level
`,
		render.LaTeX: `
\begin{tabular}{lrrl}
\hline
name & ARPD\_x & p & remark \\
\hline
ade & 0.62 & best & a, b \\
{[}U+65E5{]}{[}U+672C{]} & -13.72 & $\sim$ 0.25 &  \\
\hline
\end{tabular}
% 5% level
`,
	} {
		if got := written(t, sample, format); got != want[1:] {
			t.Errorf("%s:\n%s\nwant%s", format, got, want)
		}
	}
}

func TestTextWithoutHeaderKeepsIndentsAndLongCells(t *testing.T) {
	long := strings.Repeat("word ", 60) + "end"
	got := written(t, render.Table{Rows: [][]string{{"a", long}, {"  b", "x"}}}, render.Text)
	if want := "a    " + long + "\n  b  x\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCellsStayText(t *testing.T) {
	for _, c := range []struct {
		format     render.Format
		cell, want string
	}{
		{render.Text, "a\x1b[31m\nb\u202e\xff", `a\x1b[31m\nb\u202e` + "\ufffd"},
		{render.CSV, "=1+1", "'=1+1"},
		{render.CSV, "-2+3", "'-2+3"},
		{render.CSV, "@SUM(A1)", "'@SUM(A1)"},
		{render.CSV, "  +A1", "'  +A1"},
		{render.CSV, "\t=A1", `\t=A1`},
		{render.CSV, "a;=A1", `"a;=A1"`},
		{render.CSV, "-Inf", "'-Inf"},
		{render.CSV, "-1.5e-07", "-1.5e-07"},
		{render.CSV, "+2.06%", "+2.06%"},
		{render.Markdown, `a|b\|<i>[x](http://y)`, `| a\|b\\\|&lt;i&gt;\[x\](http\://y) |`},
		{render.LaTeX, `\input{x}_50%&#$`, `\textbackslash{}input\{x\}\_50\%\&\#\$ \\`},
		{render.LaTeX, `[1] --x`, `{[}1{]} -{}-{}x \\`},
	} {
		got := written(t, render.Table{Rows: [][]string{{c.cell}}}, c.format)
		if !strings.Contains("\n"+got, "\n"+c.want+"\n") {
			t.Errorf("%s of %q:\n%swant the line %s", c.format, c.cell, got, c.want)
		}
	}
}

var awkwardText = rapid.StringOf(rapid.RuneFrom([]rune("=+-@\t\r\n\x1b\"',;|&\\%{} 1.e"), unicode.Latin))

func TestAnyTextKeepsTheShape(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		row := rapid.SliceOfN(awkwardText, 3, 3)
		tab := render.Table{Header: []string{"a", "b", "c"}, Rows: [][]string{row.Draw(t, "row")}}
		tab.Rows[0][1] += "x"
		for format, lines := range map[render.Format]int{render.Text: 2, render.CSV: 2, render.Markdown: 3, render.LaTeX: 7} {
			got := written(t, tab, format)
			if strings.Count(got, "\n") != lines || strings.ContainsAny(got, "\t\r\x1b") {
				t.Fatalf("%s: %q", format, got)
			}
		}
		records, err := csv.NewReader(strings.NewReader(written(t, tab, render.CSV))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for i, cell := range records[1] {
			if strings.TrimPrefix(cell, "'") != strings.TrimPrefix(render.Printable(tab.Rows[0][i]), "'") {
				t.Fatalf("%q came back as %q", tab.Rows[0][i], cell)
			}
			_, err := strconv.ParseFloat(strings.TrimSuffix(cell, "%"), 64)
			if err != nil && strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
				t.Fatalf("%q is a formula", cell)
			}
		}
	})
}
