import Proofs.Basics.Matchings

/-! The Tutte–Berge bound. -/

variable {G : Graph} {N : List Edge} {C : NodeSet}

/-- The nodes of an odd set cannot all be paired with each other. -/
theorem exists_spare_node (hN : (ends N).Nodup) (hC : C.Nodup) (odd : C.length % 2 = 1) :
    ∃ v ∈ C, ∀ w ∈ C, ¬Joins N v w := by
  have := length_inside hC hN
  obtain ⟨v, hv⟩ := List.exists_mem_of_length_pos (l := C.filter (· ∉ ends (inside C N))) (by omega)
  simp only [List.mem_filter, decide_eq_true_eq] at hv
  simp only [mem_ends, joins_inside] at hv
  exact ⟨v, by grind⟩

/-- Each odd set has a node that is uncovered or paired into B, and no two share such a node. -/
theorem Proof.tutte_berge : Statement.tutte_berge := by
  intro G B sets N ⟨distinct, within, cut⟩ hN
  obtain ⟨_, flat, apart⟩ := List.nodup_append.1 distinct
  obtain ⟨each, disjoint⟩ := List.pairwise_flatten.1 flat
  have : sets.length ≤ (G.V.filter (· ∉ ends N) ++ B).length := by
    refine List.length_le_of_injection
      (fun C y => y ∈ C ∧ y ∉ B ∨ y ∈ B ∧ ∃ v ∈ C, Joins N y v) (fun C hC => ?_) ?_
    · obtain ⟨v, hv, spare⟩ := exists_spare_node hN.2 (each C hC) (cut C hC).1
      have listed : v ∈ sets.flatten := List.mem_flatten.2 ⟨C, hC, hv⟩
      by_cases covered : v ∈ ends N
      · obtain ⟨w, j⟩ := mem_ends.1 covered
        have := (cut C hC).2 v hv w (j.imp (hN.1 ·) (hN.1 ·))
        exact ⟨w, by grind, .inr ⟨by grind, v, hv, j.symm⟩⟩
      · exact ⟨v, by grind [within (List.mem_append_right B listed)], by grind⟩
    · exact disjoint.imp (by grind [hN.pairing.unique])
  have := hN.length
  grind

/-- So a barrier that rules out more than k pairs is right. -/
theorem Graph.RulesOutMore.bound {B : NodeSet} {k : Nat} (h : G.RulesOutMore B k)
    (hN : G.IsMatching N) : N.length ≤ k := by
  rcases h with half | ⟨sets, cut, met⟩
  · have := hN.length
    omega
  · have := Proof.tutte_berge G _ _ N cut hN
    omega
