import Proofs.Section2.Cycles
import Proofs.Section2.Induction

/-! Proposition 3 (ii): every augmenting path of G′ can be flipped by a legal step. Turn each
maximal set to where its new pair arrives, and take back the changes along cycles. -/

variable {G : Graph} {b s : State G} {U A Z : NodeSet} {old new : List Edge} {r x u v : Nat}

/-! ## A new matching for the path -/

/-- An augmenting path of G′, given by the edges of G that it would trade. -/
structure AugmentingPath (b : State G) (old new : List Edge) (A Z : NodeSet) : Prop where
  before : Invariants b
  paired : old ⊆ outer b.Ω b.M
  tight : new ⊆ outer b.Ω b.tight
  first : A ∈ b.X
  last : Z ∈ b.X
  path : AlternatingEnds (shrunk b.Ω old) (shrunk b.Ω new) A Z

/-- A new pair arrives in the maximal set around u. -/
def OnPath (b : State G) (new : List Edge) (u : Nat) : Prop :=
  ∃ u' v', Joins new u' v' ∧ top b.Ω u' = top b.Ω u

/-- The pairs between maximal sets, once the path is flipped. -/
def Link (b : State G) (old new : List Edge) (u v : Nat) : Prop :=
  Joins b.M u v ∧ top b.Ω u ≠ top b.Ω v ∧ ¬Joins old u v ∨ Joins new u v

/-- A set on the path is turned to its new pair, and any other keeps its base. -/
def NewBase (b : State G) (new : List Edge) (u : Nat) : Prop :=
  (∃ v, Joins new u v) ∨ u ∈ G.V ∧ IsBase (Joins b.M) (top b.Ω u) u ∧ ¬OnPath b new u

namespace AugmentingPath
variable (h : AugmentingPath b old new A Z)
include h

/-- A new edge is tight, and leaves its maximal set. -/
theorem of_new (j : Joins new u v) : Joins b.tight u v ∧ top b.Ω u ≠ top b.Ω v :=
  joins_outer.1 (j.mono h.tight)

/-- No other new edge leaves that set. -/
theorem one {u' v' : Nat} (j : Joins new u v) (k : Joins new u' v') :
    top b.Ω u = top b.Ω u' → u = u' ∧ v = v' :=
  one_edge_leaves h.path.2.1 (joins_outer.2 ⟨j, (h.of_new j).2⟩) (joins_outer.2 ⟨k, (h.of_new k).2⟩)

/-- A set that a pair leaves is not in X. So it is on the path exactly if that pair is traded. -/
theorem traded (j : Joins b.M u v) (leaves : top b.Ω u ≠ top b.Ω v) :
    Joins old u v ↔ OnPath b new u := by
  have : top b.Ω u ∉ b.X := fun k => b.unmatched_of_X k
    (mem_ends_shrunk.2 ⟨u, v, j, rfl, leaves.symm⟩)
  have both : top b.Ω u ∈ ends (shrunk b.Ω old) ↔ top b.Ω u ∈ ends (shrunk b.Ω new) := by
    grind [h.path.once (top b.Ω u), h.first, h.last]
  simp only [mem_ends_shrunk] at both
  refine ⟨fun k => by grind [OnPath, both.1 ⟨u, v, k, rfl, leaves.symm⟩],
    fun ⟨u', v', k, same⟩ => ?_⟩
  obtain ⟨u', v', k, same, _⟩ := both.2 ⟨u', v', k, same, by grind [h.of_new k]⟩
  have ⟨pair, out⟩ := joins_outer.1 (k.mono h.paired)
  obtain rfl := (h.before.base_of_leaves j leaves).unique (same ▸ h.before.base_of_leaves pair out)
  exact h.before.matching.pairing.unique pair j ▸ k

/-- So no node has two links. -/
theorem links_pair : Pairing (Link b old new) := by
  refine ⟨by grind [Link, Joins.symm],
    fun j => j.elim (by grind) fun k => by grind [h.of_new k], ?_⟩
  rintro u v w (⟨j, out, stays⟩ | j) (⟨k, out', stays'⟩ | k)
  · exact h.before.matching.pairing.unique j k
  · exact (stays ((h.traded j out).2 ⟨u, w, k, rfl⟩)).elim
  · exact (stays' ((h.traded k out').2 ⟨u, v, j, rfl⟩)).elim
  · exact (h.one j k rfl).2

/-- A link is a tight edge at a new base. -/
theorem of_link : Link b old new u v → NewBase b new u ∧ Joins b.tight u v
  | .inl ⟨j, leaves, stays⟩ =>
    ⟨.inr ⟨h.before.mem_V j, h.before.base_of_leaves j leaves, mt (h.traded j leaves).2 stays⟩,
      j.mono h.before.pairs_are_tight⟩
  | .inr j => ⟨.inl ⟨v, j⟩, (h.of_new j).1⟩

