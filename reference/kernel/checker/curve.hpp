// The checks of blossomspec/verifiers/curves/certificate.py.
#pragma once

#include <map>

#include "ledger.hpp"

namespace checker {

enum Kind : int8_t {
  kStart,
  kGrow,
  kRest,
  kAugment,
  kShrink,
  kDeshrink,
  kStop,
  kWait,
  kResume
};

// Event i takes the next counts[i] of the nodes. γ counts in halves of a cost.
struct Log {
  Integers gammas;
  Column<int8_t> kinds;
  Column<int32_t> counts;
  Nodes nodes;
};

template <class Number>
class CurveCheck {
 public:
  std::vector<size_t> augmentations;  // their places in the log

  CurveCheck(const Graph& graph, const Log& events)
      : G(graph), log(well_formed(events)), c(G.n, log.gammas[0]), seen(G.n) {
    if (G.n > 0) courses[{1, 0}] = G.n;
    list_neighbours();
  }

  // Check some more events. It is false once all have passed.
  bool advance(size_t effort) {
    for (work = 0; work < effort && number < log.kinds.size; ++number) {
      enter();
      check_and_apply();
    }
    if (number < log.kinds.size) return true;
    ends_with_a_stop();
    return false;
  }

 private:
  using Course = std::pair<int32_t, Number>;  // 2π* is first · clock + second
  struct Neighbour {
    Number weight;  // doubled, like the values
    Node node;
  };

  Log well_formed(const Log& x) const {
    const size_t events = x.kinds.size;
    require(events > 0, "ends_with_a_stop");
    require(x.gammas.size() == events && x.counts.size == events);
    for (int8_t word : x.kinds) require(kStart <= word && word <= kResume);
    for (int32_t count : x.counts) require(count >= 0);
    require(std::accumulate(x.counts.begin(), x.counts.end(), size_t{0}) ==
            x.nodes.size);
    names_nodes_of_the_graph(G, x.nodes);
    return x;
  }

  Number weight(size_t edge) const { return Number(G.costs[edge]) * 2; }

