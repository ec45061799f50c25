// The checks of blossomspec/verifiers/certificate.py.
#pragma once

#include <algorithm>
#include <utility>

#include "graph.hpp"

namespace checker {

enum class Size { kCount, kPerfect, kMax, kAny };

// As in the spec's Submission, all numbers have one unit, and a cost is `factor` of it.
// Blossom 0 stands for the whole graph, and each other one comes after its parent.
struct Submission {
  Size size;
  TwoWords count;  // for the size kCount
  bool maximize, has_unmatched_cost;
  TwoWords unmatched_cost, factor, cost, gamma;
  Nodes ends;  // of the pairs
  Integers y, z;
  Column<int32_t> parent;
  Nodes listed;  // each in no smaller blossom than its owner
  Column<int32_t> owners;
  Nodes barrier;
};

template <class Number>
class CertificateCheck {
 public:
  // For each pair, its place among the edges.
  static std::vector<size_t> verify(const Graph& G, const Submission& c) {
    CertificateCheck check(G, c);
    check.well_formed();
    check.pairs_are_a_matching();
    check.blossoms_are_odd_sets();
    check.signs_are_right();
    check.no_price_exceeds_its_weight();
    check.dual_value_equals_weight();
    check.size_is_as_claimed();
    return std::move(check.pair_edges);
  }

 private:
  CertificateCheck(const Graph& graph, const Submission& says) : G(graph), c(says) {}

  Number weight(size_t edge) const { return Number(G.costs[edge]) * c.factor; }

  void well_formed() const {
    for (Nodes nodes : {c.ends, c.listed, c.barrier})
      names_nodes_of_the_graph(G, nodes);
    require(c.factor > 0 && c.ends.size % 2 == 0);
    require(Size::kCount <= c.size && c.size <= Size::kAny);
    require(c.y.size() == static_cast<size_t>(G.n) && c.owners.size == c.listed.size);
    require(blossoms > 0 && c.parent.size == blossoms);
    for (size_t b = 1; b < blossoms; ++b) require(static_cast<size_t>(c.parent[b]) < b);
    for (size_t b : c.owners) require(0 < b && b < blossoms);
  }

  void pairs_are_a_matching() {
    require(c.maximize == G.maximize);
    std::vector<size_t> pair_at(G.n, k);  // k for a node that is in none
    for (size_t i = 0; i < c.ends.size; ++i) {
      require(pair_at[c.ends[i]] == k);
      pair_at[c.ends[i]] = i / 2;
    }
    pair_edges.assign(k, G.edges());
    for (size_t i = 0; i < G.edges(); ++i) {
      const size_t pair = pair_at[G.tails[i]];
      if (pair == pair_at[G.heads[i]] && pair < k) pair_edges[pair] = i;
    }
    Number total = 0;
    for (size_t edge : pair_edges) {
      require(edge < G.edges());
      total = total + weight(edge);
    }
    require(total == c.cost);
  }

  void blossoms_are_odd_sets() {
    innermost.assign(G.n, 0);
    sizes.assign(blossoms, 0);
    for (size_t i = 0; i < c.listed.size; ++i) {
      require(innermost[c.listed[i]] == 0);
      innermost[c.listed[i]] = c.owners[i];
      ++sizes[c.owners[i]];
    }
    for (size_t b = blossoms - 1; b > 0; --b) {
      require(sizes[b] % 2 == 1);
      sizes[c.parent[b]] += sizes[b];
    }
  }

  void signs_are_right() const {
    for (Node v = 0; v < G.n; ++v) require(c.y[v] <= 0);
    for (size_t b = 1; b < blossoms; ++b) require(c.z[b] <= 0);
  }

  void no_price_exceeds_its_weight() {
    totals.assign(blossoms, 0);
    head.assign(blossoms, 0);
    for (size_t b = 1; b < blossoms; ++b) {
      const int32_t parent = c.parent[b];
      totals[b] = totals[parent] + c.z[b];
      head[b] = 2 * sizes[b] > sizes[parent] ? head[parent] : static_cast<int32_t>(b);
    }
    for (size_t i = 0; i < G.edges(); ++i) {
      const Node u = G.tails[i], v = G.heads[i];
      const Number price = Number(c.y[u]) + c.y[v] + c.gamma;
      require(price <= weight(i) || price + shared_z(u, v) <= weight(i));
    }
  }

  // The sum of z over the blossoms that hold both nodes. A blossom with over half of
  // its parent's nodes continues that one's chain, so there are few chains to climb.
  Number shared_z(Node u, Node v) const {
    int32_t a = innermost[u], b = innermost[v];
    while (head[a] != head[b]) {
      if (head[a] < head[b]) std::swap(a, b);
      a = c.parent[head[a]];
    }
    return totals[std::min(a, b)];
  }

  void dual_value_equals_weight() const {
    Number value = Number(k) * c.gamma;
    for (Node v = 0; v < G.n; ++v) value = value + c.y[v];
    for (size_t b = 1; b < blossoms; ++b) value = value + Number(sizes[b] / 2) * c.z[b];
    require(value == c.cost);
  }

  void size_is_as_claimed() const {
    require(c.size != Size::kAny || Number(2) * c.unmatched_cost == c.gamma);
    require(c.size == Size::kAny || !c.has_unmatched_cost);
    require(c.size != Size::kMax || is_largest(G, k, c.barrier));
    require(c.size != Size::kPerfect || Number(2) * k == G.n);
    require(c.size != Size::kCount || Number(k) == c.count);
  }

  const Graph& G;
  const Submission& c;
  const size_t k = c.ends.size / 2, blossoms = c.z.size();
  std::vector<size_t> pair_edges;
  std::vector<int32_t> innermost;  // for each node
  // For each blossom: |U|, the sum of z from the outside in, and the top of its chain.
  std::vector<size_t> sizes;
  std::vector<Number> totals;
  std::vector<int32_t> head;
};

}  // namespace checker
