import Proofs.Section3.WeakDuality

/-! A cheapest matching stays one if it gains the two unmatched nodes of least π*. This needs no
run, so it serves for a curve's log too. -/

variable {G : Graph} {d : Dual} {M N : List Edge} {u v : Nat}

/-- Take out the edge at v. -/
theorem exists_edge_at (hv : v ∈ ends M) : ∃ e w rest, M.Perm (e :: rest) ∧
    (ends M).Perm (v :: w :: ends rest) ∧ [e.1, e.2].Perm [v, w] := by
  obtain ⟨w, j | j⟩ := mem_ends.1 hv <;> have split := List.perm_cons_erase j
  · exact ⟨_, w, _, split, split.ends, .rfl⟩
  · exact ⟨_, w, _, split, split.ends.trans (.swap ..), .swap ..⟩

/-- If N is larger than M, their edges can be dealt out afresh, so that N hands two nodes to M.
That flips an augmenting path in both, which the induction follows two edges at a time. -/
theorem exists_exchange (hM : (ends M).Nodup) (hN : (ends N).Nodup) (larger : M.length < N.length) :
    ∃ M' N' a z, (M' ++ N').Perm (M ++ N) ∧ (ends M').Nodup ∧
      (ends M').Perm (a :: z :: ends M) ∧ (ends N).Perm (a :: z :: ends N') := by
  induction size : N.length generalizing M N with
  | zero => omega
  | succ n ih =>
  obtain ⟨a, covered, free⟩ : ∃ a ∈ ends N, a ∉ ends M := Classical.byContradiction fun none => by
    grind [hN.length_le_of_subset (l₂ := ends M) (by grind), length_ends]
  obtain ⟨e, v, N₀, splitN, endsN, he⟩ := exists_edge_at covered
  have distinctN := endsN.nodup hN
  by_cases matched : v ∈ ends M
  case neg =>
    have gains : (ends (e :: M)).Perm (a :: v :: ends M) := he.append_right _
    exact ⟨e :: M, N₀, a, v, List.perm_middle.symm.trans (splitN.symm.append_left M),
      gains.symm.nodup (by grind), gains, endsN⟩
  obtain ⟨f, x, M₀, splitM, endsM, hf⟩ := exists_edge_at matched
  have distinctM := endsM.nodup hM
  obtain ⟨M', N', y, z, edges, distinct, gains, loses⟩ := @ih M₀ N₀ (by grind) (by grind)
    (by grind [splitM.length_eq, splitN.length_eq]) (by grind [splitN.length_eq])
  have distinct := gains.nodup distinct
  have hy : y ∈ ends N₀ ∧ z ∈ ends N₀ := by simp [loses.mem_iff]
  have free := mt endsM.mem_iff.2 free
  -- If the shorter path ends at x, it goes on along f and e. Otherwise both stay where they were.
  suffices ∃ g h y z, [g, h].Perm [e, f] ∧ (y :: z :: v :: x :: ends M₀).Nodup ∧
      ([g.1, g.2] ++ ends M').Perm (y :: z :: v :: x :: ends M₀) ∧
      (a :: v :: ends N₀).Perm (y :: z :: ([h.1, h.2] ++ ends N')) by
    obtain ⟨g, h, y, z, dealt, distinct, gains, loses⟩ := this
    refine ⟨g :: M', h :: N', y, z, List.perm_iff_count.2 fun k => ?_, gains.symm.nodup distinct,
      gains.trans ((endsM.symm.cons z).cons y), endsN.trans loses⟩
    have := dealt.count_eq k
    have := edges.count_eq k
    simp only [List.count_append, splitM.count_eq, splitN.count_eq, List.count_cons,
      List.count_nil] at *
    omega
  simp only [List.perm_iff_count (α := Nat), List.count_append, gains.count_eq, loses.count_eq,
    List.count_cons, List.count_nil]
  simp only [List.nodup_cons, List.mem_cons] at distinct distinctM distinctN free
  by_cases on : x = y ∨ x = z
  · refine ⟨e, f, a, if x = y then z else y, .rfl, ?_, fun k => ?_, fun k => ?_⟩
    · simp only [List.nodup_cons, List.mem_cons]; grind only
    · have := he.count_eq k; simp only [List.count_cons, List.count_nil] at this; grind only
    · have := hf.count_eq k; simp only [List.count_cons, List.count_nil] at this; grind only
  · refine ⟨f, e, y, z, .swap .., ?_, fun k => ?_, fun k => ?_⟩
    · simp only [List.nodup_cons, List.mem_cons]; grind only
    · have := hf.count_eq k; simp only [List.count_cons, List.count_nil] at this; omega
    · have := he.count_eq k; simp only [List.count_cons, List.count_nil] at this; omega

/-- The point d has γ = 0, and is a solution of (D) but for the signs of y. The pairs of M are
tight, and fill each of its sets. -/
structure Dual.Fits (G : Graph) (d : Dual) (M : List Edge) : Prop where
  matching : G.IsMatching M
  γ : d.γ = 0
  signs : ∀ x ∈ d.z, x.2 ≤ 0
  prices : d.no_price_exceeds_its_weight G
  tight : ∀ e ∈ M, d.price e = G.w e
  full : ∀ x ∈ d.z, x.1.Nodup ∧ 2 * (inside x.1 M).length + 1 = x.1.length

namespace Dual.Fits
variable (h : d.Fits G M)
include h

/-- Less the y of the nodes that it covers, no matching weighs less than M. -/
theorem least (hN : G.IsMatching N) :
    G.weight M - ((ends M).map d.y).sum ≤ G.weight N - ((ends N).map d.y).sum := by
  have own : (M.map d.price).sum = G.weight M := List.sum_congr h.tight
  have other : (N.map d.price).sum ≤ G.weight N := List.sum_le_sum fun e he => h.prices e (hN.1 he)
  have sets := d.sum_full_le (fun x hx => by grind [h.full x hx]) h.signs hN
  rw [List.sum_congr (g := fun x => ((inside x.1 M).length * x.2 : Rat))
    fun x hx => by simp [← (h.full x hx).2]] at sets
  rw [d.sum_prices h.matching, h.matching.sum_ends, h.γ] at own
  rw [d.sum_prices hN, hN.sum_ends, h.γ] at other
  grind only

/-- So one that covers u and v as well weighs at least their y more. -/
theorem gain_le (hN : G.IsMatching N) (gains : (ends N).Perm (u :: v :: ends M)) :
    G.weight M + d.y u + d.y v ≤ G.weight N := by
  grind [h.least hN, gains.sum_map (f := d.y)]

/-- It weighs just that, if it fits too. -/
theorem gain (hN : d.Fits G N) (gains : (ends N).Perm (u :: v :: ends M)) :
    G.weight N = G.weight M + d.y u + d.y v := by
  grind [h.gain_le hN.matching gains, hN.least h.matching, gains.sum_map (f := d.y)]

/-- Let M be the cheapest of its size, and u and v its unmatched nodes of least y. Any rival of N
can hand two nodes to M. It then weighs no less than M, and M has gained no less than N did. -/
theorem cheapest_of_least (hN : d.Fits G N) (gains : (ends N).Perm (u :: v :: ends M))
    (low : ∀ x ∈ G.V, x ∉ ends N → d.y u ≤ d.y x ∧ d.y v ≤ d.y x)
    (cheapest : G.IsCardinalityOptimal M) : G.IsCardinalityOptimal N := by
  refine ⟨hN.matching, fun K hK size => ?_⟩
  have : K.length = M.length + 1 := by grind [gains.length_eq, length_ends]
  obtain ⟨M', K', a, z, edges, distinct, more, fewer⟩ :=
    exists_exchange h.matching.2 hK.2 (by omega)
  have inG := edges.subset.trans (List.append_subset.2 ⟨h.matching.1, hK.1⟩)
  rw [List.append_subset] at inG
  have smaller := cheapest.2 K' ⟨inG.2, by grind [fewer.nodup hK.2]⟩
    (by grind [fewer.length_eq, length_ends])
  have node {x} (hx : x ∈ [a, z]) : x ∈ G.V :=
    (mem_ends.1 (more.mem_iff.2 (by grind))).elim fun _ => G.mem_of_joins inG.1
  have ends : d.y u + d.y v ≤ d.y a + d.y z := by
    have := more.nodup distinct
    have := low a (node (by simp))
    have := low z (node (by simp))
    simp only [gains.mem_iff, List.nodup_cons, List.mem_cons] at *
    grind only
  have total : G.weight M' + G.weight K' = G.weight M + G.weight K := by
    simpa [Graph.weight] using edges.sum_map (f := G.w)
  grind only [h.gain hN gains, h.gain_le ⟨inG.1, distinct⟩ more]

end Dual.Fits
