// Numbers as a program prints them: -12, 0.25 or 1.5e-07.
#pragma once

#include <optional>
#include <string_view>

#include "decimals.hpp"

namespace blossom {

inline bool is_digit(char c) { return '0' <= c && c <= '9'; }

inline bool is_whole(std::string_view text) {
  if (!text.empty() && text.front() == '-') text.remove_prefix(1);
  for (const char c : text) {
    if (!is_digit(c)) return false;
  }
  return !text.empty();
}

// Nothing for any other text, or if 64 bits might not hold its digits.
inline std::optional<Decimal> decimal_in(std::string_view text) {
  constexpr size_t kLongest = 100;  // well within any limit on digits that applies
  if (text.size() > kLongest) return std::nullopt;
  size_t at = 0;
  const auto take = [&](char c) {
    const bool is_there = at < text.size() && text[at] == c;
    at += is_there;
    return is_there;
  };
  // This stops before an overflow, and the digit that is left then spoils the text.
  const auto take_digits = [&](int64_t& number) {
    const size_t begin = at;
    while (at < text.size() && is_digit(text[at]) && number < INT64_MAX / 10) {
      number = 10 * number + (text[at++] - '0');
    }
    return static_cast<int64_t>(at - begin);
  };

  int64_t digits = 0, places = 0, exponent = 0;
  const bool is_negative = take('-');
  if (take_digits(digits) == 0) return std::nullopt;
  if (take('.') && (places = take_digits(digits)) == 0) return std::nullopt;
  if (take('e')) {
    const bool is_small = take('-');
    const int64_t length = is_small || take('+') ? take_digits(exponent) : 0;
    if (length == 0 || length > 3) return std::nullopt;
    if (is_small) exponent = -exponent;
  }
  if (at < text.size()) return std::nullopt;
  return Decimal{is_negative ? -digits : digits, digits == 0 ? 0 : exponent - places};
}

}  // namespace blossom
