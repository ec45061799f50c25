import Proofs.Section2.Induction
import Proofs.Section2.TutteBerge

/-! Proposition 1. Where α is unbounded, the nodes of 𝒮 cut off the sets of 𝒯, and those
outnumber them by the unmatched nodes. -/

open Classical

variable {G : Graph} {s : State G} {U : NodeSet} {u v : Nat}

/-- A state of a run in which nothing limits α. -/
structure Unbounded (s : State G) : Prop extends Invariants s where
  room : s.IsFinal

/-- The nodes of G that lie in 𝒮. -/
noncomputable def State.barrier (s : State G) : NodeSet := G.V.filter fun v => s.𝒮 [v]

/-- The sets of 𝒯, as a list. -/
noncomputable def State.evenSets (s : State G) : List NodeSet := (maximal s.Ω).filter (s.𝒯 ·)

/-- Those of 𝒮. -/
noncomputable def State.oddSets (s : State G) : List NodeSet := (maximal s.Ω).filter (s.𝒮 ·)

/-- With no walk left, M gives each set of 𝒮 a partner in 𝒯. -/
theorem Invariants.partner (h : Invariants s) (no_walk : ¬s.has_walk) (odd : s.𝒮 U) :
    ∃ W, s.𝒯 W ∧ Joins s.mate W U := by
  have : U ∈ ends s.mate := byContradiction fun free =>
    no_walk ⟨U, odd, .root (by grind [State.X, h.maximal_of_𝒮 odd])⟩
  exact (mem_ends.1 this).imp fun W j => ⟨(h.mate_in_forest j.symm).2 odd, j.symm⟩

/-- So 𝒯 outnumbers 𝒮 by the unmatched nodes: each of those has its own set of X, and each set
of 𝒮 its own partner. -/
theorem Invariants.outnumbers (h : Invariants s) (no_walk : ¬s.has_walk) :
    (G.V.filter (· ∉ ends s.M)).length + s.oddSets.length ≤ s.evenSets.length := by
  have listed {U} (hU : s.𝒯 U) : U ∈ s.evenSets := by grind [State.evenSets, h.maximal_of_𝒯 hU]
  have roots : (G.V.filter (· ∉ ends s.M)).length ≤ s.evenSets.countP (· ∈ s.X) := by
    rw [List.countP_eq_length_filter]
    refine List.length_le_of_injection (fun v U => IsBase (Joins s.M) U v) (fun v hv => ?_)
      ((List.nodup_range.filter _).imp fun ne _ j k => ne (j.unique k))
    obtain ⟨hv, free⟩ : v ∈ G.V ∧ v ∉ ends s.M := by simpa using hv
    have root := h.mem_X.2 ⟨v, hv, free, rfl⟩
    exact ⟨_, by simpa using ⟨listed (.root root), root⟩, h.base_of_top hv free⟩
  have partners : s.oddSets.length ≤ s.evenSets.countP (¬· ∈ s.X) := by
    rw [List.countP_eq_length_filter]
    refine List.length_le_of_injection (fun U W => Joins s.mate W U) (fun U hU => ?_)
      (((s.sets.1.filter _).filter _).imp fun ne _ j k => ne (h.mate.unique j k))
    obtain ⟨W, even, j⟩ := h.partner no_walk (of_decide_eq_true (List.mem_filter.1 hU).2)
    exact ⟨W, by simpa using ⟨listed even, (s.unmatched_of_X · (mem_ends.2 ⟨U, j⟩))⟩, j⟩
  have := List.length_eq_countP_add_countP (l := s.evenSets) (· ∈ s.X)
  simp only [decide_eq_true_eq] at this
  omega

/-- A node of the barrier is a set of 𝒮. -/
theorem odd_of_barrier (hv : v ∈ s.barrier) : s.𝒮 [v] := of_decide_eq_true (List.mem_filter.1 hv).2

namespace Unbounded
variable (h : Unbounded s)
include h

/-- No walk is left, so 𝒮 and 𝒯 are apart. -/
theorem apart (hU : s.𝒮 U) : ¬s.𝒯 U := fun k => by grind [(h.room 1).1 ⟨U, hU, k⟩]

/-- 𝒮 holds only single nodes, as (1) would limit α to the value of a blossom. -/
theorem single (hU : s.𝒮 U) (hv : v ∈ U) : U = [v] ∧ v ∈ G.V ∧ top s.Ω v = U := by
  refine ⟨?_, (h.laminar.mem_maximal (h.maximal_of_𝒮 hU)).1 hv⟩
  have : U ∉ s.blossoms := fun k => by grind [(h.room (s.π U + 1)).2.1 U k hU]
  have := (List.mem_filter.1 (h.maximal_of_𝒮 hU)).1
  exact eq_singleton hv (by grind [State.blossoms])

