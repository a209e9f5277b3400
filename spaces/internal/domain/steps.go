package domain

import (
	"fmt"
	"math"
	"strconv"
)

// Steps searches a range of numbers at equal intervals only. A value between
// two steps can still be given, such as a default.
type Steps struct {
	Domain     // the whole range
	positions  *Integers
	first      float64
	step       float64
	log, whole bool
}

// NewSteps keeps the values of a range that are a multiple of step from origin.
func NewSteps(all Domain, origin, step float64, log bool) (*Steps, error) {
	const slack = 1e-9
	low, high := all.Number(all.Decode(0)), all.Number(all.Decode(1))
	_, whole := all.(*Integers)
	from, to := math.Ceil((low-origin)/step-slack), math.Floor((high-origin)/step+slack)
	switch {
	case !(step > 0) || whole && step != math.Trunc(step):
		return nil, fmt.Errorf("the step %v must be above 0, and whole for an integer", step)
	case from > to:
		return nil, fmt.Errorf("no multiple of the step %v is in the range", step)
	case max(math.Abs(low), math.Abs(high))/step > 1e12, whole && max(-low, high) > 0x1p53:
		return nil, fmt.Errorf("the step %v is too fine for the range", step)
	}
	return &Steps{all, NewIntegers(0, int64(to-from), false), origin + float64(from*step), step, log, whole}, nil
}

func (s *Steps) at(position int64) int64 {
	x := s.first + float64(float64(position)*s.step)
	if s.whole {
		return int64(x)
	}
	if math.Abs(x) < s.step*1e-9 {
		x = 0
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 14, 64), 64) // 0.3, not 0.30000000000000004
	return Raw(min(max(x, s.Number(s.Domain.Decode(0))), s.Number(s.Domain.Decode(1))))
}

func (s *Steps) nearest(raw int64) int64 {
	return min(max(Truncate(math.Round((s.Number(raw)-s.first)/s.step)), 0), s.positions.high)
}

// Decode implements Domain.
func (s *Steps) Decode(code float64) int64 {
	if s.log {
		return s.at(s.nearest(s.Domain.Decode(code)))
	}
	return s.at(s.positions.Decode(code))
}

// Encode implements Domain.
func (s *Steps) Encode(raw int64) float64 {
	if s.log {
		return s.Domain.Encode(raw)
	}
	return s.positions.Encode(s.nearest(raw))
}

// Each implements Domain.
func (s *Steps) Each(visit func(int64) bool) bool {
	return s.positions.Each(func(position int64) bool { return visit(s.at(position)) })
}
