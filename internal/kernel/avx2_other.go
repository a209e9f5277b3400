//go:build !amd64

package kernel

// Vector is false on these processors, so nothing calls the AVX2 kernels.

const absent = "kernel: no AVX2 on this processor"

func packBytes([][4]uint64, *[32][]uint16)                                   { panic(absent) }
func packWords([][4]uint64, *[32][]uint16)                                   { panic(absent) }
func unpackBytes([][4]uint64, *[32][]uint16)                                 { panic(absent) }
func unpackWords([][4]uint64, *[32][]uint16)                                 { panic(absent) }
func countInversions(*[32]uint16, [][4]uint64, *[4]uint64)                   { panic(absent) }
func roundBytes([][4]uint64, *[4]uint64, *uint32, *[4]uint64, uint64, int)   { panic(absent) }
func roundWords([][4]uint64, *[4]uint64, *uint32, *[4]uint64, uint64, int)   { panic(absent) }
func compose([][]uint16, [][]uint16, [][]uint16, int)                        { panic(absent) }
func composeBytes([][]uint16, [][256]uint8, [][]uint16, int)                 { panic(absent) }
func difference(*uint16, *uint16, int) (int, int, uint32, uint32)            { panic(absent) }
func mix([][]uint16, [][]uint16, [][]uint16, int, *uint64, *uint16, *uint16) { panic(absent) }
func flowWords(*int64, [][4]uint64, *uint16, *uint16, int)                   { panic(absent) }
func flowDoubles(*int64, [][4]uint64, *uint16, *uint32, int)                 { panic(absent) }
func sumGains(*uint16, *int16, int) int64                                    { panic(absent) }
func sumProducts(*int16, *uint32, *int16, *uint32, int) int64                { panic(absent) }
func sift([]sifted, *uint64)                                                 { panic(absent) }
func spreadBits(*[4]uint64, [][32]uint64)                                    { panic(absent) }
func sumTerms(*[32]int64, *[4]uint64, *uint32, *byte, int, int, int)         { panic(absent) }
