// Between Python's objects and the kernel's. A failed allocation is a MemoryError.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <chrono>
#include <exception>
#include <optional>
#include <stdexcept>
#include <thread>
#include <vector>

#include "../columns/words.hpp"

namespace blossom {

namespace nb = nanobind;

template <class T>
using Buffer = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

// A thread's first exception needs memory, and aborts if it comes from a lack of that.
inline void prepare_to_throw() {
  [[maybe_unused]] const volatile int pending = std::uncaught_exceptions();
}

// Unlike nanobind's, this survives Python's exit. That unwinds a daemon thread as it
// takes the GIL back, which would abort the process. So the thread is parked instead.
struct Released {
  PyThreadState* const state = PyEval_SaveThread();

  ~Released() {
    try {
      PyEval_RestoreThread(state);
    } catch (...) {
      while (true) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  }
};

template <class Call>
auto without_gil(Call call) {
  prepare_to_throw();
  const Released released;
  return call();
}

inline nb::object owned(PyObject* made) {
  if (!made) throw nb::python_error();
  return nb::steal(made);
}

inline nb::object to_python(Wide x) {
  if (is_narrow(x)) return owned(PyLong_FromLongLong(static_cast<int64_t>(x)));
  const auto* bytes = reinterpret_cast<const unsigned char*>(&x);
#if PY_VERSION_HEX >= 0x030D0000
  return owned(PyLong_FromNativeBytes(bytes, sizeof x, -1));
#else
  return owned(_PyLong_FromByteArray(bytes, sizeof x, PY_LITTLE_ENDIAN, 1));
#endif
}

// Nothing, if it is too large. It must be an int.
inline std::optional<Wide> from_python(nb::handle x) {
  int overflow = 0;
  const int64_t word = PyLong_AsLongLongAndOverflow(x.ptr(), &overflow);
  if (!overflow) return word;
  const nb::object top = x >> to_python(64);
  const int64_t high = PyLong_AsLongLongAndOverflow(top.ptr(), &overflow);
  if (overflow) return std::nullopt;
  const Wide value = high * (Wide{1} << 64) + PyLong_AsUnsignedLongLongMask(x.ptr());
  if (value < -kWidest || value > kWidest) return std::nullopt;
  return value;
}

// The list of item(0), item(1), and so on.
template <class Item>
nb::object list_of(size_t count, Item item) {
  nb::object list = owned(PyList_New(static_cast<Py_ssize_t>(count)));
  for (size_t i = 0; i < count; ++i) {
    PyList_SET_ITEM(list.ptr(), static_cast<Py_ssize_t>(i), item(i).release().ptr());
  }
  return list;
}

template <class Numbers>
nb::object list_of(const Numbers& numbers) {
  return list_of(numbers.size(), [&](size_t i) { return to_python(numbers[i]); });
}

template <class... Objects>
nb::object tuple_of(const Objects&... objects) {
  return owned(PyTuple_Pack(sizeof...(objects), objects.ptr()...));
}

// A new `array.array` of zeros, with the address at which to fill it.
template <class T>
struct Array {
  nb::object object;
  T* data;

  explicit Array(size_t count) {
    const nb::object make = nb::module_::import_("array").attr("array");
    const char* const code = sizeof(T) == 1 ? "b" : sizeof(T) == 4 ? "i" : "q";
    object = make(code, tuple_of(to_python(0))) * to_python(count);
    data = reinterpret_cast<T*>(nb::cast<uintptr_t>(object.attr("buffer_info")()[0]));
  }
};

// An array, or a list for numbers of two words.
template <class T>
nb::object column_of(const std::vector<T>& numbers) {
  if constexpr (sizeof(T) == sizeof(Wide)) {
    return list_of(numbers);
  } else {
    const Array<T> array(numbers.size());
    std::copy(numbers.begin(), numbers.end(), array.data);
    return array.object;
  }
}

// The ends of the edges, once it is sure that all are nodes.
inline Graph graph_of(Node nodes, const Buffer<Node>& tails,
                      const Buffer<Node>& heads) {
  Graph graph;
  graph.nodes = nodes;
  graph.edges = tails.size();
  graph.tails = tails.data();
  graph.heads = heads.data();
  bool is_sound = nodes >= 0 && heads.size() == graph.edges;
  if (!is_sound) throw std::invalid_argument("the columns do not make a graph");
  const auto end = static_cast<uint32_t>(nodes);
  for (size_t i = 0; i < graph.edges; ++i) {
    is_sound &= static_cast<uint32_t>(graph.tails[i]) < end;
    is_sound &= static_cast<uint32_t>(graph.heads[i]) < end;
  }
  if (!is_sound) throw std::invalid_argument("an edge ends outside the graph");
  return graph;
}

void bind_cells(nb::module_& module);
void bind_checkers(nb::module_& module);
void bind_columns(nb::module_& module);
void bind_engine(nb::module_& module);
void bind_search(nb::module_& module);

}  // namespace blossom
