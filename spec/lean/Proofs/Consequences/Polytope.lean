import Proofs.Consequences.Completeness

/-! Edmonds' polytope theorem, the slice and the cut form. A run gives a matching and a solution of
(D) with the same value. By weak duality for fractional points, no point is cheaper. -/

variable {G : Graph} {M : List Edge} {x : Edge → Rat} {U : NodeSet} {d : Dual}

/-- Double counting, with each edge counted x times. -/
theorem total_count {A : Type} (l : List A) (f : A → Rat) (r : A → Edge → Bool) (F : List Edge) :
    total (fun e => ((l.filter (r · e)).map f).sum * x e) F =
      (l.map fun a => f a * total x (F.filter (r a))).sum := by
  induction l with
  | nil => simp [total, List.sum_const]
  | cons a l ih =>
    rw [List.map_cons, List.sum_cons, ← ih]
    clear ih
    induction F <;> grind [total]

/-- The sums x(δ(v)) over some nodes count each edge once for each of its ends among them. -/
theorem total_stars (hU : U.Nodup) (y : Nat → Rat) :
    (U.map fun v => y v * total x (δ [v] G.E)).sum = total
      (fun e => ((if e.1 ∈ U then y e.1 else 0) + if e.2 ∈ U then y e.2 else 0) * x e) G.E := by
  refine (total_count U y (fun v e => ¬(e.1 ∈ [v] ↔ e.2 ∈ [v])) G.E).symm.trans
    (List.sum_congr fun e he => congrArg (· * x e) ?_)
  have := G.simple e he
  induction U <;> grind

/-- So the prices of a point count each y(v), z(U) and γ as often as (5), (6) and (7) do. -/
theorem Dual.total_price (d : Dual) : total (fun e => d.price e * x e) G.E =
    (G.V.map fun v => d.y v * total x (δ [v] G.E)).sum +
      (d.z.map fun B => B.2 * total x (inside B.1 G.E)).sum + d.γ * total x G.E := by
  have nodes : (G.V.map fun v => d.y v * total x (δ [v] G.E)).sum =
      total (fun e => (d.y e.1 + d.y e.2) * x e) G.E :=
    (total_stars List.nodup_range d.y).trans <| List.sum_congr fun e he => by
      simp [G.mem_V.1 (G.ends_mem he).1, G.mem_V.1 (G.ends_mem he).2]
  simp only [nodes, inside, ← total_count d.z (·.2)]
  clear nodes
  simp only [total, Dual.price]
  induction G.E <;> simp_all only [List.map, List.sum_cons, List.sum_nil] <;> grind

/-- Weak duality for any point of (4), (5) and (6), with x(E) in the place of k. -/
theorem Dual.Proves.bound (h : d.Proves G M) (point : G.InP x) :
    G.weight M + d.γ * (total x G.E - M.length) ≤ total (fun e => G.w e * x e) G.E := by
  obtain ⟨odd, ⟨y_signs, z_signs⟩, prices⟩ := h.feasible
  have weight : total (fun e => d.price e * x e) G.E ≤ total (fun e => G.w e * x e) G.E :=
    List.sum_le_sum fun e he => Rat.mul_le_mul_of_nonneg_right (prices e he) (point.1.1 e he)
  have lower {z a b : Rat} (sign : z ≤ 0) (less : a ≤ b) : b * z ≤ z * a := by
    grind [Rat.mul_le_mul_of_nonneg_right (c := -z) less (by grind)]
  have nodes : (G.V.map d.y).sum ≤ (G.V.map fun v => d.y v * total x (δ [v] G.E)).sum :=
    List.sum_le_sum fun v hv => by simpa using lower (y_signs v hv) (point.1.2 v hv)
  have sets : (d.z.map fun B => (((B.1.length - 1) / 2 : Nat) * B.2 : Rat)).sum ≤
      (d.z.map fun B => B.2 * total x (inside B.1 G.E)).sum :=
    List.sum_le_sum fun B hB => lower (z_signs B hB) <| by
      have half : B.1.length = 2 * ((B.1.length - 1) / 2) + 1 := by grind [odd B hB]
      have := congrArg (Nat.cast : Nat → Rat) half
      grind [point.2 B.1 ⟨(odd B hB).1, h.within B hB, (odd B hB).2⟩, Graph.BlossomForm]
  rw [← h.met, Dual.value]
  grind [d.total_price (G := G) (x := x)]

/-- Summing χ(M) over some edges counts the pairs among them. -/
theorem total_χ (hM : G.IsMatching M) (distinct : G.E.Nodup) (p : Edge → Bool) :
    total (χ M) (G.E.filter p) = (M.filter p).length := by
  rw [total, List.sum_eq_of_support (k := M.filter p) (distinct.filter p) (hM.nodup.filter p)
    (by grind [χ, hM.1]),
    List.sum_congr (g := fun _ => 1) (by grind [χ]), List.sum_const, Rat.mul_one]

/-- A node is in at most one pair, and the pairs inside an odd set miss one of its nodes. -/
theorem Graph.IsMatching.inP (hM : G.IsMatching M) (distinct : G.E.Nodup) :
    G.InP (χ M) ∧ total (χ M) G.E = M.length := by
  refine ⟨⟨⟨by grind [χ], fun v _ => ?_⟩, fun U ⟨hU, _, odd⟩ => ?_⟩, ?_⟩
  · have few : (δ [v] M).length ≤ 1 := by grind [length_covered (U := [v]) (by simp) hM.2]
    exact total_χ hM distinct _ ▸ Rat.natCast_le_natCast.2 few
  · have few : 2 * (inside U M).length + 1 ≤ U.length := by have := length_inside hU hM.2; omega
    have := Rat.natCast_le_natCast.2 few
    rw [Graph.BlossomForm, inside, total_χ hM distinct, ← inside]
    grind
  · simpa only [List.filter_eq_self.2 fun _ _ => rfl] using total_χ hM distinct fun _ => true

