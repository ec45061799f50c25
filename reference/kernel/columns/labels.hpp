// Numbering texts in the order in which they first appear.
#pragma once

#include <cstring>
#include <string_view>
#include <utility>
#include <vector>

#include "../engine/graph.hpp"

namespace blossom {

class Labels {
 public:
  // A text, with all that its look-up needs.
  struct Key {
    std::string_view text;
    uint64_t start;  // its first 8 bytes
    uint32_t hash;
  };

  // No number depends on the seed. It only keeps a file from being made to collide.
  explicit Labels(uint64_t seed) : seed_(seed) {}

  const std::vector<std::string_view>& texts() const { return texts_; }

  // This starts to fetch the text's slot, so make several keys before using them.
  Key key(std::string_view text) const {
    const uint64_t start = word(text, 0);
    uint64_t hash = mixed(seed_ ^ start);
    for (size_t i = 8; i < text.size(); i += 8) hash = mixed(hash ^ word(text, i));
    __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
    return {text, start, static_cast<uint32_t>(hash)};
  }

  Node number(const Key& key) {
    if (2 * texts_.size() >= slots_.size()) grow();
    Slot& slot = find(key);
    if (slot.number == kNone) {
      slot = {key.start, static_cast<uint32_t>(key.text.size()),
              static_cast<Node>(texts_.size())};
      texts_.push_back(key.text);
    }
    return slot.number;
  }

 private:
  struct Slot {
    uint64_t start = 0;
    uint32_t size = 0;
    Node number = kNone;
  };

  // Up to 8 bytes. Among parts of one length, the word tells them all apart.
  static uint64_t word(std::string_view text, size_t from) {
    const std::string_view part = text.substr(from, 8);
    uint32_t low = 0, high = 0;
    if (part.size() >= 4) {  // the two may overlap
      std::memcpy(&low, part.data(), 4);
      std::memcpy(&high, part.data() + part.size() - 4, 4);
    } else {
      for (const unsigned char c : part) low = low << 8 | c;
    }
    return uint64_t{high} << 32 | low;
  }

  static uint64_t mixed(uint64_t x) {
    const Wide product = Wide{x} * 0x5851f42d4c957f2d;
    return static_cast<uint64_t>(product ^ product >> 64);
  }

  // The slot that has this text, or else the free one where it belongs.
  Slot& find(const Key& key) {
    for (size_t i = key.hash;; ++i) {
      Slot& slot = slots_[i & (slots_.size() - 1)];
      if (slot.number == kNone) return slot;
      if (slot.start != key.start || slot.size != key.text.size()) continue;
      if (slot.size <= 8 || texts_[slot.number] == key.text) return slot;
    }
  }

  void grow() {
    const auto old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    for (const Slot& slot : old) {
      if (slot.number != kNone) find(key(texts_[slot.number])) = slot;
    }
  }

  uint64_t seed_;
  std::vector<Slot> slots_{std::vector<Slot>(16)};  // a power of two, half of them free
  std::vector<std::string_view> texts_;
};

}  // namespace blossom
