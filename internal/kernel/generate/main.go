// Command generate writes the AVX2 kernels of its parent package. It is a module
// of its own so that users of the product do not depend on avo.
//
// Operands are in Go's order: sources first, the destination last.
package main

import . "github.com/mmcloughlin/avo/build"

const (
	rowBytes   = 32
	tile       = 8
	chunk      = 16
	sliceBytes = 24
)

func main() {
	packBytes()
	packWords()
	unpackBytes()
	unpackWords()
	countInversions()
	copyTwice()
	copyBack()
	descents()
	round("roundBytes", 1)
	round("roundWords", 2)
	composer("compose", 2)
	composer("composeBytes", 1)
	invertBytes()
	locate()
	difference()
	mix()
	flowBytes()
	flow("flowWords", 2)
	flow("flowDoubles", 4)
	sumGains()
	sumProducts()
	positionRanges()
	overlaps()
	sumPairs()
	tossAll()
	drawThree()
	scaleWeights()
	listLess()
	listByBits()
	xorStrings()
	countOnes()
	deposit()
	keepFew()
	identify()
	gatherWords()
	spreadBits()
	sumTerms()
	Generate()
}
