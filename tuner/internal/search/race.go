package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/tuner/internal/model"
)

const (
	// A race takes between these shares of the budget, more the closer the default is to the favourite.
	minRaceShare  = 0.03
	maxRaceShare  = 0.1
	wildRaceShare = 0.25
	finalists     = 2
	// dropMargin is the lead, in standard errors, that puts a rival out of the race.
	dropMargin = 2.5
	// A check takes checkRounds rounds, whenever the study has grown by 1/checkShare.
	checkRounds = 2
	checkShare  = 3
)

// race returns the next run of the final race, if that is due and undecided.
func (s *Search) race(o *outlook, budget int) (Trial, bool) {
	if !o.ready() {
		return Trial{}, false
	}
	length, width := s.raceSize(o, budget)
	if len(s.runs) < budget-length {
		return Trial{}, false
	}
	field := s.recent(toRace, max(length, width))
	// Finalists enter one by one, so that the later ones profit from more results.
	if elapsed := len(s.runs) - (budget - length); len(field) < width && len(field)*length <= elapsed*width {
		field = s.admit(field, o)
	}
	if field = append(field, s.byDefault); len(field) > 1 && o.isWild() {
		return s.laggard(o, field, math.MaxInt, toRace)
	}
	return s.laggard(o, survivors(field), math.MaxInt, toRace)
}

// admit adds the latest favourite to the field, or else the best of those tried.
func (s *Search) admit(field []*candidate, o *outlook) []*candidate {
	fresh := s.freshOutlook()
	if !fresh.ready() {
		return field
	}
	for _, c := range append([]*candidate{s.lookUp(fresh.favourite)}, fresh.ranked...) {
		if _, open := s.nextRound(o, c, math.MaxInt); open && c != s.byDefault && !slices.Contains(field, c) {
			return append(field, c)
		}
	}
	return field
}

// raceSize returns the runs and the finalists of the race.
func (s *Search) raceSize(o *outlook, budget int) (length, width int) {
	if s.few != nil && !s.setup.Deterministic {
		return budget / 3, min(max(budget/30, finalists), 5)
	}
	lead := o.estimate(s.byDefault) - o.model.Mean().At(s.space.Encode(o.favourite))
	pairs := 2 * math.Pow(3*o.model.Noise()/max(lead, 1e-9), 2)
	runs := min(max((finalists+1)*pairs, minRaceShare*float64(budget), 4), maxRaceShare*float64(budget))
	if o.isWild() {
		runs = wildRaceShare * float64(budget)
	}
	if s.setup.Deterministic {
		runs = min(runs, float64((finalists+1)*len(s.order)))
	}
	return int(runs), finalists
}

// recent returns the configurations, bar the default, that the last runs had for that purpose.
func (s *Search) recent(purpose string, runs int) (field []*candidate) {
	for _, r := range s.runs[max(len(s.runs)-runs, 0):] {
		if r.Purpose == purpose && r.by != s.byDefault && !slices.Contains(field, r.by) {
			field = append(field, r.by)
		}
	}
	return field
}

// survivors returns those that no other has decisively beaten, or nothing if one is left.
func survivors(field []*candidate) []*candidate {
	left := slices.DeleteFunc(slices.Clone(field), func(c *candidate) bool {
		return slices.ContainsFunc(field, func(rival *candidate) bool { return rival != c && compare(rival, c).decisive(dropMargin) })
	})
	if len(left) < 2 {
		return nil
	}
	return left
}

// laggard returns the earliest round, of the first few raced, that one of the field lacks.
func (s *Search) laggard(o *outlook, field []*candidate, rounds int, purpose string) (trial Trial, ok bool) {
	earliest := math.MaxInt
	for _, c := range field {
		if k, open := s.nextRound(o, c, rounds); open && k < earliest {
			earliest, trial, ok = k, s.trial(c.config, o.raced(k), purpose), true
			if c == s.byDefault {
				trial.Cap = s.cap(trial.Instance, defaultSlack)
			}
		}
	}
	return trial, ok
}

// nextRound finds the earliest live round, of the first few raced, in which c
// has no full run. It returns its place in the order raced.
func (s *Search) nextRound(o *outlook, c *candidate, rounds int) (int, bool) {
	for k := 0; rounds > 0 && s.exists(k); k++ {
		if s.isDead(o.raced(k)) {
			continue
		}
		if r := c.in(o.raced(k)); r == nil || r.Capped && c != s.byDefault {
			return k, true
		}
		rounds--
	}
	return 0, false
}

// courses orders the instances for racing. Those that weigh more in the mean
// cost move forward, so that a short race is won where it matters.
func (s *Search) courses(m *model.Model) []round {
	courses, lateness := make([]round, len(s.order)), make([]float64, len(s.order))
	for at, instance := range s.order {
		courses[at], lateness[at] = at, math.Log(float64(at+1))-m.Heft(instance)
	}
	slices.SortStableFunc(courses, func(a, b round) int { return cmp.Compare(lateness[a], lateness[b]) })
	return courses
}

// raced returns the k-th round in the order raced.
func (o *outlook) raced(k int) round { return o.courses[k%len(o.courses)] + k - k%len(o.courses) }

// check lets the favourite meet the default now and then, between two rounds,
// so that a study which stops early has a good winner too.
func (s *Search) check(o *outlook) (Trial, bool) {
	if !o.ready() {
		return Trial{}, false
	}
	if last := s.runs[len(s.runs)-1]; last.Purpose == toCheck {
		return s.laggard(o, append(s.recent(toCheck, 2*checkRounds), s.byDefault), checkRounds, toCheck)
	}
	between := s.current() != s.round || len(s.order) == 1
	if !between || len(s.runs) < s.lastCheck+max(s.lastCheck/checkShare, 2*roundSize) {
		return Trial{}, false
	}
	return s.laggard(o, []*candidate{s.lookUp(o.favourite), s.byDefault}, checkRounds, toCheck)
}
