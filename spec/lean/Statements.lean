/-! Every definition and every statement, and no proof. If you agree that they say what the
paper says, Lean checks the rest: each `Statement.x` below has its theorem `Proof.x`.

The symbols are those of Kaibel and Walter, and the names those of the Python spec. `Rat`
is the type of exact fractions. Finite sets are lists, `x :: l` puts x in front of l, and
`l.Nodup` says that nothing in l is repeated, and `k <:+ l` that l ends with k. An edge `e` has
the ends `e.1` and `e.2`. -/

/-! ## Graphs and matchings -/

abbrev Edge := Nat × Nat
abbrev NodeSet := List Nat

/-- A simple graph on the nodes 0 … n − 1. Each edge names its smaller end first. -/
structure Graph where
  n : Nat
  E : List Edge
  w : Edge → Rat
  simple : ∀ e ∈ E, e.1 < e.2 ∧ e.2 < n

def Graph.V (G : Graph) : NodeSet := List.range G.n

/-- w(F): the total weight of some edges. -/
def Graph.weight (G : Graph) (F : List Edge) : Rat := (F.map G.w).sum

/-- The ends of some edges. A node is listed once for each edge that it is in. -/
def ends {N : Type} (F : List (N × N)) : List N := F.flatMap fun e => [e.1, e.2]

/-- One of the edges F joins u and v. -/
def Joins {N : Type} (F : List (N × N)) (u v : N) : Prop := (u, v) ∈ F ∨ (v, u) ∈ F

/-- F ∩ E[U]: the edges with both ends in U. -/
def inside (U : NodeSet) (F : List Edge) : List Edge :=
  F.filter fun e => e.1 ∈ U ∧ e.2 ∈ U

/-- F ∩ δ(U): the edges with exactly one end in U. -/
def δ (U : NodeSet) (F : List Edge) : List Edge :=
  F.filter fun e => ¬(e.1 ∈ U ↔ e.2 ∈ U)

/-- M consists of edges of G, and no two of them share a node. -/
def Graph.IsMatching (G : Graph) (M : List Edge) : Prop := M ⊆ G.E ∧ (ends M).Nodup

/-- No matching has more edges than M. -/
def Graph.IsLargest (G : Graph) (M : List Edge) : Prop :=
  ∀ N, G.IsMatching N → N.length ≤ M.length

/-- M is a matching, and no matching with as many edges weighs less. -/
def Graph.IsCardinalityOptimal (G : Graph) (M : List Edge) : Prop :=
  G.IsMatching M ∧ ∀ N, G.IsMatching N → N.length = M.length → G.weight M ≤ G.weight N

/-! ## Objectives -/

/-- The size that is asked for. With `any`, each unmatched node costs c, which may be 0. -/
inductive Goal
  | count (k : Nat) | perfect | max | any (c : Rat)

/-- The matching M has a size that the goal allows. -/
def Goal.Admits (G : Graph) (M : List Edge) : Goal → Prop
  | .count k => M.length = k
  | .perfect => 2 * M.length = G.n
  | .max => G.IsLargest M
  | .any _ => True

/-- What the nodes that M leaves unmatched cost together. -/
def Goal.penalty (G : Graph) (M : List Edge) : Goal → Rat
  | .any c => c * (G.n - 2 * M.length : Rat)
  | _ => 0

/-- M is a matching that the goal allows, and no other such matching is better. -/
def Graph.IsOptimal (G : Graph) (goal : Goal) (maximize : Bool) (M : List Edge) : Prop :=
  G.IsMatching M ∧ goal.Admits G M ∧
  ∀ N, G.IsMatching N → goal.Admits G N →
    if maximize then G.weight M - goal.penalty G M ≥ G.weight N - goal.penalty G N
    else G.weight M + goal.penalty G M ≤ G.weight N + goal.penalty G N

/-- To maximise, runs and certificates work on the negated weights. -/
def Graph.signed (G : Graph) (maximize : Bool) : Graph :=
  { G with w := fun e => if maximize then -G.w e else G.w e }

/-! ## Paths, in G or in a shrunk graph -/

/-- A walk, perhaps of no edges, leads from one node to another along the relation R. -/
inductive Walk {N : Type} (R : N → N → Prop) (a : N) : N → Prop
  | nil : Walk R a a
  | step {u v : N} : Walk R a u → R u v → Walk R a v

/-- `Path R S a p z`: the list p leads from a to z and repeats no node. Its first edge is
in R, its second in S, and so on by turns. -/
inductive Path {N : Type} : (R S : N → N → Prop) → N → List N → N → Prop
  | nil {R S a} : Path R S a [a] a
  | cons {R S a b p z} : R a b → a ∉ p → Path S R b p z → Path R S a (a :: p) z

/-- Old and new edges take turns on one path with the ends a and z. That is: no node is in
two edges of one kind, just a and z are in one edge only, and the edges are connected. -/
def AlternatingEnds {N : Type} (old new : List (N × N)) (a z : N) : Prop :=
  (ends old).Nodup ∧ (ends new).Nodup ∧ a ≠ z ∧
  (∀ v, ¬(v ∈ ends old ↔ v ∈ ends new) ↔ v = a ∨ v = z) ∧
  ∀ v ∈ ends (old ++ new), Walk (Joins (old ++ new)) a v

/-- `mate` pairs all the nodes but one. From that one, an alternating path of even length,
and so with an odd number of nodes, leads to each node. -/
def IsFactorCritical (nodes : List NodeSet) (edges mate : List (NodeSet × NodeSet)) : Prop :=
  (ends mate).Nodup ∧ ∃ root, nodes.filter (· ∉ ends mate) = [root] ∧
    ∀ v ∈ nodes, ∃ p, Path (Joins edges) (Joins mate) root p v ∧ p.length % 2 = 1

/-! ## Shrinking the maximal sets of a family Ω -/

/-- Of two sets that meet, one holds the other. -/
def NoneCross (Ω : List NodeSet) : Prop := ∀ U ∈ Ω, ∀ W ∈ Ω, U ⊆ W ∨ W ⊆ U ∨ ∀ v ∈ U, v ∉ W

/-- The sets of Ω that lie in no other. -/
def maximal (Ω : List NodeSet) : List NodeSet := Ω.filter fun U => ∀ W ∈ Ω, U ⊆ W → W = U

/-- The largest set of Ω that holds v. -/
def top (Ω : List NodeSet) (v : Nat) : NodeSet :=
  (Ω.filter (v ∈ ·)).foldl (fun U W => if U.length ≤ W.length then W else U) []

/-- The edges of F between different maximal sets. -/
def outer (Ω : List NodeSet) (F : List Edge) : List Edge :=
  F.filter fun e => top Ω e.1 ≠ top Ω e.2

