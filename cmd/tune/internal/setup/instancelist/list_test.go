package instancelist

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/sharedtest"
)

func write(t testing.TB, path, text string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func file(t testing.TB, text string) string {
	return write(t, filepath.Join(t.TempDir(), "list"), text)
}

func TestALineIsOpaque(t *testing.T) {
	list, err := Read(file(t, "\ufeff# easy ones\r\n a b.cnf \r\n\r\nset.txt#2\r\n\"$x\"\r\na b.cnf"))
	if err != nil || !slices.Equal(list.Names, []string{"a b.cnf", "set.txt#2", `"$x"`}) || len(list.Notes) != 1 {
		t.Errorf("got %+v, %v", list, err)
	}
}

func TestBadLists(t *testing.T) {
	for text, want := range map[string]string{
		"\n# none\n":                              "holds no instances",
		"a\n" + strings.Repeat("x", MaxLine+1):    "list:2: longer than the limit",
		strings.Repeat("a\n", MaxInstances+1):     "more than the limit",
		"my file one.cnf\nmy file two.cnf\n":      "list:2: \"my\" was listed before",
		"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00": "not a text file",
	} {
		if _, err := ReadSMAC(file(t, text), ""); !input.IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSMACLayouts(t *testing.T) {
	for text, want := range map[string]string{
		"a\nb":                        "[a b] map[]",
		"1\n2":                        "[1 2] map[]",
		`"my a.cnf"`:                  "[my a.cnf] map[]",
		"a -1,2\nb\tSAT or not":       "[a b] map[a:{-1,2 [] []} b:{SAT or not [] []}]",
		"a,SAT\n\"b, c\" , \"x y\"":   "[a b, c] map[a:{SAT [] []} b, c:{x y [] []}]",
		"7 a\n8 b\n9 a":               "[a b] map[a:{ [7 9] []} b:{ [8] []}]",
		`"7","a","SAT"` + "\n8,b,0,1": "[a b] map[a:{SAT [7] []} b:{0,1 [8] []}]",
	} {
		if list, err := ReadSMAC(file(t, text), ""); err != nil || fmt.Sprint(list.Names, list.Details) != want {
			t.Errorf("%q: got %+v, %v", text, list, err)
		}
	}
}

func TestAFolderWithBlanksSurvivesIracesSplitting(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "my set")
	a := filepath.ToSlash(write(t, filepath.Join(dir, "a"), ""))
	list, err := ReadIrace(file(t, "a # plain\na --time 1"), dir)
	if err != nil {
		t.Fatal(err)
	}
	if words, _ := shellquote.Split(list.Names[1]); list.Names[0] != a || !slices.Equal(words, []string{a, "--time", "1"}) {
		t.Errorf("got %q", list.Names)
	}
}

func TestFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"b.cnf", "a/c.cnf", "a/c.sol", "README.md", ".git/x.cnf"} {
		write(t, "set/"+name, "")
	}
	_ = os.Symlink("..", "set/a/loop") // Windows may refuse
	list, err := Folder("set", ".cnf")
	if want := []string{filepath.Join("set", "a", "c.cnf"), filepath.Join("set", "b.cnf")}; err != nil || !slices.Equal(list.Names, want) || len(list.Notes) != 1 {
		t.Errorf("got %+v, %v", list, err)
	}
	if _, err := Folder("set", ".tsp"); !input.IsBad(err) {
		t.Errorf("got %v", err)
	}
}

func TestFeatures(t *testing.T) {
	for text, want := range map[string]string{
		"name,n,m\nb,3,4\nextra,0,0\nset/a.cnf,1.5,-2":  "[[1.5 -2] [3 4]]",
		"Features\nname;n;m\n\nset/a.cnf;1,5;-2\nb;3;4": "[[1.5 -2] [3 4]]",
		"set/a.cnf,1.5,-2\nb,3,4":                       "[[1.5 -2] [3 4]]",
		"name,n,m\n/other/a.cnf,1.5,-2\nb,3,4":          "[[1.5 -2] [3 4]]",
		"name,n,m,o\nset/a.cnf,NA,1,\nb,3,inf,?":        "[[3 1] [3 1]]",
		",n,name,kind\n,1,set/a.cnf,easy\n,2,b,hard":    "[[1] [2]]",
		"name\nset/a.cnf\nb":                            "[]",
		"name,n\nset/a.cnf,1\nbb,2":                     `has no row for the instance "b"`,
		"name,n\nx/a.cnf,1\ny/a.cnf,2\nb,3":             `has no row for the instance "set/a.cnf"`,
		"name,n\nset/a.cnf,1\nb,big":                    `list:3: `,
		"name,n\nset/a.cnf,1\nb,2\nb,3":                 `list:4: "b" has another row`,
	} {
		features, err := Features(file(t, text), []string{"set/a.cnf", "b"})
		if got := fmt.Sprint(features); err == nil && got != want || err != nil && (!input.IsBad(err) || !strings.Contains(err.Error(), want)) {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

func TestRealFiles(t *testing.T) {
	spear, err := ReadSMAC(sharedtest.Path(t, "formats/scenario/spear-smac210-instances.txt"), "")
	if err != nil {
		t.Fatal(err)
	}
	features, err := Features(sharedtest.Path(t, "formats/scenario/spear-smac210-features.csv"), spear.Names)
	if err != nil || len(features) != 5 || len(features[4]) < 50 {
		t.Errorf("got %v, %v", features, err)
	}
	mpso, err := ReadSMAC(sharedtest.Path(t, "formats/scenario/mpso-paramils-instances.txt"), "")
	if err != nil || len(mpso.Names) != 7 || mpso.Details["SphereS1"].Info != "-100,100,-450,0.001" {
		t.Errorf("got %+v, %v", mpso, err)
	}
}

func FuzzLists(f *testing.F) {
	f.Add("7 a \"x\"\n8,b # c")
	f.Add("name;n\na;1,5\nb;NA")
	path := file(f, "")
	f.Fuzz(func(t *testing.T, text string) {
		write(t, path, text)
		for _, read := range []func(string, string) (List, error){ReadSMAC, ReadIrace} {
			if list, err := read(path, ""); err != nil && !input.IsBad(err) || err == nil && (len(list.Names) == 0 || slices.Contains(list.Names, "")) {
				t.Errorf("got %+v, %v", list, err)
			}
		}
		features, err := Features(path, []string{"a", "b"})
		if err != nil && !input.IsBad(err) || features != nil && len(features[0]) != len(features[1]) ||
			slices.ContainsFunc(slices.Concat(features...), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
			t.Errorf("got %v, %v", features, err)
		}
	})
}
