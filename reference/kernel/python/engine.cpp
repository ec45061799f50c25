// A run, as a Python object. It holds the GIL only to hand results over.
#include <memory>

#include "../engine/run.hpp"
#include "objects.hpp"

namespace blossom {
namespace {

struct Columns {
  Buffer<Node> tails, heads;
  Buffer<int64_t> costs;
};

template <class Num>
struct Held : Run<Num> {
  using Run<Num>::Run;
  Columns columns;  // the graph only points into them
};

template <class Num>
bool advance(Held<Num>& run, Node size, const nb::int_& limit) {
  const Wide last = run.graph.template last_event<Num>();
  const Wide wanted = from_python(limit).value_or(limit > to_python(0) ? last : -last);
  const auto time = static_cast<Num>(std::clamp(wanted, -last, last));
  return without_gil([&] { return run.advance(size, time); });
}

template <class Num>
nb::object snapshot(const Held<Num>& run) {
  const auto state = without_gil([&] { return Snapshot(run.graph, run.forest.parts); });
  const auto& blossoms = state.blossoms;
  const auto blossom = [&](size_t i) {
    const auto& [z, parent, nodes] = blossoms[i];
    return tuple_of(to_python(z), list_of(nodes),
                    parent == kNone ? nb::object(nb::none()) : to_python(parent));
  };
  return tuple_of(list_of(state.mate), list_of(state.y),
                  list_of(blossoms.size(), blossom), list_of(state.barrier),
                  list_of(state.chosen));
}

template <class Num>
nb::object rates(const Held<Num>& run) {
  const auto& parts = run.forest.parts;
  return list_of(static_cast<size_t>(parts.count()), [&](size_t v) {
    return to_python(parts[parts.top(static_cast<Node>(v))].rate);
  });
}

template <class Num>
nb::object take_log(Held<Num>& run, const nb::list& labels, const nb::tuple& kinds) {
  if (!run.log || labels.size() != static_cast<size_t>(run.graph.nodes)) {
    throw std::invalid_argument("there is no log for these labels");
  }
  const auto lines = std::exchange(run.log->lines, {});
  const auto nodes = std::exchange(run.log->nodes, {});
  const auto named = [&](size_t i) {
    const size_t start = i == 0 ? 0 : lines[i - 1].end;
    const nb::object list = list_of(lines[i].end - start, [&](size_t k) {
      return nb::object(labels[nodes[start + k]]);
    });
    return owned(PyList_AsTuple(list.ptr()));
  };
  return tuple_of(
      list_of(lines.size(), [&](size_t i) { return to_python(lines[i].time); }),
      list_of(lines.size(),
              [&](size_t i) { return nb::object(kinds[size_t{lines[i].word}]); }),
      list_of(lines.size(), named));
}

template <class Num>
void bind_run(nb::module_& module, const char* name) {
  using Self = Held<Num>;
  nb::class_<Self>(module, name)
      .def_prop_ro("bits", [](const Self&) { return 8 * sizeof(Num); })
      .def_prop_ro("size", [](const Self& run) { return run.size(); })
      .def_prop_ro("work", [](const Self& run) { return run.forest.agenda.work; })
      .def_prop_ro("clock",
                   [](const Self& run) { return to_python(run.forest.parts.now); })
      .def("marginals", [](const Self& run) { return list_of(run.marginals); })
      .def("advance", &advance<Num>)
      .def("step", [](Self& run) { return without_gil([&] { return run.step(); }); })
      .def("snapshot", &snapshot<Num>)
      .def("rates", &rates<Num>)
      .def("take_log", &take_log<Num>);
}

template <class Num>
nb::object made(const Graph& graph, const Columns& columns, bool is_logged,
                size_t patience) {
  auto run = without_gil(
      [&] { return std::make_unique<Held<Num>>(graph, is_logged, patience); });
  run->columns = columns;
  nb::object object = nb::cast(run.get(), nb::rv_policy::take_ownership);
  static_cast<void>(run.release());
  return object;
}

nb::object start(Node nodes, const Buffer<Node>& tails, const Buffer<Node>& heads,
                 const Buffer<int64_t>& costs, bool is_logged, size_t patience) {
  Graph graph = graph_of(nodes, tails, heads);
  graph.costs = {costs.data(), costs.size() != graph.edges};
  if (costs.size() != graph.edges * (graph.costs.is_wide ? 2 : 1)) {
    throw std::invalid_argument("each edge needs one cost");
  }
  without_gil([&] { graph.measure(); });
  const Columns columns{tails, heads, costs};
  if (graph.fits<int64_t>()) return made<int64_t>(graph, columns, is_logged, patience);
  if (graph.fits<Wide>()) return made<Wide>(graph, columns, is_logged, patience);
  return nb::none();
}

}  // namespace

void bind_engine(nb::module_& module) {
  bind_run<int64_t>(module, "NarrowRun");
  bind_run<Wide>(module, "WideRun");
  module.def("start", &start);
}

}  // namespace blossom
