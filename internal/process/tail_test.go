package process

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestTailKeepsTheLastLinesHoweverTheyArrive(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[ab \r\n]{0,200}`).Draw(t, "text")
		var tail Tail
		for chunk := range slices.Chunk([]byte(text), rapid.IntRange(1, 20).Draw(t, "chunk")) {
			_, _ = tail.Write(chunk)
		}
		var want []string
		for line := range strings.SplitSeq(strings.ReplaceAll(text, "\r", "\n"), "\n") {
			if line = strings.TrimSpace(line); line != "" {
				want = append(want, line)
			}
		}
		if want = want[max(len(want)-tailLines, 0):]; !slices.Equal(tail.Lines(), want) {
			t.Errorf("got %q, want %q", tail.Lines(), want)
		}
	})
}

func TestTailTakesNoMoreMemoryForMoreOutput(t *testing.T) {
	var tail Tail
	for _, flood := range [][]byte{bytes.Repeat([]byte("x"), 4*lineBytes), bytes.Repeat([]byte("a line\n"), 1000)} {
		if allocations := testing.AllocsPerRun(10, func() { _, _ = tail.Write(flood) }); allocations > 0 || len(tail.current) > lineBytes {
			t.Errorf("%v allocations, %d bytes in hand", allocations, len(tail.current))
		}
	}
}

func TestQuoteIsSafeForATerminal(t *testing.T) {
	var tail Tail
	_, _ = tail.Write([]byte("\x1b[31mred\x1b[0m\a!\n"))
	if got := tail.Quote("stderr"); got != "\nstderr:\n  red !" {
		t.Errorf("got %q", got)
	}
}
