package command

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// request has mode=fast and depth=3 active, and noise inactive.
func request(t testing.TB) target.Request {
	t.Helper()
	space, err := spaces.New(
		spaces.Choice("mode", "fast", "slow"),
		spaces.Integer("depth", 1, 9).Default("3"),
		spaces.Real("noise", 0, 1).When(`mode == "slow"`))
	if err != nil {
		t.Fatal(err)
	}
	return target.Request{Config: space.Default(), Instance: "a.cnf", Seed: 77, ConfigID: 5, InstanceID: 2, Cutoff: 2.5}
}

func TestCalls(t *testing.T) {
	const params, switches = " --mode=fast --depth=3", " --mode fast --depth 3"
	details := map[string]Instance{"a.cnf": {Info: "-1,2", Features: []float64{1, 0.5}}}
	for _, c := range []struct {
		spec       Spec
		line, want string
	}{
		{Spec{}, "p {instance} --seed={seed} {params}", "p a.cnf --seed=77" + params},
		{Spec{}, "p -{mode} -d={depth}:{depth} -n={noise} -t{cutoff}", "p -fast -d=3:3 -t2.5"},
		{Spec{}, "p --noise {noise} --depth {depth} -v -n={noise} -- {noise}", "p --depth 3 -v --"},
		{Spec{}, `p {"d":{depth}} ${depth} {{print}} {} {1,2}`, `p {"d":3} ${depth} {print} {} {1,2}`},
		{Spec{Protocol: Irace}, "r", "r 5 2 77 a.cnf" + switches},
		{Spec{Protocol: Irace, Time: true}, "r", "r 5 2 77 a.cnf 2.5" + switches},
		{Spec{Protocol: Irace, Bound: true, BoundUnit: 1}, "java -jar r", "java -jar r 5 2 77 a.cnf 3" + switches},
		{Spec{Protocol: Irace}, "r -i={instance} {bound} {targetRunnerArgs} -s {seed}", "r -i=a.cnf" + switches + " -s 77"},
		{Spec{Protocol: Classic}, "w", "w a.cnf 0 2.5 2147483647 77 -depth 3 -mode fast"},
		{Spec{Protocol: Classic, RunLength: 400, Instances: details}, "w", "w a.cnf -1,2 2.5 400 77 -depth 3 -mode fast"},
		{Spec{Protocol: AClib}, "w", "w --instance a.cnf --cutoff 2.5 --seed 77 --config -depth 3 -mode fast"},
		{Spec{Protocol: SMAC3}, "s", "s --seed=77 --instance=a.cnf --instance_features=[]" + params},
		{Spec{Protocol: SMAC3, Time: true, Instances: details}, "s", "s --seed=77 --instance=a.cnf --instance_features=[1.0,0.5] --cutoff=2.5" + params},
	} {
		c.spec.Words = strings.Fields(c.line)
		if call, err := protocolOf(c.spec).call(request(t)); err != nil || !slices.Equal(call.Words, strings.Fields(c.want)) {
			t.Errorf("%s %q: got %q, %v", c.spec.Protocol, c.line, call.Words, err)
		}
	}
}

func TestCallsWithoutInstancesOrCutoff(t *testing.T) {
	r := request(t)
	r.Instance, r.Cutoff = "", 0
	for protocol, want := range map[Protocol]string{
		Classic: "w dummy 0 2147483647.0 2147483647 77 -depth 3 -mode fast",
		Irace:   "w 5 2 77 dummy 2147483647 --mode fast --depth 3",
		SMAC3:   "w --seed=77 --mode=fast --depth=3",
	} {
		call, _ := protocolOf(Spec{Protocol: protocol, Words: []string{"w"}, Time: true}).call(r)
		if strings.Join(call.Words, " ") != want || call.Wall != 0 {
			t.Errorf("%s: got %+v", protocol, call)
		}
	}
}

