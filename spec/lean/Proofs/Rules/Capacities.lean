import Proofs.Rules.Gadgets

/-! The matchings of H stand for the b-matchings of G. Both directions go through the edges of G
one at a time. -/

namespace Reduction
variable {r : Reduction} {S E : List Edge} {e : Edge} {v : Nat} {L : List Place}

/-! ## From a b-matching to a matching of H -/

/-- The nodes of H that are spoken for, once the edges E are dealt with and S are those in use. -/
def IsTaken (S E : List Edge) : Place → Prop
  | .copy v i => i < degree S v
  | .own _ e | .gate _ e => e ∈ E

/-- What is taken stays taken. -/
theorem IsTaken.mono {T : List Edge} {x : Place} (h : IsTaken S E x) (more : S.Sublist T) :
    IsTaken T (e :: E) x := by
  cases x with
  | copy => exact Nat.lt_of_lt_of_le h more.degree_le
  | own | gate => exact .tail _ h

/-- The next edge at v gets the next copy. That is copy 0 just if v was uncovered. -/
theorem exists_seat (valid : r.IsValid) (sub : (e :: S).Sublist r.G.E) (new : e ∉ E)
    (room : degree (e :: S) v ≤ r.b v) (hv : v = e.1 ∨ v = e.2) :
    ∃ x ∈ r.offered v e, ¬IsTaken S E x ∧ IsTaken (e :: S) (e :: E) x ∧
      r.placeCost x = saving r.c S v := by
  have node : v ∈ r.G.V := by grind [r.G.ends_mem (sub.subset (.head _))]
  have more : degree S v < degree (e :: S) v := by grind [degree_cons]
  by_cases h : r.roomy v
  · refine ⟨.own v e, by simp [mem_offered, h], new, .head _, ?_⟩
    simp [placeCost, saving, (valid.2.1 v node h).2]
  · have := (valid.2.2.1 v node h).1
    have := sub.degree_le (v := v)
    refine ⟨.copy v (degree S v), by simp [mem_offered, h]; omega, Nat.lt_irrefl _, more, ?_⟩
    have := @degree_eq_zero S v
    cases count : degree S v <;> simp only [placeCost] <;> grind [saving]

/-- Edge by edge, a b-matching becomes a matching of H that pays just its total. -/
theorem exists_matching (valid : r.IsValid) (used : S.Sublist E) (sub : E.Sublist r.G.E)
    (room : ∀ v, degree S v ≤ r.b v) :
    ∃ M, M ⊆ E.flatMap r.linksOf ∧ (places M).Nodup ∧ (∀ x ∈ places M, IsTaken S E x) ∧
      M.length = S.length + r.gadgets E ∧
      r.paid E M + (r.G.V.map r.c).sum = r.G.totalCost r.c S := by
  induction used with
  | slnil => exact ⟨[], by simp [places_nil, gadgets, paid, Graph.totalCost_nil, Rat.zero_add]⟩
  | @cons S E e _ ih =>
    obtain ⟨M, links, apart, taken, size, cost⟩ := ih (List.sublist_of_cons_sublist sub) room
    obtain ⟨N, links', apart', gates, size', cost'⟩ := exists_unused (sub.subset (.head _))
    have new := (List.nodup_cons.1 (sub.nodup valid.1)).1
    refine ⟨N ++ M, by grind, ?_⟩
    rw [places_append, paid_cons, gadgets_cons, List.nodup_append, List.forall_mem_append]
    refine ⟨⟨apart', apart, ?_⟩, ⟨?_, fun x hx => (taken x hx).mono (.refl _)⟩, by grind, by grind⟩
    · rintro x hx _ old rfl
      obtain ⟨_, rfl⟩ := gates x hx
      exact new (taken _ old)
    · exact fun x hx => (gates x hx).elim fun _ h => h ▸ .head _
  | @cons_cons S E e used ih =>
    have he := sub.subset (.head _)
    have fewer := List.sublist_cons_self e S
    obtain ⟨M, links, apart, taken, size, cost⟩ :=
      ih (List.sublist_of_cons_sublist sub) fun v => Nat.le_trans fewer.degree_le (room v)
    have new := (List.nodup_cons.1 (sub.nodup valid.1)).1
    have seat (v) := exists_seat valid ((used.cons_cons e).trans sub) new (room v)
    obtain ⟨x, hx, freeX, takenX, costX⟩ := seat _ (.inl rfl)
    obtain ⟨y, hy, freeY, takenY, costY⟩ := seat _ (.inr rfl)
    obtain ⟨N, links', apart', covers, size', cost'⟩ := exists_used he hx hy
    have fresh (p) (hp : p ∈ places N) : ¬IsTaken S E p ∧ IsTaken (e :: S) (e :: E) p := by
      rcases covers p hp with rfl | rfl | ⟨_, rfl⟩
      · exact ⟨freeX, takenX⟩
      · exact ⟨freeY, takenY⟩
      · exact ⟨new, .head _⟩
    clear ih seat covers
    refine ⟨N ++ M, by grind, ?_⟩
    rw [places_append, paid_cons, gadgets_cons, List.nodup_append, List.forall_mem_append,
      r.G.totalCost_cons he]
    exact ⟨⟨apart', apart, fun p hp _ old same => (fresh p hp).1 (same ▸ taken _ old)⟩,
      ⟨fun p hp => (fresh p hp).2, fun p hp => (taken p hp).mono fewer⟩, by grind, by grind⟩

