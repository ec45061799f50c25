// Finding parallel edges, in linear time.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "../engine/graph.hpp"

namespace blossom {

// Each edge whose ends an earlier edge has, with the first such edge, in order.
inline std::vector<std::pair<size_t, size_t>> repeats(const Graph& graph) {
  const auto ends = [&](size_t i) -> std::pair<Node, Node> {
    return std::minmax(graph.tails[i], graph.heads[i]);
  };
  size_t sorted = 1;
  while (sorted < graph.edges && ends(sorted - 1) < ends(sorted)) ++sorted;
  if (sorted >= graph.edges) return {};  // as from a matrix

  struct Arc {
    uint32_t edge;
    Node far;
  };
  std::vector<uint32_t> starts(static_cast<size_t>(graph.nodes) + 2);
  for (size_t i = 0; i < graph.edges; ++i) ++starts[ends(i).first + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Arc> arcs(graph.edges);
  for (uint32_t i = 0; i < graph.edges; ++i) {
    arcs[starts[ends(i).first + 1]++] = {i, ends(i).second};
  }

  std::vector<std::pair<size_t, size_t>> found;
  std::vector<Arc> first(static_cast<size_t>(graph.nodes), {0, kNone});  // to each node
  for (Node u = 0; u < graph.nodes; ++u) {
    for (uint32_t a = starts[u]; a < starts[u + 1]; ++a) {
      Arc& back = first[arcs[a].far];
      if (back.far == u) {
        found.emplace_back(arcs[a].edge, back.edge);
      } else {
        back = {arcs[a].edge, u};
      }
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace blossom
