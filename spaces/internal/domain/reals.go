package domain

import "math"

// Style says how reals are rounded and written.
type Style struct {
	Places int  // if not 0, at most so many decimal places and never an exponent
	Python bool // 1.0 and 1e-05
}

// Significant digits, counted from the width of the range, or on a log scale
// from the value if that is smaller.
const (
	usualDigits = 6
	mostDigits  = 10 // with Places; more would not survive Encode and Decode
)

// Reals is a closed interval.
type Reals struct {
	low, high       float64
	logLow, logSpan float64 // logSpan is 0 on a linear scale
	magnitude       int     // of the width
	style           Style
}

// NewReals needs low <= high, and low > 0 for a log scale.
func NewReals(low, high float64, log bool, style Style) *Reals {
	r := &Reals{low: low, high: high, style: style}
	if low < high {
		const slack = 1e-9 // 1.1 - 0.1 is a little over 1
		r.magnitude = int(math.Ceil(math.Log10(max(min(high-low, math.MaxFloat64), 1e-300)) - slack))
	}
	// Over a narrower range, logarithms change nothing but lose precision.
	if log && high/low > 1.001 {
		r.logLow, r.logSpan = math.Log(low), math.Log(high)-math.Log(low)
	}
	return r
}

// Raw is the form in which Values holds a real.
func Raw(x float64) int64 { return int64(math.Float64bits(x)) }

// Decode implements Domain.
func (r *Reals) Decode(code float64) int64 {
	switch {
	case code <= 0:
		return Raw(r.low)
	case code >= 1:
		return Raw(r.high)
	}
	// The conversions forbid fused multiply-adds, which only some processors have.
	half := float64(code * (r.high/2 - r.low/2))
	x, magnitude := r.low+half+half, r.magnitude
	if r.logSpan > 0 {
		log := r.logLow + float64(code*r.logSpan)
		x, magnitude = math.Exp(log), min(magnitude, int(math.Ceil(log*math.Log10E)))
	}
	places := usualDigits - magnitude
	if r.style.Places > 0 {
		places = min(r.style.Places, mostDigits-magnitude)
	}
	return Raw(r.clamp(Round(x, places)))
}

func (r *Reals) clamp(x float64) float64 { return min(max(x, r.low), r.high) }

// Encode implements Domain.
func (r *Reals) Encode(raw int64) float64 {
	x := r.Number(raw)
	switch {
	case x <= r.low:
		return 0
	case x >= r.high:
		return 1
	case r.logSpan > 0:
		return interior((math.Log(x) - r.logLow) / r.logSpan)
	}
	return interior((x/2 - r.low/2) / (r.high/2 - r.low/2))
}

// Parse implements Domain. It keeps every digit that the style allows.
func (r *Reals) Parse(text string) (int64, error) {
	x, err := ParseReal(text)
	if err != nil {
		return 0, err
	}
	if x < r.low || x > r.high {
		return 0, outside(r, text, Raw(r.low), Raw(r.high))
	}
	if r.style.Places > 0 && r.low < x && x < r.high {
		x = r.clamp(Round(x, r.style.Places))
	}
	return Raw(x), nil
}

// Format implements Domain.
func (r *Reals) Format(raw int64) string {
	switch x := r.Number(raw); {
	case r.style.Places > 0:
		return formatBetween(x, 0, math.Inf(1))
	case r.style.Python:
		return FormatPython(x)
	default:
		return FormatReal(x)
	}
}

// Number implements Domain.
func (*Reals) Number(raw int64) float64 { return math.Float64frombits(uint64(raw)) }

// Each implements Domain. Only a fixed number of places makes an interval finite.
func (r *Reals) Each(visit func(int64) bool) bool {
	places := r.style.Places
	for x := r.low; x < r.high; {
		next := Round(x+math.Pow10(-places), places)
		if places == 0 || places > mostDigits-r.magnitude || next <= x || !visit(Raw(x)) {
			return false
		}
		x = next
	}
	return visit(Raw(r.high))
}