/-! ## From a matching of H to a b-matching -/

/-- L gives each end of each edge of S a copy of its own. -/
structure Seats (r : Reduction) (S : List Edge) (L : List Place) : Prop where
  nodes : L.map Place.node = ends S
  apart : L.Nodup
  offered : ∀ x ∈ L, x.node ∈ r.G.V ∧ ∃ e, x ∈ r.offered x.node e

/-- A matching of H uses some edges S, which it seats at L, and leaves Z gadgets empty. -/
theorem exists_seats (valid : r.IsValid) (sub : E ⊆ r.G.E) {M : List WeightedEdge}
    (links : M ⊆ E.flatMap r.linksOf) (apart : (places M).Nodup) :
    ∃ (S : List Edge) (L : List Place) (Z : Nat), S.Sublist E ∧ r.Seats S L ∧ L ⊆ places M ∧
      M.length + Z = S.length + r.gadgets E ∧
      r.G.weight S - (L.map r.placeCost).sum + 2 * r.B * Z ≤ r.paid E M := by
  classical
  induction E generalizing M with
  | nil =>
    obtain rfl : M = [] := by simpa using links
    exact ⟨[], [], 0, .slnil, ⟨rfl, .nil, by simp⟩, by simp [gadgets, paid, Graph.weight]; grind⟩
  | cons e E ih =>
    have he := sub (.head _)
    obtain ⟨N, K, same, first, rest⟩ :
        ∃ N K, (N ++ K).Perm M ∧ N ⊆ r.linksOf e ∧ K ⊆ E.flatMap r.linksOf :=
      ⟨_, _, List.filter_append_perm (· ∈ r.linksOf e) M, by grind, by grind⟩
    have covered : (places N ++ places K).Perm (places M) := places_append N K ▸ (same.map _).ends
    obtain ⟨apartN, apartK, disjoint⟩ := List.nodup_append.1 (covered.nodup_iff.2 apart)
    have cost : r.paid (e :: E) M = r.paid [e] N + r.paid E K := by
      rw [← paid_cons, paid, paid, same.sum_map]
    obtain ⟨S, L, Z, used, seats, within, size, bound⟩ := ih (List.cons_subset.1 sub).2 rest apartK
    have treats : r.Treats e N := if h : r.hasGadget e then treats_gadget valid he h first apartN
      else treats_direct h first apartN
    rw [cost, gadgets_cons, ← same.length_eq, List.length_append]
    have kept := covered.subset
    clear ih links first rest cost covered same
    rcases treats with ⟨x, hx, y, hy, inX, inY, size', cost'⟩ | ⟨Z', size', cost'⟩
    · have nodeX := (of_offered hx).1
      have nodeY := (of_offered hy).1
      refine ⟨e :: S, x :: y :: L, Z, used.cons_cons e, ⟨?_, ?_, ?_⟩, by grind, by grind, ?_⟩
      · simp [ends_cons, nodeX, nodeY, seats.nodes]
      · grind [seats.apart, r.G.simple e he]
      · simp only [List.forall_mem_cons, nodeX, nodeY]
        exact ⟨⟨(r.G.ends_mem he).1, e, hx⟩, ⟨(r.G.ends_mem he).2, e, hy⟩, seats.offered⟩
      · simp only [Graph.weight, List.map_cons, List.sum_cons] at bound ⊢
        grind
    · exact ⟨S, L, Z + Z', used.cons e, seats, by grind, by omega, by grind⟩

