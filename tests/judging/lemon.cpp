// LEMON's heaviest matching, speaking the protocol of `blossomproof stress`. With any
// argument, it gives the heaviest perfect one.
#include <iostream>

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;

template <class Solver>
void print_pairs(const Graph& graph, const Weights& weights) {
  Solver solver(graph, weights);
  solver.run();
  for (Graph::EdgeIt e(graph); e != lemon::INVALID; ++e)
    if (solver.matching(e))
      std::cout << graph.id(graph.u(e)) << " " << graph.id(graph.v(e)) << "\n";
}

int main(int argc, char**) {
  int n, m, u, v;
  long long w;
  std::cin >> n >> m;
  Graph graph;
  Weights weights(graph);
  while (n--) graph.addNode();
  while (m-- && std::cin >> u >> v >> w)
    weights[graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(v))] = w;
  if (argc > 1)
    print_pairs<lemon::MaxWeightedPerfectMatching<Graph, Weights>>(graph, weights);
  else
    print_pairs<lemon::MaxWeightedMatching<Graph, Weights>>(graph, weights);
}
