// What an event does: grow a tree, shrink, deshrink, or augment.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <utility>
#include <vector>

#include "agenda.hpp"

namespace blossom {

// Whoever must know more of a run than its state.
struct Observer {
  virtual ~Observer() = default;
  virtual void moved(Node) {}             // the part has a new rate
  virtual void augmenting(Link, Link) {}  // at this edge, between these two nodes
  virtual void shrunk(Node, const std::vector<Side>&) {}
  virtual void opened(Node, const std::vector<Side>&) {}
};

template <class Num>
class Forest {
 public:
  Parts<Num> parts;
  Agenda<Num> agenda;
  Observer* observer = nullptr;
  Node size = 0, trees = 0;
  ptrdiff_t moving = 0;        // nodes in trees
  std::vector<Num> marginals;  // what each pair added to the weight

  explicit Forest(const Graph& graph)
      : parts(graph.nodes, static_cast<Num>(graph.least)),
        agenda(graph, parts),
        trees_(static_cast<size_t>(graph.nodes)),
        reached_(static_cast<size_t>(graph.nodes)) {}

  // Give each unmatched part a tree, when the clock is their common dual.
  void plant_all() {
    for (Node P = 0; P < parts.count(); ++P) {
      if (parts.is_unmatched(P)) plant(P);
    }
    agenda.renew(parts.now);
  }

  // The caller must then have the agenda watch it.
  void plant(Node P) {
    parts[P].tree = parts[P].match.from;  // so a lone root needs no list
    move(P, kEven, parts[P].tree);
    ++trees;
  }

  void handle(Event event) {
    if (event.kind == kDeshrink) return deshrink(event.edge.from);
    if (event.kind == kShrink) return shrink(event.edge);
    is_augmenting(event) ? augment(event.edge) : grow(event.edge);
  }

  // In a leap or a lag, an edge can also reach an unmatched part that has no tree.
  bool is_augmenting(Event event) const {
    return event.kind == kAugment ||
           (event.kind == kGrow && parts.is_unmatched(parts.top(event.edge.to)));
  }

  Node root(Node v) const { return parts[parts.top(v)].tree; }

  // Of an augmenting path, from one end of its event's edge.
  Node unmatched_end(Node v) const {
    return root(v) == kNone ? parts[parts.top(v)].match.from : root(v);
  }

  // Match an even part along this edge, and flip the tree's path above it.
  void flip(Link edge) {
    while (true) {
      auto& even = parts[parts.top(edge.from)];
      const Node above = even.match.to;
      even.match = edge;
      if (above == kNone) return;
      auto& odd = parts[parts.top(above)];
      edge = odd.entry;
      odd.match = edge.reversed();
    }
  }

  // These trees' parts come to rest. A root may be kNone.
  void fell(std::initializer_list<Node> roots) {
    risen_.clear();
    for (Node root : roots) {
      if (root == kNone) continue;
      move(parts.top(root), kFree, kNone);
      std::vector<Node> tree = std::move(trees_[root]);
      for (Node P : tree) prefetch(&parts[P]);
      for (Node P : tree) {
        if (parts[P].tree != root) continue;
        if (parts[P].rate == kOdd) risen_.push_back(P);
        move(P, kFree, kNone);
      }
      --trees;
      tree.clear();
      if (tree.capacity() > 0) spare_.push_back(std::move(tree));
    }
    agenda.watch(risen_);
  }

 private:
  void move(Node P, Rate rate, Node root) {
    if (root != kNone && parts[P].tree != root) enlist(P, trees_[root]);
    moving += ((rate != kFree) - (parts[P].rate != kFree)) * nodes_in(P);
    parts.set_rate(P, rate, root);
    if (observer) observer->moved(P);
  }

  ptrdiff_t nodes_in(Node P) const { return parts.members(P).size(); }

  void enlist(Node P, std::vector<Node>& tree) {
    if (tree.capacity() == 0 && !spare_.empty()) {
      tree.swap(spare_.back());
      spare_.pop_back();
    }
    if (tree.capacity() == 0) tree.reserve(6);
    tree.push_back(P);
  }

