// The state in full: the matching, and the transformation (12) in halves of a cost.
#pragma once

#include <utility>
#include <vector>

#include "parts.hpp"

namespace blossom {

template <class Num>
struct Snapshot {
  struct Blossom {
    Num z;
    int32_t parent;           // an earlier blossom, or kNone
    std::vector<Node> nodes;  // those that are in no smaller one
  };

  std::vector<Node> mate, barrier;
  std::vector<Num> y;
  std::vector<size_t> chosen;  // the matched edges
  std::vector<Blossom> blossoms;

  // It opens every blossom, in a copy of the parts.
  Snapshot(const Graph& graph, Parts<Num> parts) {
    std::vector<std::pair<Node, int32_t>> stack;
    for (Node v = 0; v < graph.nodes; ++v) {
      y.push_back(parts.star(v) - parts.now);
      if (parts[v].rate == kOdd) barrier.push_back(parts[v].match.from);
      if (parts.top(v) == v) stack.push_back({v, kNone});
    }
    std::vector<Side> cycle;
    while (!stack.empty()) {
      const auto [P, parent] = stack.back();
      stack.pop_back();
      if (parts[P].blossom != kNone) {
        const auto place = static_cast<int32_t>(blossoms.size());
        blossoms.push_back({-2 * parts.value(P), parent, {}});
        parts.open(P, cycle);
        for (const Side& side : cycle) stack.push_back({side.child, place});
      } else if (parent != kNone) {
        blossoms[parent].nodes.push_back(P);
      }
    }
    for (Node v = 0; v < graph.nodes; ++v) mate.push_back(parts[v].match.to);
    for (size_t i = 0; i < graph.edges; ++i) {
      if (mate[graph.tails[i]] == graph.heads[i]) chosen.push_back(i);
    }
  }
};

}  // namespace blossom
