// A bound on the cost of a pair of points, from the gaps between their coordinates.
#pragma once

#include <algorithm>
#include <cmath>

#include "../engine/graph.hpp"

namespace blossom {

inline Wide square_root(Wide x) {
  if (x == 0) return 0;
  // A float only gives the first guess.
  Wide root = static_cast<int64_t>(std::sqrt(static_cast<double>(x))) + 1;
  if (root >> 50) root = (root + x / root) / 2;
  while (root * root > x) --root;
  while ((root + 1) * (root + 1) <= x) ++root;
  return root;
}

// Coordinates count in 2^-shift of a cost, and gaps add up to less than 2^61.
struct Gauge {
  int power;       // 1 for Manhattan, 2 for a straight line, and 0 for the widest gap
  int64_t radius;  // of the sphere whose arcs are meant, or 0
  int shift;
  int64_t slack;  // how far a distance here may be from the true one
  int64_t cutoff;
  bool maximize;

  template <class Gap>
  Wide size(size_t axes, Gap gap) const {
    Wide total = 0;
    if (power == 2) {
      for (size_t j = 0; j < axes; ++j) {
        const int64_t x = gap(j);
        total += Wide{x} * x;
      }
      return total;
    }
    for (size_t j = 0; j < axes; ++j) {
      total = power == 1 ? total + gap(j) : std::max<Wide>(total, gap(j));
    }
    return total;
  }

  // A quick look, with no root: whether the weight is surely at least this.
  bool reaches(Wide size, Wide weight) const {
    if (weight <= 0) return true;
    if (weight >> (62 - shift)) return false;
    const Wide length = (weight << shift) + slack;
    return size >= (power == 2 ? length * length : length);
  }

  Wide least(Wide size) const {
    const Wide chord = length(size) - slack;
    return chord <= 0 ? 0
                      : rounded(radius ? std::max(chord, arc(chord) - kLost) : chord);
  }

  Wide most(Wide size) const {
    const Wide chord = length(size) + slack;
    return rounded(radius ? arc(chord) + kLost : chord);
  }

 private:
  static constexpr Wide kLost = 512;

  Wide length(Wide size) const { return power == 2 ? square_root(size) : size; }
  Wide rounded(Wide x) const { return (2 * x + (Wide{1} << shift)) >> (shift + 1); }

  // Within kLost. Past a quarter circle, it measures the rest of the half circle.
  Wide arc(Wide chord) const {
    constexpr Wide kPi = 3'622'009'729'038'561'422;  // times 2^60
    const Wide r = radius, rest = std::max<Wide>(0, 4 * r * r - chord * chord);
    if (chord * chord <= rest) return arcsine(chord);
    return (kPi * r >> 60) - arcsine(square_root(rest));
  }

  // At most 61 terms, which each lose less than 8.
  Wide arcsine(Wide chord) const {
    const Wide sine = (chord << 60) / (2 * Wide{radius}), square = sine * sine >> 60;
    Wide total = 0;
    for (Wide term = chord, n = 1; term > 0; n += 2) {
      total += term;
      term = (term * square >> 60) * n * n / ((n + 1) * (n + 2));
    }
    return total;
  }
};

}  // namespace blossom
