package builtin_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/target/builtin"
)

func allSpecs(tb testing.TB, algorithms ...string) []builtin.Spec {
	tb.Helper()
	specs, err := builtin.Specs(algorithms, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return specs
}

func open(tb testing.TB, problem, name string) problems.Instance {
	tb.Helper()
	instance, err := (&catalog.Library{Problem: problem}).Open(name)
	if err != nil {
		tb.Fatal(err)
	}
	return instance
}

func expect(t *testing.T, what, got string, err error, want string) {
	t.Helper()
	if err != nil && (!input.IsBad(err) || !strings.Contains(err.Error(), want)) || err == nil && got != want {
		t.Errorf("%s: got %q, %v; want %q", what, got, err, want)
	}
}

func TestSpecs(t *testing.T) {
	for _, c := range [][3]string{
		{"", "", "ade/nk apso/nk ade/pfsp apso/pfsp ade/lop apso/lop"},
		{"all", "LOP", "ade/lop rk-de/lop apso/lop rk-pso/lop"},
		{"ALL+", "pfsp", "ade+/pfsp rk-de+/pfsp apso+/pfsp rk-pso+/pfsp"},
		{"RKDE+ bde bde", "all", "bde/nk rk-de+/pfsp rk-de+/lop"},
		{"ade bde", "lop", "bde cannot solve lop; choose from ade, rk-de, apso, rk-pso"},
		{"apos", "", `did you mean "apso"`},
		{"ade", "sat", "choose from nk, pfsp, lop, makespan, qap, tsp"},
		{"ade+ rk-de", "ATSP makespan", "ade+/makespan rk-de/makespan ade+/tsp rk-de/tsp"},
		{"bpso", "qap", "bpso cannot solve qap; choose from ade, rk-de, apso, rk-pso"},
	} {
		specs, err := builtin.Specs(strings.Fields(c[0]), strings.Fields(c[1]))
		var got []string
		for _, s := range specs {
			got = append(got, s.Algorithm+"/"+s.Problem)
		}
		expect(t, c[0], strings.Join(got, " "), err, c[2])
	}
	if rows := len(allSpecs(t, "all")); rows != 14 {
		t.Errorf("Table 2 has %d rows", rows)
	}
}

func TestTuningStartsMidRange(t *testing.T) {
	want := map[string]string{
		"ade": "N=60,F=0.5,CR=0.5", "bde": "N=60,F=0.5,CR=0.5,b=60", "am-de": "N=60,F=0.5,CR=0.5", "rk-de": "N=60,F=0.5,CR=0.5,k=1",
		"apso": "N=60,w=0.5,c1=1,c2=1", "bpso": "N=60,w=0.5,c1=1,c2=1", "am-pso": "N=60,w=0.5,c1=1,c2=1", "rk-pso": "N=60,w=0.5,c1=1,c2=1,k=1",
	}
	for _, spec := range allSpecs(t, "all") {
		expect(t, spec.Algorithm, spec.Space().Default().String(), nil, want[spec.Algorithm])
		if spec.Extended = true; !strings.HasPrefix(spec.Space().Default().String(), want[spec.Algorithm]+",") {
			t.Errorf("%+v starts from %v", spec, spec.Space().Default())
		}
	}
}

func TestSetting(t *testing.T) {
	const off = "heuristic=off,localsearch=off,adaptive=off,restart=off"
	for _, c := range [][3]string{
		{"ade", "", "N=100,F=0.05,CR=0.42,mutation=rand/1,crossover=obx,generators=adjacent,walk=randbs," + off},
		{"ade", "n=500, cr = 1;Mutation=BEST/1", "N=500,F=0.05,CR=1,mutation=best/1,crossover=obx,generators=adjacent,walk=randbs," + off},
		{"rk-pso+", "k=+1", "N=100,k=1,topology=ring,heuristic=on,localsearch=on,adaptive=on,restart=on,stale=1000"},
		{"ade+", "F=0.3", "F has no effect on ade+ unless adaptive=off"},
		{"ade", "stale=5", "unless restart=on"},
		{"apso", "generators=Exchange", "N=60,w=0.003,c1=1.74,c2=1.09,topology=ring,generators=exchange," + off},
		{"ade", "generators=insertion,walk=forward", "walk has no effect on ade unless generators=adjacent"},
		{"ade", "N=5,mutation=rand/2", "at least 6"},
		{"ade", "w=0.3", `"w"`},
		{"ade", "F=-1", "F"},
		{"ade", "F=0,5", "decimal points"},
		{"ade", "F=1,F=2", "F is given twice"},
	} {
		changes, err := input.Assignments(c[1])
		var got string
		if err == nil {
			config, failure := builtin.Spec{Algorithm: c[0], Problem: "lop"}.Setting(changes)
			got, err = config.String(), failure
		}
		expect(t, c[1], got, err, c[2])
	}
}

func TestSetTime(t *testing.T) {
	for text, want := range map[string]string{
		"2s": "2 0", "1m30s": "90 0", "1.5": "1.5 0", "50n2ms": "0 0.05", "50 n² ms": "0 0.05", "2*n^2us": "0 2e-06",
		"0": "no time", "-1s": "no time", "50n2": "no time", "inf": "no time", "nan": "no time", "soon": "no time",
	} {
		var s builtin.Spec
		err := s.SetTime(text)
		expect(t, text, fmt.Sprint(s.Seconds, s.SecondsPerSquare), err, want)
	}
}
