// The events of a run, as a curve's certificate lists them.
//
// Rates matter only while time passes. So just their net change is written, when the
// clock moves, and a tree that is felled and grown again at once costs nothing.
#pragma once

#include <utility>
#include <vector>

#include "forest.hpp"

namespace blossom {

template <class Num>
class Log final : public Observer {
 public:
  // Numbered as in the spec's list of kinds.
  enum Word : int8_t {
    kGrows = 1,
    kRests,
    kAugments,
    kShrinks,
    kDeshrinks,
    kWaits = 7,
    kResumes
  };
  // Line i has 2γ, its word, and the next counts[i] of the nodes.
  std::vector<Num> gammas;
  std::vector<int8_t> words;
  std::vector<int32_t> counts;
  std::vector<Node> nodes;
  bool may_wait = false;

  explicit Log(const Parts<Num>& parts)
      : parts_(parts),
        time_(parts.now),
        gamma_(2 * parts.now),
        is_falling_(static_cast<size_t>(parts.count())),
        is_waiting_(is_falling_) {}

  // To be called before each event.
  void catch_up() {
    if (time_ == parts_.now) return;
    for (const bool is_odd : {false, true}) {
      for (Node P : moved_) {
        if (is_falling_[P] == is_odd || (parts_[P].rate == kOdd) != is_odd) continue;
        is_falling_[P] = is_odd;
        add(P);
      }
      close(is_odd ? kGrows : kRests);
    }
    if (may_wait) note_waits();
    moved_.clear();
    gamma_ += (parts_.now - time_) * (waiting_ > 0 ? 1 : 2);
    time_ = parts_.now;
  }

  void moved(Node P) override { moved_.push_back(P); }

  void augmenting(Link edge, Link ends) override {
    add(edge);
    for (Node v : {edge.from, edge.to}) {
      while (!parts_.is_unmatched(parts_.top(v))) {
        const Link entry = parts_[parts_.top(parts_[parts_.top(v)].match.to)].entry;
        add(entry);
        v = entry.from;
      }
    }
    for (size_t i = nodes.size() - open_; i < nodes.size(); ++i) {
      is_falling_[parts_.top(nodes[i])] = false;
    }
    close(kAugments);
    for (Node v : {ends.from, ends.to}) {
      waiting_ -= is_waiting_[v];
      gamma_ = std::max(gamma_, 2 * parts_.star(v));
    }
  }

  // A blossom takes over the movement of the child with its base, and gives it back.
  void shrunk(Node P, const std::vector<Side>& cycle) override {
    const bool was_falling = is_falling_[cycle[0].child];
    for (const Side& side : cycle) {
      add(side.link);
      is_falling_[side.child] = false;
    }
    is_falling_[P] = was_falling;
    moved(P);
    close(kShrinks);
  }

  void opened(Node P, const std::vector<Side>& cycle) override {
    const bool was_falling = is_falling_[P];
    is_falling_[P] = false;
    is_falling_[cycle[0].child] = was_falling;
    add(P);
    close(kDeshrinks);
  }

 private:
  void note_waits() {
    for (const bool waits : {true, false}) {
      for (Node P : moved_) {
        if (!parts_.is_unmatched(P) || (parts_[P].rate == kFree) != waits) continue;
        const Node root = parts_[P].match.from;
        if (is_waiting_[root] == waits) continue;
        is_waiting_[root] = waits;
        waiting_ += waits ? 1 : -1;
        add(root);
      }
      close(waits ? kWaits : kResumes);
    }
  }

  void add(Node v) { nodes.push_back(v), ++open_; }
  void add(Link link) { add(link.from), add(link.to); }

  void close(Word word) {
    if (open_ == 0) return;
    gammas.push_back(gamma_);
    words.push_back(word);
    counts.push_back(std::exchange(open_, 0));
  }

  const Parts<Num>& parts_;
  Num time_, gamma_;
  std::vector<bool> is_falling_, is_waiting_;  // as the lines have it
  Node waiting_ = 0;
  int32_t open_ = 0;  // nodes of the line that is being written
  std::vector<Node> moved_;
};

}  // namespace blossom
