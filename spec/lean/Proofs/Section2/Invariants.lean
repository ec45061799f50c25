import Proofs.Section2.Turning

/-! What the algorithm maintains, and what follows from that in a single state. The next five
files show that each kind of step maintains it. -/

variable {G : Graph} {b s : State G} {U P : NodeSet} {u v : Nat}

/-- All that is proved together, in one induction over the steps. -/
structure Invariants (s : State G) : Prop where
  matching : G.IsMatching s.M
  laminar : IsLaminar G.V s.Ω
  nonnegative : ∀ U ∈ s.blossoms, 0 ≤ s.π U
  feasible : ∀ e ∈ G.E, 0 ≤ s.slack e
  tight : ∀ e ∈ s.M, s.slack e = 0
  full : ∀ U ∈ s.Ω, Full (Joins s.M) U
  turnable : ∀ U ∈ s.Ω, Turnable (Joins s.tight) s.Ω U

/-- Tight edges are edges. -/
theorem State.tight_subset (s : State G) : s.tight ⊆ G.E := List.filter_sublist.subset

/-- No edge of M ends in X. -/
theorem State.unmatched_of_X (s : State G) (hU : U ∈ s.X) : U ∉ ends s.mate :=
  of_decide_eq_true (List.mem_filter.1 hU).2

/-- Without a walk, a set rises on 𝒯, falls on 𝒮, and otherwise stays. -/
theorem State.directions (no_walk : ¬s.has_walk) (U : NodeSet) :
    s.𝒯 U ∧ ¬s.𝒮 U ∧ s.direction U = 1 ∨ ¬s.𝒯 U ∧ s.𝒮 U ∧ s.direction U = -1 ∨
      ¬s.𝒯 U ∧ ¬s.𝒮 U ∧ s.direction U = 0 := by
  grind [State.direction, State.has_walk]

/-- Room for a step is room for a shorter one. -/
theorem State.HasRoom.mono {α α' : Rat} (h : s.HasRoom α) (shorter : α' ≤ α) : s.HasRoom α' :=
  ⟨fun k => Rat.le_trans shorter (h.1 k), fun U hU k => Rat.le_trans shorter (h.2.1 U hU k),
    fun e he k => Rat.le_trans (Rat.mul_le_mul_of_nonneg_left shorter (Rat.le_of_lt k))
      (h.2.2 e he k)⟩

/-- As π is 0 outside Ω, two states with the same π have the same sums of it. -/
theorem sum_π_eq (same : s.π = b.π) (p : NodeSet → Bool) :
    ((s.Ω.filter p).map s.π).sum = ((b.Ω.filter p).map b.π).sum := by
  rw [same]
  exact List.sum_eq_of_support (s.sets.1.filter _) (b.sets.1.filter _)
    fun U _ => by have := s.support U; have := b.support U; grind [congrFun same U]

/-- So they have the same slacks. -/
theorem slack_eq (same : s.π = b.π) : s.slack = b.slack := by
  funext e
  simp only [State.slack, State.load, sum_π_eq same]

/-- And they have the same tight edges. -/
theorem tight_eq (same : s.π = b.π) : s.tight = b.tight := by
  simp only [State.tight, slack_eq same]

namespace steps_keep_to_their_part
variable (h : steps_keep_to_their_part b s)
include h

/-- No pair is listed twice. -/
theorem distinct : s.M.Nodup := h.2.2.2.1

/-- Only shrinking adds to Ω. -/
theorem no_new_set (kind : s.kind ≠ .shrink) : s.Ω ⊆ b.Ω := fun U hU => by
  simpa using List.filter_eq_nil_iff.1 (h.1 kind) U hU

/-- Only deshrinking takes from Ω. -/
theorem no_lost_set (kind : s.kind ≠ .deshrink) : b.Ω ⊆ s.Ω := fun U hU => by
  simpa using List.filter_eq_nil_iff.1 (h.2.1 kind) U hU

/-- Only augmenting changes M̃. -/
theorem same_pairs (kind : s.kind ≠ .augment) (distinct : b.M.Nodup) : s.M.Perm b.M := by
  have := h.2.2.1 kind
  simp [gained, lost] at this
  exact (List.perm_ext_iff_of_nodup h.distinct distinct).2 (by grind)

/-- Only a dual step moves π. -/
theorem same_π (kind : s.kind ≠ .dual) : s.π = b.π := by
  funext U
  have := h.2.2.2.2 kind U
  grind [change, removed, s.support, b.support]

end steps_keep_to_their_part

namespace Invariants
variable (h : Invariants s)
include h

/-- A pair is a tight edge. -/
theorem pairs_are_tight : s.M ⊆ s.tight := fun e he => by
  grind [State.tight, h.tight e he, h.matching.1 he]

/-- The ends of a pair are nodes. -/
theorem mem_V (j : Joins s.M u v) : u ∈ G.V := G.mem_of_joins h.matching.1 j

/-- Equation (3) holds for each set of Ω. -/
theorem count (hU : U ∈ s.Ω) : 2 * (inside U s.M).length + 1 = U.length :=
  (full_iff (h.laminar.distinct hU) h.matching.2).1 (h.full U hU)

