// ADE and APSO. Each returns the lowest cost that it found.
#pragma once
#include "common.h"

template <class Group, class Problem> double ade(Problem& problem, long evals) {
  Group g;
  int size = option["N"];
  double f = option["F"], cr = option["CR"];
  vector<Solution> x(size, Solution(n)), trial = x;
  vector<double> cost(size);
  Solution step(n), mutant(n);
  for (int i = 0; i < size; i++) g.random(x[i]), cost[i] = problem.cost(x[i]);
  for (evals -= size; evals > 0; evals -= size) {
    int batch = min<long>(size, evals);
    for (int i = 0; i < batch; i++) {
      int a, b, c;
      do a = below(size); while (a == i);
      do b = below(size); while (b == i || b == a);
      do c = below(size); while (c == i || c == a || c == b);
      g.sub(step, x[b], x[c]);
      g.scale(step, f);
      g.add(mutant, x[a], step);
      g.cross(trial[i], x[i], mutant, cr);
    }
    for (int i = 0; i < batch; i++)
      if (double c = problem.cost(trial[i]); c < cost[i]) cost[i] = c, swap(x[i], trial[i]);
  }
  return *min_element(cost.begin(), cost.end());
}

template <class Group, class Problem> double apso(Problem& problem, long evals) {
  Group g;
  int size = option["N"];
  double w = option["w"], c1 = option["c1"], c2 = option["c2"];
  vector<Solution> x(size, Solution(n)), v = x, best, term(3, Solution(n));
  vector<double> cost(size);
  Solution sum(n);
  for (int i = 0; i < size; i++) g.random(x[i]), g.random(v[i]), cost[i] = problem.cost(x[i]);
  best = x;
  for (evals -= size; evals > 0; evals -= size) {
    int batch = min<long>(size, evals);
    for (int i = 0; i < batch; i++) {
      int leader = i, order[] = {0, 1, 2};
      for (int j : {(i + size - 1) % size, (i + 1) % size})
        if (cost[j] < cost[leader]) leader = j;
      term[0] = v[i], g.scale(term[0], w);
      g.sub(term[1], best[i], x[i]), g.scale(term[1], c1 * uniform());
      g.sub(term[2], best[leader], x[i]), g.scale(term[2], c2 * uniform());
      if (!Group::abelian) shuffle(order, 3);
      g.add(sum, term[order[0]], term[order[1]]);
      g.add(v[i], sum, term[order[2]]);
      g.add(sum, x[i], v[i]);
      swap(sum, x[i]);
    }
    for (int i = 0; i < batch; i++)
      if (double c = problem.cost(x[i]); c < cost[i]) cost[i] = c, best[i] = x[i];
  }
  return *min_element(cost.begin(), cost.end());
}
