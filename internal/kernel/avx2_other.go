//go:build !amd64

package kernel

// Vector is false on these processors, so nothing calls the AVX2 kernels.

const absent = "kernel: no AVX2 on this processor"

func packBytes([][4]uint64, *[32][]uint16)                                            { panic(absent) }
func packWords([][4]uint64, *[32][]uint16)                                            { panic(absent) }
func unpackBytes([][4]uint64, *[32][]uint16)                                          { panic(absent) }
func unpackWords([][4]uint64, *[32][]uint16)                                          { panic(absent) }
func countInversions(*[32]int32, [][4]uint64, *[4]uint64)                             { panic(absent) }
func copyTwice(*uint16, int, *[]uint16, []int32, int)                                 { panic(absent) }
func copyBack(*uint16, int, *[]uint16, []int32, int, *int, *uint16)                   { panic(absent) }
func descents(*uint16, *uint16, int, *uint64) int                                     { panic(absent) }
func roundBytes([][4]uint64, *[4]uint64, *uint32, *[32]int32, uint64) (int, uint32)   { panic(absent) }
func roundWords([][4]uint64, *[4]uint64, *uint32, *[32]int32, uint64) (int, uint32)   { panic(absent) }
func compose([][]uint16, [][]uint16, [][]uint16, int) bool                            { panic(absent) }
func composeBytes([][]uint16, [][256]uint8, [][]uint16, int) bool                     { panic(absent) }
func invertBytes(*[256]uint8, [][]uint16, int)                                        { panic(absent) }
func locate(*[128]uint16, *[4]uint64, *uint8, int, int, int) int                      { panic(absent) }
func difference(*uint16, *uint16, int) (int, int, uint32, uint32)                     { panic(absent) }
func mix([][]uint16, [][]uint16, [][]uint16, int, *uint64, int, *uint8, *uint64) bool { panic(absent) }
func flowBytes(*[4][8]uint32, [][2][16]uint16, [][4]uint64, *[16]uint8, int)          { panic(absent) }
func flowWords(*int64, [][4]uint64, *uint16, *uint16, int)                            { panic(absent) }
func flowDoubles(*int64, [][4]uint64, *uint16, *uint32, int)                          { panic(absent) }
func sumGains(*uint16, *int16, int) int64                                             { panic(absent) }
func sumProducts(*int16, *uint32, *int16, *uint32, int) int64                         { panic(absent) }
func positionRanges(*[2][128]uint8, *[128]uint16, int, int)                           { panic(absent) }
func overlaps(*[4][128]uint32, *[4][128]uint32, *[2][128]uint8, int) int              { panic(absent) }
func sumPairs(*[128]int32, *[128]uint16, *[4][128]uint32, *[128]int16, int, int)      { panic(absent) }
func tossAll([]uint64, uint64, uint64) uint64                                         { panic(absent) }
func drawThree([][5]int32, int, uint64) uint64                                        { panic(absent) }
func scaleWeights([]int32, *int32, *float64, float64, float64)                        { panic(absent) }
func listLess(*int32, []int32, *int32, *uint64) int                                   { panic(absent) }
func listByBits(*int32, []int32, *uint64) int                                         { panic(absent) }
func xorStrings([][]uint64, [][]uint64, [][]uint64, int) bool                         { panic(absent) }
func countOnes([]int32, *[]uint64, int)                                               { panic(absent) }
func deposit(*[]uint64, []int32, *int32, *uint64, int)                                { panic(absent) }
func keepFew(*[]uint64, []int32, *int32, *int32, int, uint64) (int, uint64)           { panic(absent) }
func identify(uint32) (uint32, uint32)                                                { panic(absent) }
func gatherWords(*[32]uint64, [][]uint64, int)                                        { panic(absent) }
func spreadBits(*[4]uint64, *[32]uint64, int)                                         { panic(absent) }
func sumTerms(*[32]int64, *[4]uint64, *uint32, *byte, int, int, int)                  { panic(absent) }
