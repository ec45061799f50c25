// A leap to one high value of γ, the cap, without the sizes on the way.
//
// Under one clock, a node whose edges are all heavy turns tight late, and the trees
// that wait for it sweep the whole graph meanwhile. A leap lets a tree rest once it
// has spent its allowance, while the others catch up. The allowance rises each round.
//
// So unmatched nodes differ in their duals, against Condition 2, and the clock is only
// a round's own. But no 2π* passes the cap, and in the end all unmatched nodes are
// there. Then Condition 2 holds again, and the run goes on from that γ.
#pragma once

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "forest.hpp"

namespace blossom {

template <class Num>
class Leap final : public Observer {
 public:
  Leap(Forest<Num>& forest, Num cap)
      : forest_(forest),
        parts_(forest.parts),
        cap_(cap),
        spent_(static_cast<size_t>(parts_.count())) {
    for (Node P = 0; P < parts_.count(); ++P) {
      if (parts_.is_unmatched(P)) forest_.fell({parts_[P].tree});
    }
    forest_.observer = this;
  }

  // Do one thing. After the last it is false, and the forest is ready to go on.
  bool step() {
    if (forest_.trees == 0 && waiting_.empty()) return begin_round() || land();
    while (!summits_.empty() && is_void(summits_.top())) summits_.pop();
    Num limit = waiting_.empty() ? summits_.top().first : 1;
    if (!summits_.empty()) limit = std::min(limit, summits_.top().first);
    if (const auto event = forest_.agenda.next(limit)) {
      handle(*event);
    } else {
      parts_.now = limit;
      !waiting_.empty() && limit == 1 ? plant_waiting() : reach(summits_.top().second);
    }
    return true;
  }

  void moved(Node P) override {
    if (parts_[P].rate != kEven) return;
    const Span<Node> members = parts_.members(P);
    const Node v = *std::max_element(
        members.begin(), members.end(),
        [&](Node a, Node b) { return parts_[a].offset < parts_[b].offset; });
    summits_.push({parts_.now + cap_ - parts_.star(v), v});
  }

 private:
  using Summit = std::pair<Num, Node>;  // when the node would reach the cap

  bool begin_round() {
    for (Node P = 0; P < parts_.count(); ++P) {
      const Node base = parts_[P].match.from;
      if (parts_.is_unmatched(P) && parts_.star(base) < cap_) waiting_.push_back(base);
    }
    if (waiting_.empty()) return false;
    allowance_ *= 8;
    summits_ = {};
    parts_.now = 0;
    forest_.agenda.renew(0);
    plant_waiting();
    return true;
  }

  // Slacks between even parts must be even, so a root waits for a tick of its parity.
  void plant_waiting() {
    for (Node v : std::exchange(waiting_, {})) {
      // It may have been matched meanwhile, and even shrunk into another tree's root.
      const Link match = parts_[parts_.top(v)].match;
      if (match.from != v || match.to != kNone) continue;
      if ((parts_.star(v) - parts_.now) % 2 != 0) {
        waiting_.push_back(v);
        continue;
      }
      spent_[v] = 0;
      forest_.plant(parts_.top(v));
      forest_.agenda.watch(parts_.top(v));
    }
  }

  void handle(Event event) {
    const Node root = forest_.root(event.edge.from), size = forest_.size;
    const size_t before = forest_.agenda.work;
    forest_.handle(event);
    spent_[root] += forest_.agenda.work - before;
    if (forest_.size == size && spent_[root] > allowance_) forest_.fell({root});
  }

  bool is_void(Summit summit) const {
    const auto [time, v] = summit;
    return parts_[parts_.top(v)].rate != kEven ||
           parts_.star(v) + time - parts_.now != cap_;
  }

  // An even node that reaches the cap becomes the unmatched one, in its root's place.
  void reach(Node v) {
    forest_.flip({v, kNone});
    forest_.fell({forest_.root(v)});
  }

  // The greatest 2π* is the cap, unless no node is unmatched.
  bool land() {
    parts_.now = parts_.star(0);
    for (Node v = 0; v < parts_.count(); ++v) {
      parts_.now = std::max(parts_.now, parts_.star(v));
    }
    forest_.observer = nullptr;
    forest_.plant_all();
    return false;
  }

  Forest<Num>& forest_;
  Parts<Num>& parts_;
  const Num cap_;
  size_t allowance_ = 16;
  std::vector<size_t> spent_;  // by each tree in this round
  std::vector<Node> waiting_;
  std::priority_queue<Summit, std::vector<Summit>, std::greater<>> summits_;
};

}  // namespace blossom
