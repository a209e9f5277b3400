package kernel

// belowOne takes a few units in the last place off a product, so that its
// rounding error cannot raise its ceiling.
const belowOne = 1 - 0x1p-50

// ScaledWeight returns min(⌈a·weight⌉, diameter), or 0 if a is negative or NaN.
func ScaledWeight(a float64, weight, diameter int) int {
	scaled := a * float64(weight) * belowOne
	if !(scaled >= 0) {
		return 0
	}
	if scaled > 1<<53 {
		return diameter
	}
	whole := int(scaled)
	if float64(whole) < scaled {
		whole++
	}
	return min(whole, diameter)
}

// ScaledWeights sets each scaled to the ScaledWeight of its weight.
func ScaledWeights(scaled, weights []int32, a []float64, diameter int) {
	weights, a = weights[:len(scaled)], a[:len(scaled)]
	done := 0
	if Vector && len(scaled) >= 4 {
		done = len(scaled) &^ 3
		scaleWeights(scaled[:done], &weights[0], &a[0], belowOne, float64(diameter))
	}
	for i := done; i < len(scaled); i++ {
		scaled[i] = int32(ScaledWeight(a[i], int(weights[i]), diameter))
	}
}

// Less lists the indices at which a is less than b, neither being negative.
// Unlike a branch on each, it gives the processor nothing to mispredict.
func Less(list, a, b []int32) []int32 {
	list, b = list[:len(a)], b[:len(a)]
	done, count := 0, 0
	if Vector && len(a) >= tile {
		done = len(a) &^ (tile - 1)
		count = listLess(&list[0], a[:done], &b[0], &shuffles()[0][0])
	}
	for i := done; i < len(a); i++ {
		list[count] = int32(i)
		count += int(uint32(a[i]-b[i]) >> 31)
	}
	return list[:count]
}