/-- The same edges, with the maximal sets for their ends. Parallel edges are kept. -/
def shrunk (Ω : List NodeSet) (F : List Edge) : List (NodeSet × NodeSet) :=
  (outer Ω F).map fun e => (top Ω e.1, top Ω e.2)

/-- The sets of Ω that lie properly inside U. The maximal ones are the *parts* of U. -/
def below (Ω : List NodeSet) (U : NodeSet) : List NodeSet := Ω.filter fun P => P ⊆ U ∧ P ≠ U

/-! ## Section 2: the state of the algorithm -/

inductive Kind
  | start | augment | shrink | dual | deshrink | stop
  deriving DecidableEq

/-- The state after a step of some kind. `M` is the paper's M̃, the matching in G with every
blossom opened. The last two fields say only that Ω is a set of sets of nodes, each listed
in increasing order, and that π is 0 outside it. No invariant is assumed. -/
structure State (G : Graph) where
  kind : Kind
  M : List Edge
  Ω : List NodeSet
  π : NodeSet → Rat
  sets : Ω.Nodup ∧ ∀ U ∈ Ω, U.Sublist G.V
  support : ∀ U, U ∉ Ω → π U = 0

namespace State
variable {G : Graph} (s : State G)

def blossoms : List NodeSet := s.Ω.filter (1 < ·.length)

/-- π*(v): the sum of π over the sets that hold v. -/
def π_star (v : Nat) : Rat := ((s.Ω.filter (v ∈ ·)).map s.π).sum

/-- π*_max: the largest π*(v), or 0 if the graph has no node. -/
def π_max : Rat := (G.V.map s.π_star).max?.getD 0

/-- The left side of (2): the sum of π over the sets that e leaves. -/
def load (e : Edge) : Rat := ((s.Ω.filter fun U => ¬(e.1 ∈ U ↔ e.2 ∈ U)).map s.π).sum

def slack (e : Edge) : Rat := G.w e - s.load e

/-- The edges that meet (2) with equality. -/
def tight : List Edge := G.E.filter (s.slack · = 0)

/-- The edges of G′: the tight edges between different maximal sets. -/
def G' : List (NodeSet × NodeSet) := shrunk s.Ω s.tight

/-- The paper's M: the matching that M̃ induces on G′. -/
def mate : List (NodeSet × NodeSet) := shrunk s.Ω s.M

/-- X: the nodes of G′ that M leaves uncovered. -/
def X : List NodeSet := (maximal s.Ω).filter (· ∉ ends s.mate)

