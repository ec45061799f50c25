// The events of a run, as a curve's certificate lists them.
//
// Rates matter only while time passes. So just their net change is written, when the
// clock moves, and a tree that is felled and grown again at once costs nothing.
#pragma once

#include <vector>

#include "forest.hpp"

namespace blossom {

template <class Num>
class Log final : public Observer {
 public:
  enum Word : uint8_t { kGrows, kRests, kAugments, kShrinks, kDeshrinks };
  struct Line {
    Num time;
    Word word;
    size_t end;  // its nodes follow those of the line before
  };
  std::vector<Line> lines;
  std::vector<Node> nodes;

  explicit Log(const Parts<Num>& parts)
      : parts_(parts),
        time_(parts.now),
        is_falling_(static_cast<size_t>(parts.count())) {}

  // To be called before each event.
  void catch_up() {
    if (time_ == parts_.now) return;
    for (const bool is_odd : {false, true}) {
      for (Node P : moved_) {
        if (is_falling_[P] == is_odd || (parts_[P].rate == kOdd) != is_odd) continue;
        is_falling_[P] = is_odd;
        nodes.push_back(P);
      }
      close(is_odd ? kGrows : kRests);
    }
    moved_.clear();
    time_ = parts_.now;
  }

  void moved(Node P) override { moved_.push_back(P); }

  void augmenting(Link edge) override {
    add(edge);
    for (Node v : {edge.from, edge.to}) {
      while (!parts_.is_unmatched(parts_.top(v))) {
        const Link entry = parts_[parts_.top(parts_[parts_.top(v)].match.to)].entry;
        add(entry);
        v = entry.from;
      }
    }
    for (size_t i = start(); i < nodes.size(); ++i)
      is_falling_[parts_.top(nodes[i])] = false;
    close(kAugments);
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
    nodes.push_back(P);
    close(kDeshrinks);
  }

 private:
  size_t start() const { return lines.empty() ? 0 : lines.back().end; }
  void add(Link link) { nodes.insert(nodes.end(), {link.from, link.to}); }

  void close(Word word) {
    if (nodes.size() > start()) lines.push_back({time_, word, nodes.size()});
  }

  const Parts<Num>& parts_;
  Num time_;
  std::vector<bool> is_falling_;  // as the lines have it
  std::vector<Node> moved_;
};

}  // namespace blossom