func TestIraceSplitsAnInstanceUnlessItIsAFile(t *testing.T) {
	p := runner{Dir: t.TempDir()}
	if err := os.WriteFile(filepath.Join(p.Dir, "my a.tsp"), nil, 0o644); err != nil {
		t.Fatal(err)
	}
	for instance, want := range map[string][]string{"my a.tsp": {"my a.tsp"}, `b.tsp --name "x y"`: {"b.tsp", "--name", "x y"}} {
		if got := p.instanceWords(instance); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestABoundIsRoundedUpAndNeverZero(t *testing.T) {
	for _, c := range [][3]float64{{1, 1e-12, 1}, {1, 2, 2}, {1, 2.01, 3}, {0.1, 0.25, 0.3}, {0.1, 0.3, 0.3}, {0, 0.004, 0.004}} {
		if got := (runner{Bound: true, BoundUnit: c[0]}).bound(c[1]); got != c[2] {
			t.Errorf("unit %v, cutoff %v: got %v", c[0], c[1], got)
		}
	}
}

func TestCheck(t *testing.T) {
	for line, want := range map[string]string{
		"p {instance} {params}":              "",
		"p {instanse} {params}":              `error: did you mean "instance"`,
		"p {instance} -{noise}{dept}":        `error: did you mean "depth"`,
		"p {instance} x{params}":             "error: a word of its own",
		"p {instance} {mode}":                "does not pass depth, noise",
		"p {params}":                         "has no {instance}",
		"p {instance} {params} | tail -n -1": `"|" is an ordinary argument`,
	} {
		warnings, err := Spec{Words: strings.Fields(line)}.Check(request(t).Config.Space(), true)
		want, wantError := strings.CutPrefix(want, "error: ")
		got := strings.Join(warnings, "\n")
		if err != nil {
			got = err.Error()
		}
		if input.IsBad(err) != wantError || !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q: got %q, %v", line, warnings, err)
		}
	}
}

func TestFirstNumber(t *testing.T) {
	for line, want := range map[string]float64{
		"12": 12, "-1.5e-3 7": -0.0015, "cost: +.5": 0.5, "best=3.": 3, "f1 = 20 in 3s": 20, "12.5s": 12.5, "info: 4": 4, "(8,9)": 8,
		"run_2 v1.2 gave 6": 6, "1.5D+02": 150, "\u22124": -4, "done... 3": 3, "obj.7": 7, "nano 2": 2,
		"inf 3": math.Inf(1), "cost -Infinity": math.Inf(-1), "1e999": math.Inf(1), "-nan 5": math.NaN(), "NaN": math.NaN(),
	} {
		if got, ok := firstNumber(line); !ok || got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Errorf("%q: got %v, %v", line, got, ok)
		}
	}
	for _, line := range []string{"done", "x86 failed", "information", "- ."} {
		if got, ok := firstNumber(line); ok {
			t.Errorf("%q: got %v", line, got)
		}
	}
}

// FuzzAnswers holds that no output upsets a protocol, and that a cost printed after it is read.
func FuzzAnswers(f *testing.F) {
	for _, seed := range []string{"1 2", "Result for SMAC: SAT, 1, 2, 3, 4", `Result of this algorithm run: {"cost": 1}`, "cost=1; status=X"} {
		f.Add(seed, 1.5)
	}
	f.Fuzz(func(t *testing.T, output string, cost float64) {
		read := func(spec Spec, output string) target.Result {
			p := protocolOf(spec)
			r := &run{}
			r.answers.Keep = p.answers
			_, _ = r.stdout.Write([]byte(output))
			_, _ = r.answers.Write([]byte(output))
			result, _ := p.read(r)
			return result.Checked()
		}
		for _, protocol := range []Protocol{Plain, Irace, Classic, SMAC3} {
			if result := read(Spec{Protocol: protocol, Time: len(output)%2 == 0}, output); result.Status != target.OK && result.Cause == "" {
				t.Errorf("%s: a failure without a cause", protocol)
			}
		}
		if got := read(Spec{}, output+"\ncost "+strconv.FormatFloat(cost, 'g', -1, 64)); got.Cost != cost && cost-cost == 0 {
			t.Errorf("got %+v, want %v", got, cost)
		}
	})
}
