// Short cuts for long columns. Each has a twin in Python, which says what it must give.
#include <vector>

#include "../columns/repeats.hpp"
#include "../engine/memory.hpp"
#include "decimals.hpp"
#include "objects.hpp"

namespace blossom {
namespace {

// Checked each time, since a label's __hash__ or a finalizer could shorten the list.
nb::handle item(const nb::list& list, size_t i) {
  if (i >= list.size()) throw std::invalid_argument("a list changed as it was read");
  return PyList_GET_ITEM(list.ptr(), static_cast<Py_ssize_t>(i));
}

nb::object integers(const nb::list& values) {
  const size_t count = values.size();
  Array<int64_t> words(2 * count);
  for (size_t i = 0; i < count; ++i) {
    if (!PyLong_CheckExact(item(values, i).ptr())) return nb::none();
    const auto value = from_python(item(values, i));
    if (!value) return nb::none();
    store(words.data, i, *value);
  }
  return packed(words, count);
}

nb::object decimals_of_list(const nb::list& values) {
  return decimals(values.size(), [&](size_t i) -> std::optional<Decimal> {
    PyObject* const x = item(values, i).ptr();
    if (PyFloat_CheckExact(x)) return decimal_of(PyFloat_AS_DOUBLE(x));
    const auto whole = PyLong_CheckExact(x) ? from_python(x) : std::nullopt;
    if (!whole || !is_narrow(*whole)) return std::nullopt;
    return Decimal{static_cast<int64_t>(*whole), 0};
  });
}

template <class Float>
nb::object decimals_of_buffer(const Buffer<Float>& values) {
  return decimals(values.size(),
                  [&](size_t i) { return decimal_of(values.data()[i]); });
}

nb::object unpacked(const Buffer<int64_t>& words) {
  const Integers values{words.data(), true};
  return list_of(words.size() / 2, [&](size_t i) { return to_python(values[i]); });
}

nb::object negated(const Buffer<int64_t>& words, bool is_wide) {
  const Integers values{words.data(), is_wide};
  Array<int64_t> result(words.size());
  for (size_t i = 0; i < words.size() / (is_wide ? 2 : 1); ++i) {
    if (is_wide) {
      store(result.data, i, -values[i]);
    } else {
      result.data[i] = static_cast<int64_t>(-values[i]);
    }
  }
  return result.object;
}

// Labels lie anywhere in memory, so it pays to ask for them early.
constexpr size_t kAhead = 12;

void prefetch_item(const nb::list& list, size_t i) {
  if (i < list.size()) prefetch(item(list, i).ptr());
}

void prefetch_ends(PyObject* row) {
  if (!PyTuple_CheckExact(row) || PyTuple_GET_SIZE(row) != 3) return;
  prefetch(PyTuple_GET_ITEM(row, 0)), prefetch(PyTuple_GET_ITEM(row, 1));
}

nb::object three_columns(const nb::list& rows) {
  const size_t count = rows.size();
  const auto blank = [&] { return owned(PyList_New(static_cast<Py_ssize_t>(count))); };
  const nb::object columns[3] = {blank(), blank(), blank()};
  for (size_t i = 0; i < count; ++i) {
    prefetch_item(rows, i + 2 * kAhead);
    if (i + kAhead < rows.size()) prefetch_ends(item(rows, i + kAhead).ptr());
    PyObject* const row = item(rows, i).ptr();
    if (!PyTuple_CheckExact(row) && !PyList_CheckExact(row)) return nb::none();
    if (PySequence_Fast_GET_SIZE(row) != 3) return nb::none();
    for (int k = 0; k < 3; ++k) {
      PyList_SET_ITEM(columns[k].ptr(), static_cast<Py_ssize_t>(i),
                      Py_NewRef(PySequence_Fast_GET_ITEM(row, k)));
    }
  }
  return tuple_of(columns[0], columns[1], columns[2]);
}

// The dict decides which labels are equal. Small ints are only remembered beside it.
nb::object numbered(const nb::dict& numbers, const nb::list& us, const nb::list& vs) {
  const size_t count = us.size();
  if (vs.size() != count) throw std::invalid_argument("the columns differ in length");
  std::vector<Node> known(2 * count, kNone);
  const auto number = [&](const nb::list& ends, size_t i) {
    const nb::handle label = item(ends, i);
    int overflow = 0;  // and then the key is −1, as it is for other types
    const auto key =
        static_cast<size_t>(PyLong_CheckExact(label.ptr())
                                ? PyLong_AsLongLongAndOverflow(label.ptr(), &overflow)
                                : -1);
    const bool is_small = key < known.size();
    if (is_small && known[key] != kNone) return known[key];
    // Fresh copies lie side by side, which speeds up each later pass over the labels.
    const nb::object held = is_small ? to_python(key) : nb::borrow(label);
    const nb::object next = to_python(numbers.size());
    PyObject* const found = PyDict_SetDefault(numbers.ptr(), held.ptr(), next.ptr());
    if (!found) throw nb::python_error();
    const auto v = nb::cast<Node>(nb::handle(found));
    if (is_small) known[key] = v;
    return v;
  };
  Array<Node> tails(count), heads(count);
  for (size_t i = 0; i < count; ++i) {
    prefetch_item(us, i + kAhead), prefetch_item(vs, i + kAhead);
    tails.data[i] = number(us, i);
    heads.data[i] = number(vs, i);
  }
  return tuple_of(tails.object, heads.object);
}

nb::object loops(const Buffer<Node>& tails, const Buffer<Node>& heads) {
  std::vector<int64_t> places;
  for (size_t i = 0; i < std::min(tails.size(), heads.size()); ++i) {
    if (tails.data()[i] == heads.data()[i]) places.push_back(static_cast<int64_t>(i));
  }
  return column_of(places);
}

nb::object repeats_of(Node nodes, const Buffer<Node>& tails,
                      const Buffer<Node>& heads) {
  const auto found = repeats(graph_of(nodes, tails, heads));
  Array<int64_t> later(found.size()), first(found.size());
  for (size_t i = 0; i < found.size(); ++i) {
    later.data[i] = static_cast<int64_t>(found[i].first);
    first.data[i] = static_cast<int64_t>(found[i].second);
  }
  return tuple_of(later.object, first.object);
}

}  // namespace

void bind_columns(nb::module_& module) {
  module.def("integers", &integers)
      .def("decimals", &decimals_of_list)
      .def("decimals", &decimals_of_buffer<double>, nb::arg().noconvert())
      .def("decimals", &decimals_of_buffer<float>, nb::arg().noconvert())
      .def("unpacked", &unpacked)
      .def("negated", &negated)
      .def("three_columns", &three_columns)
      .def("numbered", &numbered)
      .def("loops", &loops)
      .def("repeats", &repeats_of);
}

}  // namespace blossom
