"""Faults in what the spec derives.

Some inferences are identities, or speak of the graph alone, so no state of a solver
can break them. These show that their checkers can still fail. The site prints each
docstring.
"""

from dataclasses import replace

from blossomspec import Instance
from blossomspec.paper.claims.auxiliary_graph import auxiliary
from blossomspec.paper.claims.geometry import others
from blossomspec.paper.claims.run_ends import phase
from blossomspec.paper.claims.weight_shift import shifted
from blossomspec.paper.duality import dual
from blossomspec.paper.polytope import Polytope
from blossomspec.paper.stage import Stage


def shift_nothing(s):
    """leave the weights as they are when C is added"""
    s.derived["shifted"] = shifted(s)[0], s


def shift_only_the_weights(s):
    """add C to the weights, but not C/2 to the nodes"""
    C, moved = shifted(s)
    s.derived["shifted"] = C, Stage(moved.G, s.state)


def stop_twice(s):
    """put a stop before it"""
    s.before.kind = "stop"


def forget_the_roots(s):
    """leave the unmatched sets out of 𝒯"""
    s.before.T = s.before.T - set(s.before.X)


def empty_the_barrier(s):
    """take 𝒮 for empty"""
    s.S = set()


def unload_all_edges(s):
    """let no edge have had any load before"""
    s.before.load = dict.fromkeys(s.G.w, 0)


def overload_the_first_edge(s):
    """let the first edge have had a load of 99 before"""
    s.before.load[next(iter(s.G.w))] = 99


def _change_the_phase(s, **changes):
    s.before.derived["phase"] = replace(phase(s.before), **changes)


def reach_everything(s):
    """take every node for reached"""
    _change_the_phase(s, reached=frozenset(s.V))


def take_all_blossoms_for_new(s):
    """take every blossom for shrunk in this phase"""
    _change_the_phase(s, shrunk=frozenset(s.before.blossoms))


def count_18_more_steps(s):
    """count 18 steps before it"""
    _change_the_phase(s, steps=18)


def waive_feasibility(s):
    """take the point (12) for a solution of (D) all the same"""
    s.derived["dual_is_feasible"] = True


def _own_polytope(s):
    P = s.derived["polytope"] = Polytope(len(s.V), list(s.G.w))
    return P


def tighten_6(s):
    """lower the right side of (6) by 1"""
    P = _own_polytope(s)
    P.blossom_form = [replace(row, bound=row.bound - 1) for row in P.blossom_form]


def drop_6(s):
    """drop the inequalities (6)"""
    _own_polytope(s).blossom_form = []


def loosen_5(s):
    """raise the right side of (5) to 2"""
    P = _own_polytope(s)
    P.stars = [replace(row, bound=2) for row in P.stars]


def drop_11(s):
    """drop the inequalities (11)"""
    _own_polytope(s).cut_form = []


def admit_a_claw(s):
    """count all edges together as a matching"""
    _own_polytope(s).matchings.append(frozenset(s.G.w))


def lose_single_edges(s):
    """lose the matchings with one edge from the polytope"""
    P = _own_polytope(s)
    P.matchings = [M for M in P.matchings if len(M) != 1]


def count_one_component(s):
    """take every difference for connected"""
    s.derived["others"] = dict.fromkeys(others(s), 1)


def halve_the_maximum(s):
    """take half of π*_max for the maximum"""
    s.pi_max //= 2


def forget_the_factor_2(s):
    """take z = −π(U), without the factor 2"""
    s.derived["dual"] = replace(dual(s), z={U: -s.pi[U] for U in s.blossoms})


def add_no_nodes(s):
    """add no new nodes"""
    s.derived["auxiliary"] = s


def charge_for_new_edges(s):
    """give the new edges weight 1"""
    a = auxiliary(s)
    G = Instance.weighted(a.G.labels, {e: s.G.w.get(e, 1) for e in a.G.w})
    s.derived["auxiliary"] = Stage(G, a.state)


def weigh_by_another_rule(c):
    """allow an error of 1, and add 2 to each weight"""
    metric = c.points.metric
    vars(metric)["weight"] = lambda u, v, true=metric.weight: true(u, v) + 2
    vars(metric)["error"] = 1


def let_a_length_fall(c):
    """give no gap at all a great length"""
    metric = c.points.metric
    vars(metric)["length"] = lambda gaps, true=metric.length: true(gaps) or 99


def sketch_too_large(c):
    """draw the sketch at twice its size"""
    c.sketch.places = [[2 * x for x in p] for p in c.sketch.places]
    c.sketch.squares = [4 * x for x in c.sketch.squares]


def lower_the_ceilings(c):
    """take 1 off each ceiling"""
    G, headroom = c.found
    c.found = G, [(e, room - 1) for e, room in headroom]
