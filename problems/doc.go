// Package problems holds the three benchmark problems of Santucci, Baioletti
// and Milani (2020): NK landscapes, the permutation flowshop with total
// flowtime, and linear ordering. Beside them it has the flowshop's makespan,
// quadratic assignment and the travelling salesperson. It reads, generates and
// evaluates their instances, and has a constructive heuristic and a local search
// for each.
//
// Every instance has an Objective, as its literature defines it, and a Cost to
// minimise, which is the objective or its negation.
package problems
