// The state in full: the matching, and the transformation (12) in halves of a cost.
#pragma once

#include <utility>
#include <vector>

#include "parts.hpp"

namespace blossom {

template <class Num>
struct Snapshot {
  std::vector<Node> mate, barrier;
  std::vector<Num> y;
  std::vector<Node> ends;  // of the matched edges, in the graph's order and direction
  Wide cost = 0;           // of those
  // Blossom 0 stands for the whole graph, and each other one comes after its parent.
  std::vector<Num> z{0};
  std::vector<int32_t> parents{0};
  // Each node that is in a blossom, and the smallest that holds it.
  std::vector<Node> listed;
  std::vector<int32_t> owners;

  // It opens every blossom, in a copy of the parts.
  Snapshot(const Graph& graph, Parts<Num> parts, Num gamma) {
    std::vector<std::pair<Node, int32_t>> stack;
    for (Node v = 0; v < graph.nodes; ++v) {
      y.push_back(parts.star(v) - gamma);
      if (parts[v].rate == kOdd) barrier.push_back(parts[v].match.from);
      if (parts.top(v) == v) stack.push_back({v, 0});
    }
    std::vector<Side> cycle;
    while (!stack.empty()) {
      const auto [P, parent] = stack.back();
      stack.pop_back();
      if (parts[P].blossom != kNone) {
        const auto place = static_cast<int32_t>(z.size());
        z.push_back(-2 * parts.value(P));
        parents.push_back(parent);
        parts.open(P, cycle);
        for (const Side& side : cycle) stack.push_back({side.child, place});
      } else if (parent != 0) {
        listed.push_back(P);
        owners.push_back(parent);
      }
    }
    for (Node v = 0; v < graph.nodes; ++v) mate.push_back(parts[v].match.to);
    for (size_t i = 0; i < graph.edges; ++i) {
      if (mate[graph.tails[i]] != graph.heads[i]) continue;
      ends.insert(ends.end(), {graph.tails[i], graph.heads[i]});
      cost += graph.costs[i];
    }
  }
};

}  // namespace blossom
