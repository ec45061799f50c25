import Proofs.Termination.Walks

/-! An odd cycle at the end of a stem can be shrunk by a legal step, and the stem then leads to the
new blossom. -/

variable {G : Graph} {b : State G} {base tip U P Q : NodeSet} {cycle : List NodeSet} {v : Nat}

/-- An odd cycle of G′, whose sets hold just the nodes U. -/
structure OddCycle (b : State G) (base tip : NodeSet) (cycle : List NodeSet) (U : NodeSet) :
    Prop where
  before : Invariants b
  stem : b.Stem base tip cycle
  closes : Joins b.G' tip base
  nodes : U = G.V.filter (top b.Ω · ∈ cycle)

/-- Each set of a stem is maximal, if its root is. -/
theorem Invariants.maximal_of_stem (h : Invariants b) (stem : b.Stem base tip cycle)
    (first : base ∈ maximal b.Ω) : ∀ P ∈ cycle, P ∈ maximal b.Ω := by
  induction stem with
  | nil => simpa
  | step _ edge pair _ ih =>
    simpa using ⟨h.maximal_of_joins h.matching.1 pair, h.maximal_of_joins b.tight_subset edge, ih⟩

/-- The edges of M are edges of G′. -/
theorem Invariants.mate_subset (h : Invariants b) : b.mate ⊆ b.G' :=
  List.map_subset _ (List.filter_subset _ h.pairs_are_tight)

namespace OddCycle
variable (h : OddCycle b base tip cycle U)
include h

/-- U is the union of the sets on the cycle. -/
theorem mem : v ∈ U ↔ v ∈ G.V ∧ top b.Ω v ∈ cycle := by simp [h.nodes]

/-- Each of those is the maximal set of some node. -/
theorem exists_node (hP : P ∈ cycle) : ∃ v ∈ U, top b.Ω v = P := by
  have maximal := h.before.maximal_of_stem h.stem
    (h.before.maximal_of_joins b.tight_subset h.closes) P hP
  exact (h.before.laminar.exists_top maximal).imp fun v _ => by grind [h.mem (v := v)]

/-- There is more than one, so U is new. -/
theorem new : U ∉ b.Ω := fun old => by
  obtain ⟨u, hu, rfl⟩ := h.exists_node h.stem.nodes.1
  obtain ⟨v, hv, rfl⟩ := h.exists_node h.stem.nodes.2.1
  exact (joins_shrunk ▸ h.closes).1 (h.before.laminar.top_eq old hu hv)

/-- U holds the maximal set of each of its nodes. -/
theorem union (v) (hv : v ∈ U) : top b.Ω v ⊆ U := fun u hu => by
  grind [h.mem (v := u), h.mem.1 hv, h.before.laminar.mem_top (v := u) (h.mem.1 hv).1]

/-- So its parts are the sets on the cycle. -/
theorem parts : IsLaminar U (below b.Ω U) ∧ ∀ v ∈ U, top (below b.Ω U) v = top b.Ω v :=
  h.before.laminar.parts_of_union (fun _ hv => (h.mem.1 hv).1) h.new h.union

/-- The same, as a list. -/
theorem mem_parts : P ∈ maximal (below b.Ω U) ↔ P ∈ cycle := by
  refine ⟨fun hP => ?_, fun hP => ?_⟩
  · obtain ⟨v, hv, rfl⟩ := h.parts.1.exists_top hP
    exact h.parts.2 v hv ▸ (h.mem.1 hv).2
  · obtain ⟨v, hv, rfl⟩ := h.exists_node hP
    exact h.parts.2 v hv ▸ h.parts.1.top_maximal hv

/-- The edges between the parts are those between the sets on the cycle. -/
theorem across {F : List Edge} (edges : F ⊆ G.E) :
    Across (below b.Ω U) (Joins (inside U F)) P Q ↔
      Joins (shrunk b.Ω F) P Q ∧ P ∈ cycle ∧ Q ∈ cycle := by
  have same := h.parts.2
  simp only [joins_shrunk, Across, joins_inside]
  exact ⟨fun ⟨_, u, v, _⟩ => ⟨⟨‹_›, u, v, by grind⟩, by grind [h.mem (v := u), h.mem (v := v)]⟩,
    fun ⟨⟨_, u, v, j, _⟩, _⟩ => ⟨‹_›, u, v, by
      grind [h.mem (v := u), h.mem (v := v), G.mem_of_joins edges j, G.mem_of_joins edges j.symm]⟩⟩

