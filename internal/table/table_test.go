package table_test

import (
	"encoding/csv"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/aeatune/aeatune/internal/table"
)

func written(t rapid.TB, tab table.Table, format table.Format) string {
	var out strings.Builder
	if err := tab.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestLayouts(t *testing.T) {
	sample := table.Table{
		Header: []string{"name", "ARPD_x", "p", "remark"},
		Rows:   [][]string{{"ade", "0.62", "best", "a, b"}, {"日本", "-13.72", "~ 0.25"}},
		Notes:  []string{"5% level"},
	}
	for format, want := range map[table.Format]string{
		table.Text: `
name  ARPD_x       p  remark
ade     0.62    best  a, b
日本  -13.72  ~ 0.25

5% level
`,
		table.CSV: `
name,ARPD_x,p,remark
ade,0.62,best,"a, b"
日本,-13.72,~ 0.25,
`,
		table.Markdown: `
| name | ARPD\_x | p | remark |
| --- | ---: | ---: | --- |
| ade | 0.62 | best | a, b |
| 日本 | -13.72 | \~ 0.25 |  |

5% level
`,
		table.LaTeX: `
\begin{tabular}{lrrl}
\hline
name & ARPD\_x & p & remark \\
\hline
ade & 0.62 & best & a, b \\
日本 & -13.72 & $\sim$ 0.25 &  \\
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
	got := written(t, table.Table{Rows: [][]string{{"a", long}, {"  b", "x"}}}, table.Text)
	if want := "a    " + long + "\n  b  x\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCellsStayText(t *testing.T) {
	for _, c := range []struct {
		format     table.Format
		cell, want string
	}{
		{table.Text, "a\x1b[31m\nb\u202e\xff", `a\x1b[31m\nb\u202e` + "\ufffd"},
		{table.CSV, "=1+1", "'=1+1"},
		{table.CSV, "-2+3", "'-2+3"},
		{table.CSV, "@SUM(A1)", "'@SUM(A1)"},
		{table.CSV, "  +A1", "'  +A1"},
		{table.CSV, "\t=A1", `\t=A1`},
		{table.CSV, "a;=A1", `"a;=A1"`},
		{table.CSV, "-Inf", "'-Inf"},
		{table.CSV, "-1.5e-07", "-1.5e-07"},
		{table.CSV, "+2.06%", "+2.06%"},
		{table.Markdown, `a|b\|<i>[x](http://y)`, `| a\|b\\\|&lt;i&gt;\[x\](http\://y) |`},
		{table.LaTeX, `\input{x}_50%&#$`, `\textbackslash{}input\{x\}\_50\%\&\#\$ \\`},
		{table.LaTeX, `[1] --x`, `{[}1{]} -{}-{}x \\`},
	} {
		got := written(t, table.Table{Rows: [][]string{{c.cell}}}, c.format)
		if !strings.Contains("\n"+got, "\n"+c.want+"\n") {
			t.Errorf("%s of %q:\n%swant the line %s", c.format, c.cell, got, c.want)
		}
	}
}

var awkwardText = rapid.StringOf(rapid.RuneFrom([]rune("=+-@\t\r\n\x1b\"',;|&\\%{} 1.e"), unicode.Latin))

func TestAnyTextKeepsTheShape(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		row := rapid.SliceOfN(awkwardText, 3, 3)
		tab := table.Table{Header: []string{"a", "b", "c"}, Rows: [][]string{row.Draw(t, "row")}}
		tab.Rows[0][1] += "x"
		for format, lines := range map[table.Format]int{table.Text: 2, table.CSV: 2, table.Markdown: 3, table.LaTeX: 7} {
			got := written(t, tab, format)
			if strings.Count(got, "\n") != lines || strings.ContainsAny(got, "\t\r\x1b") {
				t.Fatalf("%s: %q", format, got)
			}
		}
		records, err := csv.NewReader(strings.NewReader(written(t, tab, table.CSV))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for i, cell := range records[1] {
			if strings.TrimPrefix(cell, "'") != strings.TrimPrefix(table.Printable(tab.Rows[0][i]), "'") {
				t.Fatalf("%q came back as %q", tab.Rows[0][i], cell)
			}
			_, err := strconv.ParseFloat(strings.TrimSuffix(cell, "%"), 64)
			if err != nil && strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
				t.Fatalf("%q is a formula", cell)
			}
		}
	})
}
