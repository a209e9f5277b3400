// The three problems of the paper.
#pragma once
#include "common.h"

// Every problem is a cost to minimise; sign turns it back into the objective.
struct Flowshop {
  static constexpr int sign = 1;
  int m;
  vector<int> time, done;
  explicit Flowshop(istream& in) {
    in >> n >> m;
    time.resize(n * m);
    for (int j = 0; j < m; j++)
      for (int i = 0; i < n; i++) in >> time[i * m + j];
  }
  double cost(const Solution& x) {
    done.assign(m, 0);
    long total = 0;
    for (int job : x) {
      int c = 0;
      for (int j = 0; j < m; j++) done[j] = c = max(c, done[j]) + time[job * m + j];
      total += c;
    }
    return total;
  }
};

struct Ordering {
  static constexpr int sign = -1;
  vector<int> h;
  explicit Ordering(istream& in) {
    in >> n;
    h.resize(n * n);
    for (int& v : h) in >> v;
  }
  double cost(const Solution& x) {
    long total = 0;
    for (int i = 0; i < n; i++)
      for (int j = i + 1; j < n; j++) total += h[x[i] * n + x[j]];
    return -total;
  }
};

struct Landscape {
  static constexpr int sign = -1;
  int width;
  vector<int> bit;
  vector<double> table;
  explicit Landscape(istream& in) {
    long budget;
    in >> n >> budget >> width;
    width++;
    bit.resize(n * width);
    table.resize(n << width);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < width; j++) in >> bit[i * width + j];
      for (int j = 0; j < 1 << width; j++) in >> table[(i << width) + j];
    }
  }
  double cost(const Solution& x) {
    double total = 0;
    for (int i = 0; i < n; i++) {
      int row = 0;
      for (int j = 0; j < width; j++) row = row << 1 | x[bit[i * width + j]];
      total += table[(i << width) + row];
    }
    return -total;
  }
};
