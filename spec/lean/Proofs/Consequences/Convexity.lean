import Proofs.Termination.Runs

/-! The least weight is convex in the size. A run passes every size, and each of its augmentations
gives a line that touches two sizes and lies below all others. -/

variable {G : Graph} {goal : Goal} {s : State G} {past : List (State G)} {N : List Edge} {k : Nat}

/-- A run that has more than k pairs went from k to k + 1 at some γ. -/
theorem Legal.exists_slope (legal : Legal goal (s :: past)) (condition : Condition2 (s :: past))
    (passed : k < s.M.length) :
    ∃ L M γ, L.length = k ∧ M.length = k + 1 ∧ G.HasSlope L γ ∧ G.HasSlope M γ := by
  induction past generalizing s with
  | nil => simp [legal.start.2.1] at passed
  | cons b past ih =>
    by_cases earlier : k < b.M.length
    · exact ih legal.1 condition.1 earlier
    have kind : s.kind = .augment :=
      Classical.byContradiction fun k => earlier ((legal.same_pairs k).length_eq ▸ passed)
    have := (legal.augmentation kind).one_more
    exact ⟨b.M, s.M, _, by omega, by omega, (legal.gain condition kind).1, legal.hasSlope condition⟩

/-- By termination, there is such a run wherever a matching has more than k edges. -/
theorem Graph.IsMatching.exists_slope (hN : G.IsMatching N) (larger : k < N.length) :
    ∃ L M γ, L.length = k ∧ M.length = k + 1 ∧ G.HasSlope L γ ∧ G.HasSlope M γ :=
  have ⟨_, _, run, size⟩ := hN.exists_run .max
  run.legal.exists_slope run.condition (size ▸ larger)

/-- The size k + 2 does not lie below the line through k and k + 1. -/
theorem Proof.convexity : Statement.convexity := by
  intro G k L M N hL hM hN
  obtain ⟨L', M', γ, first, second, left, right⟩ :=
    hM.1.exists_slope (k := k) (by rw [hM.2.1]; omega)
  rw [left.cheapest.weight_eq hL.cheapest (hL.2.1.trans first.symm),
    right.cheapest.weight_eq hM.cheapest (hM.2.1.trans second.symm)]
  have above := right.2 N hN.1
  rw [show N.length = k + 2 from hN.2.1, second] at above
  grind [left.gain right (by omega)]

/-- The line to the size before rules out all smaller ones, and that to the next all larger. -/
theorem Proof.neighbouring_sizes_decide : Statement.neighbouring_sizes_decide := by
  intro G M c hM neighbours
  refine Graph.hasSlope_iff.1 ⟨hM.1, fun N hN => ?_⟩
  rcases Nat.lt_trichotomy N.length M.length with smaller | same | larger
  · obtain ⟨L, M', γ, first, second, left, right⟩ :=
      hM.1.exists_slope (k := M.length - 1) (by omega)
    have size : M'.length = M.length := by omega
    have weight := hM.weight_eq right.cheapest size
    have := (neighbours L left.cheapest).1 (by omega)
    exact weight ▸ size ▸ right.smaller (by grind [left.gain right (by omega)]) hN (by omega)
  · grind [hM.2 N hN same]
  · obtain ⟨M', L, γ, size, second, left, right⟩ := hN.exists_slope larger
    have weight := hM.weight_eq left.cheapest size
    have := (neighbours L right.cheapest).2 second
    exact weight ▸ size ▸ left.larger (by grind [left.gain right (by omega)]) hN (by omega)
