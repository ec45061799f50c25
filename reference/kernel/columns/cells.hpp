// Where the cells of a delimited text lie. Only plain lines are split here: those on
// which every rule of formats/delimited.py comes down to cutting at the delimiter.
#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace blossom {

using Text = std::string_view;

class Cells {
 public:
  // The delimiter ' ' stands for any run of spaces and tabs.
  Cells(Text text, char delimiter, size_t widest)
      : text_(text), delimiter_(delimiter), widest_(widest) {}

  // False if the lines that are not plain have more bytes than the `allowance`.
  bool split(size_t allowance) {
    if (text_.size() >= INT32_MAX) return false;
    const size_t lines = std::count(text_.begin(), text_.end(), '\n') + 1;
    firsts_.reserve(lines + 1);
    spans_.reserve(std::min(3 * lines, text_.size() / 2));
    for (size_t begin = 0; begin < text_.size();) {
      const size_t end = std::min(text_.find('\n', begin), text_.size());
      const Text line = text_.substr(begin, end - begin);
      if (!line.empty() && !add_row(line)) {
        if (line.size() > allowance) return false;
        allowance -= line.size();
        spans_.resize(firsts_.back());
        others_.push_back({firsts_.size(), line});
      }
      firsts_.push_back(static_cast<uint32_t>(spans_.size()));
      begin = end + 1;
    }
    return true;
  }

  struct Line {
    size_t number;
    Text text;
  };

  // The lines that are neither empty nor plain.
  const std::vector<Line>& others() const { return others_; }

  size_t last_line() const { return firsts_.size() - 1; }

  // Lines count from 1. One that is not a plain row has no cells.
  size_t width(size_t line) const {
    return line - 1 < last_line() ? firsts_[line] - firsts_[line - 1] : 0;
  }

  Text at(size_t line, size_t column) const {
    if (column >= width(line)) throw std::out_of_range("there is no such cell");
    const Span span = spans_[firsts_[line - 1] + column];
    return {text_.data() + span.begin, span.size};
  }

 private:
  struct Span {
    uint32_t begin, size;
  };

  static constexpr size_t kLongest = 10'000;  // Python has limits on longer lines

  static bool is_blank(char c) { return c == ' ' || c == '\t'; }

  static Text stripped(Text text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
  }

  bool add_row(Text line) {
    if (line.size() > kLongest) return false;
    if (!(delimiter_ == ' ' ? add_words(line) : add_delimited(line))) return false;
    const auto row = spans_.begin() + firsts_.back();
    const auto is_filled = [](Span span) { return span.size > 0; };
    if (std::none_of(row, spans_.end(), is_filled)) return false;
    const bool may_be_comment =
        is_filled(*row) && (text_[row->begin] == '#' || text_[row->begin] == '%');
    return !may_be_comment && spans_.size() - firsts_.back() <= widest_;
  }

  bool add_delimited(Text rest) {
    const auto ends_cell = [&](char c) { return c == delimiter_; };
    while (true) {
      add(stripped(take_cell(rest, ends_cell)));
      if (rest.empty()) return true;
      if (rest.front() != delimiter_) return false;
      rest.remove_prefix(1);
    }
  }

  // Among words, # may start a comment, and { the attributes that networkx writes.
  bool add_words(Text rest) {
    const auto ends_cell = [](char c) { return is_blank(c) || c == '#'; };
    if (rest.find('{') != Text::npos) return false;
    for (rest = stripped(rest); !rest.empty(); rest = stripped(rest)) {
      add(take_cell(rest, ends_cell));
      if (!rest.empty() && !is_blank(rest.front())) return false;
    }
    return true;
  }

  // Take what a pair of quotes holds, or else all up to a quote or the cell's end.
  template <class Test>
  static Text take_cell(Text& rest, Test ends_cell) {
    const Text whole = rest;
    if (!whole.empty() && whole.front() == '"') {
      const size_t close = whole.find('"', 1);
      if (close != Text::npos) {
        rest.remove_prefix(close + 1);
        return whole.substr(1, close - 1);
      }
    }
    size_t size = 0;
    while (size < whole.size() && whole[size] != '"' && !ends_cell(whole[size])) ++size;
    rest.remove_prefix(size);
    return whole.substr(0, size);
  }

  void add(Text cell) {
    Span& span = spans_.emplace_back();
    span.begin = static_cast<uint32_t>(cell.data() - text_.data());
    span.size = static_cast<uint32_t>(cell.size());
  }

  Text text_;
  char delimiter_;
  size_t widest_;
  std::vector<Span> spans_;
  std::vector<uint32_t> firsts_{0};  // where each line's spans start, and the last end
  std::vector<Line> others_;
};

}  // namespace blossom
