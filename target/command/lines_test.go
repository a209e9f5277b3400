//go:build unix

package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/notice"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// obedient runs each request's instance as a command, in which "answer 1" gives the cost 1.
const obedient = `answer() { echo "{\"id\": $id, \"cost\": $1}"; }
while read -r line; do
	id=${line#*:}; id=${id%%,*}; order=${line#*'"instance":"'}
	eval "${order%%'","seed"'*}"
done
touch closed`

type served struct {
	target.Target
	t   *testing.T
	dir string
}

func serve(t *testing.T, spec Spec, startUp string) served {
	t.Helper()
	t.Parallel()
	spec.Protocol, spec.Dir = Lines, t.TempDir()
	spec.Words = []string{"sh", "-c", "echo $$ >>starts; " + startUp + "\n" + obedient}
	program, err := New(spec)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { program.(io.Closer).Close() })
	return served{program, t, spec.Dir}
}

func (s served) run(request target.Request) target.Result {
	s.t.Helper()
	result, err := s.Run(s.t.Context(), request)
	if err != nil {
		s.t.Fatal(err)
	}
	return result
}

func (s served) starts() []string {
	text, _ := os.ReadFile(filepath.Join(s.dir, "starts"))
	return strings.Fields(string(text))
}

func TestAFaultFailsOneRunOfAServer(t *testing.T) {
	for order, want := range map[string]struct {
		status  target.Status
		message string
		starts  int
	}{
		"answer 1":                            {target.OK, "", 1},
		"echo $line; echo 5; answer 1":        {target.OK, "", 1},
		"answer 1; answer 9":                  {target.OK, "", 1},
		"answer 1; sleep 0.1; exit":           {target.OK, "", 2},
		"head -c 9000000 /dev/zero; answer 1": {target.OK, "", 1},
		"answer NaN":                          {target.NoCost, "not a finite number", 1},
		"answer true":                         {target.NoCost, `needs a number as "cost"`, 2},
		"answer 1,5":                          {target.NoCost, "it is not JSON", 2},
		"id=99 answer 1":                      {target.NoCost, "not that of the request", 2},
		"echo oops >&2; exit 3":               {target.Crashed, "exit status 3", 2},
		"echo oops >&2; kill -KILL $$":        {target.Crashed, "stderr:\n  oops", 2},
		"echo slow >&2; sleep 60":             {target.TimedOut, "stderr:\n  slow", 2},
	} {
		t.Run(order, func(t *testing.T) {
			s, request := serve(t, Spec{Timeout: 30}, ""), target.Request{Instance: order}
			if want.status == target.TimedOut {
				request.Cutoff = 0.5
			}
			got := s.run(request)
			if got.Status != want.status || !strings.Contains(got.Cause+got.Detail, want.message) || got.Status == target.OK && got.Cost != 1 {
				t.Errorf("got %+v", got)
			}
			if next := s.run(target.Request{Instance: "answer 2"}); next.Cost != 2 || len(s.starts()) != want.starts {
				t.Errorf("the next run gave %+v after the starts %v", next, s.starts())
			}
		})
	}
}

func TestTheTimeLimitLeavesOutAServersStart(t *testing.T) {
	got := serve(t, Spec{}, "sleep 1.5").run(target.Request{Instance: "answer 1", Cutoff: 1})
	if got.Status != target.OK || got.Seconds >= 1 {
		t.Errorf("got %+v", got)
	}
}

func TestAServersTimeIsTheCPUTimeOfOneRequest(t *testing.T) {
	const work = "i=0; while [ $i -lt 50000 ]; do i=$((i+1)); done; "
	s := serve(t, Spec{Time: true}, work)
	idle, busy, after := s.run(target.Request{Instance: "sleep 0.3; answer 9"}), s.run(target.Request{Instance: work + work + "answer 9"}), s.run(target.Request{Instance: "answer 9"})
	if busy.Cost == 9 || busy.Cost < 4*max(idle.Cost, after.Cost) {
		t.Errorf("idle %+v, busy %+v, then %+v", idle, busy, after)
	}
	if got := s.run(target.Request{Instance: "while :; do :; done", Cutoff: 0.01}); got.Cause != reachedCutoff {
		t.Errorf("an endless run gave %+v", got)
	}
}

func TestABufferedAnswerGetsAHint(t *testing.T) {
	s := serve(t, Spec{}, "exec >/dev/null")
	ctx, cancel := context.WithCancelCause(t.Context())
	hinted := notice.With(ctx, func(text string) { cancel(errors.New(text)) })
	if _, err := s.Run(hinted, target.Request{Instance: "answer 1"}); err == nil || !strings.Contains(context.Cause(ctx).Error(), "flush") {
		t.Errorf("without a limit: %v", context.Cause(ctx))
	}
	if got := s.run(target.Request{Instance: "answer 1", Cutoff: 0.1}); !strings.Contains(got.Detail, "flush") {
		t.Errorf("with a limit: %+v", got)
	}
}

