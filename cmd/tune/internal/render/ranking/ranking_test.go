package ranking_test

import (
	"strings"
	"testing"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/ranking"
	"github.com/aeatune/aeatune/tuner/compare"
)

var summary = compare.Summary{
	Variants: []compare.Standing{
		{
			Entrant: compare.Entrant{Name: "a", Class: "DE", Seen: []string{"i"}}, ARPD: 0.004, Interval: &[2]float64{0, 0.01}, Rank: 1, Wins: 2,
			Best: true, P: 1, Holm: 1, BestKnown: &compare.BestKnown{Instances: 1, Average: -0.0005, Max: 2.061},
		},
		{Entrant: compare.Entrant{Name: "b", Class: "DE"}, ARPD: 2, Rank: 2, P: 2e-11, Holm: 4e-11, Significant: true},
		{Entrant: compare.Entrant{Name: "c", Class: "PSO"}, ARPD: 3e7, Rank: 3, P: 0.25, Holm: 0.25, Failed: 1},
	},
	Friedman: compare.Friedman{Statistic: 4, P: 1.0 / 6},
	Runs:     12,
	Instances: []compare.Row{
		{Instance: compare.Instance{Label: "i", BestKnown: new(14033.0)}, Best: new(0.0), Cells: []compare.Cell{{}, {ARPD: 1}, {ARPD: 50, Failed: 1}}},
		{Instance: compare.Instance{Label: "j"}, Best: new(12345678.0), Cells: []compare.Cell{{Mean: new(-1.5)}, {}, {}}},
	},
}

func TestTables(t *testing.T) {
	for _, c := range []struct {
		table  render.Table
		format render.Format
		want   string
	}{
		{ranking.Overall(summary), render.Text, `
variant  class      ARPD      95% interval  rank  wins        p   Holm p  failed
a        DE       0.0040  0.0000 to 0.0100  1.00   2/2     best              0/4
b        DE       2.0000                 -  2.00   0/2  2.0e-11  4.0e-11     0/4
c        PSO    3.00e+07                 -  3.00   0/2    0.250  ~ 0.250     1/4

ARPD: mean % deviation from the best result on each instance, in 4 runs of each variant.
p: Wilcoxon test against the best of the class, over 2 instances. ~ marks a difference that is not significant at 5%.
Friedman test that all rank alike: statistic 4.00, p 0.167.
Wilcoxon's test needs at least 6 instances to find any difference significant.
Where the best result is 0, deviations are in % of the worst result.
A failed run counts as twice the worst deviation on its instance, and at least 100%.
a was calibrated on 1 of the test instances (i), which flatters it.
`},
		{ranking.BestKnown(summary), render.CSV, `
variant,avg improvement,max,min,best known reached,improved
a,-0.0005%,+2.06%,0.00%,0/1,0/1
`},
		{ranking.PerInstance(summary), render.CSV, `
instance,best known,best found,a,b,c
i,14033,0,0.0000,1.0000,50.0000 (1 failed)
j,'-,12345678,0.0000,0.0000,0.0000
`},
		{ranking.Flat(summary), render.CSV, `
name,class,arpd,low,high,rank,wins,instances,best,p,holm,failed,friedman_p,best_known,reached,improved,average_improvement,max_improvement,min_improvement
a,DE,0.004,0,0.01,1,2,2,true,1,1,0,0.16666666666666666,1,0,0,-0.0005,2.061,0
b,DE,2,,,2,0,2,false,2e-11,4e-11,0,0.16666666666666666,,,,,,
c,PSO,30000000,,,3,0,2,false,0.25,0.25,1,0.16666666666666666,,,,,,
`},
		{ranking.FlatPerInstance(summary), render.CSV, `
instance,name,arpd,mean,best,failed,best_found,best_known
i,a,0,,,0,0,14033
i,b,1,,,0,0,14033
i,c,50,,,1,0,14033
j,a,0,-1.5,,0,12345678,
j,b,0,,,0,12345678,
j,c,0,,,0,12345678,
`},
		{ranking.Overall(compare.Summary{}), render.Text, `
variant  ARPD  95% interval  rank  wins  p  Holm p

No instance has been run by every variant yet.
`},
	} {
		var got strings.Builder
		if err := c.table.Write(&got, c.format); err != nil || got.String() != c.want[1:] {
			t.Errorf("got %v and\n%s\nwant%s", err, got.String(), c.want)
		}
	}
}
