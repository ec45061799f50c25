import Proofs.Section2.Corollary4
import Proofs.Section3.WeakDuality

/-! Theorem 7. The transformation (12) turns π into a solution of (D) whose value is w(M̃). -/

variable {G : Graph} {s : State G} {e : Edge}

/-- Identity (13): an edge's price is its load. π*(u) + π*(v) counts a set twice if it holds both
ends, and the z take that away again. -/
theorem State.price_equals_load (s : State G) (he : e ∈ G.E) : s.dual.price e = s.load e := by
  have large (U : NodeSet) : e.1 ∈ U → e.2 ∈ U → 1 < U.length := fun _ _ =>
    List.Nodup.length_le_of_subset (l₁ := [e.1, e.2]) (by grind [G.simple e he]) (by grind)
  simp only [Dual.price, State.dual, State.π_star, State.load, State.blossoms]
  induction s.Ω with
  | nil => simp; grind
  | cons U Ω ih =>
    have := large U
    by_cases e.1 ∈ U <;> by_cases e.2 ∈ U <;> by_cases 1 < U.length <;> simp_all <;> grind

/-- y ≤ 0 as no π* exceeds the largest. z ≤ 0 by (1), and (8) holds by (2). -/
theorem Invariants.dual_is_feasible (h : Invariants s) : s.dual.IsFeasible G := by
  refine ⟨List.forall_mem_map.2 fun U hU => ?_, ⟨fun v hv => ?_,
    List.forall_mem_map.2 fun U hU => by grind [h.nonnegative U hU]⟩, fun e he => ?_⟩
  · have hU := (List.mem_filter.1 hU).1
    exact ⟨h.laminar.distinct hU, by grind [h.count hU]⟩
  · grind [State.dual, (s.π_max_spec hv).1]
  · grind [s.price_equals_load he, h.feasible e he, State.slack]

/-- The objectives are equal, as the pairs are tight, the blossoms are full, and unmatched nodes
have y = 0. The last is Corollary 4, and the one place where the common step matters. -/
theorem Invariants.objectives_are_equal (h : Invariants s)
    (lead : ∀ v ∈ G.V, v ∉ ends s.M → s.π_star v = s.π_max) :
    s.dual.value G s.M.length = G.weight s.M := by
  have tight : (s.M.map s.dual.price).sum = G.weight s.M := List.sum_congr fun e he => by
    grind [s.price_equals_load (h.matching.1 he), h.tight e he, State.slack]
  rw [← tight, s.dual.sum_prices h.matching, Dual.value]
  congr 2
  · exact List.sum_congr fun v hv => by have := lead v hv; grind [State.dual]
  · refine List.sum_congr (List.forall_mem_map.2 fun U hU => ?_)
    simp [← h.count (List.mem_filter.1 hU).1]

/-- So by weak duality, no matching of its size is cheaper. -/
theorem Proof.theorem_7 : Statement.theorem_7 := by
  intro G goal s past legal condition
  have h := legal.invariants
  have equal := h.objectives_are_equal (Proof.corollary_4 G goal s past legal condition)
  refine ⟨⟨h.matching, fun N hN size => ?_⟩, h.dual_is_feasible, equal⟩
  exact equal ▸ size ▸ Proof.weak_duality G _ N h.dual_is_feasible hN