/-- M is a matching of G′. -/
theorem mate : Pairing (Joins s.mate) := by
  rw [State.mate, joins_shrunk]
  exact h.laminar.pairing_across h.matching.pairing (fun _ _ => h.mem_V) h.full

/-- A pair leaves a maximal set only at its base. -/
theorem base_of_leaves (j : Joins s.M u v) (leaves : top s.Ω u ≠ top s.Ω v) :
    IsBase (Joins s.M) (top s.Ω u) u :=
  h.laminar.base_of_leaves h.matching.pairing (h.mem_V j)
    (h.full _ (h.laminar.top_holds (h.mem_V j)).1) j leaves

/-- An uncovered node is the base of each set that holds it. -/
theorem base_of_uncovered (hU : U ∈ s.Ω) (hv : v ∈ U) (free : v ∉ ends s.M) :
    IsBase (Joins s.M) U v := by
  obtain ⟨r, base⟩ := h.full U hU
  have := base.covered v hv
  rw [mem_ends] at free
  grind

/-- In particular, it is the base of its maximal set. -/
theorem base_of_top (hv : v ∈ G.V) (free : v ∉ ends s.M) : IsBase (Joins s.M) (top s.Ω v) v :=
  h.base_of_uncovered (h.laminar.top_holds hv).1 (h.laminar.top_holds hv).2 free

/-- X consists of the maximal sets that hold an uncovered node. -/
theorem mem_X : P ∈ s.X ↔ ∃ v ∈ G.V, v ∉ ends s.M ∧ top s.Ω v = P := by
  simp only [State.X, List.mem_filter, decide_eq_true_eq]
  rw [State.mate, mem_ends_shrunk]
  constructor
  · rintro ⟨hP, unmatched⟩
    obtain ⟨r, base⟩ := h.full P (List.mem_filter.1 hP).1
    obtain ⟨rV, rfl⟩ := (h.laminar.mem_maximal hP).1 base.mem
    refine ⟨r, rV, fun covered => ?_, rfl⟩
    obtain ⟨w, j⟩ := mem_ends.1 covered
    exact unmatched ⟨r, w, j, rfl, fun same =>
      base.free w ((h.laminar.mem_top rV).2 ⟨h.mem_V j.symm, same⟩) j⟩
  · rintro ⟨v, hv, free, rfl⟩
    refine ⟨h.laminar.top_maximal hv, fun ⟨u, w, j, same, leaves⟩ => free ?_⟩
    obtain rfl := (h.base_of_top hv free).unique (same ▸ h.base_of_leaves j (by grind))
    exact mem_ends.2 ⟨w, j⟩

/-- The ends of an edge of G′ are maximal sets. -/
theorem maximal_of_joins {F : List Edge} (edges : F ⊆ G.E) (j : Joins (shrunk s.Ω F) U P) :
    P ∈ maximal s.Ω := by
  obtain ⟨_, u, v, k, rfl, rfl⟩ := joins_shrunk ▸ j
  exact h.laminar.top_maximal (G.mem_of_joins edges k.symm)

/-- The sets of 𝒯 are maximal. -/
theorem maximal_of_𝒯 (hU : s.𝒯 U) : U ∈ maximal s.Ω := by
  cases hU with
  | root inX => exact (List.mem_filter.1 inX).1
  | step _ _ _ j => exact h.maximal_of_joins h.matching.1 j

/-- So are those of 𝒮. -/
theorem maximal_of_𝒮 (hU : s.𝒮 U) : U ∈ maximal s.Ω :=
  hU.elim fun _ k => h.maximal_of_joins s.tight_subset k.2.1

/-- Only maximal sets move in a dual step. -/
theorem direction_outside (outside : U ∉ s.Ω) : s.direction U = 0 := by
  have : ¬s.𝒯 U := fun k => outside (List.mem_filter.1 (h.maximal_of_𝒯 k)).1
  have : ¬s.𝒮 U := fun k => outside (List.mem_filter.1 (h.maximal_of_𝒮 k)).1
  simp [State.direction, *]

/-- There is always room for a dual step of length 0. -/
theorem room_for_zero : s.HasRoom 0 :=
  ⟨by simp, fun U hU _ => h.nonnegative U hU,
    fun e he _ => by simpa using h.feasible e (List.mem_filter.1 he).1⟩

/-- M pairs a set of 𝒯 with one of 𝒮, and the other way round. -/
theorem mate_in_forest (j : Joins s.mate U P) : s.𝒯 U ↔ s.𝒮 P := by
  refine ⟨fun hU => ?_, fun ⟨_, hW, edge, unpaired⟩ => hW.step edge unpaired j.symm⟩
  cases hU with
  | root inX => exact absurd (mem_ends.2 ⟨P, j⟩) (s.unmatched_of_X inX)
  | step hW edge unpaired k => exact h.mate.unique k.symm j ▸ ⟨_, hW, edge, unpaired⟩

/-- So each edge of G′ leads from 𝒯 to 𝒮, be it a pair or not. -/
theorem odd_of_edge (even : s.𝒯 U) (j : Joins s.G' U P) : s.𝒮 P :=
  (Classical.em (Joins s.mate U P)).elim (fun pair => (h.mate_in_forest pair).1 even)
    (⟨U, even, j, ·⟩)

end Invariants
