// Package seeds derives randomness from (seed, purpose, index), so that no
// stream has to be saved and no draw depends on the order of others.
package seeds

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"math/rand/v2"
)

// Rand returns the generator for one use of a seed.
func Rand(seed uint64, purpose string, index int) *rand.Rand {
	key := binary.LittleEndian.AppendUint64(nil, seed)
	key = binary.LittleEndian.AppendUint64(key, uint64(index))
	sum := sha256.Sum256(append(key, purpose...))
	return rand.New(rand.NewPCG(binary.LittleEndian.Uint64(sum[:8]), binary.LittleEndian.Uint64(sum[8:])))
}

// ForRun returns a seed for a target. It lies in 1..2³¹−2, so that it is
// positive and fits a 32-bit integer even with one added.
func ForRun(seed uint64, purpose string, index int) int64 {
	return 1 + int64(Rand(seed, purpose, index).Uint64()%(math.MaxInt32-1))
}
