import Proofs.Basics.Matchings

/-! From the cheapest matching of one size to the best for an objective. -/

variable {G : Graph} {goal : Goal} {M : List Edge}

/-- Negating the weights negates their sums. -/
theorem Graph.weight_signed (maximize : Bool) (F : List Edge) :
    (G.signed maximize).weight F = if maximize then -G.weight F else G.weight F := by
  simp only [Graph.weight, Graph.signed]
  induction F <;> grind

/-- So maximising is minimising the negated weights. -/
theorem Graph.IsOptimal.of_signed {maximize : Bool}
    (h : (G.signed maximize).IsOptimal goal false M) : G.IsOptimal goal maximize M := by
  refine ⟨h.1, h.2.1, fun N hN admitted => ?_⟩
  have best := h.2.2 N hN admitted
  have same (F) : goal.penalty (G.signed maximize) F = goal.penalty G F := rfl
  simp only [Graph.weight_signed, same] at best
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

/-- One more pair saves 2c. So M is optimal if no matching lies below the line through it with
the slope 2c. -/
theorem Graph.IsMatching.isOptimal_at_cost {c : Rat} (hM : G.IsMatching M)
    (line : ∀ N, G.IsMatching N → G.weight M + 2 * c * (N.length - M.length) ≤ G.weight N) :
    G.IsOptimal (.any c) false M :=
  ⟨hM, trivial, fun N hN _ => by grind [Goal.penalty, line N hN]⟩