/-- 𝒯: where alternating walks of even length from X end. -/
inductive 𝒯 : NodeSet → Prop
  | root {U} : U ∈ s.X → 𝒯 U
  | step {U W U'} : 𝒯 U → Joins s.G' U W → ¬Joins s.mate U W → Joins s.mate W U' → 𝒯 U'

/-- 𝒮: where alternating walks of odd length from X end. -/
def 𝒮 (W : NodeSet) : Prop := ∃ U, s.𝒯 U ∧ Joins s.G' U W ∧ ¬Joins s.mate U W

/-- An alternating walk leads from X back to X. -/
def has_walk : Prop := ∃ U, s.𝒮 U ∧ s.𝒯 U

open Classical in
/-- How π(U) moves in a dual step: up on 𝒯, down on 𝒮, and else not at all. -/
noncomputable def direction (U : NodeSet) : Rat := if s.𝒯 U then 1 else if s.𝒮 U then -1 else 0

/-- The longest dual step that keeps (1) and (2) is at least α. -/
def HasRoom (α : Rat) : Prop :=
  (s.has_walk → α ≤ 0) ∧ (∀ U ∈ s.blossoms, s.𝒮 U → α ≤ s.π U) ∧
  ∀ e ∈ outer s.Ω G.E,
    let speed := s.direction (top s.Ω e.1) + s.direction (top s.Ω e.2)
    0 < speed → speed * α ≤ s.slack e

/-- Nothing limits α, so the algorithm has nothing left to do. -/
def IsFinal : Prop := ∀ α, s.HasRoom α

/-- π*_max is about to pass c, or has started above it. -/
def IsTurningPoint (c : Rat) : Prop :=
  (s.π_max ≤ c ∨ s.kind = .start) ∧ ∃ α, s.HasRoom α ∧ c < s.π_max + α

/-- With the parts of U shrunk, the tight edges and the pairs in U make it factor-critical. -/
def HoldsTogether (U : NodeSet) : Prop :=
  let Ω := below s.Ω U
  IsFactorCritical (maximal Ω) (shrunk Ω (inside U s.tight)) (shrunk Ω (inside U s.M))

/-- The nodes of U that are not matched inside it. A blossom has one, its *base*. -/
def bases (U : NodeSet) : List Nat := U.filter (· ∉ ends (inside U s.M))

end State

/-! ## The rule of steps

A step leads from the state `b` before it to the state `s`. A run is a list of states with
the latest first, so in `s :: past` the last step gave s. -/

section
variable {G : Graph} (goal : Goal) (past : List (State G)) (b s : State G)

def gained : List Edge := s.M.filter (· ∉ b.M)
def lost : List Edge := b.M.filter (· ∉ s.M)
def added : List NodeSet := s.Ω.filter (· ∉ b.Ω)
def removed : List NodeSet := b.Ω.filter (· ∉ s.Ω)
def change (U : NodeSet) : Rat := s.π U - b.π U

/-- What the latest augmentation of a run added to the weight, if there was one. -/
def last_gain : List (State G) → Option Rat
  | s :: b :: past =>
    if s.kind = .augment then some (G.weight s.M - G.weight b.M) else last_gain (b :: past)
  | _ => none

/-- The first step is the only start, and nothing follows a stop. -/
def run_goes_from_start_to_stop : Prop :=
  match past with
  | [] => s.kind = .start
  | b :: _ => s.kind ≠ .start ∧ b.kind ≠ .stop

/-- A step changes only what its kind may change. -/
def steps_keep_to_their_part : Prop :=
  (s.kind ≠ .shrink → added b s = []) ∧
  (s.kind ≠ .deshrink → removed b s = []) ∧
  (s.kind ≠ .augment → gained b s = [] ∧ lost b s = []) ∧
  s.M.Nodup ∧
  (s.kind ≠ .dual → ∀ U ∈ s.Ω ++ removed b s, change b s U = 0)

/-- There are no pairs, Ω holds just the singletons, and (2) holds. -/
def start_is_empty : Prop :=
  s.M = [] ∧
  s.Ω.Perm (G.V.map fun v => [v]) ∧
  ∀ e ∈ G.E, s.π [e.1] + s.π [e.2] ≤ G.w e

/-- New pairs are tight edges, and in G′ the change is one alternating path from X to X. -/
def augment_flips_a_path : Prop :=
  (∀ e ∈ gained b s, e ∈ G.E ∧ b.slack e = 0) ∧
  ∃ U ∈ b.X, ∃ W ∈ b.X,
    AlternatingEnds (shrunk b.Ω (lost b s)) (shrunk b.Ω (gained b s)) U W

/-- If a new pair arrives in a blossom at another node than its base, the change inside is
one even path from the base to that node. In any other blossom, no pair changes. -/
def augment_turns_blossoms : Prop :=
  ∀ U ∈ b.blossoms,
    let old := inside U (lost b s)
    let new := inside U (gained b s)
    let arrivals := U.filter fun v => v ∈ ends (δ U (gained b s)) ∧ v ∉ b.bases U
    (∀ v ∈ arrivals,
      old.length = new.length ∧ ∃ base ∈ b.bases U, AlternatingEnds old new base v) ∧
    (arrivals = [] → old = [] ∧ new = [])

/-- One set enters Ω. It is made of nodes of G′, which tight edges hold together. -/
def shrink_merges_a_blossom : Prop :=
  (added b s).length = 1 ∧
  ∀ U ∈ added b s, (∀ v ∈ U, top b.Ω v ⊆ U ∧ top b.Ω v ≠ U) ∧ b.HoldsTogether U

/-- Values may rise on 𝒯 and fall on 𝒮, and the ends of an edge of M move by opposite
amounts. That all trees move alike is no part of this rule. -/
def dual_step_raises_t_and_lowers_s : Prop :=
  (∀ U ∈ s.Ω,
    (b.has_walk → change b s U = 0) ∧
    (¬b.𝒯 U → change b s U ≤ 0) ∧
    (¬b.𝒮 U → change b s U ≥ 0)) ∧
  ∀ e ∈ b.mate, change b s e.1 = -change b s e.2

/-- A blossom falls by at most its value, and an edge at 𝒯 gains at most its slack. -/
def dual_step_has_room : Prop :=
  (∀ U ∈ b.blossoms, -change b s U ≤ b.π U) ∧
  ∀ e ∈ outer b.Ω G.E, b.𝒯 (top b.Ω e.1) ∨ b.𝒯 (top b.Ω e.2) →
    change b s (top b.Ω e.1) + change b s (top b.Ω e.2) ≤ b.slack e

/-- One or more blossoms leave Ω, from the outside in. -/
def deshrink_opens_maximal_blossoms : Prop :=
  removed b s ≠ [] ∧
  ∀ U ∈ removed b s, 1 < U.length ∧ ∀ W ∈ b.Ω, U ⊆ W → W ∉ s.Ω

/-- A run for the largest size stops where no walk is left, and α is unbounded. -/
def stop_is_final : Prop :=
  match goal with
  | .max => ¬b.has_walk ∧ b.IsFinal
  | _ => True

/-- A run for a size that is fixed in advance stops at that size. -/
def stop_has_its_size : Prop :=
  match goal with
  | .perfect => 2 * b.M.length = G.n
  | .count k => b.M.length = k
  | _ => True

/-- The last pair added at most 2c, and π*_max has reached c or one dual step could take it
there. -/
def stop_is_at_the_cost : Prop :=
  match goal with
  | .any c => (∀ gain ∈ last_gain past, gain ≤ 2 * c) ∧ b.HasRoom (c - b.π_max)
  | _ => True

/-- The step that gives s obeys the rule. The first state counts as its own `b`. -/
def IsLegalStep : Prop :=
  let b := past.headD s
  run_goes_from_start_to_stop past s ∧ steps_keep_to_their_part b s ∧
  match s.kind with
  | .start => start_is_empty s
  | .augment => augment_flips_a_path b s ∧ augment_turns_blossoms b s
  | .shrink => shrink_merges_a_blossom b s
  | .dual => dual_step_raises_t_and_lowers_s b s ∧ dual_step_has_room b s
  | .deshrink => deshrink_opens_maximal_blossoms b s
  | .stop =>
    stop_is_final goal b ∧ stop_has_its_size goal b ∧ stop_is_at_the_cost goal past b

/-- `legal-steps`: every step of the run obeys the rule. The run need not have stopped. -/
def Legal : List (State G) → Prop
  | [] => True
  | s :: past => Legal past ∧ IsLegalStep goal past s

/-- Every larger set starts with 0, and every node with the same value. -/
def values_start_equal : Prop :=
  (∀ U ∈ s.blossoms, s.π U = 0) ∧ ∀ v ∈ G.V, s.π [v] = s.π [0]

/-- All of 𝒯 rises by one α, and all of 𝒮 falls by it. -/
def values_move_by_one_amount : Prop :=
  ∃ α, ∀ U ∈ maximal b.Ω, b.direction U ≠ 0 → change b s U = b.direction U * α

/-- `condition-2`: all dual values start equal, and move by one common amount. -/
def Condition2 : List (State G) → Prop
  | [] => True
  | s :: past => Condition2 past ∧ (s.kind = .start → values_start_equal s) ∧
      (s.kind = .dual → values_move_by_one_amount (past.headD s) s)

/-- The nodes that were unmatched before the step, and are matched after it. -/
def newly_matched : NodeSet := (ends s.M).filter (· ∉ ends b.M)

/-- No node that stays unmatched has a smaller π* than one that the step matches. -/
def MatchesTheLeast : Prop :=
  ∀ u ∈ newly_matched b s, ∀ v ∈ G.V, v ∉ ends s.M → b.π_star u ≤ b.π_star v

/-- Each augmentation joins two unmatched nodes of least π*. Nothing is asked of dual steps. -/
def LeastDuals : List (State G) → Prop
  | s :: b :: past => LeastDuals (b :: past) ∧ (s.kind = .augment → MatchesTheLeast b s)
  | _ => True

/-! ## Runs that waste no step

As before, a step leads from `b` to `s`, and `past` is the run up to `b`. -/

/-- All trees move by one α, and that is the largest for which there is room. -/
def IsLongestStep : Prop :=
  ∃ α, (∀ α', b.HasRoom α' ↔ α' ≤ α) ∧ ∀ U, change b s U = b.direction U * α

/-- A dual step has left U at 0 in 𝒮. Since then, the run has only opened other blossoms. -/
def IsSpent (U : NodeSet) : List (State G) → Prop
  | s :: b :: past => U ∈ s.blossoms ∧
      (s.kind = .dual ∧ b.𝒮 U ∧ s.π U = 0 ∨ s.kind = .deshrink ∧ IsSpent U (b :: past))
  | _ => False

/-- The step that gives s is not wasted. A path into X cannot end with a pair, so the one
from a new blossom is even. -/
def IsBrisk : Prop :=
  let b := past.headD s
  match s.kind with
  | .shrink => (∀ U, ¬IsSpent U past) ∧
      ∀ U ∈ added b s, ∃ root ∈ s.X, ∃ p, Path (Joins s.mate) (Joins s.G') U p root
  | .dual => (∀ U, ¬IsSpent U past) ∧ ¬b.has_walk ∧ IsLongestStep b s
  | .deshrink => ∀ U ∈ removed b s, IsSpent U past
  | _ => True

/-- These steps, which follow those of `past`, are all brisk. -/
def Brisk : List (State G) → Prop
  | [] => True
  | s :: steps => Brisk steps ∧ IsBrisk (steps ++ past) s

end

/-! ## Section 3: the polytope, through its objectives

That these definitions mean the same as those by convex hulls is argued on the claims' pages, and
not in Lean. The goal `.any 0` allows all matchings. -/

/-- x(F): the sum of a point's coordinates, or of some weights, over the edges F. -/
def total (x : Edge → Rat) (F : List Edge) : Rat := (F.map x).sum

def χ (M : List Edge) (e : Edge) : Rat := if e ∈ M then 1 else 0

/-- The edges that are in just one of M and N. -/
def Δ (M N : List Edge) : List Edge := M.filter (· ∉ N) ++ N.filter (· ∉ M)

def Connected (F : List Edge) : Prop := ∀ u ∈ ends F, ∀ v ∈ ends F, Walk (Joins F) u v

namespace Graph
variable (G : Graph) (x : Edge → Rat)

def IsOddSet (U : NodeSet) : Prop := U.Nodup ∧ U ⊆ G.V ∧ U.length % 2 = 1

/-- (4) and (5). -/
def IsFractional : Prop := (∀ e ∈ G.E, 0 ≤ x e) ∧ ∀ v ∈ G.V, total x (δ [v] G.E) ≤ 1

/-- (6). -/
def BlossomForm (U : NodeSet) : Prop := total x (inside U G.E) ≤ (U.length - 1 : Rat) / 2

/-- (11). -/
def CutForm (U : NodeSet) : Prop := 1 ≤ total x (δ U G.E)

/-- (4), (5) and (6). -/
def InP : Prop := G.IsFractional x ∧ ∀ U, G.IsOddSet U → G.BlossomForm x U

/-- The system describes the convex hull of the matchings that the goal allows: they all meet
it, and for any weights w, one of them is as cheap as any point x that meets it. A point has a
coordinate for each entry of E, so E may list no edge twice. -/
def IsDescribed (goal : Goal) (system : (Edge → Rat) → Prop) : Prop :=
  G.E.Nodup →
    (∀ M, G.IsMatching M → goal.Admits G M → system (χ M)) ∧
    ∀ w x, system x → ∃ M, G.IsMatching M ∧ goal.Admits G M ∧
      total w M ≤ total (fun e => w e * x e) G.E

/-- M and N differ, and some weights make just these two the cheapest of all matchings. -/
def AreAdjacent (M N : List Edge) : Prop :=
  ¬M.Perm N ∧ ∃ w, ∀ K, { G with w }.IsOptimal (.any 0) false K ↔ K.Perm M ∨ K.Perm N

end Graph

/-! ## Section 3: the program (D), and certificates -/

/-- A point (y, z, γ). An odd set that is missing from z has the value 0. -/
structure Dual where
  y : Nat → Rat
  z : List (NodeSet × Rat)
  γ : Rat

namespace Dual
variable (G : Graph) (d : Dual)

/-- The left side of (8). -/
def price (e : Edge) : Rat :=
  d.y e.1 + d.y e.2 + ((d.z.filter fun (U, _) => e.1 ∈ U ∧ e.2 ∈ U).map (·.2)).sum + d.γ

/-- The objective of (D), for matchings with k edges. -/
def value (k : Nat) : Rat :=
  (G.V.map d.y).sum + (d.z.map fun (U, z) => ((U.length - 1) / 2 : Nat) * z).sum + k * d.γ

def blossoms_are_odd_sets : Prop := ∀ x ∈ d.z, x.1.Nodup ∧ x.1.length % 2 = 1

/-- (9) and (10). -/
def signs_are_right : Prop := (∀ v ∈ G.V, d.y v ≤ 0) ∧ ∀ x ∈ d.z, x.2 ≤ 0

/-- (8). -/
def no_price_exceeds_its_weight : Prop := ∀ e ∈ G.E, d.price e ≤ G.w e

/-- The point is a solution of (D). -/
def IsFeasible : Prop :=
  d.blossoms_are_odd_sets ∧ d.signs_are_right G ∧ d.no_price_exceeds_its_weight G

end Dual

/-- The transformation (12). -/
def State.dual {G : Graph} (s : State G) : Dual where
  γ := 2 * s.π_max
  y v := s.π_star v - s.π_max
  z := s.blossoms.map fun U => (U, -2 * s.π U)

/-- The sets are odd, apart from each other and from B, and every edge that leaves one ends
in B. The odd components of G − B are such sets, and each such set holds one of them. -/
def Graph.CutsOff (G : Graph) (B : NodeSet) (sets : List NodeSet) : Prop :=
  (B ++ sets.flatten).Nodup ∧ B ++ sets.flatten ⊆ G.V ∧
  ∀ C ∈ sets, C.length % 2 = 1 ∧ ∀ u ∈ C, ∀ v, Joins G.E u v → v ∈ C ∨ v ∈ B

/-- k pairs leave at most one node over, or they meet the Tutte–Berge bound of B. -/
def Graph.RulesOutMore (G : Graph) (B : NodeSet) (k : Nat) : Prop :=
  k = G.n / 2 ∨ ∃ sets, G.CutsOff B sets ∧ k = (G.n + B.length - sets.length) / 2

/-- What a certificate claims. -/
structure Answer where
  goal : Goal
  maximize : Bool
  pairs : List Edge
  weight : Rat

/-- The pairs are optimal for the objective, and have the stated weight. -/
def Answer.IsRight (G : Graph) (a : Answer) : Prop :=
  G.IsOptimal a.goal a.maximize a.pairs ∧ G.weight a.pairs = a.weight

/-- A claim, with a point of (D) for the signed weights, and a barrier. -/
structure Certificate extends Answer, Dual where
  barrier : NodeSet

namespace Certificate
variable (G : Graph) (c : Certificate)

def pairs_are_a_matching : Prop := G.IsMatching c.pairs ∧ G.weight c.pairs = c.weight

def dual_value_equals_weight : Prop :=
  c.value G c.pairs.length = (G.signed c.maximize).weight c.pairs

def size_is_as_claimed : Prop :=
  match c.goal with
  | .any cost => c.γ = 2 * cost
  | .max => G.RulesOutMore c.barrier c.pairs.length
  | .perfect => 2 * c.pairs.length = G.n
  | .count k => c.pairs.length = k

/-- All the checks of a certificate pass. -/
def Passes : Prop :=
  c.pairs_are_a_matching G ∧ c.IsFeasible (G.signed c.maximize) ∧
  c.dual_value_equals_weight G ∧ c.size_is_as_claimed G

end Certificate

/-! ## Rules: capacities, costs of single nodes, and fixed pairs

All of this is about the least cost. To maximise, take the signed graph. -/

/-- How many of the edges F have v as an end. -/
def degree (F : List Edge) (v : Nat) : Nat := (ends F).count v

/-- S consists of edges of G, none of them twice, and each node v is in at most b v of them. -/
def Graph.IsBMatching (G : Graph) (b : Nat → Nat) (S : List Edge) : Prop :=
  S ⊆ G.E ∧ S.Nodup ∧ ∀ v, degree S v ≤ b v

/-- The *total* of S: its weight, and c v for each node v that is in none of its edges. -/
def Graph.totalCost (G : Graph) (c : Nat → Rat) (S : List Edge) : Rat :=
  G.weight S + ((G.V.filter (· ∉ ends S)).map c).sum

/-- A node of the graph H, whose matchings stand for the b-matchings of G. It is the i-th copy
of v, the copy of v that is the edge e's own, or v's gate in the gadget of e. So H's nodes have
names here, where a program gives them numbers. -/
inductive Place
  | copy (v i : Nat) | own (v : Nat) (e : Edge) | gate (v : Nat) (e : Edge)

/-- An edge of H, with its weight. -/
abbrev WeightedEdge := (Place × Place) × Rat

/-- What H is made from: the graph, the capacities b, the unmatched costs c, and three choices.
These are the nodes that count as roomy, the number of copies of each other node, and the
unmatched cost B of a gate. -/
structure Reduction where
  G : Graph
  b : Nat → Nat
  c : Nat → Rat
  roomy : Nat → Bool
  copies : Nat → Nat
  B : Rat

namespace Reduction
variable (r : Reduction)

/-- No edge is listed twice. A roomy node has room for all its edges, and no cost. Any other has
enough copies and not too many, and no negative cost if it has several. B is large enough. -/
def IsValid : Prop :=
  r.G.E.Nodup ∧
  (∀ v ∈ r.G.V, r.roomy v → degree r.G.E v ≤ r.b v ∧ r.c v = 0) ∧
  (∀ v ∈ r.G.V, ¬r.roomy v →
    min (r.b v) (degree r.G.E v) ≤ r.copies v ∧ r.copies v ≤ r.b v ∧
    (2 ≤ r.copies v → 0 ≤ r.c v)) ∧
  ∀ e ∈ r.G.E, ∀ v ∈ [e.1, e.2], (r.G.w e).abs + (r.c v).abs ≤ r.B

/-- The copies that v offers to its edge e. -/
def offered (v : Nat) (e : Edge) : List Place :=
  if r.roomy v then [.own v e] else (List.range (r.copies v)).map (.copy v)

/-- An edge gets a gadget if both its ends offer it several copies. -/
def hasGadget (e : Edge) : Bool := 1 < (r.offered e.1 e).length ∧ 1 < (r.offered e.2 e).length

/-- What a node of H costs if it is unmatched. -/
def placeCost : Place → Rat
  | .copy v 0 => r.c v
  | .gate _ _ => r.B
  | _ => 0

/-- An edge from each x to each y. It weighs w, less the unmatched costs of its two ends. -/
def joinAll (xs ys : List Place) (w : Rat) : List WeightedEdge :=
  xs.flatMap fun x => ys.map fun y => ((x, y), w - r.placeCost x - r.placeCost y)

/-- The edges of H that stand for the edge e of G. -/
def linksOf (e : Edge) : List WeightedEdge :=
  if r.hasGadget e then
    r.joinAll [.gate e.1 e] [.gate e.2 e] 0 ++
    r.joinAll (r.offered e.1 e) [.gate e.1 e] (r.G.w e / 2) ++
    r.joinAll (r.offered e.2 e) [.gate e.2 e] (r.G.w e / 2)
  else r.joinAll (r.offered e.1 e) (r.offered e.2 e) (r.G.w e)

/-- M consists of edges of H, and no two of them share a node. -/
def IsMatchingOfH (M : List WeightedEdge) : Prop :=
  M ⊆ r.G.E.flatMap r.linksOf ∧ (ends (M.map (·.1))).Nodup

end Reduction

/-! ## The statements

Each is about every graph and all rational weights. Every beginning of a legal run is a
legal run, so what holds of the last state `s` holds after every step. -/

namespace Statement

/-- `matching`: M̃ is a matching of G. -/
def matching : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) → G.IsMatching s.M

/-- `laminar-family`: Ω holds all singletons, its sets are odd, no two of them cross, and the
maximal ones partition V. -/
def laminar_family : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) →
    (∀ v ∈ G.V, [v] ∈ s.Ω) ∧
    (∀ U ∈ s.Ω, U.length % 2 = 1) ∧ NoneCross s.Ω ∧
    ∀ v ∈ G.V, ∀ U, U ∈ maximal s.Ω ∧ v ∈ U ↔ U = top s.Ω v

/-- `dual-feasibility`: π satisfies (1) and (2). -/
def dual_feasibility : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) →
    (∀ U, 3 ≤ U.length → 0 ≤ s.π U) ∧ ∀ e ∈ G.E, s.load e ≤ G.w e