/-- Each maximal set has a new base. -/
theorem exists_base (hu : u ∈ G.V) : ∃ x, NewBase b new x ∧ top b.Ω x = top b.Ω u := by
  by_cases on : OnPath b new u
  · exact on.imp fun _ ⟨v, j, same⟩ => ⟨.inl ⟨v, j⟩, same⟩
  obtain ⟨r, base⟩ := h.before.full _ (h.before.laminar.top_holds hu).1
  have ⟨rV, same⟩ := (h.before.laminar.mem_top hu).1 base.mem
  exact ⟨r, .inr ⟨rV, same ▸ base, by simpa only [OnPath, same] using on⟩, same⟩

/-- It has only one. -/
theorem one_base : NewBase b new u → NewBase b new v → top b.Ω u = top b.Ω v → u = v
  | .inl ⟨_, j⟩, .inl ⟨_, k⟩, same => (h.one j k same).1
  | .inl ⟨w, j⟩, .inr ⟨_, _, off⟩, same => (off ⟨u, w, j, same⟩).elim
  | .inr ⟨_, _, off⟩, .inl ⟨w, k⟩, same => (off ⟨v, w, k, same.symm⟩).elim
  | .inr ⟨_, base, _⟩, .inr ⟨_, other, _⟩, same => base.unique (same ▸ other)

/-- A new base that was covered has a link. -/
theorem linked (j : Joins b.M u v) :
    NewBase b new u → ∃ w, Link b old new u w ∧ top b.Ω u ≠ top b.Ω w
  | .inl ⟨w, k⟩ => ⟨w, .inr k, (h.of_new k).2⟩
  | .inr ⟨hu, base, off⟩ =>
    have leaves : top b.Ω u ≠ top b.Ω v := fun same =>
      base.free v ((h.before.laminar.mem_top hu).2 ⟨h.before.mem_V j.symm, same.symm⟩) j
    ⟨v, .inl ⟨j, leaves, mt (h.traded j leaves).1 off⟩, leaves⟩

/-- Filling in the sets gives a matching of tight edges, in which no node has lost its cover. -/
theorem exists_matching :
    ∃ K, Pairing K ∧ (∀ u v, K u v → Joins b.tight u v) ∧ (∀ U ∈ b.Ω, Full K U) ∧
      (∀ u v, Joins b.M u v → ∃ w, K u w) ∧
      ∀ u v, top b.Ω u ≠ top b.Ω v → (K u v ↔ Link b old new u v) := by
  have inV (u) (hu : NewBase b new u) : u ∈ G.V :=
    hu.elim (fun ⟨_, j⟩ => G.mem_of_joins b.tight_subset (h.of_new j).1) (·.1)
  obtain ⟨K, hK, tight, full, outer, bases⟩ := h.before.laminar.fill_in h.before.turnable
    h.links_pair (fun _ _ => h.of_link) inV fun _ _ => h.one_base
  refine ⟨K, hK, fun u v j => (tight u v j).2, full, fun u v j => ?_, outer⟩
  obtain ⟨x, hx, same⟩ := h.exists_base (h.before.mem_V j)
  by_cases is_base : u = x
  · exact (h.linked j (is_base ▸ hx)).imp fun w k => (outer u w k.2).2 k.1
  · have := (h.before.laminar.top_holds (h.before.mem_V j)).2
    exact ((bases x hx).covered u (same ▸ this) is_base).imp fun _ => And.right

end AugmentingPath

/-! ## It is a legal step -/

/-- A step between two matchings, in which no node loses its cover, and the base of U moves from
r to x. -/
structure BaseMoves (b s : State G) (U : NodeSet) (r x : Nat) : Prop where
  old : G.IsMatching b.M
  new : G.IsMatching s.M
  covers : ∀ u v, Joins b.M u v → ∃ w, Joins s.M u w
  was : IsBase (Joins b.M) U r
  now : IsBase (Joins s.M) U x

namespace BaseMoves
variable (h : BaseMoves b s U r x)
include h

/-- What the pairs that are gained join. -/
theorem gains : Joins (gained b s) u v ↔ Joins s.M u v ∧ ¬Joins b.M u v :=
  joins_diff (G.ordered h.new.1) (G.ordered h.old.1)

/-- What those that are lost join. -/
theorem loses : Joins (lost b s) u v ↔ Joins b.M u v ∧ ¬Joins s.M u v :=
  joins_diff (G.ordered h.old.1) (G.ordered h.new.1)