/-- A node that is not roomy has no more edges than copies. -/
theorem Seats.degree_le (h : r.Seats S L) (scarce : ¬r.roomy v) : degree S v ≤ r.copies v := by
  have : L.filter (·.node == v) ⊆ (List.range (r.copies v)).map (.copy v) := fun x hx => by
    obtain ⟨mem, rfl⟩ : x ∈ L ∧ x.node = v := by simpa using hx
    obtain ⟨_, e, he⟩ := h.offered x mem
    simpa only [Reduction.offered, if_neg scarce] using he
  rw [degree, ← h.nodes, List.count, List.countP_map, List.countP_eq_length_filter]
  simpa [Function.comp_def] using (h.apart.filter _).length_le_of_subset this

/-- So seated edges are a b-matching. -/
theorem Seats.isBMatching (h : r.Seats S L) (valid : r.IsValid) (sub : S.Sublist r.G.E) :
    r.G.IsBMatching r.b S := by
  refine ⟨sub.subset, sub.nodup valid.1, fun v => ?_⟩
  by_cases covered : v ∈ ends S
  · have node := (mem_ends.1 covered).elim fun _ => r.G.mem_of_joins sub.subset
    by_cases roomy : r.roomy v
    · exact Nat.le_trans sub.degree_le (valid.2.1 v node roomy).1
    · exact Nat.le_trans (h.degree_le roomy) (valid.2.2.1 v node roomy).2.1
  · simp [degree_eq_zero.2 covered]

/-- A covered node whose copy 0 is free pays in H and not in G. It has several copies, so that
cost is not negative. -/
theorem Seats.totalCost_le (h : r.Seats S L) (valid : r.IsValid) :
    r.G.totalCost r.c S ≤ r.G.weight S - (L.map r.placeCost).sum + (r.G.V.map r.c).sum := by
  classical
  have firsts : (L.map r.placeCost).sum =
      (((r.G.V.map (Place.copy · 0)).filter (· ∈ L)).map r.placeCost).sum := by
    refine List.sum_eq_of_support h.apart (.filter _ ?_) fun x costly => ⟨fun hx => ?_, by grind⟩
    · exact List.pairwise_map.2 (List.nodup_range.imp (by simp))
    · obtain ⟨node, e, he⟩ := h.offered x hx
      have := ((placeCost_offered he).resolve_left costly).1
      exact List.mem_filter.2 ⟨List.mem_map.2 ⟨_, node, this.symm⟩, by simpa⟩
  have each (v) (node : v ∈ r.G.V) :
      (if v ∉ ends S then r.c v else 0) + (if .copy v 0 ∈ L then r.c v else 0) ≤ r.c v := by
    by_cases first : Place.copy v 0 ∈ L
    · have : v ∈ ends S := h.nodes ▸ List.mem_map.2 ⟨_, first, rfl⟩
      grind
    by_cases covered : v ∈ ends S
    · obtain ⟨x, hx, same⟩ := List.mem_map.1 (h.nodes ▸ covered)
      obtain ⟨e, he⟩ := same ▸ (h.offered x hx).2
      have : 0 ≤ r.c v := by
        by_cases roomy : r.roomy v
        · simp [(valid.2.1 v node roomy).2]
        · exact (valid.2.2.1 v node roomy).2.2 (by grind [mem_offered.1 he])
      grind
    · grind
  have := List.sum_le_sum each
  rw [List.sum_add] at this
  rw [firsts, Graph.totalCost, List.sum_filter, List.sum_filter, List.map_map]
  simp only [Function.comp_def, placeCost, decide_eq_true_eq]
  grind

