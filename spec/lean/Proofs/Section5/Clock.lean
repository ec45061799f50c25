import Proofs.Section4.Theorem7
import Proofs.Section5.Objectives

/-! π*_max is a clock, and γ = 2π*_max is what the next pair costs. -/

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)}

/-- Two states with the same π have the same π*_max. -/
theorem π_max_eq (same : s.π = b.π) : s.π_max = b.π_max := by
  unfold State.π_max State.π_star
  simp only [sum_π_eq same]

/-- Each tree grows from an unmatched node. -/
theorem Invariants.exists_unmatched {U : NodeSet} (h : Invariants s) (hU : s.𝒯 U) :
    ∃ v ∈ G.V, v ∉ ends s.M := by
  induction hU with
  | root inX => exact (h.mem_X.1 inX).imp (by grind)
  | step _ _ _ _ ih => exact ih

/-- An unmatched node carries π*_max before and after, and gains α. With no such node, nothing
moves. -/
theorem Proof.clock : Statement.clock := by
  intro G goal s b past legal condition
  by_cases same : s.π = b.π
  · simp [π_max_eq same, change, same, Rat.sub_self]
  have kind : s.kind = .dual := Classical.byContradiction (same ∘ legal.keeps.same_π)
  have h := legal.dualStep kind
  obtain ⟨α, positive, moves⟩ := h.common (condition.2.2 kind)
  obtain ⟨U, hU⟩ : ∃ U, b.𝒯 U := Classical.byContradiction fun none =>
    same (funext fun U => by have := h.signs U; grind [State.𝒮, change])
  obtain ⟨v, hv, free⟩ := h.before.exists_unmatched hU
  have still : v ∉ ends s.M := mt (legal.same_pairs (by simp [kind])).ends.mem_iff.1 free
  have gain : s.π_max - b.π_max = α := by
    rw [← Proof.corollary_4 G goal s _ legal condition v hv still, h.π_star hv, moves,
      h.before.direction_of_unmatched hv free,
        Proof.corollary_4 G goal b _ legal.1 condition.1 v hv free]
    grind
  simpa [gain, kind] using ⟨positive, moves⟩

/-- With no z, the price of an edge would be at most γ. The z only lower it. -/
theorem Proof.heavy_edges_wait : Statement.heavy_edges_wait := by
  intro G goal s past legal e he
  obtain ⟨_, ⟨y, z⟩, _⟩ := legal.invariants.dual_is_feasible fun _ hv => (s.π_max_spec hv).1
  have lower := List.sum_le_sum (f := (·.2)) (g := fun _ => 0)
    (l := (s.dualAt s.π_max).z.filter fun (U, _) => e.1 ∈ U ∧ e.2 ∈ U) (by grind)
  rw [List.sum_const] at lower
  rw [← s.price_equals_load s.π_max he, Dual.price, show (s.dualAt _).γ = 2 * s.π_max from rfl]
  grind [y _ (G.ends_mem he).1, y _ (G.ends_mem he).2]

/-- By Theorem 7, no matching lies below the line through M̃ with the slope γ. -/
theorem Legal.hasSlope (legal : Legal goal (s :: past)) (condition : Condition2 (s :: past)) :
    G.HasSlope s.M (2 * s.π_max) :=
  have ⟨cheapest, feasible, met⟩ := Proof.theorem_7 G goal s past legal condition
  ⟨cheapest.1, fun _ => Dual.bound feasible met⟩

/-- An augmentation keeps γ, so one line serves both sides, and the weight grows by γ. -/
theorem Legal.gain (legal : Legal goal (s :: b :: past)) (condition : Condition2 (s :: b :: past))
    (kind : s.kind = .augment) :
    G.HasSlope b.M (2 * s.π_max) ∧ G.weight s.M = G.weight b.M + 2 * s.π_max :=
  have before := π_max_eq (legal.keeps.same_π (by simp [kind])) ▸ legal.1.hasSlope condition.1
  ⟨before, before.gain (legal.hasSlope condition) (legal.augmentation kind).one_more⟩

/-- Both matchings are the cheapest of their sizes. -/
theorem Proof.marginal_weight : Statement.marginal_weight := by
  intro G goal s b past legal condition kind M N hM hN
  have ⟨before, gain⟩ := legal.gain condition kind
  rw [before.cheapest.weight_eq hM.cheapest hM.2.1, (legal.hasSlope condition).cheapest.weight_eq
    hN.cheapest (hN.2.1.trans (legal.augmentation kind).one_more.symm)]
  grind [State.dual]

/-- The last pair added the γ of its time. That is still a slope of M̃, and γ has not
fallen since. -/
theorem Legal.last_pair (legal : Legal goal (s :: past)) (condition : Condition2 (s :: past)) :
    match last_gain (s :: past) with
    | none => s.M = []
    | some gain => G.HasSlope s.M gain ∧ gain ≤ 2 * s.π_max := by
  induction past generalizing s with
  | nil => simp [last_gain, legal.start.2.1]
  | cons b past ih =>
    by_cases kind : s.kind = .augment <;> simp only [last_gain, kind, if_true, if_false]
    · rw [show G.weight s.M - G.weight b.M = 2 * s.π_max by grind [legal.gain condition kind]]
      exact ⟨legal.hasSlope condition, Rat.le_refl⟩
    have pairs := legal.same_pairs kind
    have old := ih legal.1 condition.1
    split at old
    · exact (old ▸ pairs).eq_nil
    · exact ⟨old.1.perm pairs, by grind [(Proof.clock G goal s b past legal condition).1]⟩
