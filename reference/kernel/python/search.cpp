// The search for pairs of points, as a Python object.
#include <nanobind/stl/unique_ptr.h>

#include <memory>

#include "../search/search.hpp"
#include "objects.hpp"

namespace blossom {
namespace {

void require(bool condition) {
  if (!condition) throw std::invalid_argument("the columns do not fit these points");
}

void require_nodes(const Buffer<Node>& column, size_t count) {
  const auto is_node = [&](Node x) { return static_cast<uint32_t>(x) < count; };
  require(column.size() == count &&
          std::all_of(column.data(), column.data() + count, is_node));
}

Integers prices(const Buffer<int64_t>& words, size_t count) {
  require(words.size() == count || words.size() == 2 * count);
  const Integers values{words.data(), words.size() != count};
  for (size_t i = 0; i < count; ++i) {
    require(values[i] >> 110 == 0 || values[i] >> 110 == -1);
  }
  return values;
}

std::unique_ptr<Search> search(const Buffer<int64_t>& places,
                               const Buffer<Node>& groups, int power, int64_t radius,
                               int shift, int64_t slack, int64_t cutoff, bool maximize,
                               const Buffer<Node>& calipers) {
  const size_t count = groups.size();
  require(count > 0 && count < 1 << 30 && places.size() > 0 &&
          places.size() % count == 0);
  require_nodes(groups, count);
  require(calipers.size() % (2 * count) == 0);
  const size_t axes = places.size() / count;
  const int64_t side = (int64_t{1} << 61) / static_cast<int64_t>(axes);
  const auto fits = [&](int64_t x) { return 0 <= x && x < side; };
  require(std::all_of(places.data(), places.data() + places.size(), fits));
  require(fits(radius) && fits(slack) && 0 <= shift && shift < 32 && cutoff >= 0);
  const Gauge gauge{power, radius, shift, slack, cutoff, maximize};
  std::vector<Span> spans;
  for (size_t i = 0; i < calipers.size(); i += 2) {
    spans.push_back({calipers.data()[i], calipers.data()[i + 1]});
  }
  return without_gil([&] {
    return std::make_unique<Search>(places.data(), axes, groups.data(),
                                    static_cast<Node>(count), gauge, std::move(spans));
  });
}

void begin(Search& search, const Buffer<int64_t>& shares, const Buffer<Node>& ranks,
           const Buffer<int64_t>& joints, size_t each, Node room) {
  const auto count = static_cast<size_t>(search.count());
  require_nodes(ranks, count);
  require(each > 0 && each < 1 << 20 && room > 0);
  search.begin(prices(shares, count), ranks.data(), prices(joints, count - 1), each,
               room);
}

nb::object take(Search& search) {
  const auto found = std::exchange(search.found, {});
  return list_of(found.size(), [&](size_t i) {
    return tuple_of(to_python(found[i].from), to_python(found[i].to));
  });
}

}  // namespace

void bind_search(nb::module_& module) {
  nb::class_<Search>(module, "Search")
      .def("begin", &begin)
      .def("advance",
           [](Search& self) { return without_gil([&] { return self.advance(); }); })
      .def("take", &take);
  module.def("search", &search);
}

}  // namespace blossom
