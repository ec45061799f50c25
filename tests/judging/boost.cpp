// Boost's maximum_weighted_matching, speaking the protocol of `blossomproof stress`.
#include <iostream>
#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/maximum_weighted_matching.hpp>

using Weight = boost::property<boost::edge_weight_t, long>;
using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS,
                                    boost::no_property, Weight>;

int main() {
  size_t n, m, u, v;
  long w;
  std::cin >> n >> m;
  Graph graph(n);
  while (m-- && std::cin >> u >> v >> w) boost::add_edge(u, v, Weight(w), graph);
  std::vector<Graph::vertex_descriptor> mate(n);
  boost::maximum_weighted_matching(graph, mate.data());
  for (u = 0; u < n; ++u)
    if (u < mate[u] && mate[u] < n) std::cout << u << " " << mate[u] << "\n";
}
