package instancelist

import (
	"fmt"
	"strings"
	"testing"
)

func TestListsSavedAsTables(t *testing.T) {
	for _, text := range []string{
		"instance\na 1\nb,2\n", "\"x\"\n\"a 1\"\n\"b,2\"\n", "\"\",\"x\"\n\"1\",\"a 1\"\n\"2\",\"b,2\"\n", "\"x\"\n\"1\" \"a 1\"\n\"2\" \"b,2\"\n",
		",0\n0,a 1\n1,\"b,2\"\n", "Instance;;\na 1;;\nb,2;;\n", "“file”\n“a 1”\n“b,2”\n",
	} {
		plain, err := Read(file(t, text))
		smac, smacErr := ReadSMAC(file(t, text), "")
		if got := fmt.Sprintf("%q %q", plain.Names, smac.Names); got != `["a 1" "b,2"] ["a 1" "b,2"]` || len(plain.Notes) != 1 {
			t.Errorf("%q gives %s, %v, %v, %v", text, got, plain.Notes, err, smacErr)
		}
	}
}

func TestLinesThatOnlyLookLikeTables(t *testing.T) {
	for _, text := range []string{"0\n1\n2", "x\ny", "path,3\ncycle,4", "instance a\ninstance b", "my file\nyour folder", "\"a\"\n\"b\"", "1,a\n2,b"} {
		if list, err := Read(file(t, text)); strings.Join(list.Names, "\n") != text {
			t.Errorf("%q gives %q, %v", text, list.Names, err)
		}
	}
}

func TestRowNumbersAreNoFeature(t *testing.T) {
	for _, text := range []string{",instance,size\n0,1,10\n1,0,20\n", "\"instance\" \"size\"\n\"1\" 1 10\n\"2\" 0 20\n", ",size\n1,10\n0,20\n"} {
		if got, err := Features(file(t, text), []string{"1", "0"}); fmt.Sprint(got) != "[[10] [20]]" {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}