/-- `complementary-slackness`: the pairs are tight, and at most one leaves each set. If M̃ is
perfect, exactly one does, and M̃ weighs as much as all of π. -/
def complementary_slackness : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) →
    (∀ e ∈ s.M, s.load e = G.w e) ∧
    (∀ U ∈ s.Ω, (δ U s.M).length ≤ 1) ∧
    (2 * s.M.length = G.n →
      (∀ U ∈ s.Ω, (δ U s.M).length = 1) ∧ G.weight s.M = (s.Ω.map s.π).sum)

/-- `tight-blossoms`: tight edges hold each blossom together. -/
def tight_blossoms : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) →
    ∀ U ∈ s.blossoms, s.HoldsTogether U

/-- `tutte-berge`: if B cuts off q odd sets, such as the odd components of G − B, then no
matching has more than (|V| + |B| − q)/2 edges. -/
def tutte_berge : Prop :=
  ∀ (G : Graph) B sets N, G.CutsOff B sets → G.IsMatching N →
    2 * N.length + sets.length ≤ G.n + B.length

/-- `proposition-1`: if α is unbounded, no matching is larger than M̃. The nodes of 𝒮 are a
barrier for which the Tutte–Berge bound is met. -/
def proposition_1 : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) → s.IsFinal →
    G.IsLargest s.M ∧
    ∃ B sets, (∀ v, v ∈ B ↔ ∃ U, s.𝒮 U ∧ v ∈ U) ∧ G.CutsOff B sets ∧
      2 * s.M.length + sets.length = G.n + B.length

