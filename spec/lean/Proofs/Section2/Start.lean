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

/-- The invariants hold of the empty matching and the singletons. -/
theorem start_is_empty.invariants (h : start_is_empty s) : Invariants s :=
  have laminar : IsLaminar G.V s.Ω := .singletons_only s.sets.1 fun _ => h.mem
  { laminar
    matching := by simp [Graph.IsMatching, h.1, ends]
    nonnegative := by grind [State.blossoms, @h.mem]
    feasible := fun e he => by grind [State.slack, h.load he, h.2.2 e he]
    tight := by simp [h.1]
    full := fun _ hU => (h.mem.1 hU).elim fun v k =>
      h.1 ▸ k.2 ▸ ⟨v, isBase_singleton (.of_nodup (F := []) .nil) v⟩
    turnable := fun _ hU => (h.mem.1 hU).elim fun v k => k.2 ▸ laminar.turnable_singleton v }
