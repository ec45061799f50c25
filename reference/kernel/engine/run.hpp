// The main loop, twice: in slices of work, or one step of the paper at a time.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "leap.hpp"
#include "log.hpp"
#include "snapshot.hpp"

namespace blossom {

template <class Num>
class Run {
 public:
  const Graph graph;
  Forest<Num> forest;
  std::optional<Log<Num>> log;
  std::vector<Num> marginals;  // the time of each augmentation outside a leap

  // It may leap once it has done `patience` of work.
  Run(const Graph& instance, bool is_logged, size_t patience)
      : graph(instance), forest(graph), patience_(patience) {
    forest.plant_all();
    if (is_logged) forest.observer = &log.emplace(forest.parts);
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  // A leap's pairs count only once it has landed, as no state on its way is of use.
  Node size() const {
    return leap_ ? static_cast<Node>(marginals.size()) : forest.size;
  }

  // Work towards so many pairs, with no event after the limit. It is false when that
  // is done, and true after a slice of up to about a tenth of a second.
  bool advance(Node pairs, Num limit) {
    const size_t due = effort() + (size_t{1} << 20);
    for (; effort() < due; ++steps_) {
      if (leap_) {
        if (!leap_->step()) leap_.reset();
      } else if (forest.size == pairs) {
        return false;
      } else if (const auto event = forest.agenda.next(limit)) {
        handle(*event);
        if (forest.agenda.work > patience_) start_leap(limit);
      } else {
        return false;
      }
    }
    return true;
  }

  // Each move of the clock is a dual step. Growing a tree is no step.
  const char* step() {
    while (true) {
      const Num before = forest.parts.now;
      if (!pending_) pending_ = forest.agenda.next(graph.last_event<Num>());
      if (!pending_) return "stop";
      if (forest.parts.now != before) return "dual";
      const Event event = *std::exchange(pending_, std::nullopt);
      handle(event);
      if (event.kind == kAugment) return "augment";
      if (event.kind != kGrow) return event.kind == kShrink ? "shrink" : "deshrink";
    }
  }

 private:
  size_t effort() const { return steps_ + forest.agenda.work + forest.agenda.upkeep; }

  void handle(Event event) {
    if (log) log->catch_up();
    if (event.kind == kAugment) marginals.push_back(forest.parts.now);
    forest.handle(event);
  }

  void start_leap(Num limit) {
    patience_ = SIZE_MAX;
    const Num cap = std::min(limit, graph.last_pair<Num>());
    if (forest.trees > 1 && forest.parts.now < cap) leap_.emplace(forest, cap);
  }

  size_t patience_, steps_ = 0;
  std::optional<Leap<Num>> leap_;
  std::optional<Event> pending_;
};

}  // namespace blossom
