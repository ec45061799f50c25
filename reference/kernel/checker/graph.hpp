// The instance, and the Tutte–Berge bound that a barrier gives for it.
#pragma once

#include <numeric>

#include "exact.hpp"

namespace checker {

using Node = int32_t;
using Nodes = Column<Node>;

// A simple graph on the nodes 0 … n − 1. Edge i joins tails[i] to heads[i].
struct Graph {
  Node n = 0;
  Nodes tails, heads;
  Integers costs;
  bool maximize = false;  // and then the costs are the weights negated

  size_t edges() const { return costs.size(); }
};

inline void names_nodes_of_the_graph(const Graph& G, Nodes nodes) {
  for (Node v : nodes) require(0 <= v && v < G.n);
}

inline void well_formed(const Graph& G) {
  require(G.n >= 0 && G.tails.size == G.edges() && G.heads.size == G.edges());
  for (Nodes ends : {G.tails, G.heads}) names_nodes_of_the_graph(G, ends);
  for (size_t i = 0; i < G.edges(); ++i) require(G.tails[i] != G.heads[i]);
}

inline size_t tutte_berge_bound(const Graph& G, Nodes barrier) {
  std::vector<bool> is_out(G.n);
  for (Node v : barrier) is_out[v] = true;
  std::vector<Node> leader(G.n);
  std::iota(leader.begin(), leader.end(), 0);
  const auto component = [&](Node v) {
    while (leader[v] != v) v = leader[v] = leader[leader[v]];
    return v;
  };
  for (size_t i = 0; i < G.edges(); ++i) {
    if (is_out[G.tails[i]] || is_out[G.heads[i]]) continue;
    const Node a = component(G.tails[i]), b = component(G.heads[i]);
    leader[a] = b;
  }
  // A pair either meets the barrier, or lies inside one component.
  std::vector<size_t> sizes(G.n);
  size_t bound = 0;
  for (Node v = 0; v < G.n; ++v) is_out[v] ? ++bound : ++sizes[component(v)];
  for (size_t size : sizes) bound += size / 2;
  return bound;
}

// Whether no matching has more than k edges.
inline bool is_largest(const Graph& G, size_t k, Nodes barrier) {
  return k == static_cast<size_t>(G.n / 2) || k == tutte_berge_bound(G, barrier);
}

}  // namespace checker
