package render

import (
	"strings"
	"testing"
)

func TestAPipeGetsAFewPlainLines(t *testing.T) {
	var out strings.Builder
	meter := NewProgress(&out)
	for done := range 1001 {
		meter.Update(float64(done)/1000, "working")
	}
	meter.Close()
	lines := strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
	if len(lines) != 4 || !strings.HasPrefix(lines[0], " 25% working, ") || lines[3] != "100% working" || strings.ContainsAny(out.String(), "\r\x1b") {
		t.Errorf("got %q", lines)
	}
}
