import Proofs.Section2.Proposition3

/-! Proposition 5 and Corollary 6. Two matchings are adjacent exactly if their difference is
connected. -/

open Classical

variable {G : Graph} {M N K : List Edge} {u v : Nat}

/-- With no cost for unmatched nodes, the optimum is the matching of least weight. -/
theorem Graph.isOptimal_any {w : Edge → Rat} : { G with w }.IsOptimal (.any 0) false M ↔
    G.IsMatching M ∧ ∀ N, G.IsMatching N → total w M ≤ total w N := by
  simp [Graph.IsOptimal, Goal.Admits, Goal.penalty, Rat.add_zero, Graph.weight, total,
    Graph.IsMatching]

/-- Matchings that join the same nodes differ only in their order. -/
theorem Graph.IsMatching.perm_of_joins (hM : G.IsMatching M) (hN : G.IsMatching N)
    (same : ∀ u v, Joins M u v ↔ Joins N u v) : M.Perm N :=
  (List.perm_ext_iff_of_nodup hM.nodup hN.nodup).2 fun e => by
    rw [G.mem_iff_joins hM.1, G.mem_iff_joins hN.1, same]

/-- Weights that charge 1 for an edge outside F, and give 1 back for each of its ends in B. -/
def charge (F : List Edge) (B : NodeSet) (e : Edge) : Rat :=
  (if e ∈ F then 0 else 1) - (if e.1 ∈ B then 1 else 0) - if e.2 ∈ B then 1 else 0

/-- Up to a constant, a matching pays for its edges outside F and for the nodes of B that it
misses. -/
theorem total_charge {F : List Edge} {B : NodeSet} (hK : (ends K).Nodup) (hB : B.Nodup) :
    total (charge F B) K + B.length = (K.countP (· ∉ F) + B.countP (· ∉ ends K) : Nat) := by
  have sum : total (charge F B) K = K.countP (· ∉ F) - (ends K).countP (· ∈ B) := by
    clear hK
    induction K with
    | nil => simp [total, ends_nil, Rat.sub_self]
    | cons e K ih =>
      simp only [total, List.map_cons, List.sum_cons, ends_cons, List.countP_cons] at ih ⊢
      rw [ih, charge]
      by_cases e ∈ F <;> by_cases e.1 ∈ B <;> by_cases e.2 ∈ B <;> simp only [*] <;> grind only
  have split : B.length = (ends K).countP (· ∈ B) + B.countP (· ∉ ends K) := by
    simp only [List.countP_eq_length_filter, ← List.length_append]
    exact List.length_eq_of_mem_iff hB
      (List.nodup_append.2 ⟨hK.filter _, hB.filter _, by grind⟩) (by grind)
  simp only [sum, split, Rat.natCast_add]
  grind only

section
variable (hM : G.IsMatching M) (hN : G.IsMatching N)
include hM hN

/-- What M Δ N joins. -/
theorem joins_Δ : Joins (Δ M N) u v ↔ ¬(Joins M u v ↔ Joins N u v) := by
  rw [Δ, joins_append, joins_diff (G.ordered hM.1) (G.ordered hN.1),
    joins_diff (G.ordered hN.1) (G.ordered hM.1)]
  grind

