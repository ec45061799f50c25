// The near edges: a superset of those that can turn tight by the end of a stretch.
//
// No dual moves faster than time, so a slack falls by at most 2 in a unit of it. An
// edge inside a blossom must also outwait that blossom's value.
#pragma once

#include <algorithm>
#include <vector>

#include "parts.hpp"

namespace blossom {

template <class Num>
class Horizon {
 public:
  struct __attribute__((packed, aligned(4))) Arc {
    Num weight;
    Node far;
  };

  Num end = 0;  // of the stretch

  Horizon(const Graph& graph, Parts<Num>& parts)
      : graph_(graph),
        parts_(parts),
        share_(nodes() / 4),
        stars_(nodes()),
        seals_(nodes()),
        starts_(nodes() + 2) {}

  size_t size() const { return near_.size(); }

  Span<Arc> arcs(Node v) const {
    return {arcs_.data() + parts_[v].first_arc, arcs_.data() + parts_[v].last_arc};
  }

  // What it took to build, in the unit of the agenda's work.
  size_t cost() const { return graph_.edges / 4 + nodes() + 2 * size(); }

  // Begin a stretch. It may start ahead of the clock, if nothing happens till then.
  // It should cost about as much to use as to build, so the last one's work sizes it.
  void begin(Num start, size_t work) {
    if (10 * work > 7 * cost()) {
      share_ = share_ / 2 + 1;
    } else if (10 * work < 3 * cost()) {
      share_ = std::min(2 * share_ + 1, graph_.edges + 1);
    }
    for (Node v = 0; v < graph_.nodes; ++v) {
      seals_[v] = parts_.top(v);
      stars_[v] = parts_.star(v) + parts_[seals_[v]].rate * (start - parts_.now);
    }
    end = std::min(start + span(), graph_.last_event<Num>());
    seal(end - start);
    choose(end - start);
    index();
  }

 private:
  static constexpr size_t kBatch = 128;

  size_t nodes() const { return static_cast<size_t>(graph_.nodes); }

  // At the start of the stretch, and without the values of blossoms around the edge.
  Num slack(size_t i) const {
    return graph_.weight<Num>(i) - stars_[graph_.tails[i]] - stars_[graph_.heads[i]];
  }

  // How long a stretch can be, if it is to take in `share_` edges that are not tight.
  Num span() const {
    const size_t stride = graph_.edges / 4096 | 1;  // odd, to miss a table's columns
    std::vector<Num> slacks;
    for (size_t i = 0; i < graph_.edges; i += stride) {
      if (slack(i) > 0) slacks.push_back(slack(i));
    }
    if (share_ / stride >= slacks.size()) return graph_.last_event<Num>();
    const auto nth = slacks.begin() + static_cast<ptrdiff_t>(share_ / stride);
    std::nth_element(slacks.begin(), nth, slacks.end());
    return (*nth - 1) / 2;
  }

  // Open on paper all blossoms whose values could run out in the span. Two nodes that
  // then have the same seal stay in one part.
  void seal(Num span) {
    struct Inner {
      Node part;
      int32_t blossom;
      Num lowest;  // the level that it can fall to
    };
    std::vector<Inner> stack;
    for (Node P = 0; P < graph_.nodes; ++P) {
      if (parts_[P].blossom == kNone || parts_.top(P) != P) continue;
      stack.push_back({P, parts_[P].blossom, stars_[P] - span});
      while (!stack.empty()) {
        const Inner inner = stack.back();
        stack.pop_back();
        const auto& whole = parts_.blossom(inner.blossom);
        if (whole.zero < inner.lowest) continue;
        for (const Side& side : whole.cycle) {
          const Node child = side.child;
          if (child == inner.part) {
            if (whole.heir != kNone) stack.push_back({child, whole.heir, inner.lowest});
            continue;
          }
          for (Node v : parts_.members(child)) seals_[v] = child;
          if (parts_[child].blossom == kNone) continue;
          const Num lowest = parts_.level(child) - (whole.zero - inner.lowest);
          stack.push_back({child, parts_[child].blossom, lowest});
        }
      }
    }
  }

  // Counting in place of branching: which edges pass is too hard to predict.
  void choose(Num span) {
    uint32_t batch[kBatch];
    near_.clear();
    for (size_t first = 0; first < graph_.edges; first += kBatch) {
      const size_t last = std::min(first + kBatch, graph_.edges);
      size_t count = 0, kept = 0;
      for (size_t i = first; i < last; ++i) {
        batch[count] = static_cast<uint32_t>(i);
        count += slack(i) <= 2 * span;
      }
      for (size_t k = 0; k < count; ++k) {
        const size_t i = batch[kept] = batch[k];
        kept += seals_[graph_.tails[i]] != seals_[graph_.heads[i]];
      }
      near_.insert(near_.end(), batch, batch + kept);
    }
  }

  // A counting sort of the near edges by node, once from each end.
  void index() {
    std::fill(starts_.begin(), starts_.end(), 0);
    uint32_t* const counts = starts_.data() + 2;
    for (uint32_t i : near_) ++counts[graph_.tails[i]], ++counts[graph_.heads[i]];
    for (size_t v = 1; v < starts_.size(); ++v) starts_[v] += starts_[v - 1];
    if (arcs_.size() < 2 * size()) {
      arcs_ = Table<Arc>();  // freed first, since nothing in it is needed
      arcs_.resize(std::min(3 * size(), 2 * graph_.edges));
    }
    // In separate passes, or each read would wait for the address of the last write.
    uint32_t* const next = starts_.data() + 1;
    for (size_t first = 0; first < size(); first += kBatch) {
      const size_t count = std::min(kBatch, size() - first);
      Arc arcs[2 * kBatch];
      uint32_t places[2 * kBatch];
      for (size_t k = 0; k < count; ++k) {
        const uint32_t i = near_[first + k];
        arcs[2 * k] = {graph_.weight<Num>(i), graph_.heads[i]};
        arcs[2 * k + 1] = {graph_.weight<Num>(i), graph_.tails[i]};
        prefetch(next + graph_.tails[i]), prefetch(next + graph_.heads[i]);
      }
      for (size_t k = 0; k < 2 * count; ++k) {
        prefetch(&arcs_[places[k] = next[arcs[k ^ 1].far]++]);
      }
      for (size_t k = 0; k < 2 * count; ++k) arcs_[places[k]] = arcs[k];
    }
    for (Node v = 0; v < graph_.nodes; ++v) {
      parts_[v].first_arc = starts_[v];
      parts_[v].last_arc = starts_[v + 1];
    }
  }

  const Graph graph_;
  Parts<Num>& parts_;
  size_t share_;
  Table<Num> stars_;
  Table<Node> seals_;
  Table<uint32_t> near_, starts_;
  Table<Arc> arcs_;
};

}  // namespace blossom
