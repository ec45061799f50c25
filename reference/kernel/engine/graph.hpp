// The instance, as views of the caller's columns, and the bound on a run's numbers.
//
// The engine is a template over Num, which is int64_t or Wide. Time is γ = 2π*_max in
// the unit of the costs. Duals and weights are doubled to match, so all are integers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace blossom {

__extension__ using Wide = __int128;
using Node = int32_t;
constexpr Node kNone = -1;

struct Link {
  Node from = kNone, to = kNone;
  Link reversed() const { return {to, from}; }
};

// Integers of one 64-bit word each, or of two with the low word first.
struct Integers {
  const int64_t* words = nullptr;
  bool is_wide = false;

  Wide operator[](size_t i) const {
    if (!is_wide) return words[i];
    return words[2 * i + 1] * (Wide{1} << 64) + static_cast<uint64_t>(words[2 * i]);
  }
};

// A simple graph. Edge i joins tails[i] to heads[i].
struct Graph {
  Node nodes = 0;
  size_t edges = 0;
  const Node* tails = nullptr;
  const Node* heads = nullptr;
  Integers costs;
  Wide least = 0, greatest = 0;  // of the costs, once measured

  void measure() {
    if (edges > 0) least = greatest = costs[0];
    for (size_t i = 0; i < edges; ++i) {
      least = std::min(least, costs[i]);
      greatest = std::max(greatest, costs[i]);
    }
  }

  // No number in a run exceeds 128 times `last_pair`. docs/compiled.md has the proof.
  template <class Num>
  bool fits() const {
    const Wide room = (Wide{1} << (8 * sizeof(Num) - 9)) / (Wide{nodes} + 2);
    const bool is_addressable = edges < (size_t{1} << 31) && nodes < (1 << 30);
    return is_addressable && -room <= least && greatest <= room &&
           (sizeof(Num) == sizeof(Wide) || !costs.is_wide);
  }

  // Twice the cost, in a type that fits.
  template <class Num>
  Num weight(size_t i) const {
    if constexpr (sizeof(Num) == sizeof(Wide)) return 2 * costs[i];
    return 2 * costs.words[i];
  }

  // No pair is added at this time or later.
  template <class Num>
  Num last_pair() const {
    return static_cast<Num>(std::max({Wide{1}, greatest, -least})) * (Num{nodes} + 2);
  }

  // No event comes later.
  template <class Num>
  Num last_event() const {
    return 8 * last_pair<Num>();
  }
};

}  // namespace blossom
