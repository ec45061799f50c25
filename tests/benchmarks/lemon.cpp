// Reads "n m" and then m lines "u v cost". Prints the cost of LEMON's cheapest
// matching, and the seconds that its solve call took. Its argument is the size:
// perfect, or any.
#include <chrono>
#include <iostream>
#include <string>

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;

template <class Solver>
void report(const Graph& graph, const Weights& weights) {
  auto start = std::chrono::steady_clock::now();
  Solver solver(graph, weights);
  solver.run();
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  std::cout << -solver.matchingWeight() << " " << took.count() << "\n";
}

int main(int count, char** arguments) {
  int n, m;
  std::cin >> n >> m;
  Graph graph;
  Weights weights(graph);
  for (int v = 0; v < n; ++v) graph.addNode();
  for (int i = 0; i < m; ++i) {
    int u, v;
    long long w;
    std::cin >> u >> v >> w;
    weights[graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(v))] = -w;
  }
  if (count > 1 && arguments[1] == std::string("any")) {
    report<lemon::MaxWeightedMatching<Graph, Weights>>(graph, weights);
  } else {
    report<lemon::MaxWeightedPerfectMatching<Graph, Weights>>(graph, weights);
  }
}