  void make_odd(Node P, Node root, Link entry) {
    move(P, kOdd, root);
    parts[P].entry = entry;
    agenda.watch_value(P);
  }

  void grow(Link edge) {
    const Node odd = parts.top(edge.to), even = parts.top(parts[odd].match.to);
    make_odd(odd, root(edge.from), edge);
    move(even, kEven, root(edge.from));
    agenda.watch(even);
  }

  void augment(Link edge) {
    const Node ends[2] = {unmatched_end(edge.from), unmatched_end(edge.to)};
    marginals.push_back((parts.star(ends[0]) + parts.star(ends[1])) / 2);
    if (observer) observer->augmenting(edge, {ends[0], ends[1]});
    flip(edge);
    flip(edge.reversed());
    fell({root(edge.from), root(edge.to)});
    ++size;
  }

  void shrink(Link edge) {
    close_cycle(edge);
    risen_.clear();
    for (const Side& side : cycle_) {
      if (parts[side.child].rate == kEven) continue;
      move(side.child, kEven, root(edge.from));
      risen_.push_back(side.child);
    }
    agenda.watch(risen_);
    const Node P = parts.merge(cycle_);
    if (observer) observer->shrunk(P, cycle_);
  }

  // The even way round the cycle, from the entry to the base, stays in the tree.
  void deshrink(Node P) {
    const Node tree = root(P);
    Link link = parts[P].entry;
    moving -= nodes_in(P);
    parts.open(P, cycle_);
    if (observer) observer->opened(P, cycle_);
    auto i = static_cast<size_t>(parts.find(cycle_, link.to) - cycle_.begin());
    const bool is_forward = i % 2 == 1;
    make_odd(cycle_[i].child, tree, link);
    while (i != 0) {
      const size_t mate = is_forward ? i + 1 : i - 1;
      move(cycle_[mate].child, kEven, tree);
      i = is_forward ? (mate + 1) % cycle_.size() : mate - 1;
      link = is_forward ? cycle_[mate].link : cycle_[i].link.reversed();
      make_odd(cycle_[i].child, tree, link);
    }
    for (const Side& side : cycle_) {
      if (parts[side.child].rate != kOdd) agenda.watch(side.child);
    }
  }

  // The cycle from its top, down to the edge, and up again. Both sides climb in turn,
  // so the work is bounded by the cycle's length.
  void close_cycle(Link edge) {
    Node at[2] = {parts.top(edge.from), parts.top(edge.to)};
    ++search_;
    reached_[at[0]] = reached_[at[1]] = search_;
    Node tip = kNone;
    for (size_t side = 0; tip == kNone; side ^= 1) {
      const Node above = parts[at[side]].match.to;
      if (above == kNone) continue;
      at[side] = parts.top(parts[parts.top(above)].entry.from);
      if (reached_[at[side]] == search_) tip = at[side];
      reached_[at[side]] = search_;
    }
    cycle_.clear();
    for (Node P = parts.top(edge.from); P != tip;) {
      const Link link = up(P).reversed();
      P = parts.top(link.from);
      cycle_.push_back({P, link});
    }
    std::reverse(cycle_.begin(), cycle_.end());
    cycle_.push_back({parts.top(edge.from), edge});
    for (Node P = parts.top(edge.to); P != tip; P = parts.top(cycle_.back().link.to)) {
      cycle_.push_back({P, up(P)});
    }
  }

  Link up(Node P) const {
    return parts[P].rate == kOdd ? parts[P].entry.reversed() : parts[P].match;
  }

  std::vector<std::vector<Node>> trees_;  // each may still list parts that have left
  std::vector<std::vector<Node>> spare_;  // the lists of felled trees, for new ones
  std::vector<uint64_t> reached_;
  uint64_t search_ = 0;
  std::vector<Side> cycle_;
  std::vector<Node> risen_;
};

}  // namespace blossom