  // No load exceeds the clock, so edges that it will never reach are left out.
  void list_neighbours() {
    Number last = c.clock;
    for (size_t i = 0; i < log.kinds.size; ++i)
      last = std::max(last, Number(log.gammas[i]));
    if (std::count(log.kinds.begin(), log.kinds.end(), kWait))
      last = last * 2 - c.clock;
    first.assign(size_t{1} + G.n, 0);
    for (size_t i = 0; i < G.edges(); ++i) {
      if (weight(i) <= last) ++first[G.tails[i]], ++first[G.heads[i]];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    neighbours = table<Neighbour>(first.back());
    for (size_t i = 0; i < G.edges(); ++i) {
      if (last < weight(i)) continue;
      neighbours[--first[G.tails[i]]] = {weight(i) * 2, G.heads[i]};
      neighbours[--first[G.heads[i]]] = {weight(i) * 2, G.tails[i]};
    }
  }

  Column<Neighbour> around(Node v) const {
    return {neighbours.data() + first[v], first[v + 1] - first[v]};
  }

  void enter() {
    last_kind = kind;
    kind = log.kinds[number];
    rise = Number(log.gammas[number]) - gamma;
    gamma = log.gammas[number];
    const bool is_any_waiting = !courses.empty() && courses.begin()->first.first == 0;
    c.clock = c.clock + rise * (is_any_waiting ? 2 : 1);
    nodes = {nodes.end(), static_cast<size_t>(log.counts[number])};
    sets.clear();
    for (Node v : nodes) sets.push_back(c.top(v));
    work += 1 + nodes.size;
  }

  void check_and_apply() {
    gamma_only_rises();
    switch (kind) {
      case kGrow:
      case kRest:
        partners_move_oppositely();
        if (kind == kRest) halt(with_partners());
        for (Node U : sets) {
          c.set_rate(U, kind == kGrow ? -1 : 0);
          c.set_rate(c.partner(U), kind == kGrow ? 1 : 0);
        }
        break;
      case kWait:
      case kResume:
        only_unmatched_sets_wait();
        if (kind == kWait) halt(sets);
        for (Node U : sets) {
          forget_course(U);
          c.set_rate(U, kind == kWait ? 0 : 1);
          ++courses[course(U)];
        }
        break;
      case kAugment:
        new_edges_are_tight();
        m_gains_one_edge();
        ends_have_the_least_duals();
        halt(sets);
        for (Node U : roots) gamma = std::max(gamma, c.star(c[U].base));
        for (size_t i = 0; i < nodes.size; i += 2) c.match(nodes[i], nodes[i + 1]);
        augmentations.push_back(number);
        break;
      case kShrink:
        new_edges_are_tight();
        parts.clear();
        for (size_t i = 0; i < sets.size(); i += 2) parts.push_back(sets[i]);
        edges_are_an_odd_cycle();
        halt_parts();
        c.shrink(parts, nodes);
        break;
      case kDeshrink:
        opened_blossom_is_spent();
        halt(sets);
        work += c[sets[0]].size;
        c.open(sets[0]);
        break;
      case kStop:
        halt(maximal_sets());
        no_size_is_missing();
    }
  }

  void gamma_only_rises() const {
    if (number == 0) {
      require(kind == kStart && nodes.size == 0);
      for (size_t i = 0; i < G.edges(); ++i) require(gamma <= weight(i));
    } else {
      require(kind != kStart);
      require(last_kind != kStop);
      require(0 <= rise);
    }
  }

  void partners_move_oppositely() const {
    for (Node U : sets) {
      require(c[U].mate >= 0);
      require(kind != kGrow || c[U].rate == 0);
    }
  }

  void only_unmatched_sets_wait() const {
    for (Node U : sets) require(c[U].mate < 0);
  }

  void new_edges_are_tight() const {
    require(nodes.size % 2 == 0);
    for (size_t i = 0; i < nodes.size; i += 2) {
      require(sets[i] != sets[i + 1]);
      require(is_tight(nodes[i], nodes[i + 1]));
    }
  }

  bool is_tight(Node u, Node v) const {
    if (around(v).size < around(u).size) std::swap(u, v);
    for (const Neighbour& x : around(u)) {
      if (x.node == v) return x.weight == c.star(u) + c.star(v);
    }
    return false;
  }

  void m_gains_one_edge() {
    require(are_distinct(sets));
    roots.clear();
    for (Node U : sets) {
      if (c[U].mate < 0) roots.push_back(U);
      require(c[U].mate < 0 || was_seen(c.partner(U)));
    }
    require(roots.size() == 2);
  }

  void ends_have_the_least_duals() {
    const Number a = c.star(c[roots[0]].base), b = c.star(c[roots[1]].base);
    require(a + b == gamma * 2);
    for (Node U : roots) forget_course(U);
    for (const auto& [other, count] : courses) {
      require(std::max(a, b) <= c.clock * other.first + other.second);
    }
    work += courses.size();
  }

  void edges_are_an_odd_cycle() {
    for (size_t i = 1; i < sets.size(); i += 2) {
      require(sets[i] == sets[(i + 1) % sets.size()]);
    }
    require(are_distinct(parts));
    require(parts.size() % 2 == 1);
    for (size_t i = 1; i < parts.size(); i += 2) {
      require(c.partner(parts[i]) == sets[2 * i + 1]);
    }
  }

  void opened_blossom_is_spent() const {
    require(sets.size() == 1);
    require(c.is_blossom(sets[0]));
    require(c.value(sets[0]) == 0);
  }

  void blossoms_stay_nonnegative(const std::vector<Node>& halted) const {
    for (Node U : halted) require(!c.is_blossom(U) || 0 <= c.value(U));
  }

  void loads_stay_within_weights() {
    for (size_t i = 0; i < at_a_peak.size(); ++i) {
      look_ahead(at_a_peak, i);
      const Node u = at_a_peak[i];
      const Number star = c.star(u), most = star + c.clock;
      for (const auto& [w, v] : around(u)) {
        require(most <= w || star + c.star(v) <= w || c.top(v) == c.top(u));
      }
      work += 1 + around(u).size;
    }
    at_a_peak.clear();
  }

  void add_members(Node U) {
    at_a_peak.insert(at_a_peak.end(), c.members(U).begin(), c.members(U).end());
  }

  // A hint to the processor, which changes nothing.
  [[gnu::always_inline]] void look_ahead(const std::vector<Node>& next,
                                         size_t i) const {
    if (i + 8 >= next.size()) return;
    __builtin_prefetch(&first[next[i + 8]]);
    __builtin_prefetch(around(next[i + 4]).begin());
    __builtin_prefetch(around(next[i + 4]).begin() + 4);
    __builtin_prefetch(around(next[i + 4]).begin() + 8);
    for (const Neighbour& x : around(next[i + 1])) __builtin_prefetch(&c[x.node]);
  }

  void no_size_is_missing() const {
    require(is_largest(G, augmentations.size(), nodes));
  }

  void ends_with_a_stop() const { require(kind == kStop); }

  // The two checks wherever movements may end.
  void halt(const std::vector<Node>& halted) {
    blossoms_stay_nonnegative(halted);
    for (Node U : halted) {
      if (has_risen(U)) add_members(U);
    }
    loads_stay_within_weights();
  }

  // The same for a shrink, where the other parts' edges cover those to the heir.
  void halt_parts() {
    blossoms_stay_nonnegative(parts);
    const Node heir = c.heir(parts);
    const bool goes_on = !has_risen(heir) || c[parts[0]].rate > 0;
    for (Node P : parts) {
      if (P != heir || !goes_on) add_members(P);
    }
    loads_stay_within_weights();
  }

  bool has_risen(Node U) const { return c[U].rate > 0 && c[U].since < c.clock; }

  const std::vector<Node>& with_partners() {
    parts = sets;
    for (Node U : sets) parts.push_back(c.partner(U));
    return parts;
  }

  std::vector<Node> maximal_sets() const {
    std::vector<Node> all;
    for (Node v = 0; v < G.n; ++v) {
      if (c.top(v) == v) all.push_back(v);
    }
    return all;
  }

  // It marks them as seen in this event.
  bool are_distinct(const std::vector<Node>& some) {
    for (Node U : some) {
      if (was_seen(U)) return false;
      seen[U] = number + 1;
    }
    return true;
  }
  bool was_seen(Node U) const { return seen[U] == number + 1; }

  Course course(Node U) const { return {c[U].rate, c[c[U].base].offset + c[U].shift}; }
  void forget_course(Node U) {
    if (--courses.at(course(U)) == 0) courses.erase(course(U));
  }

  const Graph G;
  const Log log;
  Ledger<Number> c;  // the state just before the event
  std::vector<size_t> first, seen;
  std::vector<Neighbour> neighbours;  // of each node v, from first[v] on
  std::map<Course, Node> courses;     // how many unmatched nodes follow each
  size_t work = 0;
  // The event
  size_t number = 0;
  int8_t kind = kStart, last_kind = kStart;
  Number gamma = c.clock, rise;
  Nodes nodes{log.nodes.data, 0};
  std::vector<Node> sets, parts, roots, at_a_peak;
};

}  // namespace checker
