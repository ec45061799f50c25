import Proofs.Section2.Induction

/-! Proposition 3 (ii): every augmenting path of G′ can be flipped by a legal step.

Turn each maximal set to where its new pair arrives. That may also change pairs along cycles,
which the rule forbids, so we take those changes back. What is left inside each set is one even
path from its old base to its new one. -/

variable {G : Graph} {b s : State G} {V U : NodeSet} {Ω : List NodeSet} {r x : Nat}
  {M K : Nat → Nat → Prop}

/-- The edges of R with both ends in U. -/
def Within (U : NodeSet) (R : Nat → Nat → Prop) (u v : Nat) : Prop := R u v ∧ u ∈ U ∧ v ∈ U

/-- Where two matchings both leave a set full, the edges that differ join its two bases. -/
theorem bases_are_joined (hM : Pairing M) (hK : Pairing K) (old : IsBase M U r)
    (new : IsBase K U x) : Walk (Within U (Differ K M)) r x := by
  have within {R} (h : Pairing R) : Pairing (Within U R) :=
    ⟨fun j => ⟨h.symm j.1, j.2.symm⟩, (h.ne ·.1), fun j k => h.unique j.1 k.1⟩
  obtain ⟨p, path, _⟩ := exists_even_path (U := U) (within hK) (within hM) (by grind [Within])
    (new.congr (by grind [Within])) (old.congr (by grind [Within]))
  exact (path.walk (within hK) (within hM) fun v _ j => old.free v j.2.2 j.1).mono
    (by grind [Within, Differ])

