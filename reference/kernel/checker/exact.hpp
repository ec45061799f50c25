// What the compiled checkers compute with, and how they give up.
//
// They share no code with the engine. Each function that is named after a check of the
// spec makes that check, and the spec has the argument for it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace checker {

// Either way, the spec then decides, and gives the reason.
struct TooLarge {};
struct Refuted {
  const char* check;
};

inline void require(bool holds, const char* check = __builtin_FUNCTION()) {
  if (!holds) throw Refuted{check};
}

__extension__ using TwoWords = __int128;

// An integer of type Word. Every operation on it looks for overflow.
template <class Word>
class Exact {
 public:
  Exact() = default;
  template <class Integer>
  Exact(Integer x) {  // cppcheck-suppress noExplicitConstructor
    if (__builtin_add_overflow(x, 0, &word_)) throw TooLarge{};
  }

  friend Exact operator+(Exact a, Exact b) {
    if (__builtin_add_overflow(a.word_, b.word_, &a.word_)) throw TooLarge{};
    return a;
  }
  friend Exact operator-(Exact a, Exact b) {
    if (__builtin_sub_overflow(a.word_, b.word_, &a.word_)) throw TooLarge{};
    return a;
  }
  friend Exact operator*(Exact a, Exact b) {
    if (__builtin_mul_overflow(a.word_, b.word_, &a.word_)) throw TooLarge{};
    return a;
  }
  friend bool operator==(Exact a, Exact b) { return a.word_ == b.word_; }
  friend bool operator<=(Exact a, Exact b) { return a.word_ <= b.word_; }
  friend bool operator<(Exact a, Exact b) { return a.word_ < b.word_; }

 private:
  Word word_ = 0;
};

// A vector that is read at random. Huge pages, where Linux has them, make that quicker.
template <class T>
std::vector<T> table(size_t size) {
  std::vector<T> items;
  items.reserve(size);
#ifdef MADV_HUGEPAGE
  const uintptr_t page = reinterpret_cast<uintptr_t>(items.data()) / 4096 * 4096;
  madvise(reinterpret_cast<void*>(page), size * sizeof(T), MADV_HUGEPAGE);
#endif
  items.resize(size);
  return items;
}

// A view of the caller's array.
template <class T>
struct Column {
  const T* data = nullptr;
  size_t size = 0;

  const T* begin() const { return data; }
  const T* end() const { return data + size; }
  T operator[](size_t i) const { return data[i]; }
};

// Integers of one word each, or of two with the low word first.
struct Integers {
  Column<int64_t> words;
  bool is_wide = false;

  size_t size() const { return is_wide ? words.size / 2 : words.size; }
  TwoWords operator[](size_t i) const {
    if (!is_wide) return words[i];
    return words[2 * i + 1] * (TwoWords{1} << 64) + static_cast<uint64_t>(words[2 * i]);
  }
};

}  // namespace checker
