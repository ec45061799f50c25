import Proofs.Basics.Matchings

/-! Fixed pairs and the costs of single nodes can be taken out of a question. First we see how
degrees and totals change with one edge more. -/

variable {G : Graph} {b : Nat → Nat} {c : Nat → Rat} {S T : List Edge} {e : Edge} {v : Nat}

/-- An edge adds one to the degree of each of its ends. -/
theorem degree_cons : degree (e :: S) v =
    degree S v + (if e.1 = v then 1 else 0) + (if e.2 = v then 1 else 0) := by
  grind [degree, ends_cons]

/-- The degrees in two lists of edges add up. -/
theorem degree_append : degree (S ++ T) v = degree S v + degree T v := by
  simp [degree, ends_append]

/-- The nodes of degree 0 are those in no edge. -/
theorem degree_eq_zero : degree S v = 0 ↔ v ∉ ends S := List.count_eq_zero

/-- The order of the edges does not matter to a degree. -/
theorem List.Perm.degree_eq (h : S.Perm T) : degree S v = degree T v := h.ends.count_eq v

/-- Leaving edges out raises no degree. -/
theorem List.Sublist.degree_le (h : S.Sublist T) : degree S v ≤ degree T v := by
  induction h <;> grind [degree_cons]

/-- The order of the edges does not matter to being a b-matching. -/
theorem Graph.IsBMatching.perm (h : G.IsBMatching b S) (same : S.Perm T) : G.IsBMatching b T :=
  ⟨same.symm.subset.trans h.1, same.nodup_iff.1 h.2.1, fun v => same.degree_eq ▸ h.2.2 v⟩

/-- Nor does it matter to the total. -/
theorem List.Perm.totalCost_eq (h : S.Perm T) : G.totalCost c S = G.totalCost c T := by
  simp only [Graph.totalCost, Graph.weight, h.sum_map, h.ends.mem_iff]

/-- With no pairs, every node pays. -/
theorem Graph.totalCost_nil : G.totalCost c [] = (G.V.map c).sum := by
  simp [totalCost, weight, ends_nil, List.filter_eq_self.2, Rat.zero_add]

/-- What it saves to cover v, after the edges S. -/
def saving (c : Nat → Rat) (S : List Edge) (v : Nat) : Rat := if v ∈ ends S then 0 else c v

/-- One edge more adds its weight, and saves the costs of the ends that were uncovered. -/
theorem Graph.totalCost_cons (he : e ∈ G.E) :
    G.totalCost c (e :: S) = G.totalCost c S + G.w e - saving c S e.1 - saving c S e.2 := by
  have cover (v : Nat) (L V : List Nat) (h : V.Nodup) : ((V.filter (· ∉ v :: L)).map c).sum =
      ((V.filter (· ∉ L)).map c).sum - if v ∈ V ∧ v ∉ L then c v else 0 := by
    induction V <;> grind
  have := G.simple e he
  have := G.ends_mem he
  change G.weight (e :: S) + ((G.V.filter (· ∉ e.1 :: e.2 :: ends S)).map c).sum = _
  rw [cover _ _ G.V List.nodup_range, cover _ _ G.V List.nodup_range]
  grind [totalCost, weight, saving]

/-- In a matching, each edge saves the costs of both its ends. -/
theorem Proof.unmatched_costs : Statement.unmatched_costs := by
  intro G c M ⟨edges, apart⟩
  induction M with
  | nil => simp [Graph.totalCost_nil, Graph.weight, Rat.zero_add]
  | cons e M ih =>
    rw [ends_cons] at apart
    have := ih (by grind) (by grind)
    simp only [G.totalCost_cons (edges (.head _)), Graph.weight] at this ⊢
    grind [saving]

/-- A list that holds F is, but for its order, F and then the rest. Degrees and totals add up. -/
theorem Proof.fixed_pairs : Statement.fixed_pairs := by
  intro G G' b c F X hF allowed nodes weights edges
  refine ⟨fun S => ⟨fun ⟨hS, forced, avoids⟩ => ?_, fun ⟨S', hS', same⟩ => ?_⟩, fun S' => ?_⟩
  · have same : S.Perm (F ++ S.filter (· ∉ F)) :=
      (List.perm_ext_iff_of_nodup hS.2.1
        (List.nodup_append.2 ⟨hF.2.1, hS.2.1.filter _, by grind⟩)).2 (by grind)
    refine ⟨_, ⟨by grind [hS.1], hS.2.1.filter _, fun v => ?_⟩, same⟩
    grind [degree_append ▸ (hS.perm same).2.2 v]
  · have rest (e) (he : e ∈ S') := (edges e).1 (hS'.1 he)
    refine ⟨.perm ⟨by grind [hF.1], ?_, fun v => ?_⟩ same.symm, ?_, ?_⟩
    · exact List.nodup_append.2 ⟨hF.2.1, hS'.2.1, by grind⟩
    · grind [degree_append, hF.2.2 v, hS'.2.2 v]
    · exact fun e he => same.mem_iff.2 (by simp [he])
    · exact fun e he => by grind [same.mem_iff.1 he]
  · have split : ((G.V.filter (· ∉ ends (F ++ S'))).map c).sum =
        ((G.V.filter (· ∉ ends S')).map fun v => if v ∈ ends F then 0 else c v).sum := by
      rw [List.sum_filter, List.sum_filter]
      exact List.sum_congr (by grind [ends_append])
    have : G'.V = G.V := congrArg List.range nodes
    simp only [Graph.totalCost, Graph.weight, split, this, weights]
    grind