/-- `proposition-3-i`: equation (3) holds for each set of Ω, and so wherever π(U) > 0. -/
def proposition_3_i : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) →
    ∀ U, U ∈ s.Ω ∨ 0 < s.π U → 2 * (inside U s.M).length + 1 = U.length

/-- `proposition-3-ii`: only an augmentation changes M̃. It flips one path p of G between two
uncovered nodes, and changes no pair off that path. -/
def proposition_3_ii : Prop :=
  ∀ G goal (s b : State G) past, Legal goal (s :: b :: past) →
    (s.kind ≠ .augment → s.M.Perm b.M) ∧
    (s.kind = .augment → ∃ a p z, a ≠ z ∧ a ∉ ends b.M ∧ z ∉ ends b.M ∧
      Path (Joins (gained b s)) (Joins (lost b s)) a p z ∧
      ends (gained b s ++ lost b s) ⊆ p ∧ s.M.length = b.M.length + 1)

/-- `proposition-3-ii`: every augmenting path of G′ can be flipped by a legal step. -/
def augmenting_path_can_be_flipped : Prop :=
  ∀ G goal (b : State G) past, Legal goal (b :: past) → b.kind ≠ .stop →
    ∀ old new, old ⊆ outer b.Ω b.M → new ⊆ outer b.Ω b.tight → (∀ e ∈ new, e ∉ b.M) →
    ∀ U ∈ b.X, ∀ W ∈ b.X, AlternatingEnds (shrunk b.Ω old) (shrunk b.Ω new) U W →
      ∃ s, s.kind = .augment ∧ Legal goal (s :: b :: past) ∧
        (outer b.Ω (lost b s)).Perm old ∧ (outer b.Ω (gained b s)).Perm new

