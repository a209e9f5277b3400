package kernel

import (
	"math"
	"math/bits"
	"os"
	"regexp"
	"testing"
)

// avo hands out registers 16 to 31 when it runs short, and the assembler then
// quietly emits AVX-512, which would pass every other test on a processor that has it.
func TestAssemblyNeedsOnlyAVX2(t *testing.T) {
	assembly, err := os.ReadFile("avx2_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	if found := regexp.MustCompile(`\b[XY](1[6-9]|[23]\d)\b|\bZ\d+\b|AVX512\w*`).Find(assembly); found != nil {
		t.Errorf("the assembly uses %s", found)
	}
}

func TestTossKeepsItsShare(t *testing.T) {
	const word, draws = 0xffff_0f0f_ffff_fff0, 20_000
	tosses := float64(draws * bits.OnesCount64(word))
	stream := Stream(1)
	for _, p := range []float64{0, 0.001, 0.22, 0.5, 2.0 / 3, 0.999, 1} {
		count := 0
		for range draws {
			var kept uint64
			kept, stream = stream.Toss(word, p)
			if kept&^word != 0 {
				t.Fatalf("p = %g: kept %x of %x", p, kept, uint64(word))
			}
			count += bits.OnesCount64(kept)
		}
		if math.Abs(float64(count)-p*tosses) > 4*math.Sqrt(tosses*p*(1-p)) {
			t.Errorf("p = %g: kept a share of %g", p, float64(count)/tosses)
		}
	}
}
