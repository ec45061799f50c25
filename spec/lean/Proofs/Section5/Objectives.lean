import Proofs.Basics.Matchings

/-! From the cheapest matching of one size to the best for an objective. -/

variable {G : Graph} {goal : Goal} {M N : List Edge} {γ : Rat}

/-- Negating the weights negates their sums. -/
theorem Graph.weight_signed (maximize : Bool) (F : List Edge) :
    (G.signed maximize).weight F = if maximize then -G.weight F else G.weight F := by
  simp only [Graph.weight, Graph.signed]
  induction F <;> grind

/-- So maximising is minimising the negated weights. -/
theorem Graph.isOptimal_signed {maximize : Bool} :
    (G.signed maximize).IsOptimal goal false M ↔ G.IsOptimal goal maximize M := by
  refine and_congr_right fun _ => and_congr_right fun _ => forall₃_congr fun N _ _ => ?_
  have same (F) : goal.penalty (G.signed maximize) F = goal.penalty G F := rfl
  simp only [Graph.weight_signed, same]
  grind

/-- A goal without a cost allows one size only, so the cheapest of that size is optimal. -/
theorem Graph.IsCardinalityOptimal.isOptimal (h : G.IsCardinalityOptimal M)
    (admitted : goal.Admits G M) (fixed : ∀ c, goal ≠ .any c) : G.IsOptimal goal false M := by
  refine ⟨h.1, admitted, fun N hN also => ?_⟩
  have size : N.length = M.length := by
    cases goal with
    | max => exact Nat.le_antisymm (admitted N hN) (also M h.1)
    | _ => grind [Goal.Admits]
  cases goal <;> grind [Goal.penalty, h.2 N hN size]

/-- Conversely, an optimum for any goal is the cheapest of its size. -/
theorem Graph.IsOptimal.cheapest (h : G.IsOptimal goal false M) : G.IsCardinalityOptimal M := by
  refine ⟨h.1, fun N hN size => ?_⟩
  have := h.2.2 N hN (by have := h.2.1; cases goal <;> simp_all [Goal.Admits, Graph.IsLargest])
  cases goal <;> grind [Goal.penalty]

/-- Two cheapest matchings of one size weigh the same. -/
theorem Graph.IsCardinalityOptimal.weight_eq (hM : G.IsCardinalityOptimal M)
    (hN : G.IsCardinalityOptimal N) (size : N.length = M.length) : G.weight N = G.weight M :=
  Rat.le_antisymm (hN.2 M hM.1 size.symm) (hM.2 N hN.1 size)

/-- Plot weight against size. No matching lies below the line through M with the slope γ. -/
def Graph.HasSlope (G : Graph) (M : List Edge) (γ : Rat) : Prop :=
  G.IsMatching M ∧ ∀ N, G.IsMatching N → G.weight M + γ * (N.length - M.length) ≤ G.weight N

/-- The order of the pairs does not matter to that. -/
theorem Graph.HasSlope.perm (h : G.HasSlope M γ) (same : N.Perm M) : G.HasSlope N γ :=
  ⟨h.1.perm same, by simpa only [Graph.weight, same.sum_map, same.length_eq] using h.2⟩

/-- Then M is the cheapest of its size. -/
theorem Graph.HasSlope.cheapest (h : G.HasSlope M γ) : G.IsCardinalityOptimal M :=
  ⟨h.1, fun N hN size => by grind [h.2 N hN]⟩

/-- A line that is less steep still lies below the larger matchings. -/
theorem Graph.HasSlope.larger {high : Rat} (h : G.HasSlope M high) (below : γ ≤ high)
    (hN : G.IsMatching N) (size : M.length ≤ N.length) :
    G.weight M + γ * (N.length - M.length) ≤ G.weight N := by
  have := Rat.natCast_le_natCast.2 size
  have := Rat.mul_le_mul_of_nonneg_right (c := N.length - M.length) below (by grind)
  grind [h.2 N hN]

/-- And a steeper one lies below the smaller matchings. -/
theorem Graph.HasSlope.smaller {low : Rat} (h : G.HasSlope M low) (above : low ≤ γ)
    (hN : G.IsMatching N) (size : N.length < M.length) :
    G.weight M + γ * (N.length - M.length) ≤ G.weight N := by
  have := Rat.natCast_lt_natCast.2 size
  have := Rat.mul_le_mul_of_nonneg_right (c := M.length - N.length) above (by grind)
  grind [h.2 N hN]

/-- If the next size has the same slope, that is what its last pair adds. -/
theorem Graph.HasSlope.gain (hM : G.HasSlope M γ) (hN : G.HasSlope N γ)
    (size : N.length = M.length + 1) : G.weight N = G.weight M + γ := by
  have forward := hM.2 N hN.1
  have back := hN.2 M hM.1
  simp only [size, Rat.natCast_add] at forward back
  grind

/-- One more pair saves 2c. So M is optimal for the cost c exactly if it has the slope 2c. -/
theorem Graph.hasSlope_iff {c : Rat} : G.HasSlope M (2 * c) ↔ G.IsOptimal (.any c) false M :=
  ⟨fun h => ⟨h.1, trivial, fun N hN _ => by grind [Goal.penalty, h.2 N hN]⟩,
    fun h => ⟨h.1, fun N hN => by grind [Goal.penalty, h.2.2 N hN trivial]⟩⟩