/-- Let K keep to the edges of M and N, and cover the nodes that both cover. Then each node follows
one of the two, and its neighbours in M Δ N follow the same. -/
theorem eq_of_connected (connected : Connected (Δ M N)) (hK : G.IsMatching K)
    (edges : ∀ e ∈ K, e ∈ M ∨ e ∈ N) (covers : ∀ v ∈ ends M, v ∈ ends N → v ∈ ends K) :
    K.Perm M ∨ K.Perm N := by
  let Follows (L : List Edge) v := ∀ w, Joins K v w ↔ Joins L v w
  have shares {L v w} (hL : G.IsMatching L) (j : Joins K v w) (k : Joins L v w) : Follows L v :=
    fun x => ⟨(hK.pairing.unique j · ▸ k), (hL.pairing.unique k · ▸ j)⟩
  have either (v) : Follows M v ∨ Follows N v := by
    by_cases covered : v ∈ ends K
    · obtain ⟨w, j⟩ := mem_ends.1 covered
      exact Or.imp (shares hM j) (shares hN j) (by grind [Joins])
    refine (show v ∉ ends M ∨ v ∉ ends N by grind).imp ?_ ?_ <;>
      exact fun free w => iff_of_false (covered <| mem_ends.2 ⟨w, ·⟩) (free <| mem_ends.2 ⟨w, ·⟩)
  have spreads (u v) (hu : Follows M u) (j : Joins (Δ M N) u v) : Follows M v :=
    (either v).resolve_right fun hv => (joins_Δ hM hN).1 j <| by grind [hu v, hv u, Joins.symm]
  have outside {v} (off : v ∉ ends (Δ M N)) : Follows M v ∧ Follows N v := by
    simp only [mem_ends, joins_Δ hM hN] at off
    grind [either v]
  by_cases some : ∃ u ∈ ends (Δ M N), Follows M u
  · obtain ⟨u, hu, follows⟩ := some
    exact .inl <| hK.perm_of_joins hM fun v => (em _).elim
      (fun hv => (connected u hu v hv).stays follows spreads) (outside · |>.1)
  · exact .inr <| hK.perm_of_joins hN fun v => (em _).elim
      (fun hv => (either v).resolve_left (some ⟨v, hv, ·⟩)) (outside · |>.2)

/-- So charge 1 for any other edge, and give 1 back for each of those nodes. Then just M and N get
everything back. -/
theorem adjacent_of_connected (differ : ¬M.Perm N) (connected : Connected (Δ M N)) :
    G.AreAdjacent M N := by
  let both := (ends M).filter (· ∈ ends N)
  let w := charge (M ++ N) both
  have score {K} (hK : G.IsMatching K) :=
    total_charge (F := M ++ N) (B := both) hK.2 (hM.2.filter _)
  have best {K} (hK : G.IsMatching K) : 0 ≤ total w K + both.length ∧
      (total w K + both.length = 0 ↔ K.Perm M ∨ K.Perm N) := by
    simp only [w, score hK, Rat.natCast_eq_zero_iff, Nat.add_eq_zero_iff, List.countP_eq_zero]
    refine ⟨Rat.natCast_nonneg, fun k =>
      eq_of_connected hM hN connected hK (by grind) (by grind), ?_⟩
    rintro (same | same) <;> simp +contextual [same.mem_iff, same.ends.mem_iff, both]
  refine ⟨differ, w, fun K => Graph.isOptimal_any.trans ⟨fun ⟨hK, least⟩ => ?_, fun same => ?_⟩⟩
  · exact (best hK).2.1 (by grind [least M hM, (best hM).2.2 (.inl .rfl), (best hK).1])
  · have hK := same.elim hM.perm hN.perm
    exact ⟨hK, fun L hL => by grind [(best hK).2.2 same, (best hL).1]⟩

/-- If no edge of either matching leaves C, then N in C and M elsewhere are a matching. -/
theorem exchange {C : Nat → Prop} (closed : ∀ u v, Joins M u v ∨ Joins N u v → C u → C v) :
    let K := N.filter (C ·.1) ++ M.filter (¬C ·.1)
    G.IsMatching K ∧ ∀ u v, Joins K u v ↔ if C u then Joins N u v else Joins M u v := by
  intro K
  have joins (u v) : Joins K u v ↔ if C u then Joins N u v else Joins M u v := by
    grind [Joins, closed u v, closed v u]
  exact ⟨G.isMatching_of_pairing (by grind [hM.1, hN.1])
    (List.nodup_append.2 ⟨hN.nodup.filter _, hM.nodup.filter _, by grind⟩)
    ⟨Joins.symm, by grind [hM.pairing.ne, hN.pairing.ne],
      by grind [hM.pairing.unique, hN.pairing.unique]⟩,
    joins⟩

end

