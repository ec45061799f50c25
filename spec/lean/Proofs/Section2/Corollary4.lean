import Proofs.Section2.Proposition3

/-! Corollary 4. All nodes start level, and an unmatched node gains as much as any. -/

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)} {u v : Nat}

/-- π*_max is the π* of some node, and no node has a larger one. -/
theorem State.π_max_spec (s : State G) (hv : v ∈ G.V) :
    s.π_star v ≤ s.π_max ∧ ∃ u ∈ G.V, s.π_star u = s.π_max := by
  have largest (l : List Rat) (x : Rat) :
      l.foldl max x ∈ x :: l ∧ ∀ y ∈ x :: l, y ≤ l.foldl max x := by
    induction l generalizing x with
    | nil => simp
    | cons y l ih =>
      have := ih (max x y)
      simp only [List.foldl_cons, List.forall_mem_cons] at this ⊢
      grind
  rw [State.π_max]
  match nodes : G.V with
  | [] => simp [nodes] at hv
  | u :: rest =>
    have := largest (rest.map s.π_star) (s.π_star u)
    simp only [List.map_cons, List.max?_cons', Option.getD_some]
    rw [← List.map_cons, ← nodes] at this
    exact nodes ▸ ⟨this.2 _ (List.mem_map_of_mem hv), List.mem_map.1 this.1⟩

/-- At the start, π*(v) is the value of v alone. -/
theorem start_is_empty.π_star (h : start_is_empty s) (v : Nat) : s.π_star v = s.π [v] := by
  rw [State.π_star, List.sum_eq_of_support (k := [[v]]) (s.sets.1.filter _) (by simp)]
  · grind
  · intro U nonzero
    obtain ⟨u, _, rfl⟩ := h.mem.1 (Classical.byContradiction fun k => nonzero (s.support U k))
    grind [s.support]

/-- The maximal set of an unmatched node is in X, so it moves up. -/
theorem Invariants.direction_of_unmatched (h : Invariants s) (hv : v ∈ G.V) (free : v ∉ ends s.M) :
    s.direction (top s.Ω v) = 1 :=
  if_pos (.root (h.mem_X.2 ⟨v, hv, free, rfl⟩))

/-- A node that is unmatched now was so before. It led then, and no other has gained more. -/
theorem Legal.unmatched_lead (legal : Legal goal (s :: past)) (condition : Condition2 (s :: past))
    (hu : u ∈ G.V) (hv : v ∈ G.V) (free : v ∉ ends s.M) : s.π_star u ≤ s.π_star v := by
  induction past generalizing s with
  | nil =>
    have level := (condition.2.1 legal.start.1).2
    simp [legal.start.2.π_star, level u hu, level v hv]
  | cons b past ih =>
    have was_free : v ∉ ends b.M := fun k => free (legal.stay_matched k)
    have led := ih legal.1 condition.1 was_free
    by_cases kind : s.kind = .dual
    case neg => simpa only [State.π_star, sum_π_eq (legal.keeps.same_π kind)] using led
    have h := legal.dualStep kind
    obtain ⟨α, _, moves⟩ := h.common (condition.2.2 kind)
    rw [h.π_star hu, h.π_star hv, moves, moves, h.before.direction_of_unmatched hv was_free]
    unfold State.direction
    split <;> try split
    all_goals grind

/-- So an unmatched node has the largest π*. -/
theorem Proof.corollary_4 : Statement.corollary_4 := by
  intro G goal s past legal condition v hv free
  obtain ⟨_, u, hu, _⟩ := s.π_max_spec hv
  grind [legal.unmatched_lead condition hu hv free]
