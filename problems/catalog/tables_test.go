package catalog_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/aeatune/aeatune/problems/catalog"
)

func TestSolutionsAsOtherProgramsWriteThem(t *testing.T) {
	instance := open(t, "lop", "lop4-1")
	want, _ := catalog.Score(instance, "3 1 4 2")
	for _, text := range []string{
		"[1] 3 1\n[3] 4 2", "c(3, 1, 4, 2)", "array([3., 1., 4., 2.])", "[np.int64(3), np.int64(1), np.int64(4), np.int64(2)]", "[3] [1] [4] [2]",
		"“3”,“1”,“4”,“2.0”", "job\r\n3\r\n1\r\n4\r\n2", "\"\",\"x\"\n\"1\",3\n\"2\",1\n\"3\",4\n\"4\",2", ",0\n0,3\n1,1\n2,4\n3,2", "V1,V2,V3,V4\n3,1,4,2",
		"\"x\"\n\"1\" 3\n\"2\" 1\n\"3\" 4\n\"4\" 2",
	} {
		if got, err := catalog.Score(instance, text); got != want || err != nil {
			t.Errorf("%q scores %v, %v", text, got, err)
		}
	}
	if _, err := catalog.Score(instance, "3 1 4 2.05"); err == nil {
		t.Error("2.05 passes for an item")
	}
}

func TestBestKnownValuesFromRAndPandas(t *testing.T) {
	for _, text := range []string{
		",0,1\n0,a,5\n1,b,\n", "\"\",\"V1\",\"V2\"\n\"1\",\"a\",5\n\"2\",\"b\",NA\n", "\"instance\" \"best\"\n\"1\" \"a\" 5\n\"2\" \"b\" NA\n",
		",best,source\na,5,x\nb,,y\n", "1,a,5\n2,b,-\n", "“instance”,“value”\n“a”,“5”\n",
	} {
		path := filepath.Join(t.TempDir(), "best.csv")
		check(t, os.WriteFile(path, []byte(text), 0o600))
		best, err := catalog.ReadBestKnown(path)
		_, hasOther := best.Listed("b")
		if got, _ := best.Listed("a"); got != 5 || hasOther {
			t.Errorf("%q gives %v, %v", text, best, err)
		}
	}
}
