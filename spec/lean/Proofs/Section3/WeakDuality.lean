import Proofs.Basics.Matchings

/-! Weak duality for the programs (P) and (D). -/

variable {G : Graph} {d : Dual} {N : List Edge}

/-- A single node holds no edge. So if z = −2π on the blossoms, the z in a price are twice the π
of all sets that hold both ends. -/
theorem sum_z {e : Edge} (he : e ∈ G.E) (π : NodeSet → Rat) (Ω : List NodeSet) :
    ((((Ω.filter (1 < ·.length)).map fun U => (U, -2 * π U)).filter
      fun (U, _) => e.1 ∈ U ∧ e.2 ∈ U).map (·.2)).sum =
    -2 * (Ω.map fun U => if e.1 ∈ U ∧ e.2 ∈ U then π U else 0).sum := by
  induction Ω with
  | nil => simp
  | cons U Ω ih =>
    have large : e.1 ∈ U → e.2 ∈ U → 1 < U.length := fun _ _ =>
      List.Nodup.length_le_of_subset (l₁ := [e.1, e.2]) (by grind [G.simple e he]) (by grind)
    by_cases e.1 ∈ U <;> by_cases e.2 ∈ U <;> by_cases 1 < U.length <;> simp_all <;> grind

/-- A sum over the covered nodes is one over the ends of the pairs. -/
theorem Graph.IsMatching.sum_ends (hN : G.IsMatching N) (y : Nat → Rat) :
    (G.V.map fun v => if v ∈ ends N then y v else 0).sum = ((ends N).map y).sum := by
  have := List.sum_filter (l := G.V) (f := y) (· ∈ ends N)
  simp only [decide_eq_true_eq] at this
  rw [← this]
  refine List.sum_eq_of_support (List.nodup_range.filter _) hN.2 fun v _ => ?_
  simpa using fun hv => (mem_ends.1 hv).elim fun _ => G.mem_of_joins hN.1

/-- The prices of a matching count y once for each covered node, z once for each pair inside
its set, and γ once for each pair. -/
theorem Dual.sum_prices (d : Dual) (hN : G.IsMatching N) :
    (N.map d.price).sum = (G.V.map fun v => if v ∈ ends N then d.y v else 0).sum +
      (d.z.map fun x => ((inside x.1 N).length * x.2 : Rat)).sum + N.length * d.γ := by
  have sets := List.sum_count (l := d.z) (f := (·.2)) N fun x e => e.1 ∈ x.1 ∧ e.2 ∈ x.1
  simp only [hN.sum_ends, inside, ← sets]
  clear sets hN
  induction N with
  | nil => simp [ends_nil]; grind
  | cons e N ih => simp [ends_cons, ih, Dual.price]; grind

/-- So the value is the weight of N if its edges meet (8) with equality, y is 0 where it misses a
node, and it fills each set. -/
theorem Dual.value_eq_weight (hN : G.IsMatching N) (tight : ∀ e ∈ N, d.price e = G.w e)
    (missed : ∀ v ∈ G.V, v ∉ ends N → d.y v = 0)
    (full : ∀ x ∈ d.z, 2 * (inside x.1 N).length + 1 = x.1.length) :
    d.value G N.length = G.weight N := by
  rw [Graph.weight, ← List.sum_congr tight, d.sum_prices hN, Dual.value]
  congr 2
  · exact List.sum_congr (by grind)
  · exact List.sum_congr fun x hx => by simp [← full x hx]

/-- A matching has at most (|U| − 1)/2 pairs inside an odd set. As z is not positive, counting that
many can only lower the sum. -/
theorem Dual.sum_full_le (odd : d.blossoms_are_odd_sets) (signs : ∀ x ∈ d.z, x.2 ≤ 0)
    (hN : G.IsMatching N) : (d.z.map fun x => (((x.1.length - 1) / 2 : Nat) * x.2 : Rat)).sum ≤
      (d.z.map fun x => ((inside x.1 N).length * x.2 : Rat)).sum := List.sum_le_sum fun x hx => by
  have few : (inside x.1 N).length ≤ (x.1.length - 1) / 2 := by
    have := length_inside (odd x hx).1 hN.2
    have := (odd x hx).2
    omega
  have := Rat.mul_le_mul_of_nonneg_right (c := -x.2) (Rat.natCast_le_natCast.2 few) (by grind)
  grind

/-- A matching weighs at least its prices, by (8). Counting y and z in full can only lower the
sum. -/
theorem Proof.weak_duality : Statement.weak_duality := by
  intro G d N ⟨odd, ⟨y_signs, z_signs⟩, prices⟩ hN
  have weight : (N.map d.price).sum ≤ G.weight N := List.sum_le_sum fun e he => prices e (hN.1 he)
  have nodes : (G.V.map d.y).sum ≤ (G.V.map fun v => if v ∈ ends N then d.y v else 0).sum :=
    List.sum_le_sum (by grind)
  rw [d.sum_prices hN] at weight
  grind [Dual.value, d.sum_full_le odd z_signs hN]

/-- So a solution of (D) that M meets bounds the matchings of every size, by a line through M
with the slope γ. -/
theorem Dual.bound {M : List Edge} (feasible : d.IsFeasible G)
    (met : d.value G M.length = G.weight M) (hN : G.IsMatching N) :
    G.weight M + d.γ * (N.length - M.length) ≤ G.weight N := by
  have := Proof.weak_duality G d N feasible hN
  grind [Dual.value]
