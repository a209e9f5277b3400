package export

import "testing"

func TestFormulasAreThoseOfThePaper(t *testing.T) {
	for _, c := range [][3]string{
		{"c1", "0.58", "$c_1 = 0.58$"}, {"w", "4e-05", `$w = 4 \cdot 10^{-5}$`}, {"k", "-1", "$k = -1$"},
		{"mutation", "current-to-best/1", "mutation = current-to-best/1"}, {"N", `\input{x}`, ""},
	} {
		if got := formula(c[0], c[1]); got != c[2] {
			t.Errorf("got %q, want %q", got, c[2])
		}
	}
}
