// Reads "n m" and then m lines "u v w". Prints the weight of LEMON's cheapest perfect
// matching (or "none"), and the seconds that its solve call took.
#include <chrono>
#include <iostream>

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

int main() {
  using Graph = lemon::SmartGraph;
  using Weights = Graph::EdgeMap<long long>;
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
  auto start = std::chrono::steady_clock::now();
  lemon::MaxWeightedPerfectMatching<Graph, Weights> solver(graph, weights);
  bool found = solver.run();
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  if (found)
    std::cout << -solver.matchingWeight();
  else
    std::cout << "none";
  std::cout << " " << took.count() << "\n";
}
