// Ω and π: the maximal sets, called parts, and the blossoms inside them.
#pragma once

#include <algorithm>
#include <vector>

#include "graph.hpp"
#include "memory.hpp"

namespace blossom {

// How fast a part's dual moves: it is in 𝒯, in no tree, or in 𝒮.
enum Rate : int32_t { kEven = 1, kFree = 0, kOdd = -1 };

// A child of a blossom, and the edge that leads on to the next child.
struct Side {
  Node child;
  Link link;
};

// A part is known by one of its nodes, P, and at time t
//
//   2π*(v) = offset of v + shift of P + rate of P · t
//
// for each node v in it. The offset of P itself is 0, and we call 2π*(P) the part's
// level. So a dual step changes t and nothing else.
//
// A blossom is known by the same node as its largest child, the heir. The other
// children keep their records, at rest. So only their nodes are ever rewritten.
template <class Num>
class Parts {
 public:
  // One cache line has both, since most parts are single nodes.
  struct alignas(64) Record {
    // Of the node
    Num offset = 0;
    Node top = kNone;
    uint32_t first_arc = 0, last_arc = 0;  // its place in the horizon
    // Of the part that is known by this node
    Rate rate = kFree;
    Num shift = 0;
    Node tree = kNone;  // the root's unmatched node, when the tree was planted
    Link match;         // from the base, which is not matched inside, to its mate
    Link entry;         // while odd: from the parent in the tree
    int32_t blossom = kNone;
    // Of the node again, where it packs best
    uint64_t watched = 0;  // the agenda's stamp
  };

  // Which links are matched follows from the base, so an augmentation never looks in.
  struct Blossom {
    std::vector<Side> cycle;
    std::vector<Node> members;  // the heir's, and then the others' round the cycle
    Num zero = 0;               // the level at which its value is 0
    int32_t heir = kNone;       // the heir's own blossom
    size_t heir_size = 0;
  };

  Num now;

  // Single nodes, unmatched and at rest, each with 2π = start.
  Parts(Node count, Num start) : now(start), records_(static_cast<size_t>(count)) {
    for (Node v = 0; v < count; ++v) {
      (*this)[v].top = (*this)[v].match.from = v;
      (*this)[v].shift = start;
    }
  }

  Record& operator[](Node v) { return records_[static_cast<size_t>(v)]; }
  const Record& operator[](Node v) const { return records_[static_cast<size_t>(v)]; }
  const Blossom& blossom(int32_t b) const { return blossoms_[static_cast<size_t>(b)]; }

  Node count() const { return static_cast<Node>(records_.size()); }
  Node top(Node v) const { return (*this)[v].top; }
  Num level(Node P) const { return (*this)[P].shift + (*this)[P].rate * now; }
  Num star(Node v) const { return (*this)[v].offset + level(top(v)); }
  Num value(Node P) const { return level(P) - blossom((*this)[P].blossom).zero; }

  // Of a maximal part, or of a child that is no heir.
  Span<Node> members(Node P) const {
    const Record& part = (*this)[P];
    if (part.blossom == kNone) return {&part.match.from, &part.match.from + 1};
    const std::vector<Node>& nodes = blossom(part.blossom).members;
    return {nodes.data(), nodes.data() + nodes.size()};
  }

  bool is_unmatched(Node P) const {
    return top(P) == P && (*this)[P].match.to == kNone;
  }

  void set_rate(Node P, Rate rate, Node tree) {
    Record& part = (*this)[P];
    part.shift += (part.rate - rate) * now;
    part.rate = rate;
    part.tree = tree;
  }

  void pair(Link link) {
    (*this)[top(link.from)].match = link;
    (*this)[top(link.to)].match = link.reversed();
  }

  // The children become one part with value 0, which takes the place of the first.
  Node merge(const std::vector<Side>& cycle) {
    const Node heir = std::max_element(cycle.begin(), cycle.end(), [&](Side a, Side b) {
                        return members(a.child).size() < members(b.child).size();
                      })->child;
    const Record first = (*this)[cycle[0].child];
    const int32_t made = new_blossom();
    Blossom& whole = edit(made);
    whole.cycle = cycle;
    whole.zero = level(heir);
    whole.heir = (*this)[heir].blossom;
    if (whole.heir == kNone) {
      whole.members.assign(1, heir);
    } else {
      whole.members.swap(edit(whole.heir).members);
    }
    whole.heir_size = whole.members.size();
    for (const Side& side : cycle) {
      if (side.child == heir) continue;
      set_rate(side.child, kFree, kNone);
      move(side.child, heir, level(side.child) - whole.zero);
      const Span<Node> nodes = members(side.child);
      whole.members.insert(whole.members.end(), nodes.begin(), nodes.end());
    }
    set_rate(heir, first.rate, first.tree);
    (*this)[heir].match = first.match;
    (*this)[heir].blossom = made;
    return heir;
  }

  // A blossom falls into its children, at rest, and its value is dropped. The cycle is
  // given from the child that has the base, and the others are paired along it.
  void open(Node P, std::vector<Side>& cycle) {
    const Link match = (*this)[P].match;
    Blossom& whole = edit((*this)[P].blossom);
    spare_.push_back((*this)[P].blossom);
    set_rate(P, kFree, kNone);
    (*this)[P].shift = whole.zero;
    (*this)[P].blossom = whole.heir;
    whole.members.resize(whole.heir_size);
    if (whole.heir != kNone) whole.members.swap(edit(whole.heir).members);
    cycle.swap(whole.cycle);
    for (const Side& side : cycle) {
      if (side.child != P) move(side.child, side.child, whole.zero - level(side.child));
    }
    std::rotate(cycle.begin(), find(cycle, match.from), cycle.end());
    (*this)[cycle[0].child].match = match;
    for (size_t i = 1; i < cycle.size(); i += 2) pair(cycle[i].link);
  }

  std::vector<Side>::iterator find(std::vector<Side>& cycle, Node v) const {
    return std::find_if(cycle.begin(), cycle.end(),
                        [&](Side side) { return side.child == top(v); });
  }

 private:
  Blossom& edit(int32_t b) { return blossoms_[static_cast<size_t>(b)]; }

  int32_t new_blossom() {
    if (spare_.empty()) {
      blossoms_.emplace_back();
      return static_cast<int32_t>(blossoms_.size() - 1);
    }
    const int32_t b = spare_.back();
    spare_.pop_back();
    return b;
  }

  void move(Node child, Node top, Num gap) {
    for (Node v : members(child)) {
      (*this)[v].top = top;
      (*this)[v].offset += gap;
    }
  }

  Table<Record> records_;
  std::vector<Blossom> blossoms_;
  std::vector<int32_t> spare_;
};

}  // namespace blossom