/-- Exchanging one of several components gives two further matchings, with the same total weight.
So both of those would be optimal too. -/
theorem Graph.AreAdjacent.connected (h : G.AreAdjacent M N) :
    G.IsMatching M ∧ G.IsMatching N ∧ Connected (Δ M N) := by
  obtain ⟨_, w, optimal⟩ := h
  simp only [Graph.isOptimal_any] at optimal
  obtain ⟨hM, leastM⟩ := (optimal M).2 (.inl .rfl)
  obtain ⟨hN, leastN⟩ := (optimal N).2 (.inr .rfl)
  refine ⟨hM, hN, fun u hu v hv => byContradiction fun apart => ?_⟩
  let C := Walk (Joins (Δ M N)) u
  have closed (x y) (j : Joins M x y ∨ Joins N x y) (hx : C x) : C y := by
    obtain ⟨z, k⟩ := mem_ends.1 (hx.stays hu fun _ _ _ j => mem_ends.2 ⟨_, j.symm⟩)
    refine hx.step ?_
    rw [joins_Δ hM hN] at k ⊢
    grind [@hM.pairing.unique x y z, @hN.pairing.unique x y z]
  obtain ⟨hK, joins⟩ := exchange hM hN closed
  obtain ⟨hL, _⟩ := exchange hN hM fun x y j => closed x y j.symm
  have halves (F : List Edge) :
      total w F = total w (F.filter (C ·.1)) + total w (F.filter (¬C ·.1)) := by
    simp only [total, List.sum_filter, ← List.sum_add]
    exact List.sum_congr (by grind)
  obtain ⟨x, hx⟩ := mem_ends.1 hu
  obtain ⟨y, hy⟩ := mem_ends.1 hv
  rw [joins_Δ hM hN] at hx hy
  rcases (optimal _).1 ⟨hK, fun F hF => by
    have := leastN _ hL; have := leastM F hF; grind [halves M, halves N, total]⟩ with same | same
  · exact hx (by simpa only [same.joins, if_pos (show C u from .nil)] using joins u x)
  · exact hy (by simpa only [same.joins, if_neg (show ¬C v from apart)] using (joins v y).symm)

/-- That is both directions. -/
theorem Proof.proposition_5 : Statement.proposition_5 :=
  fun _ _ _ hM hN differ => ⟨(·.connected.2.2), adjacent_of_connected hM hN differ⟩

/-- An augmentation changes one path, and a path is connected. -/
theorem Proof.corollary_6 : Statement.corollary_6 := by
  intro G goal s b past legal
  refine (em (s.kind = .augment)).symm.imp legal.same_pairs fun kind => ?_
  have h := legal.augmentation kind
  obtain ⟨_, _, _, _, _, _, _, _, walk⟩ := h.one_path
  exact ⟨adjacent_of_connected h.before.matching h.matching
    (fun same => by grind [same.length_eq, h.one_more])
    fun u hu v hv => ((walk u hu).symm fun _ _ => Joins.symm).trans (walk v hv), h.one_more⟩

/-- If N covers a node that M does not, their difference is a path from there. M covers all of it
but the ends. -/
theorem Proof.neighbours_are_close : Statement.neighbours_are_close := by
  intro G M N adjacent
  obtain ⟨hM, hN, connected⟩ := adjacent.connected
  suffices ∃ a z, ends N ⊆ a :: z :: ends M by
    obtain ⟨a, z, sub⟩ := this
    grind [hN.2.length_le_of_subset sub, length_ends (F := M), length_ends (F := N)]
  have differs {v} (new : v ∈ ends N) (free : v ∉ ends M) : v ∈ ends (Δ M N) := by
    simp only [mem_ends, joins_Δ hM hN] at *
    grind
  by_cases some : ∃ a ∈ ends N, a ∉ ends M
  case neg => exact ⟨0, 0, by grind⟩
  obtain ⟨a, new, free⟩ := some
  obtain ⟨p, z, path, closed, _⟩ := exists_maximal_path (a := a) G.V hN.pairing hM.pairing
    (fun _ _ j => j.elim (G.mem_of_joins hN.1) (G.mem_of_joins hM.1)) fun v j =>
      free (mem_ends.2 ⟨v, j⟩)
  refine ⟨a, z, fun v hv => byContradiction fun other => ?_⟩
  have walk := connected a (differs new free) v (differs hv (by grind))
  have on : v ∈ p := walk.stays path.ends_mem.1 fun x y hx j => closed x hx y (by grind [joins_Δ hM hN])
  grind [path.inner Joins.symm Joins.symm v on, mem_ends]
