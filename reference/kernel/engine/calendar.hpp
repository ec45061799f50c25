// A priority queue for one stretch of time, in which time only rises.
//
// The stretch is cut into days. Only the present day's entries are kept in order, so
// the heap is small, and the caller can look over a day before it begins.
#pragma once

#include <algorithm>
#include <vector>

#include "memory.hpp"

namespace blossom {

template <class Num, class Entry>
class Calendar {
 public:
  void reset(Num start, Num end, size_t entries) {
    const size_t count = std::clamp<size_t>(entries / 64, 1, 4096);
    // Or each day would keep the most room that it ever needed.
    size_t room = 0;
    for (const auto& day : days_) room += day.capacity();
    if (room > 8 * entries + 4096) days_.clear();
    for (auto& day : days_) day.clear();
    days_.resize(count);
    today_.clear();
    start_ = start;
    next_ = 0;
    shift_ = 0;
    while ((end - start) >> shift_ >= static_cast<Num>(count)) ++shift_;
  }

  void push(const Entry& entry) {
    const auto day = static_cast<size_t>((entry.time - start_) >> shift_);
    if (day >= next_) {
      days_[day].push_back(entry);
      prefetch(days_[day].data() +
               std::min(days_[day].size() + 2, days_[day].capacity()));
      return;
    }
    today_.push_back(entry);
    std::push_heap(today_.begin(), today_.end(), Later{});
  }

  // The earliest entry, or null. `sift` may drop entries from each day that begins.
  template <class Sift>
  const Entry* first(Sift sift) {
    while (today_.empty()) {
      if (next_ == days_.size()) return nullptr;
      today_.swap(days_[next_++]);
      sift(today_);
      std::make_heap(today_.begin(), today_.end(), Later{});
    }
    return today_.data();
  }

  // The same, if it is today.
  const Entry* peek() const { return today_.empty() ? nullptr : today_.data(); }

  // Take out all entries of the earliest time.
  template <class Take>
  void pop(Take take) {
    const Num time = today_[0].time;
    while (!today_.empty() && today_[0].time == time) {
      take(today_[0]);
      std::pop_heap(today_.begin(), today_.end(), Later{});
      today_.pop_back();
    }
  }

 private:
  // A total order, so that ties fall alike with every standard library's heap.
  struct Later {
    bool operator()(const Entry& a, const Entry& b) const {
      return a.time != b.time ? a.time > b.time : a.serial > b.serial;
    }
  };

  Num start_ = 0;
  int shift_ = 0;
  size_t next_ = 0;
  std::vector<std::vector<Entry>> days_;
  std::vector<Entry> today_;
};

}  // namespace blossom
