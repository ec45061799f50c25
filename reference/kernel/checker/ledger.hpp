// The state of blossomspec/verifiers/curves/ledger.py, with its names.
//
// Values are doubled, so each set moves at −1, 0 or +1 times the pace of the clock.
#pragma once

#include <algorithm>
#include <utility>

#include "graph.hpp"

namespace checker {

// A maximal set is known by one of its nodes. A blossom takes over the entry of its
// largest part, the heir. The other parts keep theirs, at rest, until it is opened.
template <class Number>
class Ledger {
 public:
  struct Entry {
    // Of the node
    Number offset;  // 2π*, less the level of its maximal set
    Node top;
    // Of the set
    int32_t rate = 1;
    Number shift;
    Number since;    // when its rate last changed
    Node base;       // its node that is not matched inside it
    Node mate = -1;  // the partner of that node
    int32_t size = 1;
  };

  Number clock;

  Ledger(Node n, Number start) : clock(start), entries(table<Entry>(n)), blossoms(n) {
    for (Node v = 0; v < n; ++v) {
      entries[v].top = entries[v].base = v;
      entries[v].since = start;
    }
  }

  const Entry& operator[](Node v) const { return entries[v]; }
  Node top(Node v) const { return entries[v].top; }
  Node partner(Node U) const { return entries[U].mate < 0 ? -1 : top(entries[U].mate); }
  bool is_blossom(Node U) const { return entries[U].size > 1; }
  Number level(Node U) const { return entries[U].shift + clock * entries[U].rate; }
  Number star(Node v) const { return entries[v].offset + level(top(v)); }
  Number value(Node U) const { return level(U) - blossoms[U].cycles.back().level; }

  Nodes members(Node U) const {
    if (!is_blossom(U)) return {&entries[U].base, 1};
    return {blossoms[U].members.data(), blossoms[U].members.size()};
  }

  Node heir(const std::vector<Node>& parts) const {
    return *std::max_element(parts.begin(), parts.end(), [&](Node P, Node Q) {
      return entries[P].size < entries[Q].size;
    });
  }

  void set_rate(Node U, int32_t rate) {
    Entry& set = entries[U];
    if (set.rate == rate) return;
    set.shift = set.shift + clock * (set.rate - rate);
    set.rate = rate;
    set.since = clock;
  }

  void match(Node u, Node v) {
    set_base(top(u), u, v, 0);
    set_base(top(v), v, u, 0);
  }

  // Edge i, from links[2i] to links[2i + 1], leads from parts[i] to the next.
  void shrink(const std::vector<Node>& parts, Nodes links) {
    const Node U = heir(parts);
    const Entry first = entries[parts[0]];
    std::vector<Node>& nodes = blossoms[U].members;
    if (!is_blossom(U)) nodes.assign(1, U);
    set_base(U, first.base, first.mate, first.rate);
    blossoms[U].cycles.push_back({parts, links, level(U), entries[U].size});
    for (Node P : parts) {
      if (P == U) continue;
      set_rate(P, 0);
      move(P, U, level(P) - level(U));
      nodes.insert(nodes.end(), members(P).begin(), members(P).end());
      entries[U].size += entries[P].size;
    }
  }

  // Make a blossom's parts maximal, paired round the cycle from its base.
  void open(Node U) {
    const Entry whole = entries[U];
    const Cycle cycle = std::move(blossoms[U].cycles.back());
    blossoms[U].cycles.pop_back();
    blossoms[U].members.resize(cycle.heir_size);
    set_rate(U, 0);
    entries[U].shift = cycle.level;
    entries[U].size = cycle.heir_size;
    for (Node P : cycle.parts) {
      if (P != U) move(P, P, cycle.level - level(P));
    }
    set_base(top(whole.base), whole.base, whole.mate, whole.rate);
    size_t first = 0;
    while (cycle.parts[first] != top(whole.base)) ++first;
    for (size_t step = 1; step < cycle.parts.size(); step += 2) {
      const size_t i = (first + step) % cycle.parts.size();
      match(cycle.links[2 * i], cycle.links[2 * i + 1]);
    }
  }

 private:
  struct Cycle {
    std::vector<Node> parts;
    Nodes links;
    Number level;  // at which the blossom's π is 0
    int32_t heir_size;
  };
  struct Blossom {
    std::vector<Node> members;
    std::vector<Cycle> cycles;  // its own comes last, after those of its heirs
  };

  void set_base(Node U, Node base, Node mate, int32_t rate) {
    entries[U].base = base;
    entries[U].mate = mate;
    set_rate(U, rate);
  }

  // Give the nodes of P to the maximal set U.
  void move(Node P, Node U, Number gap) {
    for (Node v : members(P)) {
      entries[v].top = U;
      entries[v].offset = entries[v].offset + gap;
    }
  }

  std::vector<Entry> entries;
  std::vector<Blossom> blossoms;
};

}  // namespace checker