/-- Away from the old base, a new pair arrives just at the new one. -/
theorem arrival (v : Nat) : v ∈ U ∧ v ∈ ends (δ U (gained b s)) ∧ v ≠ r ↔ v = x ∧ x ≠ r := by
  simp only [mem_ends, joins_δ, h.gains]
  refine ⟨fun ⟨hv, ⟨w, j⟩, _⟩ => ?_, fun ⟨same, ne⟩ => ?_⟩
  · grind [h.now.eq_of_leaves h.new.pairing hv (by grind) j.1.1]
  obtain ⟨m, hm, j⟩ := h.was.covered x h.now.mem ne
  obtain ⟨w, k⟩ := h.covers x m j
  have := h.now.free w
  grind [h.now.mem, h.old.pairing.unique j]

/-- Inside U, only the new base just loses a pair, and only the old one just gains one. -/
theorem degrees (v : Nat) :
    (v ∈ ends (inside U (lost b s)) ∧ v ∉ ends (inside U (gained b s)) ↔ v = x ∧ x ≠ r) ∧
    (v ∈ ends (inside U (gained b s)) ∧ v ∉ ends (inside U (lost b s)) ↔ v = r ∧ x ≠ r) := by
  simp only [mem_ends, joins_inside, h.gains, h.loses]
  have := h.was.covered v
  have := h.now.covered v
  grind [h.was.mem, h.now.mem, h.was.free, h.now.free, @h.new.pairing.unique v,
    @h.old.pairing.unique v]

/-- The pairs that change inside U are those in which the two matchings differ. -/
theorem changes : Joins (inside U (lost b s) ++ inside U (gained b s)) =
    Within U (Differ (Joins s.M) (Joins b.M)) := by
  funext u v
  rw [joins_append, joins_inside, joins_inside, h.gains, h.loses]
  grind [Within, Differ]

variable (connected : ∀ u v, Within U (Differ (Joins s.M) (Joins b.M)) u v →
  Walk (Within U (Differ (Joins s.M) (Joins b.M))) r u)
include connected

/-- If they are connected to the old base, they are a path to the new one. -/
theorem path (ne : x ≠ r) : AlternatingEnds (inside U (lost b s)) (inside U (gained b s)) r x :=
  ⟨nodup_ends_filter _ (nodup_ends_filter _ h.old.2),
    nodup_ends_filter _ (nodup_ends_filter _ h.new.2), ne.symm, fun u => by grind [h.degrees u],
    fun u hu => h.changes ▸ (mem_ends.1 hu).elim fun v j => connected u v (h.changes ▸ j)⟩

/-- And if the base stays, there are none. -/
theorem still (same : x = r) : inside U (lost b s) ++ inside U (gained b s) = [] := by
  rw [← h.changes] at connected
  have untouched : r ∉ ends (inside U (lost b s) ++ inside U (gained b s)) := by
    grind [ends_append, h.degrees r, h.was.loses_nothing (s := s)]
  refine List.eq_nil_iff_forall_not_mem.2 fun e he => untouched ?_
  have : e.1 = r := (connected e.1 e.2 (.inl he)).stays (C := (· = r)) rfl
    fun u v same j => (untouched (mem_ends.2 ⟨v, same ▸ j⟩)).elim
  exact mem_ends.2 ⟨e.2, this ▸ .inl he⟩

end BaseMoves

/-- So if the new pairs are a matching with its cycles taken back, the blossoms are turned as the
rule asks. -/
theorem turns_of_trimmed {K : Nat → Nat → Prop} (hb : Invariants b) (hs : G.IsMatching s.M)
    (both : BothFull G.V b.Ω (Joins b.M) K) (pairs : Joins s.M = Trimmed G.V b.Ω (Joins b.M) K)
    (covers : ∀ u v, Joins b.M u v → ∃ w, Joins s.M u w) : augment_turns_blossoms b s := by
  intro U blossom old new arrivals
  have hU := (List.mem_filter.1 blossom).1
  obtain ⟨r, was⟩ := hb.full U hU
  obtain ⟨x, now⟩ := pairs ▸ both.full hU
  have h : BaseMoves b s U r x := ⟨hb.matching, hs, covers, was, now⟩
  have connected := pairs ▸ fun u v => both.connected (u := u) (v := v) hU was
  have bases : b.bases U = [r] := (isBase_iff (hb.laminar.distinct hU)).1 was
  have arrival (v) : v ∈ arrivals ↔ v = x ∧ x ≠ r := by simp [← h.arrival, arrivals, bases]
  refine ⟨fun v hv => ?_, fun none => ?_⟩
  · obtain ⟨rfl, ne⟩ := (arrival v).1 hv
    have path := h.path connected ne
    have even := (path.length was.loses_nothing).1 (by grind [h.degrees v])
    exact ⟨even.symm, r, by simp [bases], path⟩
  · exact List.append_eq_nil_iff.1 (h.still connected (by grind [arrival x]))

