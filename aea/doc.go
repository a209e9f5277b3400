// Package aea holds the algebraic evolutionary algorithms of Santucci,
// Baioletti and Milani (2020), and the rivals that they compare them with.
//
// [ADE] and [APSO] search any [algebra.Group]. The rivals move real numbers and
// decode them: [BDE], [BPSO], [AMDE] and [AMPSO] into bit strings, [RKDE] and
// [RKPSO] into permutations. All minimise, all share one loop for differential
// evolution and one for particle swarms, and all take the same [Enhancements].
//
// A run uses one goroutine. With a budget in evaluations, its result depends on
// the seed alone. A run that is cancelled returns its best solution so far
// along with the context's error.
package aea
