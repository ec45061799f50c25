// A run spends most of its time waiting for memory. These tools shorten the wait.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace blossom {

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");  // or GCC drops each call of a function that only prefetches
}

template <class T>
struct Span {
  const T *first, *last;
  const T* begin() const { return first; }
  const T* end() const { return last; }
  size_t size() const { return static_cast<size_t>(last - first); }
  const T& operator[](size_t i) const { return first[i]; }
};

// Huge pages, where Linux has them, save about a tenth of the time.
template <class T>
struct HugePages {
  using value_type = T;
  static constexpr size_t kPage = size_t{1} << 21;

  HugePages() = default;
  template <class Other>
  explicit HugePages(const HugePages<Other>&) {}

  static bool is_large(size_t count) { return count * sizeof(T) >= kPage / 4; }
  static std::align_val_t alignment(size_t count) {
    return std::align_val_t{is_large(count) ? kPage : alignof(T)};
  }

  T* allocate(size_t count) {
    size_t bytes = count * sizeof(T);
    if (is_large(count)) bytes = (bytes + kPage - 1) / kPage * kPage;
    void* memory = ::operator new(bytes, alignment(count));
#ifdef MADV_HUGEPAGE
    if (is_large(count)) madvise(memory, bytes, MADV_HUGEPAGE);  // only a hint
#endif
    return static_cast<T*>(memory);
  }

  void deallocate(T* memory, size_t count) {
    ::operator delete(memory, alignment(count));
  }

  bool operator==(const HugePages&) const { return true; }
  bool operator!=(const HugePages&) const { return false; }
};

// For what is read at random.
template <class T>
using Table = std::vector<T, HugePages<T>>;

}  // namespace blossom
