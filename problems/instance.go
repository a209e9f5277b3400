package problems

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
)

// Instance is a *Landscape, *Flowshop, *Ordering, *Makespan, *QAP or *TSP.
type Instance interface {
	// Size returns the number of bits or items in a solution.
	Size() int
	// Digest identifies the content, whatever file or layout it came from.
	Digest() string
}

// Digest identifies the processing times.
func (f *Flowshop) Digest() string {
	return digest("pfsp", []int64{int64(f.jobs), int64(f.machines)}, f.times)
}

// Digest identifies the matrix, apart from its diagonal.
func (o *Ordering) Digest() string { return digest("lop", o.weights) }

// Digest identifies the sub-functions.
func (l *Landscape) Digest() string {
	parts := [][]int64{{int64(l.bits), int64(math.Round(math.Log10(l.scale)))}}
	for _, t := range l.terms {
		bits := []int64{int64(len(t.bits))}
		for _, bit := range t.bits {
			bits = append(bits, int64(bit))
		}
		parts = append(parts, bits, t.values)
	}
	return digest("nk", parts...)
}

func digest(problem string, parts ...[]int64) string {
	data := []byte(problem)
	for _, part := range parts {
		for _, number := range part {
			data = binary.AppendVarint(data, number)
		}
	}
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:8])
}
