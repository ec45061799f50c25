// Writing the columns that `Integers` reads. Each holds the negative of its values too.
#pragma once

#include "../engine/graph.hpp"

namespace blossom {

constexpr Wide kWidest = Wide{1} << 126;

inline bool is_narrow(Wide x) { return -INT64_MAX <= x && x <= INT64_MAX; }

inline void store(int64_t* words, size_t i, Wide x) {
  words[2 * i] = static_cast<int64_t>(x);
  words[2 * i + 1] = static_cast<int64_t>(x >> 64);
}

// If one word is enough for each wide integer, move them into the first half.
inline bool narrow(int64_t* words, size_t count) {
  const Integers values{words, true};
  for (size_t i = 0; i < count; ++i) {
    if (!is_narrow(values[i])) return false;
  }
  for (size_t i = 0; i < count; ++i) words[i] = words[2 * i];
  return true;
}

}  // namespace blossom