/-- So there is a next state that turns the blossoms, and trades just the path's edges in G′. -/
theorem AugmentingPath.exists_state (h : AugmentingPath b old new A Z) :
    ∃ N, G.IsMatching N ∧ N ⊆ b.tight ∧
      augment_turns_blossoms b { b with kind := .augment, M := N } ∧
      ∀ e, top b.Ω e.1 ≠ top b.Ω e.2 → (e ∈ N ↔ e ∈ b.M ∧ e ∉ old ∨ e ∈ new) := by
  have hb := h.before
  obtain ⟨K, hK, tight, full, covers, links⟩ := h.exists_matching
  have both : BothFull G.V b.Ω (Joins b.M) K := ⟨hb.laminar, hb.matching.pairing, hK,
    fun u v j => j.elim hb.mem_V (G.mem_of_joins b.tight_subset <| tight u v ·), hb.full, full⟩
  have tight (u v) (j : Trimmed G.V b.Ω (Joins b.M) K u v) : Joins b.tight u v :=
    j.elim (tight u v ·.2) (·.2.mono hb.pairs_are_tight)
  obtain ⟨N, hN, pairs⟩ := both.pairing.exists_list fun u v j => (tight u v j).mono b.tight_subset
  refine ⟨N, hN, fun e he => ?_, turns_of_trimmed hb hN both pairs fun u v j => ?_, fun e out => ?_⟩
  · grind [G.mem_iff_joins (e := e) hN.1, G.mem_iff_joins (e := e) b.tight_subset,
      congrFun (congrFun pairs e.1) e.2]
  · by_cases kept : Kept G.V b.Ω (Joins b.M) K u
    · exact (covers u v j).imp fun w k => pairs ▸ .inl ⟨kept, k⟩
    · exact ⟨v, pairs ▸ .inr ⟨kept, j⟩⟩
  · have := (pairs ▸ both.outer out).trans (links _ _ out)
    have oldE : old ⊆ G.E := by grind [outer, h.paired, hb.matching.1]
    have newE : new ⊆ G.E := by grind [outer, h.tight, b.tight_subset]
    simp only [G.mem_iff_joins hN.1, G.mem_iff_joins hb.matching.1, G.mem_iff_joins oldE,
      G.mem_iff_joins newE]
    grind [Link]

/-- Two lists with the same edges between maximal sets differ there only in their order. -/
theorem perm_of_outer {Ω : List NodeSet} {F K : List Edge} (hF : F.Nodup)
    (hK : (ends (shrunk Ω K)).Nodup) (all : ∀ e, e ∈ outer Ω F ↔ e ∈ K) :
    (outer Ω F).Perm K ∧ (shrunk Ω F).Perm (shrunk Ω K) := by
  have same : outer Ω K = K := List.filter_eq_self.2 (by grind [outer])
  have distinct : (outer Ω K).Nodup := (nodup_ends_iff.1 hK).1.of_map _ (by grind)
  have perm := (List.perm_ext_iff_of_nodup (hF.filter _) (same ▸ distinct)).2 all
  exact ⟨perm, (same.symm ▸ perm : (outer Ω F).Perm (outer Ω K)).map _⟩

/-- In G′, that state differs from the one before by the given path. So the step is legal. -/
theorem Proof.augmenting_path_can_be_flipped : Statement.augmenting_path_can_be_flipped := by
  intro G goal b past legal running old new paired tight unpaired A hA Z hZ path
  have hb := legal.invariants
  obtain ⟨N, hN, onTight, turns, mem⟩ :=
    AugmentingPath.exists_state ⟨hb, paired, tight, hA, hZ, path⟩
  let s : State G := { b with kind := .augment, M := N }
  have loses := perm_of_outer (F := lost b s) (hb.matching.nodup.filter _) path.1 fun e => by
    grind [outer, lost, mem e, @paired e, unpaired e]
  have gains := perm_of_outer (F := gained b s) (hN.nodup.filter _) path.2.1 fun e => by
    grind [outer, gained, mem e, @tight e, unpaired e]
  have keeps : steps_keep_to_their_part b s := by
    simp [steps_keep_to_their_part, s, added, removed, change, hN.nodup, Rat.sub_self]
  have flips : augment_flips_a_path b s :=
    ⟨fun e he => by simpa [State.tight] using onTight (List.mem_filter.1 he).1,
      A, hA, Z, hZ, path.perm loses.2 gains.2⟩
  exact ⟨s, rfl, ⟨legal, ⟨by simp [s], running⟩, keeps, flips, turns⟩, loses.1, gains.1⟩
