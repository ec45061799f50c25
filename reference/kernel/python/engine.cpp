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
  const auto x =
      without_gil([&] { return Snapshot(run.graph, run.forest.parts, run.gamma()); });
  const nb::object blossoms = tuple_of(column_of(x.z), column_of(x.parents),
                                       column_of(x.listed), column_of(x.owners));
  return tuple_of(column_of(x.mate), column_of(x.y), blossoms, column_of(x.barrier),
                  column_of(x.ends), to_python(x.cost));
}

template <class Num>
nb::object rates(const Held<Num>& run) {
  const auto& parts = run.forest.parts;
  return list_of(static_cast<size_t>(parts.count()), [&](size_t v) {
    return to_python(parts[parts.top(static_cast<Node>(v))].rate);
  });
}

template <class Num>
nb::object take_log(Held<Num>& run) {
  if (!run.log) throw std::invalid_argument("the run has no log");
  Log<Num>& log = *run.log;
  const nb::object columns = tuple_of(column_of(log.gammas), column_of(log.words),
                                      column_of(log.counts), column_of(log.nodes));
  log.gammas.clear(), log.words.clear(), log.counts.clear(), log.nodes.clear();
  return columns;
}

template <class Num>
void bind_run(nb::module_& module, const char* name) {
  using Self = Held<Num>;
  nb::class_<Self>(module, name)
      .def_prop_ro("bits", [](const Self&) { return 8 * sizeof(Num); })
      .def_prop_ro("size", [](const Self& run) { return run.size(); })
      .def_prop_ro("work", [](const Self& run) { return run.forest.agenda.work; })
      .def_prop_ro("gamma", [](const Self& run) { return to_python(run.gamma()); })
      .def("marginals", [](const Self& run) { return list_of(run.forest.marginals); })
      .def("advance", &advance<Num>)
      .def("step", [](Self& run) { return without_gil([&] { return run.step(); }); })
      .def("snapshot", &snapshot<Num>)
      .def("rates", &rates<Num>)
      .def("take_log", &take_log<Num>);
}

template <class Num>
nb::object made(const Graph& graph, const Columns& columns, bool is_logged,
                size_t patience, bool owes_every_size) {
  auto run = without_gil([&] {
    return std::make_unique<Held<Num>>(graph, is_logged, patience, owes_every_size);
  });
  run->columns = columns;
  nb::object object = nb::cast(run.get(), nb::rv_policy::take_ownership);
  static_cast<void>(run.release());
  return object;
}

nb::object start(Node nodes, const Buffer<Node>& tails, const Buffer<Node>& heads,
                 const Buffer<int64_t>& costs, bool is_logged, size_t patience,
                 bool owes_every_size) {
  Graph graph = graph_of(nodes, tails, heads);
  graph.costs = {costs.data(), costs.size() != graph.edges};
  if (costs.size() != graph.edges * (graph.costs.is_wide ? 2 : 1)) {
    throw std::invalid_argument("each edge needs one cost");
  }
  without_gil([&] { graph.measure(); });
  const Columns columns{tails, heads, costs};
  if (graph.fits<int64_t>())
    return made<int64_t>(graph, columns, is_logged, patience, owes_every_size);
  if (graph.fits<Wide>())
    return made<Wide>(graph, columns, is_logged, patience, owes_every_size);
  return nb::none();
}

}  // namespace

void bind_engine(nb::module_& module) {
  bind_run<int64_t>(module, "NarrowRun");
  bind_run<Wide>(module, "WideRun");
  module.def("start", &start);
}

}  // namespace blossom
