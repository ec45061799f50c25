// A run through every size in which one root may fall behind the others.
//
// Under one clock, a tree that has reached the light edges sweeps over them until a
// late node gets its first tight edge. Here a tree that outgrows an allowance of work
// is felled, and its root, the laggard, waits for a second tree to do the same. Then
// both rise, and meet halfway.
//
// An augmentation must join the two least π*. So before one that leaves the laggard
// out, all other roots wait until it has caught up.
#pragma once

#include <algorithm>
#include <vector>

#include "forest.hpp"

namespace blossom {

template <class Num>
class Lag {
 public:
  // No root is left behind after `last`, which keeps the clock within its bound.
  Lag(Forest<Num>& forest, Num last)
      : forest_(forest),
        parts_(forest.parts),
        last_(last),
        spent_(static_cast<size_t>(parts_.count())) {
    for (Node P = 0; P < parts_.count(); ++P) {
      if (parts_.is_unmatched(P)) roots_.push_back(parts_[P].match.from);
    }
  }

  // 2π* of the other roots, unless they are waiting.
  Num highest() const { return parts_.now - lost_; }

  // Do one thing. It is false if there is nothing left to do up to the limit. It
  // calls `tell` once the clock has moved, and before anything else changes.
  template <class Tell>
  bool step(Num limit, Tell tell) {
    const bool is_behind = phase_ != kLevel && phase_ != kCaughtUp;
    if (is_behind) limit = phase_ == kCatchingUp || phase_ == kDue ? until_ : last_;
    const auto event = forest_.agenda.next(limit);
    if (!event && !is_behind) return false;
    if (!event) parts_.now = std::max(limit, parts_.now);
    tell();
    if (!event) {
      phase_ == kCatchingUp ? release() : phase_ == kDue ? meet() : catch_up();
    } else if (!forest_.is_augmenting(*event)) {
      explore(*event);
    } else if (is_behind && !covers_laggard(event->edge)) {
      catch_up();
    } else {
      augment(*event);
    }
    return true;
  }

 private:
  // Between two augmentations the phases only go forward, so a run cannot hang.
  enum Phase { kLevel, kWaiting, kDue, kMeeting, kCatchingUp, kCaughtUp };
  struct Spent {
    Node size = kNone;  // of the matching, since the count starts anew with each pair
    size_t work = 0;
  };

  // A pause fells all trees and grows them again, so this must outweigh their size.
  size_t allowance() const { return 500 + 3 * static_cast<size_t>(forest_.moving); }

  void explore(Event event) {
    const Node root = forest_.root(event.edge.from);
    const size_t before = forest_.agenda.work;
    forest_.handle(event);
    Spent& spent = spent_[root];
    if (spent.size != forest_.size) spent = {forest_.size, 0};
    spent.work += forest_.agenda.work - before;
    if (spent.work <= allowance_) return;
    if (phase_ == kLevel && forest_.trees > 1 && parts_.now < last_) {
      forest_.fell({laggard_ = root});
      phase_ = kWaiting;
    } else if (phase_ == kWaiting) {
      // Slacks between even parts must be even, so it may have to wait one more tick.
      until_ = parts_.now + (highest() - parts_.star(laggard_)) % 2;
      phase_ = kDue;
      if (until_ == parts_.now) meet();
    }
  }

  void meet() {
    plant(laggard_);
    phase_ = kMeeting;
  }

  void catch_up() {
    const Num gap = highest() - parts_.star(laggard_);
    const auto is_matched = [&](Node v) {
      const Link match = parts_[parts_.top(v)].match;
      return match.from != v || match.to != kNone;
    };
    roots_.erase(std::remove_if(roots_.begin(), roots_.end(), is_matched),
                 roots_.end());
    for (Node v : roots_) {
      if (v != laggard_) forest_.fell({v});
    }
    if (phase_ != kMeeting) plant(laggard_);
    paused_at_ = parts_.now;
    until_ = parts_.now + gap;
    phase_ = kCatchingUp;
  }

  // The other roots rise again.
  void release() {
    lost_ += parts_.now - paused_at_;
    for (Node v : roots_) {
      const auto& part = parts_[parts_.top(v)];
      if (part.match.to == kNone && part.rate == kFree) plant(v);
    }
    phase_ = kCaughtUp;
  }

  void augment(Event event) {
    forest_.handle(event);
    if (phase_ == kCatchingUp) release();
    phase_ = kLevel;
    allowance_ = allowance();
  }

  bool covers_laggard(Link edge) const {
    return forest_.unmatched_end(edge.from) == laggard_ ||
           forest_.unmatched_end(edge.to) == laggard_;
  }

  void plant(Node root) {
    forest_.plant(parts_.top(root));
    forest_.agenda.watch(parts_.top(root));
  }

  Forest<Num>& forest_;
  Parts<Num>& parts_;
  const Num last_;
  Phase phase_ = kLevel;
  Node laggard_ = kNone;
  size_t allowance_ = allowance();
  Num lost_ = 0, paused_at_ = 0, until_ = 0;
  std::vector<Node> roots_;   // it may still list some that have been matched
  std::vector<Spent> spent_;  // by each root
};

}  // namespace blossom
