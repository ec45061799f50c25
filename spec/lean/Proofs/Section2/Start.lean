import Proofs.Section2.Invariants

/-! The invariants hold at the start. -/

variable {G : Graph} {s : State G}

/-- At the start, Ω holds just the singletons. -/
theorem start_is_empty.mem (h : start_is_empty s) {U : NodeSet} :
    U ∈ s.Ω ↔ ∃ v ∈ G.V, [v] = U := by
  rw [h.2.1.mem_iff, List.mem_map]

/-- So the load of an edge is the sum of the values at its ends. -/
theorem start_is_empty.load (h : start_is_empty s) {e : Edge} (he : e ∈ G.E) :
    s.load e = s.π [e.1] + s.π [e.2] := by
  have := G.simple e he
  rw [State.load, List.sum_eq_of_support (k := [[e.1], [e.2]]) (s.sets.1.filter _) (by grind)]
  · grind
  · intro U nonzero
    obtain ⟨v, _, rfl⟩ := h.mem.1 (Classical.byContradiction fun k => nonzero (s.support U k))
    grind [s.support]

/-- Without any pair, a single node is its own base. -/
theorem isBase_singleton {R : Nat → Nat → Prop} (h : Pairing R) (v : Nat) : IsBase R [v] v :=
  ⟨by simp, by grind [h.ne], by simp⟩

/-- The invariants hold of the empty matching and the singletons. -/
theorem start_is_empty.invariants (h : start_is_empty s) : Invariants s := by
  have mem := @h.mem
  have none : Pairing (Joins ([] : List Edge)) := .of_nodup .nil
  have full : ∀ U ∈ s.Ω, Full (Joins []) U := fun U hU => by
    obtain ⟨v, _, rfl⟩ := mem.1 hU
    exact ⟨v, isBase_singleton none v⟩
  exact {
    matching := by simp [Graph.IsMatching, h.1, ends]
    laminar := ⟨s.sets.1, by grind, by grind, fun U hU => (mem.1 hU).imp (by grind),
      fun v hv => mem.2 ⟨v, hv, rfl⟩, by grind⟩
    nonnegative := by grind [State.blossoms]
    feasible := fun e he => by grind [State.slack, h.load he, h.2.2 e he]
    tight := by simp [h.1]
    full := h.1 ▸ full
    turnable := fun U hU x hx => by
      obtain rfl : U = [x] := by grind
      exact ⟨_, none, isBase_singleton none x, by simp [Joins], fun W hW _ => full W hW⟩ }
