package command

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/sourcegraph/conc"

	"github.com/aeatune/aeatune/internal/notice"
	"github.com/aeatune/aeatune/target"
)

func TestTheCallerAnswersInAnyOrder(t *testing.T) {
	stdin, answers := io.Pipe()
	requests, stdout := io.Pipe()
	c, lines := callerTarget{caller: newCaller(stdin, stdout)}, bufio.NewScanner(requests)
	next := func() (request struct{ ID, Seed int }) {
		if lines.Scan(); json.Unmarshal(lines.Bytes(), &request) != nil {
			t.Errorf("no request: %s", lines.Bytes())
		}
		return request
	}
	var runs conc.WaitGroup
	run := func(request target.Request, want target.Result, wantErr error) {
		runs.Go(func() {
			if got, err := c.Run(t.Context(), request); got.Status != want.Status || got.Cost != want.Cost || !errors.Is(err, wantErr) {
				t.Errorf("%+v: got %+v, %v", request, got, err)
			}
		})
	}

	run(target.Request{Seed: 1, Cutoff: 0.2}, target.Result{Status: target.TimedOut}, nil)
	late := next()
	runs.Wait()
	run(target.Request{Seed: 2}, target.Result{Cost: 2}, nil)
	first := next()
	run(target.Request{Seed: 3}, target.Result{Cost: 3}, nil)
	second := next()
	run(target.Request{Seed: 4}, target.Result{}, errCallerGone)
	next()
	for _, request := range []struct{ ID, Seed int }{late, second, first} {
		fmt.Fprintf(answers, "\n"+`{"id": %d, "cost": %d}`, request.ID, request.Seed)
	}
	answers.Close()
	runs.Wait()
}

func TestACallerThatAnswersInAnotherShapeIsToldSo(t *testing.T) {
	for line, hinted := range map[string]bool{`{"id": 1, "loss": 0.5}`: true, `{"cost": 0.5}`: true, "0.5": true, "": false} {
		stdin, answers := io.Pipe()
		c := callerTarget{caller: newCaller(stdin, io.Discard)}
		_, _ = c.Write([]byte(line + "\n"))
		var hint string
		_, err := c.Run(notice.With(t.Context(), func(text string) { hint = text }), target.Request{Cutoff: 0.01})
		if err != nil || strings.HasPrefix(hint, misshapen) != hinted || !strings.Contains(hint, line) {
			t.Errorf("after %s: hint %q, %v", line, hint, err)
		}
		answers.Close()
	}
}
