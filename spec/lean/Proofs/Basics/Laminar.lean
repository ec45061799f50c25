import Proofs.Basics.Matchings

/-! Laminar families, and what is left of a matching when their maximal sets are shrunk. -/

variable {V U W P Q : NodeSet} {Ω : List NodeSet} {u v : Nat} {R : Nat → Nat → Prop}

/-- Ω is a laminar family of sets of nodes of V, with all singletons. -/
structure IsLaminar (V : NodeSet) (Ω : List NodeSet) : Prop where
  nodup : Ω.Nodup
  increasing : ∀ U ∈ Ω, U.Pairwise (· < ·)
  within : ∀ U ∈ Ω, U ⊆ V
  nonempty : ∀ U ∈ Ω, ∃ v, v ∈ U
  singletons : ∀ v ∈ V, [v] ∈ Ω
  nested : ∀ U ∈ Ω, ∀ W ∈ Ω, ∀ v ∈ U, v ∈ W → U ⊆ W ∨ W ⊆ U

/-- R joins the two different maximal sets P and Q. -/
def Across (Ω : List NodeSet) (R : Nat → Nat → Prop) (P Q : NodeSet) : Prop :=
  P ≠ Q ∧ ∃ u v, R u v ∧ top Ω u = P ∧ top Ω v = Q

/-- What the edges between maximal sets join. -/
theorem joins_outer {F : List Edge} :
    Joins (outer Ω F) u v ↔ Joins F u v ∧ top Ω u ≠ top Ω v := by
  grind [Joins, outer]

/-- Two lists of edges can be shrunk together. -/
theorem shrunk_append {F K : List Edge} : shrunk Ω F ++ shrunk Ω K = shrunk Ω (F ++ K) := by
  simp [shrunk, outer]

/-- What the shrunk edges join. -/
theorem joins_shrunk {F : List Edge} : Joins (shrunk Ω F) = Across Ω (Joins F) := by
  funext P Q
  simp only [Joins, shrunk, outer, Across, List.mem_map, List.mem_filter, Prod.exists, eq_iff_iff]
  grind

/-- A maximal set is an end of the shrunk edges if one of the edges leaves it. -/
theorem mem_ends_shrunk {F : List Edge} :
    P ∈ ends (shrunk Ω F) ↔ ∃ u v, Joins F u v ∧ top Ω u = P ∧ top Ω v ≠ P := by
  simp only [mem_ends, joins_shrunk, Across]
  exact ⟨by grind, fun ⟨u, v, h⟩ => ⟨top Ω v, by grind, u, v, by grind⟩⟩

/-- The shrunk edges are a matching exactly if no two ends of the edges lie in one set. -/
theorem nodup_ends_shrunk {F : List Edge} :
    (ends (shrunk Ω F)).Nodup ↔ (ends (outer Ω F)).Pairwise (top Ω · ≠ top Ω ·) := by
  have : ends (shrunk Ω F) = (ends (outer Ω F)).map (top Ω) := by
    simp [ends, shrunk, List.flatMap_map, List.map_flatMap]
  rw [this, List.Nodup, List.pairwise_map]