/-- Every edge of G that leaves 𝒯 ends in 𝒮, as (2) would otherwise limit α. -/
theorem borders (j : Joins G.E u v) (hu : s.𝒯 (top s.Ω u)) (leaves : top s.Ω u ≠ top s.Ω v) :
    s.𝒮 (top s.Ω v) := by
  refine byContradiction fun _ => ?_
  have speed : s.direction (top s.Ω u) = 1 ∧
      (s.direction (top s.Ω v) = 0 ∨ s.direction (top s.Ω v) = 1) := by grind [State.direction]
  obtain ⟨e, he, same⟩ : ∃ e ∈ G.E, e = (u, v) ∨ e = (v, u) := by grind [Joins]
  have := (h.room (s.slack e + 1)).2.2 e (by grind [outer])
  have := h.feasible e he
  rcases same with rfl | rfl <;> rcases speed with ⟨one, k | k⟩ <;>
    simp only [one, k] at * <;> grind

/-- So without 𝒮, the sets of 𝒯 have no neighbours. They are odd, as all sets of Ω are. -/
theorem cutsOff : G.CutsOff s.barrier s.evenSets := by
  have mem {U} (hU : U ∈ s.evenSets) : U ∈ s.Ω ∧ s.𝒯 U ∧ ∀ v, v ∈ U ↔ v ∈ G.V ∧ top s.Ω v = U :=
    have ⟨maximal, even⟩ := List.mem_filter.1 hU
    ⟨(List.mem_filter.1 maximal).1, of_decide_eq_true even, fun _ => h.laminar.mem_maximal maximal⟩
  have distinct : s.evenSets.Nodup := (s.sets.1.filter _).filter _
  refine ⟨List.nodup_append.2 ⟨List.nodup_range.filter _, List.pairwise_flatten.2
    ⟨fun U hU => h.laminar.distinct (mem hU).1, distinct.imp_of_mem ?_⟩, ?_⟩, ?_, fun U hU => ?_⟩
  · exact fun hU hW => by grind [(mem hU).2.2, (mem hW).2.2]
  · rintro v hv _ listed rfl
    obtain ⟨U, hU, vU⟩ := List.mem_flatten.1 listed
    have odd := odd_of_barrier hv
    grind [h.apart odd, h.single odd (v := v) (by simp), (mem hU).2.1, ((mem hU).2.2 v).1 vU]
  · refine List.append_subset.2 ⟨List.filter_sublist.subset, fun v listed => ?_⟩
    obtain ⟨U, hU, vU⟩ := List.mem_flatten.1 listed
    exact (((mem hU).2.2 v).1 vU).1
  · obtain ⟨inΩ, even, nodes⟩ := mem hU
    refine ⟨by grind [h.count inΩ], fun u hu v j => or_iff_not_imp_left.2 fun outside => ?_⟩
    have hv := G.mem_of_joins (List.Subset.refl _) j.symm
    have odd := h.borders j (by grind) (by grind)
    grind [State.barrier, h.single odd (h.laminar.top_holds hv).2]

/-- Each node of the barrier is a set of 𝒮 of its own. -/
theorem barrier_is_odd : s.barrier.length ≤ s.oddSets.length :=
  List.length_le_of_injection (fun v U => U = [v])
    (fun v hv => ⟨[v], by grind [State.oddSets, odd_of_barrier hv, h.maximal_of_𝒮], rfl⟩)
    ((List.nodup_range.filter _).imp (by grind))

end Unbounded

/-- By the Tutte–Berge bound, every matching misses as many nodes as M̃ does. -/
theorem Proof.proposition_1 : Statement.proposition_1 := by
  intro G goal s past legal room
  have h : Unbounded s := ⟨legal.invariants, room⟩
  have bound (N) := Proof.tutte_berge G _ _ N h.cutsOff
  have met : 2 * s.M.length + s.evenSets.length = G.n + s.barrier.length := by
    have := h.outnumbers fun ⟨_, odd, even⟩ => h.apart odd even
    have := h.barrier_is_odd
    have := h.matching.length
    grind [bound s.M h.matching]
  refine ⟨fun N hN => by grind [bound N hN], s.barrier, s.evenSets, fun v => ?_, h.cutsOff, met⟩
  simp only [State.barrier, List.mem_filter, decide_eq_true_eq]
  exact ⟨fun k => ⟨[v], k.2, by simp⟩, fun ⟨U, hU, hv⟩ => by grind [h.single hU hv]⟩