/-- `proposition-3-iii`: a node that was covered at any time is covered now. -/
def proposition_3_iii : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) →
    ∀ b ∈ past, ends b.M ⊆ ends s.M

/-- `proposition-3-iv`: under Condition 2, a step that moves any value raises all of X. -/
def proposition_3_iv : Prop :=
  ∀ G goal (s b : State G) past, Legal goal (s :: b :: past) →
    Condition2 (s :: b :: past) → (∃ W, s.π W ≠ b.π W) → ∀ U ∈ b.X, b.π U < s.π U

/-- `corollary-4`: under Condition 2, unmatched nodes have the largest π*. -/
def corollary_4 : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) → Condition2 (s :: past) →
    ∀ v ∈ G.V, v ∉ ends s.M → s.π_star v = s.π_max

/-- `run-ends`: after any legal run that has not stopped and is not final, some step is both
legal and brisk. It keeps Condition 2. -/
def step_is_at_hand : Prop :=
  ∀ G goal (b : State G) past, Legal goal (b :: past) → b.kind ≠ .stop → ¬b.IsFinal →
    ∃ s, s.kind ≠ .stop ∧ Legal goal (s :: b :: past) ∧ IsBrisk (b :: past) s ∧
      (Condition2 (b :: past) → Condition2 (s :: b :: past))

/-- `run-ends`: at most 3|V| brisk steps go by without an augmentation or the stop. -/
def phase_is_short : Prop :=
  ∀ G goal (steps past : List (State G)), Legal goal (steps ++ past) →
    Brisk past steps → (∀ s ∈ steps, s.kind ∈ [.shrink, .dual, .deshrink]) →
    steps.length ≤ 3 * G.n

/-- `run-ends`: so a brisk run is short. The division rounds down. -/
def run_ends : Prop :=
  ∀ G goal (run : List (State G)), Legal goal run → Brisk [] run →
    run.length ≤ (G.n / 2 + 1) * (3 * G.n + 1) + 1

/-- `run-ends`: under Condition 2, every run that is final has met a state at which it could
stop, if any matching has a size that its goal allows. -/
def final_run_could_stop : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) → Condition2 (s :: past) →
    s.IsFinal → ∀ N, G.IsMatching N → goal.Admits G N →
    ∃ b rest, b :: rest <:+ s :: past ∧ stop_is_final goal b ∧
      stop_has_its_size goal b ∧ stop_is_at_the_cost goal (b :: rest) b

/-- `run-ends`: if any matching has a size that the goal allows, such as k edges, then some brisk
run under Condition 2 stops at the best such matching. -/
def total_correctness : Prop :=
  ∀ (G : Graph) goal maximize N, G.IsMatching N → goal.Admits G N →
    ∃ (s : State (G.signed maximize)) (past : List _), s.kind = .stop ∧
      Legal goal (s :: past) ∧ Condition2 (s :: past) ∧ Brisk [] (s :: past) ∧
      G.IsOptimal goal maximize s.M

/-- `matching-polytope`: (4), (5) and (6) describe the hull of the matchings of any size. -/
def matching_polytope : Prop := ∀ G : Graph, G.IsDescribed (.any 0) G.InP

/-- `proposition-5`: different matchings are adjacent exactly if M Δ N is connected. -/
def proposition_5 : Prop :=
  ∀ (G : Graph) M N, G.IsMatching M → G.IsMatching N → ¬M.Perm N →
    (G.AreAdjacent M N ↔ Connected (Δ M N))

/-- `corollary-6`: a step keeps M̃, or moves it to a neighbour with one edge more. -/
def corollary_6 : Prop :=
  ∀ G goal (s b : State G) past, Legal goal (s :: b :: past) →
    s.M.Perm b.M ∨ G.AreAdjacent b.M s.M ∧ s.M.length = b.M.length + 1

/-- `cardinality-polytope`: neighbours differ in size by at most one. -/
def neighbours_are_close : Prop :=
  ∀ (G : Graph) M N, G.AreAdjacent M N → N.length ≤ M.length + 1

/-- `cardinality-polytope`: with (7), the system describes the matchings with k edges. -/
def cardinality_polytope : Prop :=
  ∀ (G : Graph) k, G.IsDescribed (.count k) fun x => G.InP x ∧ total x G.E = k

/-- `cut-form`: with (4), (5) and (7) for k = |V|/2, an odd set meets (6) exactly if it meets
(11). So the cut form describes the perfect matchings. -/
def cut_form : Prop :=
  ∀ G : Graph, let covers x := G.IsFractional x ∧ 2 * total x G.E = G.n
    (∀ x U, covers x → G.IsOddSet U → (G.BlossomForm x U ↔ G.CutForm x U)) ∧
    G.IsDescribed .perfect fun x => covers x ∧ ∀ U, G.IsOddSet U → G.CutForm x U

