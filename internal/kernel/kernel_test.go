package kernel

import (
	"encoding/binary"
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
			words := []uint64{word}
			stream = stream.Toss(words, p, true)
			kept := words[0]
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

func TestSlowDepositsAreRecognised(t *testing.T) {
	for _, c := range []struct {
		name, vendor string
		signature    uint32
		slow         bool
	}{
		{"Excavator", "AuthenticAMD", 0x660f01, true}, {"Zen 1", "AuthenticAMD", 0x800f12, true},
		{"Zen 2", "AuthenticAMD", 0x830f10, true}, {"Dhyana", "HygonGenuine", 0x900f01, true},
		{"Zen 3", "AuthenticAMD", 0xa00f11, false}, {"Zen 5", "AuthenticAMD", 0xb00f21, false},
		{"Haswell", "GenuineIntel", 0x306c3, false},
	} {
		if got := depositsInMicrocode(binary.LittleEndian.Uint32([]byte(c.vendor)), c.signature); got != c.slow {
			t.Errorf("%s: slow is %v", c.name, got)
		}
	}
}