/-- Keep just those changes from M to K that are connected to the base of a maximal set. Then
every set stays full, and the changes inside it are connected to its own base. -/
theorem IsLaminar.without_cycles (h : IsLaminar V Ω) (hM : Pairing M) (hK : Pairing K)
    (inV : ∀ u v, M u v ∨ K u v → u ∈ V) (fullM : ∀ U ∈ Ω, Full M U) (fullK : ∀ U ∈ Ω, Full K U) :
    ∃ K', Pairing K' ∧ (∀ u, (∀ v, K' u v ↔ K u v) ∨ ∀ v, K' u v ↔ M u v) ∧
      (∀ u v, top Ω u ≠ top Ω v → (K' u v ↔ K u v)) ∧
      ∀ U ∈ Ω, ∀ r, IsBase M U r → Full K' U ∧
        ∀ u v, Within U (Differ K' M) u v → Walk (Within U (Differ K' M)) r u := by
  let Kept v := ∃ r ∈ V, IsBase M (top Ω r) r ∧ Walk (Differ K M) r v
  let K' u v := Kept u ∧ K u v ∨ ¬Kept u ∧ M u v
  have symm {u v} (j : Differ K M u v) : Differ K M v u := by grind [Differ, hM.symm, hK.symm]
  have spreads {u v} (j : Differ K M u v) : Kept u ↔ Kept v :=
    ⟨fun ⟨r, hr, base, walk⟩ => ⟨r, hr, base, walk.step j⟩,
      fun ⟨r, hr, base, walk⟩ => ⟨r, hr, base, walk.step (symm j)⟩⟩
  have along {U u v} (walk : Walk (Within U (Differ K M)) u v) : Kept u ↔ Kept v :=
    walk.stays (C := fun v => Kept u ↔ Kept v) .rfl fun _ _ ih j => ih.trans (spreads j.1)
  -- A walk can enter a set only at one of its two bases, and those are joined inside it.
  have joined {U r v} (hU : U ∈ Ω) (old : IsBase M U r) (kept : Kept v) :
      v ∈ U → Walk (Within U (Differ K M)) r v := by
    obtain ⟨x, new⟩ := fullK U hU
    obtain ⟨root, _, base, walk⟩ := kept
    induction walk with
    | nil =>
      intro hv
      have := old.covered root hv
      exact (show r = root by grind [base.free, h.subset_top hU hv]) ▸ .nil
    | @step u v _ j ih =>
      intro hv
      by_cases hu : u ∈ U
      · exact (ih hu).step ⟨j, hu, hv⟩
      rcases show M v u ∨ K v u by grind [Differ, symm j] with k | k
      · exact old.eq_of_leaves hM hv hu k ▸ .nil
      · exact new.eq_of_leaves hK hv hu k ▸ bases_are_joined hM hK old new
  have hK' : Pairing K' := by
    refine ⟨fun {u v} => ?_, by grind [hM.ne, hK.ne], by grind [hM.unique, hK.unique]⟩
    grind [@spreads u v, Differ, @hM.symm u v, @hK.symm u v]
  refine ⟨K', hK', fun u => by by_cases Kept u <;> simp [K', *], fun u v leaves => ?_, ?_⟩
  · suffices M u v ∨ K u v → Kept u by grind
    intro j
    have hu := inV u v j
    have hT := (h.top_holds hu).1
    obtain ⟨r, old⟩ := fullM _ hT
    have ⟨rV, same⟩ := (h.mem_top hu).1 old.mem
    have root : Kept r := ⟨r, rV, same ▸ old, .nil⟩
    rcases j with j | j
    · exact old.unique (h.base_of_leaves hM hu ⟨r, old⟩ j leaves) ▸ root
    · have new := h.base_of_leaves hK hu (fullK _ hT) j leaves
      exact (along (bases_are_joined hM hK old new)).1 root
  intro U hU r old
  obtain ⟨x, new⟩ := fullK U hU
  by_cases root : Kept r
  case neg =>
    have none (v) (hv : v ∈ U) : ¬Kept v :=
      fun kept => root ((along (joined hU old kept hv)).2 kept)
    exact ⟨⟨r, old.congr (by grind)⟩, by grind [Within, Differ]⟩
  have := (along (bases_are_joined hM hK old new)).1 root
  refine ⟨⟨x, new.mem, by grind [new.free], fun v hv ne => ?_⟩, fun u v j => ?_⟩
  · by_cases kept : Kept v
    · exact (new.covered v hv ne).imp (by grind)
    · exact (old.covered v hv (by grind)).imp (by grind)
  · have walk := joined hU old (v := u) (by grind [Within, Differ]) j.2.1
    clear j
    induction walk with
    | nil => exact .nil
    | step walk j ih => exact ih.step (by grind [Within, Differ, (along walk).1 root])

/-- If no node loses its cover, and the changes inside each set are connected to its base, then
the blossoms are turned as the rule asks. -/
theorem turns_of_connected (hb : Invariants b) (hs : G.IsMatching s.M)
    (covers : ∀ u v, Joins b.M u v → ∃ w, Joins s.M u w)
    (sets : ∀ U ∈ b.Ω, ∀ r, IsBase (Joins b.M) U r → Full (Joins s.M) U ∧
      ∀ u v, Within U (Differ (Joins s.M) (Joins b.M)) u v →
        Walk (Within U (Differ (Joins s.M) (Joins b.M))) r u) :
    augment_turns_blossoms b s := by
  intro U blossom old new arrivals
  have hU := (List.mem_filter.1 blossom).1
  obtain ⟨r, was⟩ := hb.full U hU
  obtain ⟨⟨x, is⟩, connected⟩ := sets U hU r was
  have bases : b.bases U = [r] := (isBase_iff (hb.laminar.distinct hU)).1 was
  have gains {u v} := joins_diff (u := u) (v := v) (G.ordered hs.1) (G.ordered hb.matching.1)
  have loses {u v} := joins_diff (u := u) (v := v) (G.ordered hb.matching.1) (G.ordered hs.1)
  have differ : Joins (old ++ new) = Within U (Differ (Joins s.M) (Joins b.M)) := by
    funext u v
    rw [joins_append, joins_inside, joins_inside, lost, gained, gains, loses]
    grind [Within, Differ]
  rw [← differ] at connected
  have arrival (v) : v ∈ arrivals ↔ v = x ∧ x ≠ r := by
    simp only [arrivals, List.mem_filter, decide_eq_true_eq, bases]
    simp only [mem_ends, joins_δ, gained, gains]
    refine ⟨fun ⟨hv, ⟨w, j⟩, _⟩ => ?_, fun ⟨same, ne⟩ => ?_⟩
    · grind [is.eq_of_leaves hs.pairing hv (by grind) j.1.1]
    obtain ⟨m, hm, j⟩ := was.covered x is.mem ne
    obtain ⟨w, k⟩ := covers x m j
    grind [is.mem, is.free w, hb.matching.pairing.unique j]
  have degrees (v) : (v ∈ ends old ∧ v ∉ ends new ↔ v = x ∧ x ≠ r) ∧
      (v ∈ ends new ∧ v ∉ ends old ↔ v = r ∧ x ≠ r) := by
    simp only [old, new, mem_ends, joins_inside, lost, gained, gains, loses]
    have := was.covered v
    have := is.covered v
    grind [was.mem, is.mem, was.free, is.free, @hs.pairing.unique v, @hb.matching.pairing.unique v]
  have stuck := was.loses_nothing (s := s)
  refine ⟨fun v hv => ?_, fun none => ?_⟩
  · obtain ⟨rfl, ne⟩ := (arrival v).1 hv
    have path : AlternatingEnds old new r v :=
      ⟨nodup_ends_filter _ (nodup_ends_filter _ hb.matching.2),
        nodup_ends_filter _ (nodup_ends_filter _ hs.2), ne.symm, fun u => by grind [degrees u],
        fun u hu => (mem_ends.1 hu).elim (connected u)⟩
    exact ⟨((path.length stuck).1 (by grind [degrees v])).symm, r, by simp [bases], path⟩
  · have : r ∉ ends (old ++ new) := by grind [ends_append, degrees r, arrival x]
    refine List.append_eq_nil_iff.1 (List.eq_nil_iff_forall_not_mem.2 fun e he => this ?_)
    have : e.1 = r := (connected e.1 e.2 (.inl he)).stays (C := (· = r)) rfl
      fun u v same j => (this (mem_ends.2 ⟨v, same ▸ j⟩)).elim
    exact mem_ends.2 ⟨e.2, this ▸ .inl he⟩

/-- An augmenting path of G′, given by the edges of G that it would trade. -/
structure AugmentingPath (b : State G) (old new : List Edge) (A Z : NodeSet) : Prop where
  before : Invariants b
  paired : old ⊆ outer b.Ω b.M
  tight : new ⊆ outer b.Ω b.tight
  unpaired : ∀ e ∈ new, e ∉ b.M
  first : A ∈ b.X
  last : Z ∈ b.X
  path : AlternatingEnds (shrunk b.Ω old) (shrunk b.Ω new) A Z

/-- Turn each set on the path to its new pair, and leave the other sets their bases. -/
theorem AugmentingPath.exists_matching {old new : List Edge} {A Z : NodeSet}
    (h : AugmentingPath b old new A Z) :
    ∃ K, Pairing K ∧ (∀ u v, K u v → Joins b.tight u v) ∧ (∀ U ∈ b.Ω, Full K U) ∧
      (∀ u v, Joins b.M u v → ∃ w, K u w) ∧ ∀ u v, top b.Ω u ≠ top b.Ω v →
        (K u v ↔ Joins b.M u v ∧ ¬Joins old u v ∨ Joins new u v) := by
  have hb := h.before
  have of_old {u v} (j : Joins old u v) := joins_outer.1 (j.mono h.paired)
  have of_new {u v} (j : Joins new u v) := joins_outer.1 (j.mono h.tight)
  have one {u v u' v'} (j : Joins new u v) (k : Joins new u' v') :=
    one_edge_leaves h.path.2.1 (joins_outer.2 ⟨j, (of_new j).2⟩) (joins_outer.2 ⟨k, (of_new k).2⟩)
  let OnPath u := ∃ u' v', Joins new u' v' ∧ top b.Ω u' = top b.Ω u
  -- A set that a pair leaves is not in X. So it is on the path exactly if that pair is traded.
  have traded {u v} (j : Joins b.M u v) (leaves : top b.Ω u ≠ top b.Ω v) :
      Joins old u v ↔ OnPath u := by
    have : top b.Ω u ∉ b.X := fun k => of_decide_eq_true (List.mem_filter.1 k).2
      (mem_ends_shrunk.2 ⟨u, v, j, rfl, leaves.symm⟩)
    have both : top b.Ω u ∈ ends (shrunk b.Ω old) ↔ top b.Ω u ∈ ends (shrunk b.Ω new) := by
      grind [h.path.2.2.2.1 (top b.Ω u), h.first, h.last]
    simp only [mem_ends_shrunk] at both
    refine ⟨fun k => by grind [both.1 ⟨u, v, k, rfl, leaves.symm⟩], fun ⟨u', v', k, same⟩ => ?_⟩
    obtain ⟨u', v', k, same, _⟩ := both.2 ⟨u', v', k, same, by grind [of_new k]⟩
    obtain rfl := (hb.base_of_leaves j leaves).unique
      (same ▸ hb.base_of_leaves (of_old k).1 (of_old k).2)
    exact hb.matching.pairing.unique (of_old k).1 j ▸ k
  let L u v := Joins b.M u v ∧ top b.Ω u ≠ top b.Ω v ∧ ¬Joins old u v ∨ Joins new u v
  let B u := (∃ v, Joins new u v) ∨ u ∈ G.V ∧ IsBase (Joins b.M) (top b.Ω u) u ∧ ¬OnPath u
  have hL : Pairing L := by
    refine ⟨by grind [Joins.symm], by grind, fun {u v w} => ?_⟩
    have (v) (j : Joins new u v) : OnPath u := ⟨u, v, j, rfl⟩
    grind [@traded u v, @traded u w, @one u v u w, @hb.matching.pairing.unique u v w]
  have links (u v) (j : L u v) : B u ∧ Joins b.tight u v := j.elim
    (fun ⟨j, leaves, stays⟩ => ⟨.inr ⟨hb.mem_V j, hb.base_of_leaves j leaves,
      mt (traded j leaves).2 stays⟩, j.mono hb.pairs_are_tight⟩)
    fun j => ⟨.inl ⟨v, j⟩, (of_new j).1⟩
  have inV (u) (hu : B u) : u ∈ G.V :=
    hu.elim (fun ⟨_, j⟩ => G.mem_of_joins b.tight_subset (of_new j).1) (·.1)
  obtain ⟨K, hK, tight, full, outer, bases⟩ := hb.laminar.fill_in hb.turnable hL links inV <| by
    rintro u v (⟨w, j⟩ | ⟨_, base, off⟩) (⟨w', k⟩ | ⟨_, base', off'⟩) same
    · exact (one j k same).1
    · exact (off' ⟨u, w, j, same⟩).elim
    · exact (off ⟨v, w', k, same.symm⟩).elim
    · exact base.unique (same ▸ base')
  refine ⟨K, hK, fun u v j => (tight u v j).2, full, fun u v j => ?_, by grind⟩
  have ⟨hT, uT⟩ := hb.laminar.top_holds (hb.mem_V j)
  obtain ⟨x, hx, same⟩ : ∃ x, B x ∧ top b.Ω x = top b.Ω u := by
    by_cases on : OnPath u
    · exact on.imp fun _ ⟨v, j, same⟩ => ⟨.inl ⟨v, j⟩, same⟩
    obtain ⟨r, base⟩ := hb.full _ hT
    have ⟨rV, same⟩ := (hb.laminar.mem_top (hb.mem_V j)).1 base.mem
    exact ⟨r, .inr ⟨rV, same ▸ base, by simpa only [OnPath, same] using on⟩, same⟩
  by_cases is_base : u = x
  case neg => exact ((bases x hx).covered u (same ▸ uT) is_base).imp fun _ => And.right
  rcases is_base ▸ hx with ⟨w, k⟩ | ⟨hu, base, off⟩
  · exact ⟨w, (outer u w (of_new k).2).2 (.inr k)⟩
  · have leaves : top b.Ω u ≠ top b.Ω v := fun same =>
      base.free v ((hb.laminar.mem_top hu).2 ⟨hb.mem_V j.symm, same.symm⟩) j
    exact ⟨v, (outer u v leaves).2 (.inl ⟨j, leaves, mt (traded j leaves).1 off⟩)⟩

/-- A pairing along edges of G can be listed as a matching. -/
theorem Pairing.exists_list (hK : Pairing K) (edges : ∀ u v, K u v → Joins G.E u v) :
    ∃ N, G.IsMatching N ∧ Joins N = K := by
  classical
  obtain ⟨N, distinct, mem⟩ := (G.E.filter fun e => K e.1 e.2).exists_nodup
  have same : Joins N = K := by
    funext u v
    grind [Joins, @hK.symm u v, @hK.symm v u, edges u v]
  exact ⟨N, G.isMatching_of_pairing (by grind) distinct (same ▸ hK), same⟩

/-- Together, these give a legal step. -/
theorem Proof.augmenting_path_can_be_flipped : Statement.augmenting_path_can_be_flipped := by
  intro G goal b past legal running old new paired tight unpaired A hA Z hZ path
  have hb := legal.invariants
  obtain ⟨K, hK, onTight, full, covers, across⟩ :=
    AugmentingPath.exists_matching ⟨hb, paired, tight, unpaired, hA, hZ, path⟩
  obtain ⟨K', hK', either, same, sets⟩ := hb.laminar.without_cycles hb.matching.pairing hK
    (fun u v j => j.elim hb.mem_V (G.mem_of_joins b.tight_subset <| onTight u v ·)) hb.full full
  have onTight (u v) (j : K' u v) : Joins b.tight u v := (either u).elim
    (fun k => onTight u v ((k v).1 j)) fun k => ((k v).1 j).mono hb.pairs_are_tight
  obtain ⟨N, hN, rfl⟩ := hK'.exists_list fun u v j => (onTight u v j).mono b.tight_subset
  let s : State G := { b with kind := .augment, M := N }
  have oldE : old ⊆ G.E := by grind [outer, hb.matching.1]
  have newE : new ⊆ G.E := by grind [outer, b.tight_subset]
  have mem (e : Edge) (leaves : top b.Ω e.1 ≠ top b.Ω e.2) :
      e ∈ N ↔ e ∈ b.M ∧ e ∉ old ∨ e ∈ new := by
    have := (same _ _ leaves).trans (across _ _ leaves)
    simp only [G.mem_iff_joins hN.1, G.mem_iff_joins hb.matching.1, G.mem_iff_joins oldE,
      G.mem_iff_joins newE]
    grind
  have traded {F K : List Edge} (hF : F.Nodup) (hK : (ends (shrunk b.Ω K)).Nodup)
      (all : ∀ e, e ∈ outer b.Ω F ↔ e ∈ K) :
      (outer b.Ω F).Perm K ∧ (shrunk b.Ω F).Perm (shrunk b.Ω K) := by
    have same : outer b.Ω K = K := List.filter_eq_self.2 (by grind [outer])
    have distinct : (outer b.Ω K).Nodup := (nodup_ends_iff.1 hK).1.of_map _ (by grind)
    have perm := (List.perm_ext_iff_of_nodup (hF.filter _) (same ▸ distinct)).2 all
    exact ⟨perm, (same.symm ▸ perm : (outer b.Ω F).Perm (outer b.Ω K)).map _⟩
  have loses := traded (F := lost b s) (hb.matching.nodup.filter _) path.1 fun e => by
    grind [outer, lost, mem e, @paired e, unpaired e]
  have gains := traded (F := gained b s) (hN.nodup.filter _) path.2.1 fun e => by
    grind [outer, gained, mem e, @tight e, unpaired e]
  refine ⟨s, rfl, ⟨legal, ⟨by simp [s], running⟩, ?_, ⟨fun e he => ?_, A, hA, Z, hZ,
    path.perm loses.2 gains.2⟩, turns_of_connected hb hN (fun u v j => ?_) sets⟩, loses.1, gains.1⟩
  · simp [steps_keep_to_their_part, s, added, removed, change, hN.nodup, Rat.sub_self]
  · have ⟨ordered, j⟩ := (G.mem_iff_joins hN.1).1 (List.mem_filter.1 he).1
    simpa [State.tight] using (G.mem_iff_joins b.tight_subset).2 ⟨ordered, onTight _ _ j⟩
  · exact (either u).elim (fun k => (covers u v j).imp fun w => (k w).2) fun k => ⟨v, (k v).2 j⟩
