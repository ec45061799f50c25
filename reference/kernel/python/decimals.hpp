// Columns of exact numbers, as the arrays that Python gets.
#pragma once

#include "../columns/decimals.hpp"
#include "objects.hpp"

namespace blossom {

inline nb::object packed(Array<int64_t>& words, size_t count) {
  if (narrow(words.data, count)) {
    return words.object[nb::slice(size_t{0}, count)];
  }
  return words.object;
}

// `read` gives each value as a Decimal, if it can.
template <class Read>
nb::object decimals(size_t count, Read read) {
  Array<int64_t> words(2 * count);
  for (size_t i = 0; i < count; ++i) {
    const std::optional<Decimal> x = read(i);
    if (!x) return nb::none();
    words.data[2 * i] = x->digits;
    words.data[2 * i + 1] = x->exponent;
  }
  const auto places = align(words.data, count);
  if (!places) return nb::none();
  const Wide common = reduce(words.data, count, *places);
  return tuple_of(packed(words, count), to_python(*places), to_python(common));
}

}  // namespace blossom