/-- The cycle pairs all parts but any one. Laid over M, that gives an even path to it. -/
theorem holds : b.HoldsTogether U := by
  have hb := h.before
  have inU : ∀ u v, Joins (inside U b.M) u v → u ∈ U := by grind [joins_inside]
  have spare : IsBase (Across (below b.Ω U) (Joins (inside U b.M))) cycle base :=
    (h.stem.base hb.mate).congr fun _ hP _ hQ => by
      simp [h.across hb.matching.1, hP, hQ, State.mate]
  refine ⟨h.parts.1.nodup_shrunk (nodup_ends_filter _ hb.matching.2) inU (hb.full_below U), base,
    (isBase_parts h.parts.1).1 (spare.of_same_nodes fun _ => h.mem_parts), fun P hP => ?_⟩
  obtain ⟨F, edges, perm⟩ := h.stem.round (·.mono hb.mate_subset) h.closes (h.mem_parts.1 hP)
  have distinct := perm.nodup_iff.2 h.stem.nodes.2.2
  have on {P Q} (j : Joins F P Q) : P ∈ cycle := perm.subset (.tail _ (mem_ends.2 ⟨Q, j⟩))
  obtain ⟨p, path, even⟩ := exists_even_path (.of_nodup (List.nodup_cons.1 distinct).2)
    (h.parts.1.pairing_across (hb.pairing_inside U) inU (hb.full_below U))
    (fun _ _ j => j.elim on fun j => ((h.across hb.matching.1).1 j).2.1)
    ((isBase_of_nodup distinct).of_same_nodes fun _ => perm.mem_iff.symm) spare
  simp only [joins_shrunk]
  exact ⟨p, path.mono (fun _ _ j => (h.across b.tight_subset).2
    ⟨j.elim (edges _) fun k => (edges _ k).symm, on j, on j.symm⟩) fun _ _ => id, even⟩

/-- The state with U added to Ω. -/
def shrink : State G :=
  { b with
    kind := .shrink
    Ω := U :: b.Ω
    sets := ⟨List.nodup_cons.2 ⟨h.new, b.sets.1⟩,
      List.forall_mem_cons.2 ⟨h.nodes ▸ List.filter_sublist, b.sets.2⟩⟩
    support W outside := b.support W fun k => outside (.tail _ k) }

/-- That step is legal. -/
theorem legal : added b h.shrink = [U] ∧ steps_keep_to_their_part b h.shrink ∧
    shrink_merges_a_blossom b h.shrink := by
  have one : added b h.shrink = [U] := by simp [added, shrink, h.new]
  refine ⟨one, ?_, by simp [one], ?_⟩
  · simp +contextual [steps_keep_to_their_part, shrink, removed, gained, lost, change, Rat.sub_self,
      h.before.matching.nodup]
  · simpa [one] using ⟨fun v hv => ⟨h.union v hv, fun same =>
      h.new (same ▸ (h.before.laminar.top_holds (h.mem.1 hv).1).1)⟩, h.holds⟩

/-- A stem that meets the cycle only at its base leads to U afterwards. -/
theorem reaches {root : NodeSet} {q : List NodeSet} (inX : root ∈ b.X)
    (stem : b.Stem root base (base :: q)) (apart : (cycle ++ q).Nodup) : h.shrink.Reaches U := by
  have hs := h.before.shrink rfl h.legal.2.1 h.legal.2.2
  let f P := if P ∈ cycle then U else P
  have tops {v} (hv : v ∈ G.V) : top h.shrink.Ω v = f (top b.Ω v) :=
    (h.before.laminar.top_cons hs.laminar h.union hv).trans (by simp [h.mem, hv, f])
  have along {F P Q} (edges : F ⊆ G.E) (ne : f P ≠ f Q) (j : Joins (shrunk b.Ω F) P Q) :
      Joins (shrunk h.shrink.Ω F) (f P) (f Q) := by
    obtain ⟨_, u, v, k, rfl, rfl⟩ := joins_shrunk ▸ j
    exact joins_shrunk ▸
      ⟨ne, u, v, k, tops (G.mem_of_joins edges k), tops (G.mem_of_joins edges k.symm)⟩
  have first : f base = U := if_pos h.stem.nodes.2.1
  have rest : q.map f = q := (List.map_congr_left (by grind [List.nodup_append])).trans q.map_id
  have old := h.before.maximal_of_stem stem (List.mem_filter.1 inX).1
  obtain ⟨v, hv, free, rfl⟩ := h.before.mem_X.1 inX
  refine ⟨_, hs.mem_X.2 ⟨v, hv, free, tops hv⟩, _, first ▸ stem.map f ?_ fun P Q ne =>
    ⟨fun j => ?_, along h.before.matching.1 ne⟩⟩
  · rw [List.map_cons, first, rest]
    exact List.nodup_cons.2 ⟨fun k => h.new (List.mem_filter.1 (old U (.tail _ k))).1,
      (List.nodup_append.1 apart).2.1⟩
  · rw [State.G', tight_eq (s := h.shrink) (b := b) rfl]
    exact along b.tight_subset ne j

end OddCycle
