import Proofs.Section2.Invariants

/-! A dual step moves only maximal sets. So an edge inside one keeps its load, and an edge
between two gains what they gain. -/

variable {G : Graph} {b s : State G} {U : NodeSet} {e : Edge} {v : Nat}

/-- A legal dual step from a state that has the invariants. -/
structure DualStep (b s : State G) : Prop where
  before : Invariants b
  kind : s.kind = .dual
  keeps : steps_keep_to_their_part b s
  moves : dual_step_raises_t_and_lowers_s b s
  room : dual_step_has_room b s

namespace DualStep
variable (h : DualStep b s)
include h

/-- Ω stays as it is. -/
theorem same_sets : s.Ω.Perm b.Ω :=
  (List.perm_ext_iff_of_nodup s.sets.1 b.sets.1).2 fun _ =>
    ⟨(h.keeps.no_new_set (by simp [h.kind]) ·), (h.keeps.no_lost_set (by simp [h.kind]) ·)⟩

/-- A value rises only on 𝒯, and falls only on 𝒮. -/
theorem signs (U : NodeSet) : (¬b.𝒯 U → change b s U ≤ 0) ∧ (¬b.𝒮 U → 0 ≤ change b s U) := by
  have := h.moves.1 U
  grind [change, s.support, b.support, h.same_sets.mem_iff (a := U)]

/-- So only maximal sets move. -/
theorem maximal_of_moves (moves : change b s U ≠ 0) : U ∈ maximal b.Ω := by
  grind [h.signs U, h.before.maximal_of_𝒯, h.before.maximal_of_𝒮]

/-- A sum of π gains the changes of the maximal sets in it. -/
theorem sum_π (p : NodeSet → Bool) {tops : List NodeSet} (distinct : tops.Nodup)
    (mem : ∀ U ∈ maximal b.Ω, p U ↔ U ∈ tops) :
    ((s.Ω.filter p).map s.π).sum = ((b.Ω.filter p).map b.π).sum + (tops.map (change b s)).sum := by
  rw [(h.same_sets.filter p).sum_map,
    List.sum_eq_of_support (f := change b s) distinct (b.sets.1.filter p), ← List.sum_add]
  · exact List.sum_congr (by grind [change])
  · intro U moves
    have hU := h.maximal_of_moves moves
    grind [(List.mem_filter.1 hU).1]

/-- π*(v) gains what the maximal set around v gains. -/
theorem π_star (hv : v ∈ G.V) : s.π_star v = b.π_star v + change b s (top b.Ω v) := by
  rw [State.π_star, State.π_star, h.sum_π _ (tops := [top b.Ω v]) (by simp)]
  · grind
  · exact fun U hU => by grind [h.before.laminar.mem_maximal (v := v) hU]

/-- An edge between two maximal sets loses as much slack as they gain. No other slack changes. -/
theorem slack (he : e ∈ G.E) : s.slack e = b.slack e -
    if top b.Ω e.1 = top b.Ω e.2 then 0
    else change b s (top b.Ω e.1) + change b s (top b.Ω e.2) := by
  have mem := fun U v hU => h.before.laminar.mem_maximal (P := U) (v := v) hU
  have := G.ends_mem he
  simp only [State.slack, State.load]
  split
  · rw [h.sum_π _ (tops := []) .nil (by grind)]
    grind
  · rw [h.sum_π _ (tops := [top b.Ω e.1, top b.Ω e.2]) (by grind) (by grind)]
    grind

/-- A dual step keeps the invariants. An edge gains at most its slack, or else neither of its
ends rises. The ends of a pair move by opposite amounts. -/
theorem invariants : Invariants s := by
  have pairs := h.keeps.same_pairs (by simp [h.kind]) h.before.matching.nodup
  have sets := h.same_sets
  exact {
    matching := h.before.matching.perm pairs
    laminar := h.before.laminar.mono s.sets.1 sets.subset fun v hv =>
      sets.mem_iff.2 (h.before.laminar.singletons v hv)
    nonnegative := fun U hU => by grind [h.room.1 U ((sets.filter _).subset hU), change]
    feasible := fun e he => by
      have := h.before.feasible e he
      rw [h.slack he]
      split
      · grind
      have := h.room.2 e (by grind [outer])
      grind [h.signs (top b.Ω e.1), h.signs (top b.Ω e.2)]
    tight := fun e he => by
      have he := pairs.subset he
      have : top b.Ω e.1 ≠ top b.Ω e.2 → change b s (top b.Ω e.1) = -change b s (top b.Ω e.2) :=
        fun ne => h.moves.2 (_, _) (List.mem_map.2 ⟨e, by grind [outer], rfl⟩)
      grind [h.slack (h.before.matching.1 he), h.before.tight e he]
    full := fun U hU => pairs.joins ▸ h.before.full U (sets.subset hU)
    turnable := fun U hU => by
      have hU := sets.subset hU
      refine (h.before.turnable U hU).mono (fun u hu v hv => ?_) fun W hW _ => sets.subset hW
      have := h.before.laminar.top_eq hU hu hv
      grind [Joins, State.tight, @h.slack _ _ _ (u, v), @h.slack _ _ _ (v, u)] }

end DualStep
