// A text that is split in place, and what bulk/cells.py asks about a column of it.
#include "../columns/cells.hpp"

#include "../columns/labels.hpp"
#include "../columns/numerals.hpp"
#include "decimals.hpp"
#include "objects.hpp"

namespace blossom {
namespace {

using Lines = Buffer<int32_t>;

struct Split {
  nb::str text;  // which owns the bytes
  Cells cells;
};

struct Column {
  const Split& split;
  const Lines& lines;
  size_t column;

  size_t size() const { return lines.size(); }
  Text operator[](size_t i) const { return split.cells.at(lines.data()[i], column); }

  template <class Test>
  bool any(Test test) const {
    for (size_t i = 0; i < size(); ++i) {
      if (test((*this)[i])) return true;
    }
    return false;
  }
};

nb::object string_of(Text text) {
  const auto size = static_cast<Py_ssize_t>(text.size());
  return owned(PyUnicode_FromStringAndSize(text.data(), size));
}

template <class Texts>
nb::object strings_of(const Texts& texts) {
  return list_of(texts.size(), [&](size_t i) { return string_of(texts[i]); });
}

nb::object split_text(const nb::str& text, char delimiter, size_t widest,
                      size_t allowance) {
  prepare_to_throw();
  Py_ssize_t size = 0;
  const char* const bytes = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (!bytes) throw nb::python_error();
  Cells cells({bytes, static_cast<size_t>(size)}, delimiter, widest);
  if (!cells.split(allowance)) return nb::none();
  return nb::cast(Split{text, std::move(cells)});
}

nb::object plain_lines(const Split& split) {
  const size_t last = split.cells.last_line();
  size_t count = 0;
  for (size_t n = 1; n <= last; ++n) count += split.cells.width(n) > 0;
  Array<int32_t> lines(count);
  for (size_t n = 1, i = 0; n <= last; ++n) {
    if (split.cells.width(n) > 0) lines.data[i++] = static_cast<int32_t>(n);
  }
  return lines.object;
}

nb::object other_lines(const Split& split) {
  const auto& others = split.cells.others();
  return list_of(others.size(), [&](size_t i) {
    return tuple_of(to_python(others[i].number), string_of(others[i].text));
  });
}

nb::object row(const Split& split, size_t line) {
  const auto cell = [&](size_t j) { return string_of(split.cells.at(line, j)); };
  return owned(PyList_AsTuple(list_of(split.cells.width(line), cell).ptr()));
}

bool have_width(const Split& split, const Lines& lines, size_t width) {
  return std::all_of(lines.data(), lines.data() + lines.size(),
                     [&](int32_t line) { return split.cells.width(line) == width; });
}

nb::object cells_of(const Split& split, const Lines& lines, size_t j) {
  return strings_of(Column{split, lines, j});
}

bool are_numerals(const Split& split, const Lines& lines, size_t j) {
  return !Column{split, lines, j}.any([](Text x) { return !decimal_in(x); });
}

bool are_whole(const Split& split, const Lines& lines, size_t j) {
  return !Column{split, lines, j}.any([](Text x) { return !is_whole(x); });
}

bool may_have_gap(const Split& split, const Lines& lines, size_t j) {
  return Column{split, lines, j}.any([](Text x) { return x.empty() || x[0] == '#'; });
}

nb::object decimals_of_cells(const Split& split, const Lines& lines, size_t j) {
  const Column cells{split, lines, j};
  return decimals(cells.size(), [&](size_t i) { return decimal_in(cells[i]); });
}

nb::object numbered(const Split& split, const Lines& lines, size_t j, size_t k) {
  constexpr size_t kBatch = 32;  // rows whose slots are fetched side by side
  const Column us{split, lines, j}, vs{split, lines, k};
  Labels labels(nb::hash(nb::str("Python's hashes differ from run to run")));
  Array<Node> tails(us.size()), heads(us.size());
  for (size_t first = 0; first < us.size(); first += kBatch) {
    const size_t count = std::min(kBatch, us.size() - first);
    Labels::Key keys[kBatch][2];
    for (size_t i = 0; i < count; ++i) {
      keys[i][0] = labels.key(us[first + i]);
      keys[i][1] = labels.key(vs[first + i]);
    }
    for (size_t i = 0; i < count; ++i) {
      tails.data[first + i] = labels.number(keys[i][0]);
      heads.data[first + i] = labels.number(keys[i][1]);
    }
  }
  return tuple_of(strings_of(labels.texts()), tails.object, heads.object);
}

}  // namespace

void bind_cells(nb::module_& module) {
  nb::class_<Split>(module, "Split")
      .def("plain_lines", &plain_lines)
      .def("other_lines", &other_lines)
      .def("row", &row)
      .def("have_width", &have_width)
      .def("cells", &cells_of)
      .def("are_numerals", &are_numerals)
      .def("are_whole", &are_whole)
      .def("may_have_gap", &may_have_gap)
      .def("decimals", &decimals_of_cells)
      .def("numbered", &numbered);
  module.def("split", &split_text);
}

}  // namespace blossom
