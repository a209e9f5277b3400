// A literal, untuned transcription of standalone ADE and APSO: the speed baseline,
// and a second opinion on the distribution of results.
//
//   g++ -O3 -march=native -o textbook textbook.cpp
//   textbook ALGORITHM PROBLEM INSTANCE SEED [name=value ...]
//
// ALGORITHM is ade or apso; PROBLEM is pfsp, lop or nk. Names: N F CR w c1 c2 evals,
// and walk=1 for the forward walk in place of RandBS. It prints "objective seconds".
// Instances are whitespace-separated numbers:
//   pfsp  jobs machines, then a row of times per machine
//   lop   n, then the n x n matrix
//   nk    n budget k (budget is ignored), then n rows of k+1 bit indices and 2^(k+1) values
#include "algorithms.h"
#include "groups.h"
#include "problems.h"

template <class Group, class Problem> int run(const string& algorithm, istream& in) {
  Problem problem(in);
  if (!in) return fputs("cannot read the instance\n", stderr), 1;
  long evals = option["evals"] ? option["evals"] : 100L * n * n;
  auto start = chrono::steady_clock::now();
  double cost = algorithm == "ade" ? ade<Group>(problem, evals) : apso<Group>(problem, evals);
  chrono::duration<double> took = chrono::steady_clock::now() - start;
  return printf("%.12g %.6f\n", Problem::sign * cost, took.count()), 0;
}

int main(int argc, char** argv) {
  if (argc < 5) return fputs("usage: textbook ade|apso pfsp|lop|nk INSTANCE SEED [name=value ...]\n", stderr), 2;
  for (int i = 5; i < argc; i++) {
    string arg = argv[i], name = arg.substr(0, arg.find('='));
    if (!option.count(name) || name == arg) return fprintf(stderr, "unknown option %s\n", argv[i]), 2;
    option[name] = atof(argv[i] + name.size() + 1);
  }
  state = strtoull(argv[4], nullptr, 10);
  state = next64();
  ifstream in(argv[3]);
  string problem = argv[2];
  if (problem == "pfsp") return run<Permutations, Flowshop>(argv[1], in);
  if (problem == "lop") return run<Permutations, Ordering>(argv[1], in);
  return run<Bits, Landscape>(argv[1], in);
}
