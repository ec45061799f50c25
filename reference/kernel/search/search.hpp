// For each point, the few partners whose price exceeds their cost the most.
//
// Its twin in Python, search/search.py, says what it must find. This one has only a
// bound on each cost, so it may also offer a pair that is tight, or is no edge.
#pragma once

#include <cstdlib>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "gauge.hpp"

namespace blossom {

// Under one caliper: the least rank among some points' values, and the greatest rank
// that one of them can reach. A pair needs each to start no later than the other ends.
struct Span {
  Node start, end;
  bool meets(Span other) const { return start <= other.end && other.start <= end; }
};

class Search {
 public:
  std::vector<Link> found;

  // The spans are those of all nodes under the first caliper, then under the next.
  Search(const int64_t* places, size_t axes, const Node* groups, Node count,
         const Gauge& gauge, std::vector<Span> spans)
      : axes_(axes),
        calipers_(count > 0 ? spans.size() / count : 0),
        gauge_(gauge),
        spans_(std::move(spans)),
        points_(count),
        offered_(count),
        stamp_(count, kNone) {
    for (Node v = 0; v < count; ++v) points_[v] = {v, groups[v]};
    if (count > 0) cells_.push_back({0, count, kNone});
    for (size_t c = 0; c < cells_.size(); ++c) divide(static_cast<Node>(c), places);
    for (const Point& point : points_) {
      const int64_t* place = places + point.node * axes_;
      places_.insert(places_.end(), place, place + axes_);
    }
  }

  Node count() const { return static_cast<Node>(points_.size()); }

  // Prices are doubled. Each node's rank is its place in an order that keeps blossoms
  // together, and joints[i] is what the nodes of rank i and i + 1 have in common.
  // A point chooses `each` partners, and is chosen `room` times at most.
  void begin(Integers shares, const Node* ranks, Integers joints, size_t each,
             Node room) {
    each_ = each;
    for (Point& point : points_) {
      point.share = shares[point.node];
      point.rank = ranks[point.node];
      point.room = room;
    }
    joints_.assign(2 * points_.size(), 0);
    for (Node i = 0; i + 1 < count(); ++i) joints_[count() + i] = joints[i];
    for (Node i = count() - 1; i > 0; --i) {
      joints_[i] = std::max(joints_[2 * i], joints_[2 * i + 1]);
    }
    for (size_t c = cells_.size(); c-- > 0;) sum_up(cells_[c]);
    // A long stride, so that no region is served first.
    stride_ = count() * int64_t{618} / 1000 + 1;
    while (std::gcd(stride_, int64_t{count()}) > 1) ++stride_;
    served_ = 0;
  }

  // A slice of the work. It is false once every point has had its turn.
  bool advance() {
    for (work_ = 0; served_ < count() && work_ < size_t{1} << 23; ++served_) {
      serve(static_cast<Node>(served_ * stride_ % count()));
    }
    return served_ < count();
  }

 private:
  static constexpr Node kLeaf = 12;
  static constexpr Wide kNever = Wide{1} << 120;

  struct Point {
    Node node = 0, group = 0;
    Node leaf = 0, rank = 0;
    Node room = 0;  // how often it may still be chosen
    Wide share = 0;
  };

  struct Cell {
    Node begin, end, parent;
    Node left = kNone, group = kNone;
    Node first = 0, last = 0;  // of the ranks
    Wide share = 0;            // the greatest that has room
  };

  int64_t* low(Node c) { return &boxes_[2 * c * axes_]; }
  int64_t* high(Node c) { return low(c) + axes_; }
  const int64_t* place(Node i) const { return &places_[i * axes_]; }

  Span span(const Point& point, size_t j) const {
    return spans_[j * points_.size() + point.node];
  }

  // Notes the next cell's spans. Returns the first caliper that parts two of its
  // points.
  size_t note_spans(Node begin, Node end) {
    size_t wide = calipers_;
    for (size_t j = 0; j < calipers_; ++j) {
      Span least = span(points_[begin], j), most = least;
      for (Node i = begin; i < end; ++i) {
        const Span own = span(points_[i], j);
        if (own.start < least.start) least = own;
        if (own.start > most.start) most = own;
      }
      cell_spans_.push_back({least.start, most.end});
      if (!least.meets(most)) wide = std::min(wide, j);
    }
    return wide;
  }

