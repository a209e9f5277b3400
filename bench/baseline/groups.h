// Sums, differences, multiples and crossover of bit strings and permutations.
#pragma once
#include "common.h"

struct Bits {
  static constexpr bool abelian = true;
  Solution pool = Solution(n);
  void random(Solution& x) { for (int& v : x) v = below(2); }
  void add(Solution& z, const Solution& x, const Solution& y) {
    for (int i = 0; i < n; i++) z[i] = x[i] ^ y[i];
  }
  void sub(Solution& z, const Solution& x, const Solution& y) { add(z, x, y); }
  void scale(Solution& x, double a) {
    int weight = count(x.begin(), x.end(), 1), size = 0;
    for (int i = 0; i < n; i++)
      if (x[i] == (a <= 1)) pool[size++] = i;
    shuffle(pool.data(), size);
    for (int i = abs(scaled(a, weight, n) - weight); i-- > 0;) x[pool[i]] ^= 1;
  }
  void cross(Solution& z, const Solution& parent, const Solution& mutant, double cr) {
    int forced = below(n);
    for (int i = 0; i < n; i++) z[i] = uniform() < cr || i == forced ? mutant[i] : parent[i];
  }
};

struct Permutations {
  static constexpr bool abelian = false;
  bool forward = option["walk"];
  Solution inverse = Solution(n), work = Solution(n), open = Solution(n), swaps;
  void random(Solution& x) {
    iota(x.begin(), x.end(), 0);
    shuffle(x.data(), n);
  }
  void add(Solution& z, const Solution& x, const Solution& y) {
    for (int i = 0; i < n; i++) z[i] = x[y[i]];
  }
  void sub(Solution& z, const Solution& x, const Solution& y) {
    for (int i = 0; i < n; i++) inverse[y[i]] = i;
    add(z, inverse, x);
  }
  // Sorts x by random adjacent swaps, at most limit of them, and records them.
  void bubble(Solution& x, long limit) {
    int size = 0;
    swaps.clear();
    for (int i = 0; i + 1 < n; i++)
      if (x[i] > x[i + 1]) open[size++] = i;
    while (size && limit--) {
      int pick = below(size), i = open[pick];
      open[pick] = open[--size];
      swap(x[i], x[i + 1]);
      swaps.push_back(i);
      if (i > 0 && x[i - 1] > x[i] && x[i - 1] < x[i + 1]) open[size++] = i - 1;
      if (i + 2 < n && x[i + 1] > x[i + 2] && x[i] < x[i + 2]) open[size++] = i + 1;
    }
  }
  void scale(Solution& x, double a) {
    long diameter = (long)n * (n - 1) / 2;
    if (forward) return walk(x, a, diameter);
    if (a <= 1) {
      bubble(x, diameter);
      return prefix(x, scaled(a, swaps.size(), diameter));
    }
    for (int i = 0; i < n; i++) inverse[x[i]] = i;
    reverse_copy(inverse.begin(), inverse.end(), work.begin());
    bubble(work, diameter);
    long weight = diameter - swaps.size();
    prefix(x, scaled(a, weight, diameter) - weight);
  }
  // Composes x with the first k generators of the decomposition: the last k swaps.
  void prefix(Solution& x, long k) {
    for (long i = 1; i <= k; i++) {
      int at = swaps[swaps.size() - i];
      swap(x[at], x[at + 1]);
    }
  }
  // Takes only the steps that the result needs, from the start of the path.
  void walk(Solution& x, double a, long diameter) {
    long weight = 0;
    for (int i = 0; i < n; i++) {
      int later = 0;
      for (int j = i + 1; j < n; j++) later += x[i] > x[j];
      weight += later;
    }
    long k = scaled(a, weight, diameter);
    if (a <= 1) {
      for (int i = 0; i < n; i++) work[x[i]] = i;
      iota(x.begin(), x.end(), 0);
    } else {
      for (int i = 0; i < n; i++) work[i] = n - 1 - x[i];
      k -= weight;
    }
    bubble(work, k);
    for (int at : swaps) swap(x[at], x[at + 1]);
  }
  // OBX: marked positions keep the mutant's items; the rest follow in the parent's order.
  void cross(Solution& z, const Solution& parent, const Solution& mutant, double cr) {
    for (int i = 0; i < n; i++) work[mutant[i]] = uniform() < cr;
    for (int i = 0, j = 0; i < n; i++) {
      if (work[mutant[i]]) { z[i] = mutant[i]; continue; }
      while (work[parent[j]]) j++;
      z[i] = parent[j++];
    }
  }
};
