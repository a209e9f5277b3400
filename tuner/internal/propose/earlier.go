package propose

import (
	"slices"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// earlier proposes the best setting of earlier studies that this one has not tried.
type earlier struct{}

func (earlier) Propose(r Request) Proposal {
	i := slices.IndexFunc(r.Promising, func(config spaces.Config) bool { return r.Candidate(config).IsNew() })
	return Proposal{r.Promising[max(i, 0)], history.Improve, history.Earlier}
}