  template <class SpanOf>
  bool is_within_calipers(const Point& point, SpanOf other) const {
    for (size_t j = 0; j < calipers_; ++j) {
      if (!span(point, j).meets(other(j))) return false;
    }
    return true;
  }

  void divide(Node c, const int64_t* places) {
    const Node begin = cells_[c].begin, end = cells_[c].end;
    const auto from = points_.begin() + begin, to = points_.begin() + end;
    boxes_.resize(boxes_.size() + 2 * axes_);
    size_t axis = 0;
    const auto along = [&](size_t j) {
      return [&, j](const Point& a, const Point& b) {
        return std::pair(places[a.node * axes_ + j], a.node) <
               std::pair(places[b.node * axes_ + j], b.node);
      };
    };
    for (size_t j = 0; j < axes_; ++j) {
      const auto [least, most] = std::minmax_element(from, to, along(j));
      low(c)[j] = places[least->node * axes_ + j];
      high(c)[j] = places[most->node * axes_ + j];
      if (high(c)[j] - low(c)[j] > high(c)[axis] - low(c)[axis]) axis = j;
    }
    std::for_each(from, to, [&](Point& point) { point.leaf = c; });
    const auto [group, members] = commonest(begin, end);
    if (members == end - begin) cells_[c].group = group;
    const size_t wide = note_spans(begin, end);
    if (end - begin <= kLeaf) return;
    Node cut = begin + (end - begin) / 2;
    if (members < end - begin && 4 * int64_t{members} > end - begin) {
      std::stable_partition(from, to,
                            [g = group](const Point& p) { return p.group == g; });
      cut = begin + members;
    } else if (wide < calipers_) {
      std::stable_sort(from, to, [&](const Point& a, const Point& b) {
        return span(a, wide).start < span(b, wide).start;
      });
    } else {
      std::sort(from, to, along(axis));
    }
    cells_[c].left = static_cast<Node>(cells_.size());
    cells_.push_back({begin, cut, c});
    cells_.push_back({cut, end, c});
  }

  std::pair<Node, Node> commonest(Node begin, Node end) {
    std::pair<Node, Node> best{kNone, 0};
    tally_.resize(points_.size());
    for (Node i = begin; i < end; ++i) {
      const Node group = points_[i].group;
      if (++tally_[group] > best.second) best = {group, tally_[group]};
    }
    for (Node i = begin; i < end; ++i) tally_[points_[i].group] = 0;
    return best;
  }

  void sum_up(Cell& cell) {
    std::tie(cell.share, cell.first, cell.last) = std::tuple(-kNever, count(), 0);
    const auto add = [&](Wide share, Node first, Node last) {
      cell.share = std::max(cell.share, share);
      cell.first = std::min(cell.first, first);
      cell.last = std::max(cell.last, last);
    };
    if (cell.left != kNone) {
      for (Node c : {cell.left, cell.left + 1}) {
        add(cells_[c].share, cells_[c].first, cells_[c].last);
      }
      return;
    }
    for (Node i = cell.begin; i < cell.end; ++i) {
      if (const Point& p = points_[i]; p.room > 0) add(p.share, p.rank, p.rank);
    }
  }

  Wide shared(Node first, Node last) const {
    Wide most = -kNever;
    for (size_t i = points_.size() + first, j = points_.size() + last; i < j;
         i /= 2, j /= 2) {
      if (i % 2) most = std::max(most, joints_[i++]);
      if (j % 2) most = std::max(most, joints_[--j]);
    }
    return most;
  }

