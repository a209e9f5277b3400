package problems

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
)

func saved(tb testing.TB, text string) string {
	path := filepath.Join(tb.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

const (
	flows     = "9 2 3\n4 0 -6\n7 10 0\n"
	distances = "1 5 8\n2 0 1\n3 3 4\n"
	twoCities = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
)

func TestQAPLayoutsAgree(t *testing.T) {
	want := must(NewQAP([][]int64{{9, 2, 3}, {4, 0, -6}, {7, 10, 0}}, [][]int64{{1, 5, 8}, {2, 0, 1}, {3, 3, 4}}))
	oneLine := strings.ReplaceAll(flows+distances, "\n", " ")
	for _, text := range []string{
		"  3\n\n" + flows + "\n\n" + distances + "\n", "3 28\n" + flows + distances, "3 28 20\n" + flows + distances, flows + distances,
		"3 " + oneLine, "3\n" + oneLine, "3\n9 2\n3\n4 0\n-6 7 10 0 1\n5 8 2 0 1 3 3 4\n", "3\n" + flows + distances + "28\n",
		"3 machines\n3\nFlows\n" + flows + "Distances\n" + distances, "Flows\n" + flows + "Distances\n" + distances,
		",a,b,c\na,9,2,3\nb,4,0,-6\nc,7,10,0\n\n,a,b,c\na,1,5,8\nb,2,0,1\nc,3,3,4\n",
		strings.ReplaceAll("3;;\r\n"+flows+";;\n"+distances, " ", ";"),
	} {
		if got, err := digestOf(ReadQAP(saved(t, text))); got != want.Digest() {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

func explicit(format, numbers string) string {
	return "NAME : four\nTYPE: TSP (by hand)\nDIMENSION : 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format + " \nEDGE_WEIGHT_SECTION\n" + numbers + "\nEOF\n"
}

func TestTSPLayoutsAgree(t *testing.T) {
	const full = "0 3 10 8\n3 0 9 11\n10 9 0 12\n8 11 12 0"
	want := must(NewTSP([][]int64{{0, 3, 10, 8}, {3, 0, 9, 11}, {10, 9, 0, 12}, {8, 11, 12, 0}}))
	for _, text := range []string{
		explicit("FULL_MATRIX", full), explicit("FULL_MATRIX", strings.ReplaceAll(" "+full, " 0", " 99999999999")),
		explicit("UPPER_ROW", "3 10 8\n9 11\n12"), explicit("LOWER_COL", "3 10 8 9 11 12"),
		explicit("LOWER_ROW", "3\n10 9\n8 11 12"), explicit("UPPER_COL", "3 10\n9 8\n11 12"),
		explicit("UPPER_DIAG_ROW", "0 3 10 8 0 9 11 0 12 0"), explicit("LOWER_DIAG_COL", "0 3 10 8 0 9 11 0 12 0"),
		explicit("LOWER_DIAG_ROW", "0 3 0 10 9 0 8 11 12 0"), explicit("UPPER_DIAG_COL", "0 3 0 10 9 0 8 11 12 0 EOF"),
		explicit("UPPER_ROW", "3 10 8 9 11 12\nDISPLAY_DATA_SECTION\n1 0 0\n2 1.5 0\n3 2 2\n4 5 5"),
		"A title\r\ncomment: one\r\nCOMMENT: two\r\ndimension 4\r\nEDGE_WEIGHT_TYPE;euc_2d;\r\nNODE_COORD_SECTION :\r\n\r\n2;3;0\r\n1;0;0\r\n3;3,6;9,2\r\n4;-7,2;3,4\r\n",
		"DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nEDGE_WEIGHT_FORMAT: FUNCTION\nNODE_COORD_SECTION\n0 0 0\n1 3e0 0\n2 3.6 9.2\n3 -7.2 3.4\nEOF\nEOF",
		full, "4\n" + full, ",Rome,Pisa,Bari,Como\nRome,,3,10,8\nPisa,3,,9,11\nBari,10,9,,12\nComo,8,11,12,\n",
	} {
		if got, err := digestOf(ReadTSP(saved(t, text))); got != want.Digest() {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

// The distances are worked out from TSPLIB's description.
func TestKindsOfDistance(t *testing.T) {
	for _, c := range []struct {
		kind, a, b string
		want       float64
	}{
		{"EUC_2D", "0 0", "1.5 2", 3}, {"EUC_2D", "0 0", "1 1", 1}, {"CEIL_2D", "0 0", "1 1", 2}, {"CEIL_2D", "0 0", "3 4", 5},
		{"EUC_3D", "1 1 1", "3 4 7", 7}, {"MAN_2D", "0 0", "1.3 -2.3", 4}, {"MAN_3D", "0 0 0", "1.4 2.4 -3.4", 7},
		{"MAX_2D", "0 0", "1.3 -2.5", 3}, {"MAX_3D", "0 0 0", "1 2 -3.4", 3}, {"ATT", "0 0", "10 30", 10}, {"ATT", "0 0", "10 0", 4},
		{"GEO", "0 0", "0 1", 112}, {"GEO", "0 0", "0 -0.54", 101}, {"GEO", "16.47 96.10", "16.47 94.44", 153}, {"GEO", "5 5", "5 5", 1},
		{"XRAY1", "10 0 0", "350 5 6", 2000}, {"XRAY2", "10 0 0", "350 5 6", 1600}, {"XRAY2", "0 0 0", "1 3 1", 200}, {"XRAY2", "0 0 0", "1 1 2.3", 200},
	} {
		p, err := ReadTSP(saved(t, fmt.Sprintf("%s1 %s\n2 %s\n", strings.Replace(twoCities, "EUC_2D", c.kind, 1), c.a, c.b)))
		if err != nil {
			t.Fatal(err)
		}
		if got := p.Objective(algebra.Identity(2)) / 2; got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestQAPAndTSPFaults(t *testing.T) {
	for _, c := range [][3]string{
		{"qap", "3\n" + flows, "ends after 9 of the 18 numbers"},
		{"qap", "2\n" + flows + distances, "file:4: "},
		{"qap", "3\n" + flows + distances + flows, "file:8: 9 more numbers follow"},
		{"qap", "3\n" + flows + "1 5 8\n2 0.5 1\n3 3 4\n", "file:6: an entry is 0.5"},
		{"qap", "0\n1 2\n3 4\n", "file:1: the number of items is given as 0"},
		{"qap", "1\n1e10\n1e10\n", "too large"},
		{"qap", "1 2 3 4 5\n1 2\n", "file:1: an assignment instance starts with its size"},
		{"qap", "9 2 3\n4 0\n7 10 0\n" + distances, "file:2: this row has 2 numbers"},
		{"qap", "9 n/a 3\n4 0 -6\n7 10 0\n" + distances, `file:1: "n/a" is not a number`},
		{"tsp", "", "the file is empty"},
		{"tsp", "1 0 0\n2 5 5\n3 1 9\n4 4 4\n", "TSPLIB's sections"},
		{"tsp", twoCities + "1 0 0\n", "file:3: NODE_COORD_SECTION ends after 3 of the 6 numbers of 2 cities"},
		{"tsp", twoCities + "1 0 0\n2 1 1\n3 2 2\n", "file:6: 3 more numbers follow"},
		{"tsp", twoCities + "1 0 0\n1 1 1\n", "file:5: city 1 is listed twice"},
		{"tsp", twoCities + "1 0 0\n3 1 1\n", "file:5: there is no city 3"},
		{"tsp", twoCities + "1 0 0 0\n2 1 1 1\n", "file:4: a city of EUC_2D has a number and 2 coordinates"},
		{"tsp", twoCities + "1 0 O\n2 1 1\n", `file:4: "O" is not a number`},
		{"tsp", twoCities + "1 0 0\n2 1 1e300\n", "too far apart"},
		{"tsp", twoCities + "1 0 0\n2 1 1\nFIXED_EDGES_SECTION\n1 2\n-1\n", "file:6: FIXED_EDGES_SECTION is not supported"},
		{"tsp", twoCities + "1 0 0\n2 1 1\n" + twoCities, "file:6: DIMENSION is already given on line 1"},
		{"tsp", "TYPE: CVRP\n" + twoCities, `file:1: the TYPE is "CVRP"`},
		{"tsp", "TYPE: TOUR\nTOUR_SECTION\n1\n2\n-1\n", "holds no instance"},
		{"tsp", strings.Replace(twoCities, "2\n", "13509\n", 1), "file:1: DIMENSION is given as \"13509\"; it must be a whole number from 1 to 10000"},
		{"tsp", strings.Replace(twoCities, "EUC_2D", "EUC2D", 1), `file:2: unknown EDGE_WEIGHT_TYPE "EUC2D" (did you mean "EUC_2D"?)`},
		{"tsp", "DIMENSION: 2\nNODE_COORD_SECTION\n", "EDGE_WEIGHT_TYPE is missing"},
		{"tsp", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\n", "NODE_COORD_SECTION is missing"},
		{"tsp", explicit("UPPER", "1"), "file:5: unknown EDGE_WEIGHT_FORMAT"},
		{"tsp", explicit("UPPER_ROW", "0 3 10 8\n0 9 11\n0 12\n0"), "file:8: 4 more numbers follow the 6 of the UPPER_ROW of 4 cities"},
		{"tsp", explicit("UPPER_ROW", "3 10 8\n9 1.5\n12"), "file:8: a distance is 1.5"},
		{"tsp", explicit("UPPER_ROW", "3 10 8\n9 3e9\n12"), "from city 2 to city 4 is 3000000000"},
	} {
		_, err := digestOf(ReadQAP(saved(t, c[1])))
		if c[0] == "tsp" {
			_, err = digestOf(ReadTSP(saved(t, c[1])))
		}
		if !input.IsBad(err) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: got %v, want %q", c[1], err, c[2])
		}
	}
}

func TestLeftoversAreNoted(t *testing.T) {
	for _, p := range []interface{ Leftover() string }{
		must(ReadQAP(saved(t, "3\n"+flows+distances+"28\n"))), must(ReadTSP(saved(t, "3\n"+distances+"9\n"))),
		NewMakespan(must(ReadFlowshops(saved(t, "4 3\n"+byMachine+"78\n")))[0]),
	} {
		if note := p.Leftover(); !strings.Contains(note, "ignored 1 number after") {
			t.Errorf("%T: %q", p, note)
		}
	}
}

func FuzzQAPAndTSP(f *testing.F) {
	for _, text := range []string{"3\n" + flows + distances, twoCities + "1 0 0\n2 1 1\n", explicit("UPPER_ROW", "3 10 8 9 11 12")} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		path := saved(t, text)
		if _, err := digestOf(ReadQAP(path)); err != nil && !input.IsBad(err) {
			t.Error(err)
		}
		if _, err := digestOf(ReadTSP(path)); err != nil && !input.IsBad(err) {
			t.Error(err)
		}
	})
}

func TestANameAloneGivesNoBestKnownValue(t *testing.T) {
	for name, p := range map[string]Instance{"nug30": must(GenerateQAP(30, 1)), "gr17": must(GenerateTSP(17, 1)), "berlin52": must(GenerateTSP(52, 1))} {
		if value, ok := BestKnown(p, name); ok {
			t.Errorf("another instance named %s gets %v", name, value)
		}
	}
	// Every tour of these 17 cities is as long as br17's shortest.
	like := must(NewTSP(matrix(17, 17, func(a, _ int) int64 { return 2 + int64(max(5-16*a, 0)) })))
	if value, ok := BestKnown(like, "BR17"); value != 39 || !ok {
		t.Errorf("got %v, %v", value, ok)
	}
}
