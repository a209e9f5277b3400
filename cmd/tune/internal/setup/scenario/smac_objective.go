package scenario

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/stats"
)

var penalisedMean = lazyregexp.New(`^(?i:mean|avg|par)(\d{0,6})$`)

func (f *smacFile) objective() {
	var objective string
	switch {
	case f.Given("objective") && !f.AsFirstReleased:
		if f.Command.Time {
			objective = "runtime"
		}
	case !f.has("run_obj"):
		f.refuse("run_obj", "is not set: say runtime, quality or runlength, or use --objective")
	default:
		objective = f.choice("run_obj", "runtime", "quality", "runlength", "qual", "solqual")
	}
	timed := objective == "runtime"
	fillUnless(f.reader, "objective", &f.Command.Time, func() bool { return timed })
	f.choice("inter-obj", "mean")
	if strings.Contains(f.text("multi_objectives"), ",") {
		f.refuse("multi_objectives", "not supported: tune minimises one cost")
	}
	penalty := f.Penalty
	if penalty == 0 {
		penalty = f.penalty()
	}
	if timed {
		f.Penalty = penalty
	} else if objective == "runlength" {
		f.Command.LengthPenalty = penalty
	}
	fillUnless(f.reader, "no-capping", &f.NoCapping, func() bool {
		limited := f.Timeout > 0 && (!f.AsFirstReleased || f.isPositive("cutoff_time"))
		return !timed || !f.flag("adaptive-capping", true) || !limited
	})
}

// penalty is the k of PAR-k.
func (f *smacFile) penalty() float64 {
	if !f.has("overall_obj") {
		return cmp.Or(f.limit("par_factor"), stats.DefaultPenalty)
	}
	mean := penalisedMean.FindStringSubmatch(f.text("overall_obj"))
	if mean == nil {
		f.refuse("overall_obj", "%q is not supported: tune minimises the mean, so say mean, mean10 or par10", input.Excerpt(f.text("overall_obj")))
		return 1
	}
	factor, _ := strconv.Atoi(mean[1])
	return float64(max(factor, 1))
}