/-- `weak-duality`: no matching weighs less than the value of a solution of (D). -/
def weak_duality : Prop :=
  ∀ (G : Graph) (d : Dual) N, d.IsFeasible G → G.IsMatching N →
    d.value G N.length ≤ G.weight N

/-- `theorem-7`: under Condition 2, M̃ is the cheapest matching of its size, and (12) is a
solution of (D) that shows it. -/
def theorem_7 : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) → Condition2 (s :: past) →
    G.IsCardinalityOptimal s.M ∧
    s.dual.IsFeasible G ∧ s.dual.value G s.M.length = G.weight s.M

/-- `theorem-7`: under Condition 2, a run that stops has an optimal matching for its goal,
be that a count, a perfect matching, the largest size, or any size at a cost. -/
def stop_is_optimal : Prop :=
  ∀ (G : Graph) goal maximize (s : State (G.signed maximize)) past,
    Legal goal (s :: past) → Condition2 (s :: past) → s.kind = .stop →
    G.IsOptimal goal maximize s.M

/-- `theorem-7-alternative`: H has a new node n + i for the i-th uncovered node, joined to all
of G for free. There M̃ and π extend to a perfect matching, and to values that meet (2)
and have the same total. So that matching is the cheapest perfect one, and M̃ the cheapest of its
size. The spokes join each uncovered node to its own new one. -/
def theorem_7_alternative : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) → Condition2 (s :: past) →
    let spokes := (G.V.filter (· ∉ ends s.M)).zipIdx G.n
    ∃ (H : Graph) (a : State H), H.n = G.n + spokes.length ∧
      (∀ e, e ∈ H.E ↔ e ∈ G.E ∨ e.1 < G.n ∧ G.n ≤ e.2 ∧ e.2 < H.n) ∧
      (∀ e, H.w e = if e.2 < G.n then G.w e else 0) ∧ a.M = s.M ++ spokes ∧
      (∀ U, a.π U = if ∃ e ∈ spokes, U = [e.2] then -s.π_max else s.π U) ∧
      (∀ e ∈ H.E, a.load e ≤ H.w e) ∧ H.weight a.M = (a.Ω.map a.π).sum ∧
      H.IsOptimal .perfect false a.M ∧ G.IsCardinalityOptimal s.M

/-- `best-of-any-size`: under Condition 2, a run to the largest size meets a cheapest matching
of every size. For each cost c it has a turning point, and each of those is optimal. -/
def best_of_any_size : Prop :=
  ∀ G (s : State G) past, Legal .max (s :: past) → Condition2 (s :: past) →
    s.kind = .stop →
    (∀ N, G.IsMatching N → ∃ b ∈ past, G.IsOptimal (.count N.length) false b.M) ∧
    ∀ c, (∃ b ∈ past, b.IsTurningPoint c) ∧
      ∀ b ∈ s :: past, b.IsTurningPoint c → G.IsOptimal (.any c) false b.M

/-- `clock`: under Condition 2, a dual step adds its α ≥ 0 to π*_max. No other step changes it. -/
def clock : Prop :=
  ∀ G goal (s b : State G) past, Legal goal (s :: b :: past) →
    Condition2 (s :: b :: past) →
    let α := s.π_max - b.π_max
    0 ≤ α ∧ (s.kind ≠ .dual → α = 0) ∧ ∀ U, change b s U = b.direction U * α

/-- `clock`: no load exceeds 2π*_max. -/
def heavy_edges_wait : Prop :=
  ∀ G goal (s : State G) past, Legal goal (s :: past) →
    ∀ e ∈ G.E, s.load e ≤ 2 * s.π_max

/-- `marginal-weight`: under Condition 2, an augmentation from k edges adds γ to the least
weight of that size, and gives the least weight for k + 1. -/
def marginal_weight : Prop :=
  ∀ G goal (s b : State G) past, Legal goal (s :: b :: past) →
    Condition2 (s :: b :: past) → s.kind = .augment →
    ∀ M N, G.IsOptimal (.count b.M.length) false M →
      G.IsOptimal (.count (b.M.length + 1)) false N → G.weight N - G.weight M = s.dual.γ

/-- `convexity`: f(k + 2) − f(k + 1) ≥ f(k + 1) − f(k). -/
def convexity : Prop :=
  ∀ (G : Graph) k L M N, G.IsOptimal (.count k) false L →
    G.IsOptimal (.count (k + 1)) false M → G.IsOptimal (.count (k + 2)) false N →
    G.weight N - G.weight M ≥ G.weight M - G.weight L

/-- `convexity`: a size is optimal for the cost c if its last pair adds at most 2c, and the
next at least 2c. -/
def neighbouring_sizes_decide : Prop :=
  ∀ (G : Graph) M c, G.IsCardinalityOptimal M →
    (∀ N, G.IsCardinalityOptimal N →
      (N.length + 1 = M.length → G.weight M - G.weight N ≤ 2 * c) ∧
      (N.length = M.length + 1 → G.weight N - G.weight M ≥ 2 * c)) →
    G.IsOptimal (.any c) false M

/-- `half-integrality`: under Condition 2, let the weights and 2β be integers, and each dual
step as long as it can be. Then each 2π(U) is an integer. -/
def half_integrality : Prop :=
  ∀ G goal (run : List (State G)), Legal goal run → Condition2 run →
    let IsInteger (x : Rat) := ∃ k : Int, x = k
    (∀ e ∈ G.E, IsInteger (G.w e)) →
    (∀ s ∈ run, s.kind = .start → IsInteger (2 * s.π [0])) →
    (∀ s b past, s :: b :: past <:+ run → s.kind = .dual → IsLongestStep b s) →
    ∀ s ∈ run, ∀ U, IsInteger (2 * s.π U)

/-- `weight-shift`: with C added to each weight, k edges gain kC. A run stays a run, with or
without Condition 2, if each single node gets C/2 more, and so does a cost for unmatched nodes. -/
def weight_shift : Prop :=
  ∀ (G : Graph) (C : Rat), let H := { G with w := (G.w · + C) }
    (∀ M, H.weight M = G.weight M + M.length * C) ∧
    ∃ lift : State G → State H,
      (∀ s, (lift s).kind = s.kind ∧ (lift s).M = s.M ∧ (lift s).Ω = s.Ω ∧
        ∀ U ∈ s.Ω, (lift s).π U = s.π U + if U.length = 1 then C / 2 else 0) ∧
      ∀ goal run, Legal goal run → (Condition2 run → Condition2 (run.map lift)) ∧
        Legal (if let .any c := goal then .any (c + C / 2) else goal) (run.map lift)

