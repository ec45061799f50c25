// What happens next: an edge turns tight, or an odd blossom's value reaches 0.
//
// The invariant: each event of this stretch has an entry that is not late. An event
// comes nearer only when a rate changes, and the forest then calls `watch` if it rose,
// or `watch_value` if it fell. An entry may be early or void, so it is judged again
// when its time comes.
#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <vector>

#include "calendar.hpp"
#include "horizon.hpp"

namespace blossom {

// Of the events that are due at once, the earlier kinds go first.
enum Kind : uint8_t { kAugment, kGrow, kDeshrink, kShrink, kKinds };

struct Event {
  Kind kind;
  Link edge;  // from an even part; or for a deshrink, from the blossom to kNone
};

template <class Num>
class Agenda {
 public:
  // In arcs and nodes read: for events, and for new stretches.
  size_t work = 0, upkeep = 0;

  Agenda(const Graph& graph, Parts<Num>& parts)
      : graph_(graph), parts_(parts), horizon_(graph, parts) {}

  // Book the part's edges afresh. That replaces all older entries for them.
  void watch(Node P) {
    const Record& part = parts_[P];
    const Num level = parts_.level(P);
    const Span<Node> members = parts_.members(P);
    for (size_t i = 0; i < members.size(); ++i) {
      look_ahead(members, i);
      const Node u = members[i];
      parts_[u].watched = serial_;
      const Num star = level + parts_[u].offset;
      const auto arcs = horizon_.arcs(u);
      work += arcs.size() + 1;
      prefetch_ends(u);
      for (const auto& arc : arcs) {
        const Node Q = parts_.top(arc.far);
        if (Q == P || part.rate + parts_[Q].rate <= 0) continue;
        const Num slack = arc.weight - star - parts_.star(arc.far);
        book({u, arc.far}, arc.weight, slack, part, parts_[Q]);
      }
    }
  }

  void watch(const std::vector<Node>& parts) {
    for (size_t i = 0; i < parts.size(); ++i) {
      look_ahead({parts.data(), parts.data() + parts.size()}, i);
      watch(parts[i]);
    }
  }

  void watch_value(Node P) {
    if (parts_[P].blossom == kNone) return;
    enter(kDeshrink, {parts_.now + parts_.value(P), 0, {P, kNone}, serial_++});
  }

  // Move the clock to the next event, unless there is none up to the limit.
  std::optional<Event> next(Num limit) {
    const Num before = parts_.now;
    if (before > limit) return std::nullopt;
    do {
      for (Kind turn; (turn = first_turn()) != kKinds;) {
        if (const auto event = judge(take(turn), turn)) return event;
      }
    } while (tick(limit));
    parts_.now = before;
    return std::nullopt;
  }

  // Forget all entries, and begin a stretch.
  void renew(Num start) {
    const size_t before = work;
    horizon_.begin(start, work - work_at_start_);
    later_.reset(start, horizon_.end, horizon_.size());
    for (auto& queue : due_) queue.clear();
    even_.clear();
    for (Node P = 0; P < parts_.count(); ++P) {
      if (parts_[P].rate == kOdd) watch_value(P);
      if (parts_[P].rate == kEven) even_.push_back(P);
    }
    watch(even_);
    upkeep += horizon_.cost() + work - before;
    work = work_at_start_ = before;
  }

 private:
  using Record = typename Parts<Num>::Record;
  struct Entry {
    Num time, weight;
    Link ends;
    uint64_t serial;
  };

  static Kind kind_of(const Record& a, const Record& b) {
    if (a.rate != b.rate) return kGrow;
    return a.tree == b.tree ? kShrink : kAugment;
  }

  // Between two even parts, a slack is even.
  Num tight_at(Num slack, const Record& a, const Record& b) const {
    return parts_.now + (a.rate == b.rate ? slack >> 1 : slack);
  }

  void book(Link ends, Num weight, Num slack, const Record& a, const Record& b) {
    enter(kind_of(a, b), {tight_at(slack, a, b), weight, ends, serial_++});
  }

  void enter(Kind kind, const Entry& entry) {
    if (entry.time > horizon_.end) return;
    entry.time == parts_.now ? due_[kind].push_back(entry) : later_.push(entry);
  }

  bool is_replaced(const Entry& entry) const {
    const auto [u, v] = entry.ends;
    return v != kNone && std::max(parts_[u].watched, parts_[v].watched) > entry.serial;
  }

  Kind first_turn() const {
    size_t turn = 0;
    while (turn < kKinds && due_[turn].empty()) ++turn;
    return static_cast<Kind>(turn);
  }

