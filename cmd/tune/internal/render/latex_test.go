package render

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestLaTeXSpellsUnicode(t *testing.T) {
	for text, want := range map[string]string{
		"(μ+λ)":          `($\mu$+$\lambda$)`,
		"Δ≤10⁻³":         `$\Delta$$\leq$10$^-$$^3$`,
		"Stützle, Martí": `St\"{u}tzle, Mart\'{\i}`,
		"e\u0301ß":       `\'{e}{\ss}`,
		"a＆b":            `a\&b`,
		"中й":             "{[}U+4E2D{]}{[}U+0439{]}",
	} {
		if got := latexText(text); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestLaTeXCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	table := Table{Header: []string{"ε-greedy", "名前"}, Notes: []string{"μ 中 ^^M \\undefined"}}
	for _, block := range [][2]rune{{0, 0x4ff}, {0x1e00, 0x22ff}, {0x4e00, 0x4e0f}, {0xfb00, 0xfb0f}, {0xff00, 0xff5f}, {0x1d6a8, 0x1d71b}, {0x1f600, 0x1f60f}} {
		for r := block[0]; r <= block[1]; r += 4 {
			table.Add(string([]rune{r, r + 1}), string([]rune{r + 2, r + 3}))
		}
	}
	for r := range latexSpellings() {
		table.Add(string(r)+"a", "a"+string(r)+"\u0301")
	}
	document := new(strings.Builder)
	document.WriteString("\\documentclass{article}\\begin{document}\n")
	for rows := range slices.Chunk(table.Rows, 40) { // TeX limits the height of a box
		_ = Table{Header: table.Header, Rows: rows, Notes: table.Notes}.Write(document, LaTeX)
		document.WriteString("\n")
	}
	document.WriteString("\\end{document}\n")
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "t.tex"), []byte(document.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	pdflatex := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=batchmode", "-draftmode", "t.tex")
	pdflatex.Dir = dir
	err := pdflatex.Run()
	if log, _ := os.ReadFile(filepath.Join(dir, "t.log")); err != nil || strings.Contains(string(log), "Missing character") {
		t.Errorf("%v\n%s", err, log[max(len(log)-2000, 0):])
	}
}
