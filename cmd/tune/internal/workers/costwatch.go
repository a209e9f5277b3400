package workers

import (
	"context"
	"fmt"
	"sync"

	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/target/command"
)

// enoughAlike is how many runs must repeat the cost of another setting before
// the cost is said not to vary.
const enoughAlike = 5

// costWatch warns, early and once, that the cost may be read from the wrong number.
type costWatch struct {
	note func(string)

	mutex          sync.Mutex
	warned, varies bool
	first          map[string]costRun // on each instance
	latest         costRun
	alike          int
}

type costRun struct {
	setting string
	cost    float64
	line    string
	pattern bool
}

// watched is a program whose results a costWatch sees.
type watched struct {
	target.Target
	spec  *command.Spec
	watch *costWatch
}

func (w watched) Run(ctx context.Context, request target.Request) (target.Result, error) {
	result, err := w.Target.Run(ctx, request)
	if err == nil && result.Status == target.OK {
		w.watch.see(request.Instance, costRun{request.Config.Key(), result.Cost, result.Line, w.spec.CostPattern != ""})
	}
	return result, err
}

var (
	// wordOrNumber passes over digits within words, as the rule for the cost does.
	wordOrNumber = lazyregexp.New(`(?i)(\d*\.?\d+(?:[ed][-+]?\d+)?|\b(?:nan|inf)\b)|[\pL_][\pL\d_]*`)
	namedCost    = lazyregexp.New(`(?i)^\D*\b(cost|objective)\W*[:=]\s*[-+]?[\d.]+(e[-+]?\d+)?([\s;}]|,\D)`)
)

func isAmbiguous(line string) bool {
	numbers := 0
	for _, match := range wordOrNumber.FindAllStringSubmatch(line, -1) {
		if match[1] != "" {
			numbers++
		}
	}
	return numbers > 1 && !namedCost.MatchString(line)
}

func (c *costWatch) see(instance string, run costRun) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !run.pattern && !c.warned && isAmbiguous(run.line) {
		c.warn(fmt.Sprintf("the last line of output holds several numbers, and the first, %v, is taken as the cost", run.cost), run)
	}
	if c.warned || c.varies {
		return
	}
	// Until an instance comes round again, the run before is all there is to go by.
	other, met := c.first[instance]
	if !met {
		other, c.first[instance] = c.latest, run
	}
	c.varies, c.latest = met && other.cost != run.cost, run
	if other.setting != "" && other.setting != run.setting && other.cost == run.cost {
		c.alike++
	} else if other.cost != run.cost {
		c.alike = 0
	}
	if c.alike == enoughAlike {
		c.warnOfConstant()
	}
}

// close covers work that was too short for the early warning.
func (c *costWatch) close() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.warned && !c.varies && c.alike > 0 {
		c.warnOfConstant()
	}
}

func (c *costWatch) warnOfConstant() {
	c.warn(fmt.Sprintf("no setting has changed the cost so far; the latest is %v", c.latest.cost), c.latest)
}

func (c *costWatch) warn(doubt string, run costRun) {
	c.warned = true
	if run.line == "" {
		c.note("warning: " + doubt + ". If the running time is the cost, give --objective time.")
		return
	}
	c.note("warning: " + doubt + ", from:")
	c.note("  " + run.line)
	c.note(`If that is the wrong number, start again with --cost-pattern, as in --cost-pattern 'loss (\S+)', or with --objective time.`)
}
