// The options, the size of the instance, and random numbers.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <map>
#include <numeric>
#include <string>
#include <vector>
using namespace std;
using Solution = vector<int>;

static map<string, double> option = {{"N", 100}, {"F", .5},   {"CR", .5},   {"w", .5},
                                     {"c1", 1},  {"c2", 1},   {"evals", 0}, {"walk", 0}};
static int n;

// SplitMix64, so that the baseline does not lose time in its random numbers.
static uint64_t state;
static uint64_t next64() {
  uint64_t z = state += 0x9e3779b97f4a7c15;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return z ^ z >> 31;
}
static int below(int bound) { return (next64() >> 32) * bound >> 32; }
static double uniform() { return (next64() >> 11) * 0x1p-53; }
static void shuffle(int* items, int count) {
  for (int i = count - 1; i > 0; i--) swap(items[i], items[below(i + 1)]);
}
static long scaled(double a, long weight, long diameter) {
  return min(diameter, (long)ceil(a * weight - 1e-9));
}