/-- If the shrunk edges are a matching, at most one of the edges leaves each maximal set. -/
theorem one_edge_leaves {F : List Edge} {u' v' : Nat} (h : (ends (shrunk Ω F)).Nodup)
    (j : Joins (outer Ω F) u v) (j' : Joins (outer Ω F) u' v') (same : top Ω u = top Ω u') :
    u = u' ∧ v = v' := by
  have apart := nodup_ends_shrunk.1 h
  have one (l : List Nat) (h : l.Pairwise (top Ω · ≠ top Ω ·)) : u ∈ l → u' ∈ l → u = u' := by
    induction h <;> grind
  obtain rfl := one _ apart (mem_ends.2 ⟨_, j⟩) (mem_ends.2 ⟨_, j'⟩)
  exact ⟨rfl, (Pairing.of_nodup (apart.imp (by grind))).unique j j'⟩

/-- A set that is listed in increasing order has just one listing. -/
theorem eq_of_subsets (hU : U.Pairwise (· < ·)) (hW : W.Pairwise (· < ·)) (h : U ⊆ W)
    (k : W ⊆ U) : U = W := by
  refine List.Perm.eq_of_pairwise (by grind) hU hW ?_
  exact (List.perm_ext_iff_of_nodup (hU.imp Nat.ne_of_lt) (hW.imp Nat.ne_of_lt)).2 (by grind)

/-- A set that is no blossom is a singleton. -/
theorem eq_singleton (hv : v ∈ U) (small : ¬1 < U.length) : U = [v] := by
  match U with | [_] => grind | _ :: _ :: _ => grind

/-- `top` picks a longest of the sets that hold v, and is empty if there is none. -/
theorem top_is_longest (Ω : List NodeSet) (v : Nat) :
    (top Ω v = [] ∨ top Ω v ∈ Ω ∧ v ∈ top Ω v) ∧ ∀ U ∈ Ω, v ∈ U → U.length ≤ (top Ω v).length := by
  have longest (l : List NodeSet) (A : NodeSet) :
      let T := l.foldl (fun U W => if U.length ≤ W.length then W else U) A
      T ∈ A :: l ∧ ∀ U ∈ A :: l, U.length ≤ T.length := by
    induction l generalizing A with
    | nil => simp
    | cons B l ih => have := ih A; have := ih B; grind
  have := longest (Ω.filter (v ∈ ·)) []
  grind [top]

/-- The singletons alone are a laminar family. -/
theorem IsLaminar.singletons_only (nodup : Ω.Nodup) (mem : ∀ U, U ∈ Ω ↔ ∃ v ∈ V, [v] = U) :
    IsLaminar V Ω :=
  ⟨nodup, by grind, by grind, fun U hU => ((mem U).1 hU).imp (by grind),
    fun v hv => (mem _).2 ⟨v, hv, rfl⟩, by grind⟩

namespace IsLaminar
variable (h : IsLaminar V Ω)
include h

/-- Leaving out some blossoms makes no crossing. -/
theorem mono {Ω' : List NodeSet} (nodup : Ω'.Nodup) (fewer : Ω' ⊆ Ω)
    (singletons : ∀ v ∈ V, [v] ∈ Ω') : IsLaminar V Ω' where
  nodup := nodup
  increasing U hU := h.increasing U (fewer hU)
  within U hU := h.within U (fewer hU)
  nonempty U hU := h.nonempty U (fewer hU)
  singletons := singletons
  nested U hU W hW := h.nested U (fewer hU) W (fewer hW)

/-- A set lists no node twice. -/
theorem distinct (hU : U ∈ Ω) : U.Nodup := (h.increasing U hU).imp Nat.ne_of_lt

/-- Each node has a largest set around it. -/
theorem top_holds (hv : v ∈ V) : top Ω v ∈ Ω ∧ v ∈ top Ω v := by
  have := top_is_longest Ω v
  have := this.2 [v] (h.singletons v hv)
  grind

/-- That set contains every other set around the node. -/
theorem subset_top (hU : U ∈ Ω) (hv : v ∈ U) : U ⊆ top Ω v := by
  obtain ⟨hT, vT⟩ := h.top_holds (h.within U hU hv)
  refine (h.nested U hU _ hT v hv vT).elim id fun smaller u hu => ?_
  refine Classical.byContradiction fun outside => ?_
  have : (u :: top Ω v).length ≤ U.length :=
    List.Nodup.length_le_of_subset (by grind [h.distinct hT]) (by grind)
  grind [(top_is_longest Ω v).2 U hU hv]

/-- All nodes of a set have the same largest set. -/
theorem top_eq (hU : U ∈ Ω) (hu : u ∈ U) (hv : v ∈ U) : top Ω u = top Ω v := by
  have ⟨Tu, _⟩ := h.top_holds (h.within U hU hu)
  have ⟨Tv, _⟩ := h.top_holds (h.within U hU hv)
  exact eq_of_subsets (h.increasing _ Tu) (h.increasing _ Tv)
    (h.subset_top Tu (h.subset_top hU hu hv)) (h.subset_top Tv (h.subset_top hU hv hu))

/-- The largest set around a node is maximal. -/
theorem top_maximal (hv : v ∈ V) : top Ω v ∈ maximal Ω := by
  obtain ⟨hT, vT⟩ := h.top_holds hv
  simp only [maximal, List.mem_filter, decide_eq_true_eq]
  exact ⟨hT, fun W hW larger =>
    eq_of_subsets (h.increasing W hW) (h.increasing _ hT) (h.subset_top hW (larger vT)) larger⟩

/-- A maximal set consists of the nodes whose largest set it is. -/
theorem mem_maximal (hP : P ∈ maximal Ω) : v ∈ P ↔ v ∈ V ∧ top Ω v = P := by
  simp only [maximal, List.mem_filter, decide_eq_true_eq] at hP
  refine ⟨fun hv => ?_, fun ⟨hv, same⟩ => same ▸ (h.top_holds hv).2⟩
  have inV := h.within P hP.1 hv
  exact ⟨inV, hP.2 _ (h.top_holds inV).1 (h.subset_top hP.1 hv)⟩

/-- The same, for the largest set around a node. -/
theorem mem_top (hu : u ∈ V) : v ∈ top Ω u ↔ v ∈ V ∧ top Ω v = top Ω u :=
  h.mem_maximal (h.top_maximal hu)

/-- An edge between nodes of V starts in a maximal set. -/
theorem maximal_of_across (inV : ∀ u v, R u v → u ∈ V) : Across Ω R P Q → P ∈ maximal Ω :=
  fun ⟨_, u, v, j, same, _⟩ => same ▸ h.top_maximal (inV u v j)

/-- Only at its base can a pair leave a full maximal set. -/
theorem base_of_leaves (hR : Pairing R) (hu : u ∈ V) (full : Full R (top Ω u)) (j : R u v)
    (leaves : top Ω u ≠ top Ω v) : IsBase R (top Ω u) u := by
  obtain ⟨x, base⟩ := full
  obtain rfl := base.eq_of_leaves hR (h.top_holds hu).2 (by grind [h.mem_top hu]) j
  exact base

/-- If every set is full, a matching induces a matching of the maximal sets. -/
theorem pairing_across (hR : Pairing R) (inV : ∀ u v, R u v → u ∈ V)
    (full : ∀ U ∈ Ω, Full R U) : Pairing (Across Ω R) := by
  refine ⟨fun ⟨_, u, v, j, _⟩ => ⟨by grind, v, u, hR.symm j, by grind⟩, (·.1), ?_⟩
  rintro _ _ _ ⟨ne, u, v, j, rfl, rfl⟩ ⟨ne', u', v', j', same, rfl⟩
  have hu := inV u v j
  have base := h.base_of_leaves hR hu (full _ (h.top_holds hu).1) j ne
  obtain rfl : u' = u := base.eq_of_leaves hR (by grind [h.mem_top hu]) (by grind [h.mem_top hu]) j'
  rw [hR.unique j j']

/-- Nor do two of its edges join the same two sets. -/
theorem nodup_shrunk {M : List Edge} (hM : (ends M).Nodup) (inV : ∀ u v, Joins M u v → u ∈ V)
    (full : ∀ U ∈ Ω, Full (Joins M) U) : (ends (shrunk Ω M)).Nodup := by
  have base {u} (hu : u ∈ ends (outer Ω M)) : IsBase (Joins M) (top Ω u) u := by
    obtain ⟨v, j⟩ := mem_ends.1 hu
    have ⟨j, leaves⟩ := joins_outer.1 j
    exact h.base_of_leaves (.of_nodup hM) (inV u v j) (full _ (h.top_holds (inV u v j)).1) j leaves
  exact nodup_ends_shrunk.2 <| (nodup_ends_filter _ hM).imp_of_mem
    fun hu hv ne same => ne ((base hu).unique (same ▸ base hv))

/-- If V is full as well, that matching misses just the maximal set that holds its base. -/
theorem base_across {x : Nat} (hR : Pairing R) (inV : ∀ u v, R u v → u ∈ V)
    (full : ∀ U ∈ Ω, Full R U) (base : IsBase R V x) :
    IsBase (Across Ω R) (maximal Ω) (top Ω x) := by
  have inV' : ∀ u v, R u v → v ∈ V := fun u v j => inV v u (hR.symm j)
  have free : ∀ v, ¬R x v := by grind [base.free]
  refine ⟨h.top_maximal base.mem, ?_, fun P hP ne => ?_⟩
  · rintro _ _ ⟨ne, u, v, j, same, rfl⟩
    have hu := inV u v j
    have := h.base_of_leaves hR hu (full _ (h.top_holds hu).1) j (by grind)
    have := this.covered x (same ▸ (h.top_holds base.mem).2)
    grind
  · obtain ⟨r, hr⟩ := full P (List.mem_filter.1 hP).1
    obtain ⟨rV, rfl⟩ := (h.mem_maximal hP).1 hr.mem
    obtain ⟨w, hw, j⟩ := base.covered r rV (by grind)
    exact ⟨top Ω w, h.top_maximal hw, by grind [hr.free w, h.top_holds hw], r, w, j, rfl, rfl⟩

/-- Conversely, V is full if all maximal sets but one are paired. Its base is that set's. -/
theorem base_of_across {x : Nat} (hR : Pairing R) (inV : ∀ u v, R u v → u ∈ V)
    (full : ∀ U ∈ Ω, Full R U) (spare : IsBase (Across Ω R) (maximal Ω) P)
    (base : IsBase R P x) : IsBase R V x := by
  obtain ⟨xV, rfl⟩ := (h.mem_maximal spare.mem).1 base.mem
  refine ⟨xV, fun w hw j => ?_, fun v hv ne => ?_⟩
  · refine spare.free _ (h.top_maximal hw) ⟨fun same => ?_, x, w, j, rfl, rfl⟩
    exact base.free w (same ▸ (h.top_holds hw).2) j
  suffices ∃ w, R v w from this.elim fun w j => ⟨w, inV w v (hR.symm j), j⟩
  by_cases same : top Ω v = top Ω x
  · exact (base.covered v (same ▸ (h.top_holds hv).2) ne).imp fun _ => And.right
  obtain ⟨_, _, leaves, u, w, j, hu, rfl⟩ := spare.covered _ (h.top_maximal hv) same
  have base := h.base_of_leaves hR (inV u w j) (hu ▸ full _ (h.top_holds hv).1) j (hu ▸ leaves)
  have := base.covered v (hu ▸ (h.top_holds hv).2)
  grind

/-- The sets below U are a laminar family on U, if U has more than one node. -/
theorem below (inV : U ⊆ V) (large : ∀ v, [v] ≠ U) : IsLaminar U (below Ω U) where
  nodup := h.nodup.filter _
  increasing := by grind [_root_.below, h.increasing]
  within := by grind [_root_.below]
  nonempty P hP := h.nonempty P (List.mem_filter.1 hP).1
  singletons := by grind [_root_.below, h.singletons]
  nested P hP Q hQ := h.nested P (List.mem_filter.1 hP).1 Q (List.mem_filter.1 hQ).1

/-- A set is the largest around v if it holds every other. -/
theorem top_eq_of_holds_all (hU : U ∈ Ω) (hv : v ∈ U) (all : ∀ W ∈ Ω, v ∈ W → W ⊆ U) :
    top Ω v = U :=
  have ⟨hT, vT⟩ := h.top_holds (h.within U hU hv)
  eq_of_subsets (h.increasing _ hT) (h.increasing U hU) (all _ hT vT) (h.subset_top hU hv)

/-- The largest set around v depends only on the sets around v. -/
theorem top_congr {V' : NodeSet} {Ω' : List NodeSet} (k : IsLaminar V' Ω') (hv : v ∈ V)
    (same : ∀ W, v ∈ W → (W ∈ Ω' ↔ W ∈ Ω)) : top Ω' v = top Ω v :=
  have ⟨hT, vT⟩ := h.top_holds hv
  k.top_eq_of_holds_all ((same _ vT).2 hT) vT fun W hW vW => h.subset_top ((same W vW).1 hW) vW

/-- Each maximal set is the largest around some node. -/
theorem exists_top (hP : P ∈ maximal Ω) : ∃ v ∈ V, top Ω v = P :=
  (h.nonempty P (List.mem_filter.1 hP).1).imp fun _ => (h.mem_maximal hP).1

/-- A set that lies properly inside another misses one of its nodes. -/
theorem exists_outside (hU : U ∈ Ω) (hP : P ∈ _root_.below Ω U) : ∃ v ∈ U, v ∉ P := by
  obtain ⟨hP, sub, ne⟩ : P ∈ Ω ∧ P ⊆ U ∧ P ≠ U := by simpa [_root_.below] using hP
  simpa [List.subset_def] using mt (eq_of_subsets (h.increasing P hP) (h.increasing U hU) sub) ne

/-- So it is shorter. -/
theorem length_lt (hU : U ∈ Ω) (hP : P ∈ _root_.below Ω U) : P.length < U.length :=
  have ⟨v, _⟩ := h.exists_outside hU hP
  List.Nodup.length_le_of_subset (l₁ := v :: P) (by grind [h.distinct (List.mem_filter.1 hP).1])
    (by grind [_root_.below])

/-- So the family is laminar in the words of the statements. -/
theorem noneCross : NoneCross Ω := fun U hU W hW => by
  by_cases meet : ∃ v ∈ U, v ∈ W
  · obtain ⟨v, vU, vW⟩ := meet
    exact (h.nested U hU W hW v vU vW).imp_right .inl
  · exact .inr (.inr (by simpa using meet))

end IsLaminar

/-- A union of maximal sets crosses no set, so it can be added to a laminar family. -/
theorem IsLaminar.add {V : NodeSet} {Ω Ω' : List NodeSet} (h : IsLaminar V Ω) (nodup : Ω'.Nodup)
    (mem : ∀ W, W ∈ Ω' ↔ W ∈ Ω ∨ W = U) (increasing : U.Pairwise (· < ·)) (within : U ⊆ V)
    (nonempty : ∃ v, v ∈ U) (union : ∀ v ∈ U, top Ω v ⊆ U) : IsLaminar V Ω' where
  nodup := nodup
  increasing := by grind [h.increasing]
  within := by grind [h.within]
  nonempty W hW := ((mem W).1 hW).elim (h.nonempty W) (· ▸ nonempty)
  singletons v hv := (mem _).2 (.inl (h.singletons v hv))
  nested P hP Q hQ v vP vQ := by
    have inU (W) (hW : W ∈ Ω) (vW : v ∈ W) (vU : v ∈ U) : W ⊆ U :=
      (h.subset_top hW vW).trans (union v vU)
    rcases (mem P).1 hP with hP | rfl <;> rcases (mem Q).1 hQ with hQ | rfl
    · exact h.nested P hP Q hQ v vP vQ
    · exact .inl (inU P hP vP vQ)
    · exact .inr (inU Q hQ vQ vP)
    · exact .inl (List.Subset.refl _)

/-- Its parts are those maximal sets. -/
theorem IsLaminar.parts_of_union (h : IsLaminar V Ω) (within : U ⊆ V) (new : U ∉ Ω)
    (union : ∀ v ∈ U, top Ω v ⊆ U) :
    IsLaminar U (_root_.below Ω U) ∧ ∀ v ∈ U, top (_root_.below Ω U) v = top Ω v := by
  have parts := h.below within fun v same => new (same ▸ h.singletons v (within (by grind)))
  refine ⟨parts, fun v hv => h.top_congr parts (within hv) fun W vW => ?_⟩
  grind [_root_.below, fun hW => (h.subset_top hW vW).trans (union v hv)]

/-- Once it is added to Ω, it is the largest set around its nodes, and around no others. -/
theorem IsLaminar.top_cons (h : IsLaminar V Ω) (k : IsLaminar V (U :: Ω))
    (union : ∀ v ∈ U, top Ω v ⊆ U) (hv : v ∈ V) :
    top (U :: Ω) v = if v ∈ U then U else top Ω v := by
  split
  next vU =>
    exact k.top_eq_of_holds_all (.head _) vU <| List.forall_mem_cons.2
      ⟨fun _ => List.Subset.refl _, fun W hW vW => (h.subset_top hW vW).trans (union v vU)⟩
  next => exact h.top_congr k hv (by grind)