  Entry take(Kind turn) {
    auto& queue = due_[turn];
    if (queue.size() > 8 && queue[8].ends.to != kNone) {
      prefetch(&parts_[queue[8].ends.from]);
      prefetch(&parts_[queue[8].ends.to]);
      if (turn == kGrow) {
        prefetch(&parts_[next_even(queue[5].ends)]);
        prefetch(horizon_.arcs(next_even(queue[3].ends)).begin());
        prefetch_ends(next_even(queue[1].ends));
      }
    }
    const Entry entry = queue.front();
    queue.pop_front();
    return entry;
  }

  // The entry's event, if it is true and its turn has come. Or else it is booked again.
  std::optional<Event> judge(const Entry& entry, Kind turn) {
    const auto [u, v] = entry.ends;
    if (v == kNone) {
      if (!is_falling(u) || parts_.value(u) != 0) return std::nullopt;
      return Event{kDeshrink, entry.ends};
    }
    const Record &a = parts_[parts_.top(u)], &b = parts_[parts_.top(v)];
    if (is_replaced(entry) || &a == &b || a.rate + b.rate <= 0) return std::nullopt;
    const Num slack = entry.weight - parts_.star(u) - parts_.star(v);
    const Kind kind = kind_of(a, b);
    if (slack == 0 && (kind <= turn || kind < first_turn())) {
      return Event{kind, a.rate == kEven ? entry.ends : entry.ends.reversed()};
    }
    book(entry.ends, entry.weight, slack, a, b);
    return std::nullopt;
  }

  bool is_falling(Node P) const {
    return parts_[P].rate == kOdd && parts_[P].blossom != kNone;
  }

  // Move the clock to the earliest entries. If there are none up to the limit, then the
  // stretch holds the limit, so the caller may move the clock there and change rates.
  bool tick(Num limit) {
    const Entry* entry = earliest();
    const Num start = entry ? entry->time : horizon_.end + 1;
    if (start > limit) return false;
    const bool is_spent = 2 * (work - work_at_start_) > 3 * horizon_.cost();
    if (!entry || (is_spent && start > parts_.now)) {
      renew(start);
      if (!earliest() && horizon_.end < limit) renew(first_event(limit));
      if (!(entry = earliest()) || entry->time > limit) return false;
    }
    parts_.now = entry->time;
    later_.pop([&](const Entry& x) {
      due_[x.ends.to == kNone ? kDeshrink : kAugment].push_back(x);
    });
    if (const Entry* after = later_.peek()) prefetch_ends(next_even(after->ends));
    return true;
  }

  const Entry* earliest() {
    return later_.first([&](std::vector<Entry>& day) {
      size_t kept = 0;
      for (const Entry& entry : day) {
        day[kept] = entry;
        kept += !is_replaced(entry);
      }
      day.resize(kept);
      if (kept > 256) return;
      for (const Entry& entry : day) prefetch(&parts_[next_even(entry.ends)]);
      for (const Entry& entry : day) {
        prefetch(horizon_.arcs(next_even(entry.ends)).begin());
      }
    });
  }

  // By a look at the whole graph, which crosses any gap between weights at once.
  Num first_event(Num limit) {
    Num first = limit;
    for (size_t i = 0; i < graph_.edges; ++i) {
      const Node u = graph_.tails[i], v = graph_.heads[i];
      const Record &a = parts_[parts_.top(u)], &b = parts_[parts_.top(v)];
      if (&a == &b || a.rate + b.rate <= 0) continue;
      const Num slack = graph_.weight<Num>(i) - parts_.star(u) - parts_.star(v);
      first = std::min(first, tight_at(slack, a, b));
    }
    for (Node P = 0; P < parts_.count(); ++P) {
      if (is_falling(P)) first = std::min(first, parts_.now + parts_.value(P));
    }
    upkeep += graph_.edges;
    return first;
  }

  // Each of these reads what the one before it fetched.
  void look_ahead(Span<Node> nodes, size_t i) const {
    if (i + 8 >= nodes.size()) return;
    prefetch(&parts_[nodes[i + 8]]);
    prefetch(horizon_.arcs(nodes[i + 4]).begin());
    prefetch_ends(nodes[i + 2]);
  }

  // Only the first few, or each wrong guess at a hub would cost its degree.
  void prefetch_ends(Node v) const {
    const auto arcs = horizon_.arcs(v);
    const size_t count = std::min<size_t>(arcs.size(), 16);
    for (size_t i = 0; i < count; ++i) prefetch(&parts_[arcs[i].far]);
  }

  // A guess at the node that will be watched if the entry grows a tree.
  Node next_even(Link ends) const {
    if (ends.to == kNone) return ends.from;
    const Node far = parts_[ends.from].rate == kEven ? ends.to : ends.from;
    return std::max(parts_[far].match.to, 0);
  }

  const Graph& graph_;
  Parts<Num>& parts_;
  Horizon<Num> horizon_;
  size_t work_at_start_ = 0;
  uint64_t serial_ = 0;
  std::deque<Entry> due_[kKinds];
  Calendar<Num, Entry> later_;
  std::vector<Node> even_;
};

}  // namespace blossom
