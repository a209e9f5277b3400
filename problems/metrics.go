package problems

import "math"

// point is a city's coordinates. In the plane the third is 0.
type point [3]float64

// metric is one of TSPLIB's kinds of distance. Its results are whole numbers.
type metric struct {
	name       string
	dimensions int
	distance   func(a, b point) float64
}

var plane = metric{"EUC_2D", 2, euclidean}

var metrics = []metric{
	plane, {"EUC_3D", 3, euclidean},
	{"MAN_2D", 2, manhattan}, {"MAN_3D", 3, manhattan},
	{"MAX_2D", 2, maximum}, {"MAX_3D", 3, maximum},
	{"CEIL_2D", 2, func(a, b point) float64 { return math.Ceil(math.Sqrt(squared(a, b))) }},
	{"ATT", 2, func(a, b point) float64 { return math.Ceil(math.Sqrt(squared(a, b) / 10)) }},
	{"GEO", 2, geographical},
	{"XRAY1", 3, diffractometer(1, 1, 1)}, {"XRAY2", 3, diffractometer(1.25, 1.5, 1.15)},
}

// nearest is TSPLIB's nint. Here and below, converting a product to float64
// keeps it from being fused with a sum, which would round otherwise.
func nearest(x float64) float64 { return math.Floor(x + 0.5) }

func gaps(a, b point) (x, y, z float64) {
	return math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])
}

func squared(a, b point) float64 {
	x, y, z := gaps(a, b)
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func euclidean(a, b point) float64 { return nearest(math.Sqrt(squared(a, b))) }

func manhattan(a, b point) float64 {
	x, y, z := gaps(a, b)
	return nearest(x + y + z)
}

func maximum(a, b point) float64 {
	x, y, z := gaps(a, b)
	return nearest(max(x, y, z))
}

// geographical is in kilometres, between latitudes and longitudes written as
// degrees.minutes. TSPLIB's optima need its short π, and degrees that are
// truncated where its description rounds them.
func geographical(a, b point) float64 {
	const pi, radius = 3.141592, 6378.388
	radians := func(x float64) float64 {
		degrees := math.Trunc(x)
		return pi * (degrees + 5*(x-degrees)/3) / 180
	}
	along := math.Cos(radians(a[1]) - radians(b[1]))
	across, mirrored := math.Cos(radians(a[0])-radians(b[0])), math.Cos(radians(a[0])+radians(b[0]))
	cosine := (float64((1+along)*across) - float64((1-along)*mirrored)) / 2
	return math.Floor(float64(radius*math.Acos(max(min(cosine, 1), -1))) + 1)
}

// diffractometer is the time that three motors of these speeds need to move at
// once, in hundredths. The first turns a full circle, either way.
func diffractometer(phi, chi, twoTheta float64) func(a, b point) float64 {
	return func(a, b point) float64 {
		x, y, z := gaps(a, b)
		return nearest(float64(100 * max(min(x, math.Abs(x-360))/phi, y/chi, z/twoTheta)))
	}
}
