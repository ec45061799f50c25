// Floats as integers over one power of ten. A float stands for the shortest decimal
// that rounds to it, which is what Python prints.
#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <utility>

#include "words.hpp"

namespace blossom {

struct Decimal {
  int64_t digits, exponent;
};

// Nothing for a NaN or an infinity, or where the standard library cannot print floats.
template <class Float>
std::optional<Decimal> decimal_of([[maybe_unused]] Float x) {
#ifdef __cpp_lib_to_chars
  if (!std::isfinite(x)) return std::nullopt;
  char text[32];  // as in 1.25e-07
  const char* const end =
      std::to_chars(text, text + 32, std::abs(x), std::chars_format::scientific).ptr;
  int64_t digits = text[0] - '0', places = 0, exponent = 0;
  const char* at = text + 1 + (text[1] == '.');
  for (; *at != 'e'; ++at, ++places) digits = 10 * digits + (*at - '0');
  const bool is_small = at[1] == '-';
  for (at += 2; at != end; ++at) exponent = 10 * exponent + (*at - '0');
  return Decimal{x < 0 ? -digits : digits, (is_small ? -exponent : exponent) - places};
#else
  return std::nullopt;
#endif
}

// Rewrite pairs of words, each a Decimal, as wide integers. The result is the number of
// places after the point, unless an integer would be too large.
inline std::optional<int64_t> align(int64_t* words, size_t count) {
  int64_t places = 0;
  for (size_t i = 0; i < count; ++i) places = std::max(places, -words[2 * i + 1]);
  constexpr int kPowers = 38;
  Wide power[kPowers] = {1}, most[kPowers] = {kWidest};
  for (int k = 1; k < kPowers; ++k) {
    power[k] = 10 * power[k - 1];
    most[k] = most[k - 1] / 10;
  }
  for (size_t i = 0; i < count; ++i) {
    const Wide digits = words[2 * i];
    const int64_t k = digits == 0 ? 0 : words[2 * i + 1] + places;
    if (k >= kPowers || digits > most[k] || -digits > most[k]) return std::nullopt;
    store(words, i, digits * power[k]);
  }
  return places;
}

// Divide wide integers by what they have in common with 10^places, and return that.
inline Wide reduce(int64_t* words, size_t count, int64_t places) {
  const Integers values{words, true};
  Wide common = 0;
  for (size_t i = 0; i < count && common != 1; ++i) {
    if (values[i] == 0) continue;
    Wide rest = values[i] < 0 ? -values[i] : values[i];
    if (common == 0) {
      common = 1;
      for (const int prime : {2, 5}) {
        for (int64_t k = 0; k < places && rest / common % prime == 0; ++k)
          common *= prime;
      }
    }
    while (rest != 0) common = std::exchange(rest, common % rest);
  }
  for (size_t i = 0; i < count && common > 1; ++i) store(words, i, values[i] / common);
  return std::max(common, Wide{1});
}

}  // namespace blossom
