import Proofs.Section2.Invariants

/-! Shrinking keeps the invariants. The new set is full, and it can be turned to any node. -/

variable {G : Graph} {b s : State G} {U : NodeSet}

/-- A matching's pairs inside a set are a matching. -/
theorem Invariants.pairing_inside (h : Invariants b) (U : NodeSet) :
    Pairing (Joins (inside U b.M)) :=
  .of_nodup (nodup_ends_filter _ h.matching.2)

/-- The pairs inside U leave each set below it full. -/
theorem Invariants.full_below (h : Invariants b) (U : NodeSet) :
    ∀ P ∈ below b.Ω U, Full (Joins (inside U b.M)) P := fun P hP =>
  (h.full P (List.mem_filter.1 hP).1).imp fun _ => (isBase_inside (by grind [below])).2

/-- A part is the base among the parts exactly if it is the one that the pairs leave over. -/
theorem isBase_parts {Ω : List NodeSet} {F : List Edge} {root : NodeSet} (h : IsLaminar U Ω) :
    IsBase (Across Ω (Joins (inside U F))) (maximal Ω) root ↔
      (maximal Ω).filter (· ∉ ends (shrunk Ω (inside U F))) = [root] := by
  rw [← joins_shrunk]
  refine isBase_iff_filter (h.nodup.filter _) fun P Q j => ?_
  obtain ⟨_, u, v, k, rfl, rfl⟩ := joins_shrunk ▸ j
  exact h.top_maximal (joins_inside.1 k).2.2

/-- A set that holds together is full: its parts are, and all of them but one are paired. -/
theorem Invariants.full_of_holdsTogether (h : Invariants b) (parts : IsLaminar U (below b.Ω U))
    (holds : b.HoldsTogether U) : Full (Joins b.M) U := by
  obtain ⟨_, root, spare, _⟩ := holds
  have spare := (isBase_parts parts).2 spare
  obtain ⟨x, base⟩ := h.full_below U root (List.mem_filter.1 spare.mem).1
  exact ⟨x, (isBase_inside (List.Subset.refl U)).1 <| parts.base_of_across (h.pairing_inside U)
    (by grind [joins_inside]) (h.full_below U) spare base⟩

/-- It can be turned to any node. Flip the even path that leads among the parts to that node,
and turn each part to where its new pair arrives. -/
theorem Invariants.turnable_of_holdsTogether (h : Invariants b)
    (parts : IsLaminar U (below b.Ω U)) (holds : b.HoldsTogether U) :
    Turnable (Joins b.tight) b.Ω U := fun x hx => by
  obtain ⟨_, root, spare, paths⟩ := holds
  obtain ⟨p, path, even⟩ := paths _ (parts.top_maximal hx)
  simp only [joins_shrunk] at path
  have mate := parts.pairing_across (h.pairing_inside U) (by grind [joins_inside]) (h.full_below U)
  obtain ⟨Q, hQ, moved, edges⟩ := path.flip even
    (fun P Q ⟨_, u, v, j, _⟩ => ⟨by grind, v, u, j.symm, by grind⟩) mate
    ((isBase_parts parts).2 spare)
    (fun _ _ => parts.maximal_of_across (by grind [joins_inside])) (by simp)
  have turnable (P) (hP : P ∈ below b.Ω U) : Turnable (Joins (inside U b.tight)) (below b.Ω U) P :=
    (h.turnable P (by grind [below])).mono (by grind [joins_inside, below]) (by grind [below])
  obtain ⟨K, hK, base, tight, full⟩ := parts.turn turnable (fun _ _ => Joins.symm)
    (by grind [joins_inside]) hx hQ moved fun P P' j => (edges P P' j).elim id
      fun ⟨ne, u, v, j, same⟩ => ⟨ne, u, v, by grind [Joins, inside, h.pairs_are_tight], same⟩
  refine ⟨K, hK, base, by grind [joins_inside], fun W hW sub => ?_⟩
  by_cases same : W = U
  · exact ⟨x, same ▸ base⟩
  · exact full W (by grind [below])

/-- Shrinking keeps the invariants. The new set enters with the value 0. -/
theorem Invariants.shrink (h : Invariants b) (kind : s.kind = .shrink)
    (keeps : steps_keep_to_their_part b s) (rule : shrink_merges_a_blossom b s) :
    Invariants s := by
  have π := keeps.same_π (by simp [kind])
  have pairs := keeps.same_pairs (by simp [kind]) h.matching.nodup
  obtain ⟨U, one⟩ := List.length_eq_one_iff.1 rule.1
  obtain ⟨union, holds⟩ := rule.2 U (by simp [one])
  have new (W) : W ∈ s.Ω ∧ W ∉ b.Ω ↔ W = U := by simpa [added] using congrArg (W ∈ ·) one
  have mem (W) : W ∈ s.Ω ↔ W ∈ b.Ω ∨ W = U := by
    grind [keeps.no_lost_set (by simp [kind])]
  have nodes := s.sets.2 U (by grind)
  have increasing := List.pairwise_lt_range.sublist nodes
  have parts : IsLaminar U (below b.Ω U) := h.laminar.below nodes.subset fun v same =>
    ((new U).2 rfl).2 (same ▸ h.laminar.singletons v (nodes.subset (by grind)))
  have full := h.full_of_holdsTogether parts holds
  have outermost (W) (hW : W ∈ b.Ω) : ¬U ⊆ W := fun sub => full.elim fun x base =>
    have hT := (h.laminar.top_holds (nodes.subset base.mem)).1
    (union x base.mem).2 <| eq_of_subsets (h.laminar.increasing _ hT) increasing
      (union x base.mem).1 (sub.trans (h.laminar.subset_top hW (sub base.mem)))
  exact {
    matching := h.matching.perm pairs
    laminar := h.laminar.add s.sets.1 mem increasing nodes.subset (full.imp fun _ => (·.mem))
      fun v hv => (union v hv).1
    nonnegative := fun W hW => by grind [State.blossoms, h.nonnegative W, b.support]
    feasible := slack_eq π ▸ h.feasible
    tight := fun e he => slack_eq π ▸ h.tight e (pairs.subset he)
    full := fun W hW => pairs.joins ▸ ((mem W).1 hW).elim (h.full W) (· ▸ full)
    turnable := fun W hW => by
      rw [tight_eq π]
      rcases (mem W).1 hW with old | rfl
      · exact (h.turnable W old).mono (by simp) (by grind)
      · intro x hx
        obtain ⟨K, hK, base, tight, full⟩ := h.turnable_of_holdsTogether parts holds x hx
        exact ⟨K, hK, base, tight, fun P hP sub =>
          ((mem P).1 hP).elim (full P · sub) fun same => ⟨x, same ▸ base⟩⟩ }
