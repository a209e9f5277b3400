package chart

import (
	"image/color"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
)

// Heat runs from the best to the worst. It darkens steadily, so it also prints in grey.
var Heat = []color.NRGBA{
	{0xfd, 0xf3, 0xb0, 0xff}, {0xf3, 0xdd, 0x7c, 0xff}, {0xd6, 0xc4, 0x72, 0xff}, {0xb3, 0xab, 0x79, 0xff}, {0x92, 0x93, 0x7d, 0xff},
	{0x71, 0x7c, 0x7e, 0xff}, {0x51, 0x64, 0x79, 0xff}, {0x30, 0x4c, 0x70, 0xff}, {0x10, 0x33, 0x5e, 0xff},
}

// HeatMap fills a cell around each x and y, and returns the best and the worst
// of the values, which are by x and then y. Shades lean from equal steps towards
// equal areas, so that a few very bad cells do not hide the shape of the rest.
func (c *Chart) HeatMap(xs, ys []float64, values [][]float64, maximize bool) (best, worst float64) {
	ranked := slices.Sorted(slices.Values(slices.Concat(values...)))
	if maximize {
		slices.Reverse(ranked)
	}
	best, worst = ranked[0], ranked[len(ranked)-1]
	left, bottom := c.X.borders(xs), c.Y.borders(ys)
	// Each shade is laid over all the lighter ones, which leaves no seams.
	for shade, colour := range Heat {
		var strips [][2]spot
		part := float64(shade) / float64(len(Heat))
		border := 0.7*ranked[int(part*float64(len(ranked)))] + 0.3*((1-part)*best+part*ranked[len(ranked)*19/20])
		for i, column := range values {
			for k := 0; k < len(column); k++ {
				from := k
				for k < len(column) && (shade == 0 || stats.Loss(maximize, column[k]-border) > 0) {
					k++
				}
				if k > from {
					strips = append(strips, [2]spot{{left[i], bottom[from]}, {left[i+1], bottom[k]}})
				}
			}
		}
		c.fill(colour, strips...)
	}
	return best, worst
}

// borders returns the places half way between rising values, and the axis's two ends.
func (a Axis) borders(values []float64) []float64 {
	borders := []float64{0}
	for i := 1; i < len(values); i++ {
		borders = append(borders, (a.place(values[i-1])+a.place(values[i]))/2)
	}
	return append(borders, 1)
}
