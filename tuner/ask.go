package tuner

import (
	"cmp"
	"errors"
	"time"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

// The errors with which Ask says that it has no trial.
var (
	ErrDone = errors.New("the study is finished")
	ErrWait = errors.New("the next trial needs the result of an earlier one")
)

// Trial is a run that a Tuner asks for.
type Trial struct {
	target.Request
	ticket   int
	deadline time.Time
}

// Tuner is a study for a program that makes the runs itself: it asks for
// trials and tells their results, in any order. It finds what Tune would.
// It is not safe for concurrent use.
type Tuner struct {
	log         *journal.Writer
	calibration *calibration
	waiting     []journal.Run // the tests still to ask for
	tests       int           // in all; 0 until calibration has ended
	settings    Settings

	asked     map[int]journal.Run // by ticket
	tickets   int
	configIDs numbering
	instances numbering

	lastTickets []int // by worker
	bySetting   runIndex
}

// New begins or resumes a study. The caller must Close it.
func New(space *spaces.Space, settings Settings) (*Tuner, error) {
	log, err := openJournal(space, settings)
	if err != nil {
		return nil, err
	}
	t := &Tuner{
		log: log, calibration: newCalibration(log), settings: settings,
		asked: map[int]journal.Run{}, configIDs: numbering{}, instances: numbering{},
	}
	for _, run := range inOrder(log.Runs) {
		t.configIDs.of(run.Config.Key())
	}
	for _, name := range log.Instances {
		t.instances.of(name)
	}
	for _, name := range log.TestInstances {
		t.instances.of(name)
	}
	return t, nil
}

// Ask returns the next trial: first those of calibration, then those on the
// test instances. It returns ErrWait until enough results have been told, and
// ErrDone at the end.
func (t *Tuner) Ask() (Trial, error) {
	if t.log.Stop == "" {
		if run, ok, err := t.calibration.next(); err != nil {
			return Trial{}, err
		} else if ok {
			return t.trial(run, t.calibration.deadline()), nil
		}
		if len(t.asked) > 0 {
			return Trial{}, ErrWait
		}
		if err := t.calibration.conclude(); err != nil {
			return Trial{}, err
		}
	}
	if t.log.Stop == journal.NothingRan {
		return Trial{}, nothingRan(&t.log.Journal)
	}
	if t.tests == 0 {
		t.waiting, t.tests = missingTests(&t.log.Journal)
	}
	if len(t.waiting) > 0 {
		run := t.waiting[0]
		t.waiting = t.waiting[1:]
		return t.trial(run, time.Time{}), nil
	}
	if len(t.asked) > 0 {
		return Trial{}, ErrWait
	}
	return Trial{}, ErrDone
}

func (t *Tuner) trial(run journal.Run, deadline time.Time) Trial {
	t.tickets++
	t.asked[t.tickets] = run
	request := target.Request{
		Config: run.Config, Instance: run.Instance, Seed: run.Seed, Cutoff: cmp.Or(run.Cap, t.log.Cutoff),
		ConfigID: t.configIDs.of(run.Config.Key()), InstanceID: t.instances.of(run.Instance),
		Fidelity: run.Fidelity, Costs: t.log.Costs.Names(),
	}
	request.Worker = t.workerFor(t.tickets)
	return Trial{request, t.tickets, deadline}
}

// Tell records the result of a trial.
func (t *Tuner) Tell(trial Trial, result target.Result) error {
	run, ok := t.asked[trial.ticket]
	if !ok {
		return errors.New("the trial was not asked for, or was told before")
	}
	run.Result = t.judged(run, result)
	record := t.calibration.record
	if t.tests > 0 {
		record = t.log.AddTest
	}
	if err := record(run); err != nil {
		return err
	}
	delete(t.asked, trial.ticket)
	if t.settings.Progress != nil {
		t.settings.Progress(t.progress())
	}
	return nil
}

// judged applies the study's rules on costs and time to what the target reported.
func (t *Tuner) judged(run journal.Run, result target.Result) target.Result {
	result = result.WithCosts(t.log.Costs.Names())
	result.Trace = nil
	switch {
	case result.Status == target.TimedOut && run.Cap > 0 && (t.log.Cutoff == 0 || run.Cap < t.log.Cutoff):
		return target.Result{Status: target.Capped, Cost: run.Cap, Seconds: result.Seconds}
	case result.Status == target.OK && t.log.Runtime && t.log.Cutoff > 0 && result.Cost >= t.log.Cutoff:
		result.Status, result.Cause = target.TimedOut, "past the time limit"
	}
	return result
}

// Study returns the study as it stands.
func (t *Tuner) Study() *Study { return newStudy(t.settings.Dir, t.log.Journal) }

// Close flushes the study to its folder and lets another writer in.
func (t *Tuner) Close() error { return t.log.Close() }

// numbering gives each name a number from 1, in the order first met.
type numbering map[string]int

func (n numbering) of(name string) int {
	if n[name] == 0 {
		n[name] = len(n) + 1
	}
	return n[name]
}