func TestEachWorkerHasAServerUntilItIsClosed(t *testing.T) {
	s := serve(t, Spec{}, "mkfifo held{worker}; sleep 60 >held{worker} & exec 3<held{worker}; worker={worker}")
	for _, worker := range []int{0, 3, 0, 3} {
		if got := s.run(target.Request{Instance: "answer $worker", Worker: worker}); got.Status != target.OK || got.Cost != float64(worker) {
			t.Errorf("worker %d gave %+v", worker, got)
		}
	}
	held, err := os.Open(filepath.Join(s.dir, "held3"))
	if err != nil {
		t.Fatal(err)
	}
	defer held.Close()
	s.Target.(io.Closer).Close()
	if len(s.starts()) != 2 || !input.Exists(filepath.Join(s.dir, "closed")) {
		t.Errorf("of the starts %v, none saw the end of its stdin", s.starts())
	}
	_ = held.SetDeadline(time.Now().Add(5 * time.Second))
	if _, err := io.ReadAll(held); err != nil {
		t.Errorf("a descendant is left: %v", err)
	}
}

func TestRequestLine(t *testing.T) {
	space, err := spaces.New(spaces.Real("x", 0, 1).Default("0.3"), spaces.Choice("kind", "a"))
	if err != nil {
		t.Fatal(err)
	}
	line, err := requestLine(7, target.Request{Config: space.Default(), Instance: "a\n.cnf", Seed: 12, Fidelity: 9})
	if want := `{"id":7,"config":{"x":0.3,"kind":"a"},"instance":"a\n.cnf","seed":12,"fidelity":9}` + "\n"; string(line) != want {
		t.Errorf("got %s, %v", line, err)
	}
}

func TestAnswerLines(t *testing.T) {
	ignored := target.Result{Cause: "ignored"}
	for line, want := range map[string]target.Result{
		`{"cost": 1.5, "id": 7.0}`:                                    {Cost: 1.5},
		"\ufeff" + `{"id":7,"cost":1.5,"error":null}` + "\r":          {Cost: 1.5},
		`{"id":[7],"cost":[1.5]}`:                                     {Cost: 1.5},
		`{"id":"7","cost":"1.5"}`:                                     {Cost: 1.5},
		"\x1b[32m{5%}\r" + `{"id": 7, "cost": 1.5}` + "\x1b[0m":       {Cost: 1.5},
		`{"id":7,"cost":1.5,"seconds":2}`:                             {Cost: 1.5, Seconds: 2},
		`{"id":7,"cost":-Infinity}`:                                   {Status: target.NoCost, Cause: "the cost is not a finite number"},
		`{"id":7,"cost":null}`:                                        {Status: target.NoCost, Cause: "the cost is not a finite number"},
		`{"id":7,"cost":NaN,"error":"NaN loss\nat step 3"}`:           {Status: target.Crashed, Cause: "NaN loss"},
		`{"id":7,"error":"Traceback (most\n  File\nKeyError: 'y'\n"}`: {Status: target.Crashed, Cause: "KeyError: 'y'"},
		`{"id":7,"config":{"cost":1},"instance":"","seed":1}`:         ignored,
		`{'id': 7, 'config': {'cost': 1}}`:                            ignored,
		`{"id":7,"epoch":3}`:                                          ignored,
		`{"id":6,"cost":1}`:                                           ignored,
		`{"cost":1}`:                                                  ignored,
	} {
		var in inbox
		receipt, got := in.await(7), ignored
		for _, b := range []byte(line + "\n") {
			_, _ = in.Write([]byte{b})
		}
		if in.forget(7) {
			got = receipt.answer.result(target.Request{}, 0, false)
		}
		if got.Status != want.Status || got.Cost != want.Cost || got.Cause != want.Cause || got.Seconds != want.Seconds || receipt.doubt != nil {
			t.Errorf("%s: got %+v", line, got)
		}
	}
}

func TestAnAnswerWithSeveralCosts(t *testing.T) {
	a, _ := parseAnswer([]byte(`{"id": 1, "costs": {"error": 0.5, "size": 3, "loss": 2}, "note": "a"}`))
	got := a.result(target.Request{Costs: []string{"error", "size"}}, 0, false)
	if fmt.Sprintf("%v %s", got.Costs, got.Extra) != `map[error:0.5 size:3] map[loss:2 note:"a"]` || got.Status != target.OK {
		t.Errorf("got %+v", got)
	}
	if got := a.result(target.Request{Costs: []string{"error", "speed"}}, 0, false); !strings.HasPrefix(got.Cause, target.WrongCosts) {
		t.Errorf("without a cost that is wanted: %+v", got)
	}
}