/-- Take the solution of (D) with γ = 0, which bounds points of every size. -/
theorem Graph.InP.exists_matching (point : G.InP x) (w : Edge → Rat) :
    ∃ M, G.IsMatching M ∧ total w M ≤ total (fun e => w e * x e) G.E := by
  obtain ⟨M, d, proof, zero⟩ := { G with w }.exists_dual 0
  exact ⟨M, proof.matching,
    by simpa [zero, Rat.add_zero, total, Graph.weight] using proof.bound point⟩

/-- So the system describes the polytope. -/
theorem Proof.matching_polytope : Statement.matching_polytope := fun _ distinct =>
  ⟨fun _ hM _ => (hM.inP distinct).1,
    fun w _ point => (point.exists_matching w).imp fun _ k => ⟨k.1, trivial, k.2⟩⟩

/-- With the weights −1, that gives a matching with at least k edges. So a run passes the size k,
and its solution of (D) there bounds the slice. -/
theorem Graph.InP.exists_of_size {k : Nat} (point : G.InP x) (size : total x G.E = k)
    (w : Edge → Rat) :
    ∃ M, G.IsMatching M ∧ M.length = k ∧ total w M ≤ total (fun e => w e * x e) G.E := by
  obtain ⟨N, hN, large⟩ := point.exists_matching fun _ => -1
  have negated (F) : total (fun e => -1 * x e) F = -total x F := by induction F <;> grind [total]
  rw [negated, size, total, List.sum_const] at large
  have first : { G with w }.IsMatching (N.take k) :=
    ⟨(List.take_subset ..).trans hN.1,
      (List.nodup_append.1 (ends_append ▸ (N.take_append_drop k).symm ▸ hN.2)).1⟩
  obtain ⟨b, past, run, same⟩ := first.exists_run .max
  rw [List.length_take_of_le (Rat.natCast_le_natCast.1 (by grind))] at same
  have proof := run.legal.proves run.condition
  have bound := proof.bound point
  rw [size, same, Rat.sub_self, Rat.mul_zero, Rat.add_zero] at bound
  exact ⟨b.M, proof.matching, same, bound⟩

/-- So (7) cuts out the matchings with k edges. -/
theorem Proof.cardinality_polytope : Statement.cardinality_polytope := fun _ _ distinct =>
  ⟨fun _ hM size => size ▸ hM.inP distinct, fun w _ point => point.1.exists_of_size point.2 w⟩

/-- Over the nodes of U, an edge inside counts twice and an edge that leaves counts once. -/
theorem total_stars_in (hU : U.Nodup) :
    (U.map fun v => total x (δ [v] G.E)).sum = 2 * total x (inside U G.E) + total x (δ U G.E) := by
  have stars := total_stars (G := G) (x := x) hU fun _ => 1
  simp only [Rat.one_mul] at stars
  rw [stars]
  clear stars
  induction G.E <;> grind [total, inside, δ]

/-- All edges lie inside V. -/
theorem Graph.all_inside (G : Graph) : inside G.V G.E = G.E ∧ δ G.V G.E = [] :=
  ⟨List.filter_eq_self.2 fun _ he => by simp [G.ends_mem he],
    List.filter_eq_nil_iff.2 fun _ he => by simp [G.ends_mem he]⟩

/-- The |V| sums x(δ(v)) add up to |V|, so each is 1. Then 2x(E[U]) + x(δ(U)) = |U|. -/
theorem Graph.IsFractional.forms_agree (h : G.IsFractional x) (size : 2 * total x G.E = G.n)
    (odd : G.IsOddSet U) : G.BlossomForm x U ↔ G.CutForm x U := by
  have all := total_stars_in (G := G) (x := x) (U := G.V) List.nodup_range
  rw [G.all_inside.1, G.all_inside.2, size] at all
  have full := List.eq_of_sum_le (g := fun _ => 1) h.2 <| by
    rw [all, List.sum_const]
    simp [Graph.V, total, Rat.add_zero]
  have own := total_stars_in (G := G) (x := x) odd.1
  rw [List.sum_congr fun v hv => full v (odd.2.1 hv), List.sum_const] at own
  grind [Graph.BlossomForm, Graph.CutForm]

/-- So the cut form is the slice at |V|/2. If |V| is odd, the set V itself leaves no point. -/
theorem Proof.cut_form : Statement.cut_form := by
  refine fun G => ⟨fun x U covers => covers.1.forms_agree covers.2, fun distinct =>
    ⟨fun M hM (perfect : _ = _) => ?_, fun w x ⟨⟨point, size⟩, cuts⟩ => ?_⟩⟩
  · obtain ⟨point, size⟩ := hM.inP distinct
    have size : 2 * total (χ M) G.E = G.n := by simp [size, ← perfect]
    exact ⟨⟨point.1, size⟩, fun U odd => (point.1.forms_agree size odd).1 (point.2 U odd)⟩
  have even : G.n = 2 * (G.n / 2) := Classical.byContradiction fun odd => by
    have cut := cuts G.V ⟨List.nodup_range, List.Subset.refl _, by grind [Graph.V]⟩
    rw [Graph.CutForm, G.all_inside.2] at cut
    grind [total]
  have := congrArg (Nat.cast : Nat → Rat) even
  refine (Graph.InP.exists_of_size (k := G.n / 2)
    ⟨point, fun U odd => (point.forms_agree size odd).2 (cuts U odd)⟩ (by grind) w).imp
      fun M k => ?_
  exact ⟨k.1, by grind [Goal.Admits], k.2.2⟩
