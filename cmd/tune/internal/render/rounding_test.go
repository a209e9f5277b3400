package render

import (
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/journal"
)

func TestValuesKeepTheDigitsThatMatter(t *testing.T) {
	space, err := spaces.New(spaces.Real("F", 0, 1), spaces.Real("c", 0, 2), spaces.Real("narrow", 1000, 1001),
		spaces.Real("rate", 1e-8, 1).Log(), spaces.Integer("n", 1, 1_000_000), spaces.Choice("k", "0.12345", "1"))
	if err != nil {
		t.Fatal(err)
	}
	r := RoundingOf(&journal.Header{Space: space})
	for _, c := range [][3]string{
		{"F", "0.18793", "0.19"}, {"F", "0.0000412", "4.1e-05"}, {"F", "0.99871", "0.999"}, {"F", "1", "1"}, {"c", "1.82701", "1.83"},
		{"narrow", "1000.34567", "1000.35"}, {"rate", "0.00123456", "0.0012"}, {"n", "123456", "123456"}, {"k", "0.12345", "0.12345"},
	} {
		if got := r.Value(c[0], c[1]); got != c[2] {
			t.Errorf("%s = %s is written %s, want %s", c[0], c[1], got, c[2])
		}
	}
	if got := RoundingOf(&journal.Header{Space: space, Deterministic: true}).Value("F", "0.18793"); got != "0.18793" {
		t.Errorf("without noise, got %s", got)
	}
}
