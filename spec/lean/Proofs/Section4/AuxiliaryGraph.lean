import Proofs.Section2.Corollary4

/-! Theorem 7 again, by the auxiliary graph. This proof uses neither (D) nor the first proof. -/

variable {G : Graph} {s : State G} {N : List Edge} {r : Nat}

/-- G with r new nodes, each joined to every old node for free. -/
def Graph.auxiliary (G : Graph) (r : Nat) : Graph where
  n := G.n + r
  E := G.E ++ G.V.flatMap fun v => (List.range' G.n r).map (v, ·)
  w e := if e.2 < G.n then G.w e else 0
  simple f := by have := G.simple f; grind [G.mem_V]

/-- Its edges are the old ones, and those from an old node to a new one. -/
theorem Graph.mem_auxiliary {e : Edge} :
    e ∈ (G.auxiliary r).E ↔ e ∈ G.E ∨ e.1 < G.n ∧ G.n ≤ e.2 ∧ e.2 < G.n + r := by
  simp [auxiliary, G.mem_V, Prod.ext_iff]

/-- An edge from each node that N misses to a new node of its own. -/
def Graph.spokes (G : Graph) (N : List Edge) : List Edge := (G.V.filter (· ∉ ends N)).zipIdx G.n

/-- Where those edges begin and end. -/
theorem Graph.mem_spokes {e : Edge} (he : e ∈ G.spokes N) :
    e.1 ∈ G.V ∧ e.1 ∉ ends N ∧ G.n ≤ e.2 ∧ e.2 < G.n + (G.spokes N).length := by
  have ⟨hv, free⟩ := List.mem_filter.1 (List.fst_mem_of_mem_zipIdx he)
  exact ⟨hv, of_decide_eq_true free, List.le_snd_of_mem_zipIdx he,
    by simpa [spokes] using List.snd_lt_add_of_mem_zipIdx he⟩

/-- So a matching extends to a perfect one, of the same weight. -/
theorem Graph.IsMatching.extend (hN : G.IsMatching N) (size : 2 * N.length + r = G.n) :
    (G.auxiliary r).IsMatching (N ++ G.spokes N) ∧ 2 * (N ++ G.spokes N).length = G.n + r ∧
      (G.auxiliary r).weight (N ++ G.spokes N) = G.weight N := by
  have count : (G.spokes N).length = r := by
    have := hN.length
    rw [spokes, List.length_zipIdx]
    omega
  have all (l : List Nat) (k) : (ends (l.zipIdx k)).Perm (l ++ List.range' k l.length) := by
    induction l generalizing k with
    | nil => simp [ends]
    | cons v l ih => exact (((ih _).cons k).trans List.perm_middle.symm).cons v
  have old (v) (hv : v ∈ ends N) : v < G.n :=
    G.mem_V.1 ((mem_ends.1 hv).elim fun _ => G.mem_of_joins hN.1)
  refine ⟨⟨fun e he => G.mem_auxiliary.2 ((List.mem_append.1 he).imp (hN.1 ·) fun k => ?_), ?_⟩,
    by grind, ?_⟩
  · grind [G.mem_spokes k, G.mem_V]
  · rw [ends_append, spokes, ((all ..).append_left _).nodup_iff]
    exact List.nodup_append.2 ⟨hN.2, List.nodup_append.2
      ⟨List.nodup_range.filter _, List.nodup_range', by grind [G.mem_V]⟩, by grind⟩
  · have same : (N.map (G.auxiliary r).w).sum = G.weight N :=
      List.sum_congr fun e he => if_pos (G.simple e (hN.1 he)).2
    have free : ((G.spokes N).map (G.auxiliary r).w).sum = ((G.spokes N).map fun _ => 0).sum :=
      List.sum_congr fun e he => if_neg (Nat.not_lt.2 (G.mem_spokes he).2.2.1)
    rw [weight, List.map_append, List.sum_append, same, free, List.sum_const, Rat.mul_zero,
      Rat.add_zero]

/-- The loads of a perfect matching count π(U) once for each pair that leaves U, and those are the
nodes of U that are not paired inside it. -/
theorem State.sum_loads (s : State G) (hN : G.IsMatching N) (perfect : 2 * N.length = G.n) :
    (N.map s.load).sum =
      (s.Ω.map fun U => ((U.length - 2 * (inside U N).length : Nat) * s.π U : Rat)).sum := by
  refine (List.sum_count N fun (U : NodeSet) e => ¬(e.1 ∈ U ↔ e.2 ∈ U)).trans
    (List.sum_congr fun U hU => ?_)
  have count := length_covered (List.nodup_range.sublist (s.sets.2 U hU)) hN.2
  rw [List.filter_eq_self.2 fun v hv => by
    simpa using hN.covers perfect ((s.sets.2 U hU).subset hv)] at count
  exact congrArg (· * _) (congrArg _ (by grind [δ]))

/-- So if π is feasible and its sets are odd, no perfect matching weighs less than all of π. -/
theorem State.sum_le_weight (s : State G) (odd : ∀ U ∈ s.Ω, U.length % 2 = 1)
    (signs : ∀ U ∈ s.blossoms, 0 ≤ s.π U) (feasible : ∀ e ∈ G.E, s.load e ≤ G.w e)
    (hN : G.IsMatching N) (perfect : 2 * N.length = G.n) : (s.Ω.map s.π).sum ≤ G.weight N := by
  refine Rat.le_trans ?_ (List.sum_le_sum fun e he => feasible e (hN.1 he))
  rw [s.sum_loads hN perfect]
  refine List.sum_le_sum fun U hU => ?_
  have := length_inside (List.nodup_range.sublist (s.sets.2 U hU)) hN.2
  have := odd U hU
  by_cases large : 1 < U.length
  · simpa using Rat.mul_le_mul_of_nonneg_right
      (Rat.natCast_le_natCast.2 (show 1 ≤ U.length - 2 * (inside U N).length by omega))
      (signs U (by grind [blossoms]))
  · simp [show U.length - 2 * (inside U N).length = 1 by omega]

namespace State

/-- M̃ and π, extended to the auxiliary graph. -/
def extend (s : State G) : State (G.auxiliary (G.spokes s.M).length) where
  kind := s.kind
  M := s.M ++ G.spokes s.M
  Ω := s.Ω ++ (G.spokes s.M).map ([·.2])
  π U := if ∃ e ∈ G.spokes s.M, U = [e.2] then -s.π_max else s.π U
  sets := by
    have new {e} (he : e ∈ G.spokes s.M) := (G.mem_spokes he).2.2
    have distinct : ((G.spokes s.M).map (·.2)).Nodup := List.zipIdx_map_snd .. ▸ List.nodup_range'
    simp only [List.nodup_append, List.forall_mem_append, List.forall_mem_map]
    refine ⟨⟨s.sets.1, List.pairwise_map.2 ((List.pairwise_map.1 distinct).imp (by simp)),
      fun U hU e he same => ?_⟩, fun U hU => ?_, fun e he => ?_⟩
    · exact Nat.not_lt.2 (new he).1 (G.mem_V.1 ((s.sets.2 U hU).subset (by simp [same])))
    · exact (s.sets.2 U hU).trans (List.range_sublist.2 (Nat.le_add_right ..))
    · simpa [Graph.V, Graph.auxiliary] using (new he).2
  support U _ := by grind [s.support]

/-- The old sets hold old nodes, and keep their values. -/
theorem old_set {U : NodeSet} (hU : U ∈ s.Ω) : (∀ v ∈ U, v < G.n) ∧ s.extend.π U = s.π U :=
  have old (v) (hv : v ∈ U) := G.mem_V.1 ((s.sets.2 U hU).subset hv)
  ⟨old, if_neg fun ⟨e, he, same⟩ => Nat.not_lt.2 (G.mem_spokes he).2.2.1 (old e.2 (by simp [same]))⟩

/-- An old edge keeps its load, and a new edge at v has the load π*(v) − π*_max. -/
theorem load_extend {e : Edge} (he : e ∈ (G.auxiliary (G.spokes s.M).length).E) :
    s.extend.load e = if e.2 < G.n then s.load e else s.π_star e.1 - s.π_max := by
  have edge := G.mem_auxiliary.1 he
  have := G.simple e
  rw [load, show s.extend.Ω = _ ++ _ from rfl, List.filter_append, List.map_append, List.sum_append,
    List.sum_congr fun U hU => (s.old_set (List.mem_filter.1 hU).1).2]
  split
  · rw [List.filter_eq_nil_iff (l := List.map ..).2
      (List.forall_mem_map.2 fun f hf => by grind [G.mem_spokes hf])]
    exact Rat.add_zero _
  obtain ⟨f, hf, same⟩ := List.mem_map.1 (show e.2 ∈ (G.spokes s.M).map (·.2) by
    rw [Graph.spokes, List.zipIdx_map_snd, ← List.length_zipIdx (i := G.n), ← Graph.spokes]
    grind)
  have : s.extend.π [e.2] = -s.π_max := if_pos ⟨f, hf, by rw [same]⟩
  rw [List.filter_congr (q := (e.1 ∈ ·)) fun U hU => by grind [(s.old_set hU).1 e.2], ← π_star,
    (List.eq_singleton_iff ((List.nodup_append.1 s.extend.sets.1).2.1.filter _) (a := [e.2])).2
      fun U => ?_]
  · grind
  rw [List.mem_filter, List.mem_map]
  exact ⟨fun ⟨⟨g, hg, _⟩, _⟩ => by grind [G.mem_spokes hg], fun _ => ⟨⟨f, hf, by grind⟩, by grind⟩⟩

end State

namespace Invariants
variable (h : Invariants s)
include h

/-- The new nodes are as many as M̃ misses. -/
theorem count_spokes : 2 * s.M.length + (G.spokes s.M).length = G.n := by
  simpa [Graph.spokes] using h.matching.length

/-- The extended π is feasible, as no π* exceeds π*_max. -/
theorem extension_is_feasible : (∀ U ∈ s.extend.blossoms, 0 ≤ s.extend.π U) ∧
    ∀ e ∈ (G.auxiliary (G.spokes s.M).length).E,
      s.extend.load e ≤ if e.2 < G.n then G.w e else 0 := by
  refine ⟨fun U hU => ?_, fun e he => ?_⟩
  · have old : U ∈ s.blossoms := by grind [State.blossoms, State.extend]
    exact (s.old_set (List.mem_filter.1 old).1).2 ▸ h.nonnegative U old
  rw [s.load_extend he]
  rcases G.mem_auxiliary.1 he with old | new
  · grind [G.simple e old, h.feasible e old, State.slack]
  · grind [(s.π_max_spec (G.mem_V.2 new.1)).1]

/-- The extended matching is tight, if the unmatched nodes have π*_max. -/
theorem extension_is_tight (lead : ∀ v ∈ G.V, v ∉ ends s.M → s.π_star v = s.π_max) (e : Edge)
    (he : e ∈ s.extend.M) : (if e.2 < G.n then G.w e else 0) = s.extend.load e := by
  rw [s.load_extend ((h.matching.extend h.count_spokes).1.1 he)]
  rcases List.mem_append.1 he with old | new
  · grind [G.simple e (h.matching.1 old), h.tight e old, State.slack]
  · have spoke := G.mem_spokes new
    grind [lead e.1 spoke.1 spoke.2.1]

/-- It leaves one node of each set to be matched outside. -/
theorem extension_is_full (U : NodeSet) (hU : U ∈ s.extend.Ω) :
    2 * (inside U (s.M ++ G.spokes s.M)).length + 1 = U.length := by
  have := length_inside (List.nodup_range.sublist (s.extend.sets.2 U hU))
    (h.matching.extend h.count_spokes).1.2
  rcases List.mem_append.1 hU with old | new
  · grind [h.count old, inside]
  · grind

end Invariants

/-- So it weighs as much as all of π, and no perfect matching is cheaper. Any other matching of G
with the same size extends too. -/
theorem Proof.theorem_7_alternative : Statement.theorem_7_alternative := by
  intro G goal s past legal condition
  have h := legal.invariants
  let H := G.auxiliary (G.spokes s.M).length
  obtain ⟨matching, perfect, same⟩ := h.matching.extend h.count_spokes
  obtain ⟨signs, feasible⟩ := h.extension_is_feasible
  have tight := h.extension_is_tight (Proof.corollary_4 G goal s past legal condition)
  have met : H.weight s.extend.M = (s.extend.Ω.map s.extend.π).sum :=
    (List.sum_congr tight).trans <| (s.extend.sum_loads matching perfect).trans <|
      List.sum_congr fun U hU => by simp [← h.extension_is_full U hU]
  have least {N} (hN : H.IsMatching N) (also : 2 * N.length = H.n) :
      H.weight s.extend.M ≤ H.weight N :=
    met ▸ s.extend.sum_le_weight (fun U hU => by grind [h.extension_is_full U hU])
      signs feasible hN also
  refine ⟨H, s.extend, rfl, fun _ => G.mem_auxiliary, fun _ => rfl, rfl, fun _ => by congr,
    feasible, met, ⟨matching, perfect, fun N hN also => ?_⟩, h.matching, fun N hN equal => ?_⟩
  · simpa [Goal.penalty, Rat.add_zero] using least hN also
  · obtain ⟨hN, also, weight⟩ := hN.extend (equal ▸ h.count_spokes)
    exact same ▸ weight ▸ least hN also
