import Proofs.Section2.Corollary4
import Proofs.Section3.WeakDuality

/-! Theorem 7. The transformation (12) turns π into a solution of (D) whose value is w(M̃). -/

variable {G : Graph} {s : State G} {e : Edge} {c : Rat}

/-- The transformation (12), with any number c in the place of π*_max. -/
def State.dualAt (s : State G) (c : Rat) : Dual :=
  { s.dual with γ := 2 * c, y v := s.π_star v - c }

/-- Identity (13): an edge's price is its load. π*(u) + π*(v) counts a set twice if it holds both
ends, and the z take that away again. -/
theorem State.price_equals_load (s : State G) (c : Rat) (he : e ∈ G.E) :
    (s.dualAt c).price e = s.load e := by
  simp only [Dual.price, dualAt, State.dual, State.blossoms, sum_z he]
  simp only [State.π_star, State.load, List.sum_filter]
  induction s.Ω <;> simp only [List.map, List.sum_cons, List.sum_nil] <;> grind

/-- y ≤ 0 if no π* exceeds c. z ≤ 0 by (1), and (8) holds by (2). -/
theorem Invariants.dual_is_feasible (h : Invariants s) (below : ∀ v ∈ G.V, s.π_star v ≤ c) :
    (s.dualAt c).IsFeasible G := by
  refine ⟨List.forall_mem_map.2 fun U hU => ?_, ⟨fun v hv => ?_,
    List.forall_mem_map.2 fun U hU => by grind [h.nonnegative U hU]⟩, fun e he => ?_⟩
  · have hU := (List.mem_filter.1 hU).1
    exact ⟨h.laminar.distinct hU, by grind [h.count hU]⟩
  · grind [State.dualAt, below v hv]
  · grind [s.price_equals_load c he, h.feasible e he, State.slack]

/-- The objectives are equal, as the pairs are tight, the blossoms are full, and unmatched nodes
have y = 0. The last is Corollary 4, and the one place where the common step matters. -/
theorem Invariants.objectives_are_equal (h : Invariants s)
    (lead : ∀ v ∈ G.V, v ∉ ends s.M → s.π_star v = c) :
    (s.dualAt c).value G s.M.length = G.weight s.M :=
  Dual.value_eq_weight h.matching
    (fun e he => by grind [s.price_equals_load c (h.matching.1 he), h.tight e he, State.slack])
    (fun v hv free => by grind [State.dualAt, lead v hv free])
    (List.forall_mem_map.2 fun _ hU => h.count (List.mem_filter.1 hU).1)

/-- So by weak duality, no matching of its size is cheaper. -/
theorem Proof.theorem_7 : Statement.theorem_7 := by
  intro G goal s past legal condition
  have h := legal.invariants
  have equal := h.objectives_are_equal (Proof.corollary_4 G goal s past legal condition)
  have feasible := h.dual_is_feasible fun _ hv => (s.π_max_spec hv).1
  refine ⟨⟨h.matching, fun N hN size => ?_⟩, feasible, equal⟩
  exact equal ▸ size ▸ Proof.weak_duality G _ N feasible hN

/-- That holds of each state of the run. -/
theorem Legal.all_optimal {goal : Goal} {run : List (State G)} (legal : Legal goal run)
    (condition : Condition2 run) (s) (hs : s ∈ run) : G.IsCardinalityOptimal s.M :=
  have ⟨past, _, legal, condition⟩ := legal.at condition hs
  (Proof.theorem_7 G goal s past legal condition).1