/-- `condition-2` is needed. On the graph of Figure 2, a legal run starts from π = 0, takes an
uneven dual step, and stops at a matching of weight 4 that is not the cheapest of its size.
The three paths cᵢ – bᵢ – aᵢ are 0 – 1 – 2, 3 – 4 – 5 and 6 – 7 – 8. -/
def figure_2 : Prop :=
  ∃ (G : Graph) (s : State G) (past : List (State G)), G.n = 9 ∧
    G.E.map (fun e => (e, G.w e)) =
      [((0, 1), 0), ((1, 2), 0), ((3, 4), 0), ((4, 5), 0), ((6, 7), 0), ((7, 8), 0),
       ((2, 5), 3), ((5, 8), 5), ((2, 8), 4)] ∧
    Legal (.count 4) (s :: past) ∧ s.kind = .stop ∧ ¬Condition2 (s :: past) ∧
    (∀ b ∈ past, b.kind = .start → ∀ U ∈ b.Ω, b.π U = 0) ∧
    G.weight s.M = 4 ∧ ¬G.IsCardinalityOptimal s.M

/-- `least-duals`: an augmentation adds the π* of its two ends to the weight. If those are the
least among the unmatched nodes, it leads from a cheapest matching to a cheapest one. So in a run
of such augmentations, M̃ is always the cheapest of its size. Condition 2 gives such a run, and
some such run to four pairs breaks Condition 2. -/
def least_duals : Prop :=
  (∀ G goal (s b : State G) past, Legal goal (s :: b :: past) → s.kind = .augment →
    (∃ u v, (newly_matched b s).Perm [u, v] ∧
      G.weight s.M = G.weight b.M + b.π_star u + b.π_star v) ∧
    (MatchesTheLeast b s → G.IsCardinalityOptimal b.M → G.IsCardinalityOptimal s.M)) ∧
  (∀ G goal (s : State G) past, Legal goal (s :: past) → LeastDuals (s :: past) →
    G.IsCardinalityOptimal s.M) ∧
  (∀ G goal (run : List (State G)), Legal goal run → Condition2 run → LeastDuals run) ∧
  ∃ (G : Graph) (s : State G) (past : List (State G)), Legal (.count 4) (s :: past) ∧
    s.kind = .stop ∧ LeastDuals (s :: past) ∧ ¬Condition2 (s :: past)

/-- `certificate`: if its checks pass, its pairs are optimal for its objective. How long the
checks take is no part of this theorem. -/
def certificate : Prop :=
  ∀ G (c : Certificate), c.Passes G → c.IsRight G

/-- `certificate`: every optimum has a certificate. Its sets are nested sets of nodes, as
those in a file must be. -/
def certificates_are_complete : Prop :=
  ∀ G (answer : Answer), answer.IsRight G →
    ∃ c : Certificate, c.toAnswer = answer ∧ c.Passes G ∧
      NoneCross (c.z.map (·.1)) ∧ ∀ x ∈ c.z, x.1 ⊆ G.V

/-- `fixed-pairs`: let the pairs F be forced and the pairs X forbidden. Take both out of G, take F
off the capacities, and drop the costs of its ends. Then the b-matchings that hold all of F and none
of X are just F with a b-matching of what is left, and their totals differ by w(F). -/
def fixed_pairs : Prop :=
  ∀ (G H : Graph) b c (F X : List Edge), G.IsBMatching b F → (∀ e ∈ F, e ∉ X) →
    H.n = G.n → H.w = G.w → (∀ e, e ∈ H.E ↔ e ∈ G.E ∧ e ∉ F ∧ e ∉ X) →
    let b' v := b v - degree F v
    let c' v := if v ∈ ends F then 0 else c v
    (∀ S, G.IsBMatching b S ∧ F ⊆ S ∧ (∀ e ∈ S, e ∉ X) ↔
      ∃ S', H.IsBMatching b' S' ∧ S.Perm (F ++ S')) ∧
    ∀ S', G.totalCost c (F ++ S') = G.weight F + H.totalCost c' S'

/-- `unmatched-costs`: take the costs of its two ends off each edge's weight. Then the total of a
matching is its new weight, plus the costs of all nodes. -/
def unmatched_costs : Prop :=
  ∀ (G : Graph) (c : Nat → Rat) M, G.IsMatching M →
    let H := { G with w := fun e => G.w e - c e.1 - c e.2 }
    G.totalCost c M = H.weight M + (G.V.map c).sum

/-- `capacities`: let H have m gadgets, and let K be the unmatched cost of all gates and all nodes
of G. For each b-matching of k edges, H has a matching of k + m edges that is as cheap once K is
added, and the other way round. So the least total of k pairs is K more than the least weight of
k + m edges of H. -/
def capacities : Prop :=
  ∀ r : Reduction, r.IsValid →
    let m := r.G.E.countP r.hasGadget
    let K := 2 * r.B * m + (r.G.V.map r.c).sum
    (∀ S, r.G.IsBMatching r.b S → ∃ M, r.IsMatchingOfH M ∧
      M.length = S.length + m ∧ (M.map (·.2)).sum + K ≤ r.G.totalCost r.c S) ∧
    (∀ M, r.IsMatchingOfH M → m ≤ M.length → ∃ S, r.G.IsBMatching r.b S ∧
      M.length = S.length + m ∧ r.G.totalCost r.c S ≤ (M.map (·.2)).sum + K)

end Statement

/-! ## What a "yes" of the checker means

`Check/Soundness.lean` and `Proofs/Curve/Log.lean` prove these of the three functions that
`lake exe check` calls. -/

/-- The answer is right, whatever else the file holds. -/
def IsSoundForCertificates {Rest : Type} (accepts : Graph → Answer → Rest → Bool) : Prop :=
  ∀ G answer rest, accepts G answer rest → answer.IsRight G

/-- The run is legal and meets Condition 2, each of its matchings is the best of its size,
and it stops at an optimum for its goal. -/
def IsSoundForTraces (accepts : (G : Graph) → Goal → List (State G) → Bool) : Prop :=
  ∀ (G : Graph) goal maximize run, accepts (G.signed maximize) goal run →
    Legal goal run ∧ Condition2 run ∧
    (∀ s ∈ run, G.IsOptimal (.count s.M.length) maximize s.M) ∧
    ∃ s past, run = s :: past ∧ s.kind = .stop ∧ G.IsOptimal goal maximize s.M

/-- `curve-certificate`: if `verify` gives weights for a log, then the one at place k is the
best weight of a matching with k edges, and no matching is too large to have a place. -/
def IsSoundForCurves {Log : Type} (verify : Graph → Bool → Log → Option (List Rat)) :=
  ∀ G maximize log weights, verify G maximize log = some weights →
    (∀ k weight, weights[k]? = some weight →
      ∃ M, G.IsOptimal (.count k) maximize M ∧ G.weight M = weight) ∧
    ∀ N, G.IsMatching N → N.length < weights.length