  // The most by which a price can exceed a cost, or anything up to the bar if that is
  // no more. The sizes are those of the least and the greatest gaps.
  Wide excess(const Point& u, Wide share, Node first, Node last, Wide near,
              Wide far) const {
    Wide price = u.share + share;
    if (gauge_.reaches(near, Wide{gauge_.cutoff} + 1)) return 0;
    if (!gauge_.maximize && gauge_.reaches(near, (price - bar_ + 1) / 2)) return 0;
    const Wide cost = gauge_.maximize ? -std::min<Wide>(gauge_.most(far), gauge_.cutoff)
                                      : gauge_.least(near);
    if (price - 2 * cost <= bar_) return 0;
    if (gauge_.cutoff < INT64_MAX && gauge_.least(near) > gauge_.cutoff) return 0;
    return price - 2 * cost + shared(std::min(first, u.rank), std::max(last, u.rank));
  }

  Wide promise(Node i, Node c) {
    const Cell& cell = cells_[c];
    if (cell.group == points_[i].group || cell.share == -kNever) return 0;
    const auto of_cell = [&](size_t j) { return cell_spans_[c * calipers_ + j]; };
    if (!is_within_calipers(points_[i], of_cell)) return 0;
    const int64_t *p = place(i), *a = low(c), *b = high(c);
    const auto near = [&](size_t j) {
      return std::max({a[j] - p[j], p[j] - b[j], int64_t{0}});
    };
    const auto far = [&](size_t j) { return std::max(p[j] - a[j], b[j] - p[j]); };
    return excess(points_[i], cell.share, cell.first, cell.last,
                  gauge_.size(axes_, near),
                  gauge_.maximize ? gauge_.size(axes_, far) : 0);
  }

  void look(Node i, const Cell& leaf) {
    const Point& u = points_[i];
    for (Node k = leaf.begin; k < leaf.end; ++k) {
      const Point& v = points_[k];
      if (v.group == u.group || v.room == 0 || stamp_[k] == i) continue;
      if (!is_within_calipers(u, [&](size_t j) { return span(v, j); })) continue;
      const int64_t *p = place(i), *q = place(k);
      const Wide size =
          gauge_.size(axes_, [&](size_t j) { return std::abs(p[j] - q[j]); });
      const Wide gain = excess(u, v.share, v.rank, v.rank, size, size);
      if (gain <= bar_) continue;
      const auto is_better = [&](const auto& other) { return gain > other.first; };
      best_.insert(std::find_if(best_.begin(), best_.end(), is_better), {gain, k});
      if (best_.size() > each_) best_.pop_back();
      if (best_.size() == each_) bar_ = best_.back().first;
    }
  }

  void serve(Node i) {
    for (Node k : offered_[i]) stamp_[k] = i;
    best_.clear();
    bar_ = 0;
    stack_ = {{kNever, 0}};
    while (!stack_.empty()) {
      const auto [hope, c] = stack_.back();
      stack_.pop_back();
      if (hope <= bar_) continue;
      work_ += 4 * (axes_ + 4);
      if (const Node left = cells_[c].left; left == kNone) {
        look(i, cells_[c]);
      } else {
        std::pair a{promise(i, left), left}, b{promise(i, left + 1), left + 1};
        if (a.first > b.first || (a.first == b.first && i < cells_[left].end))
          std::swap(a, b);
        stack_.insert(stack_.end(), {a, b});
      }
    }
    for (const auto& choice : best_) take(i, choice.second);
  }

  void take(Node i, Node k) {
    found.push_back({points_[i].node, points_[k].node});
    offered_[i].push_back(k);
    offered_[k].push_back(i);
    if (--points_[k].room > 0) return;
    for (Node c = points_[k].leaf; c != kNone; c = cells_[c].parent) sum_up(cells_[c]);
  }

  const size_t axes_, calipers_;
  const Gauge gauge_;
  const std::vector<Span> spans_;
  std::vector<Span> cell_spans_;
  std::vector<Point> points_;  // in the order of the cells, as are all that follow
  std::vector<std::vector<Node>> offered_;
  std::vector<Node> stamp_;  // a point to which this one has been offered
  std::vector<int64_t> places_, boxes_;
  std::vector<Cell> cells_;
  std::vector<Node> tally_;
  std::vector<Wide> joints_;  // a tree of maxima
  std::vector<std::pair<Wide, Node>> best_, stack_;
  Wide bar_ = 0;
  size_t each_ = 1, work_ = 0;
  int64_t stride_ = 1, served_ = INT32_MAX;
};

}  // namespace blossom
