// The main loop, twice: in slices of work, or one step of the paper at a time.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "lag.hpp"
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

  // Once it has done `patience` of work, it lags if it owes every size, or else leaps.
  Run(const Graph& instance, bool is_logged, size_t patience, bool owes_every_size)
      : graph(instance),
        forest(graph),
        patience_(patience),
        owes_every_size_(owes_every_size) {
    forest.plant_all();
    if (is_logged) forest.observer = &log.emplace(forest.parts);
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  // A leap's pairs count only once it has landed, as no state on its way is of use.
  Node size() const { return leap_ ? size_before_leap_ : forest.size; }

  // 2π*_max, unless a root is catching up.
  Num gamma() const { return lag_ ? lag_->highest() : forest.parts.now; }

  // Work towards so many pairs, with no event after the limit. It is false when that
  // is done, and true after a slice of up to about a tenth of a second.
  bool advance(Node pairs, Num limit) {
    const size_t due = effort() + (size_t{1} << 20);
    for (; effort() < due; ++steps_) {
      if (leap_) {
        if (!leap_->step()) leap_.reset();
      } else if (forest.size == pairs) {
        return false;
      } else if (lag_) {
        if (!lag_->step(limit, [&] { catch_up(); })) return false;
      } else if (const auto event = forest.agenda.next(limit)) {
        handle(*event);
        if (forest.agenda.work > patience_) lose_patience(limit);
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

  void catch_up() {
    if (log) log->catch_up();
  }

  void handle(Event event) {
    catch_up();
    forest.handle(event);
  }

  void lose_patience(Num limit) {
    patience_ = SIZE_MAX;
    const Num cap = std::min(limit, graph.last_pair<Num>());
    if (owes_every_size_) {
      lag_.emplace(forest, cap / 2);
      if (log) log->may_wait = true;
    } else if (forest.trees > 1 && forest.parts.now < cap) {
      size_before_leap_ = forest.size;
      leap_.emplace(forest, cap);
    }
  }

  size_t patience_, steps_ = 0;
  const bool owes_every_size_;
  Node size_before_leap_ = 0;
  std::optional<Lag<Num>> lag_;
  std::optional<Leap<Num>> leap_;
  std::optional<Event> pending_;
};

}  // namespace blossom
