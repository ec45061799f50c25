// The compiled checkers, for Python. They read its arrays in place.
#include "../checker/certificate.hpp"
#include "../checker/curve.hpp"
#include "objects.hpp"

namespace blossom {
namespace {

using checker::Exact;
using checker::TwoWords;

// The fields of a Python record, which must outlive what is read from it.
struct Fields {
  nb::handle record;

  bool flag(const char* name) const { return nb::cast<bool>(record.attr(name)); }

  TwoWords number(const char* name) const {
    if (const auto x = from_python(nb::cast<nb::int_>(record.attr(name)))) return *x;
    throw checker::TooLarge{};
  }

  template <class T = Node>
  checker::Column<T> column(const char* name) const {
    const auto buffer = nb::cast<Buffer<T>>(record.attr(name), false);
    return {buffer.data(), buffer.size()};
  }

  checker::Integers integers(const char* name) const {
    const nb::object words = record.attr(name);
    return {Fields{words}.column<int64_t>("words"), Fields{words}.flag("is_wide")};
  }
};

checker::Graph graph_in(Fields x) {
  const checker::Graph G{nb::cast<Node>(x.record.attr("n")), x.column("tails"),
                         x.column("heads"), x.integers("costs"), x.flag("maximize")};
  checker::well_formed(G);
  return G;
}

// What `check` gives with one word for each number, or else with two. It is the name of
// the check that fails, if one does, and None if two words are too few.
template <class Check>
nb::object verdict(Check check) {
  try {
    try {
      return check(Exact<int64_t>{});
    } catch (const checker::TooLarge&) {
      return check(Exact<TwoWords>{});
    }
  } catch (const checker::TooLarge&) {
    return nb::none();
  } catch (const checker::Refuted& refuted) {
    return nb::str(refuted.check);
  }
}

nb::object verify_certificate(nb::handle graph, nb::handle submission) {
  return verdict([&](auto number) {
    const checker::Graph G = graph_in({graph});
    const Fields x{submission};
    const checker::Submission c{checker::Size{nb::cast<int>(submission.attr("size"))},
                                x.number("count"),
                                x.flag("maximize"),
                                x.flag("has_unmatched_cost"),
                                x.number("unmatched_cost"),
                                x.number("factor"),
                                x.number("cost"),
                                x.number("gamma"),
                                x.column("ends"),
                                x.integers("y"),
                                x.integers("z"),
                                x.column("parent"),
                                x.column("listed"),
                                x.column("owners"),
                                x.column("barrier")};
    using Check = checker::CertificateCheck<decltype(number)>;
    return list_of(without_gil([&] { return Check::verify(G, c); }));
  });
}

nb::object verify_curve(nb::handle graph, nb::handle events) {
  return verdict([&](auto number) {
    const checker::Graph G = graph_in({graph});
    const Fields x{events};
    const checker::Log log{x.integers("gammas"), x.column<int8_t>("kinds"),
                           x.column("counts"), x.column("nodes")};
    using Check = checker::CurveCheck<decltype(number)>;
    Check check = without_gil([&] { return Check(G, log); });
    while (without_gil([&] { return check.advance(size_t{1} << 22); })) {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
    }
    return list_of(check.augmentations);
  });
}

}  // namespace

void bind_checkers(nb::module_& module) {
  module.def("verify_certificate", &verify_certificate);
  module.def("verify_curve", &verify_curve);
}

}  // namespace blossom