/-- To drop an edge raises the total by at most 2B. -/
theorem totalCost_drop (valid : r.IsValid) (sub : S ⊆ r.G.E) {Z : Nat} (enough : Z ≤ S.length) :
    r.G.totalCost r.c (S.drop Z) ≤ r.G.totalCost r.c S + 2 * r.B * Z := by
  induction Z generalizing S with
  | zero => simp [Rat.add_zero]
  | succ Z ih =>
    obtain _ | ⟨e, S⟩ := S
    · simp at enough
    have he := sub (.head _)
    have := ih (S := S) (fun _ h => sub (.tail _ h)) (by simpa using enough)
    rw [List.drop_succ_cons, r.G.totalCost_cons he]
    grind [saving, valid.bound he (.inl rfl), valid.bound he (.inr rfl)]

/-- The hypotheses can be met for any graph and capacities, if only the nodes with room for several
edges have no negative cost. -/
theorem exists_valid (G : Graph) (b : Nat → Nat) (c : Nat → Rat) (distinct : G.E.Nodup)
    (signs : ∀ v, 2 ≤ b v → 0 ≤ c v) :
    let roomy v : Bool := degree G.E v ≤ b v ∧ c v = 0
    ∃ B, IsValid { G, b, c, roomy, copies v := min (b v) (degree G.E v), B } := by
  obtain ⟨B, large⟩ : ∃ B, ∀ e ∈ G.E, ∀ v ∈ [e.1, e.2], (G.w e).abs + (c v).abs ≤ B := by
    induction G.E with
    | nil => exact ⟨0, by simp⟩
    | cons e E ih =>
      obtain ⟨B, large⟩ := ih
      exact ⟨max B ((G.w e).abs + max (c e.1).abs (c e.2).abs),
        List.forall_mem_cons.2 ⟨by grind, fun f hf v hv => by grind [large f hf v hv]⟩⟩
  exact ⟨B, distinct, by simp, fun v _ _ => by grind, large⟩

end Reduction

/-- One way, seat the edges in the order of G. The other way, keep the edges that M uses, and drop
one of them for each gadget that it leaves empty. -/
theorem Proof.capacities : Statement.capacities := by
  intro r valid
  refine ⟨fun S hS => ?_, fun M hM large => ?_⟩
  · have same : S.Perm (r.G.E.filter (· ∈ S)) :=
      (List.perm_ext_iff_of_nodup hS.2.1 (valid.1.filter _)).2 (by grind [hS.1])
    obtain ⟨M, links, apart, _, size, cost⟩ :=
      r.exists_matching valid List.filter_sublist (.refl _) (hS.perm same).2.2
    refine ⟨M, ⟨links, apart⟩, same.length_eq ▸ size, ?_⟩
    rw [same.totalCost_eq, ← cost, Reduction.paid, Reduction.gadgets]
    grind
  · obtain ⟨S, L, Z, sub, seats, _, size, cost⟩ := r.exists_seats valid (fun _ h => h) hM.1 hM.2
    simp only [Reduction.paid, Reduction.gadgets] at size cost
    have hS := seats.isBMatching valid sub
    have fewer := S.drop_sublist Z
    refine ⟨S.drop Z, ⟨fewer.subset.trans hS.1, fewer.nodup hS.2.1, fun v => ?_⟩, by grind, ?_⟩
    · exact Nat.le_trans fewer.degree_le (hS.2.2 v)
    · grind [seats.totalCost_le valid, r.totalCost_drop valid hS.1 (Z := Z) (by omega)]
