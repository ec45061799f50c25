import Proofs.Section2.Flipping
import Proofs.Termination.Stems

/-! From walks to paths. A walk from X to X holds an augmenting path, or an odd cycle at the end of
a stem. With no such walk, a stem leads to each set of 𝒯. -/

variable {G : Graph} {goal : Goal} {s : State G} {past : List (State G)} {root U W : NodeSet}
  {p : List NodeSet}

/-- A stem in G′. -/
abbrev State.Stem (s : State G) := _root_.Stem (Joins s.G') (Joins s.mate)

/-- A stem leads from X to U. -/
def State.Reaches (s : State G) (U : NodeSet) : Prop := ∃ root ∈ s.X, ∃ p, s.Stem root U p

/-- A stem leads from X to the base of an odd cycle, and meets it nowhere else. -/
def State.HasFlower (s : State G) (cycle : List NodeSet) : Prop :=
  ∃ root ∈ s.X, ∃ base tip q, s.Stem root base (base :: q) ∧ s.Stem base tip cycle ∧
    Joins s.G' tip base ∧ (cycle ++ q).Nodup

/-- A stem leads from X, by one more edge, to another set of X. -/
def State.HasPath (s : State G) : Prop :=
  ∃ root ∈ s.X, ∃ Z ∈ s.X, ∃ U p, s.Stem root U p ∧ Joins s.G' U Z ∧ Z ∉ p

/-- A set of X has no partner. -/
theorem State.free_of_X (s : State G) (hU : U ∈ s.X) (W : NodeSet) : ¬Joins s.mate U W :=
  fun j => s.unmatched_of_X hU (mem_ends.2 ⟨W, j⟩)

namespace Invariants
variable (h : Invariants s)
include h

/-- A stem is a walk, so it ends in 𝒯. -/
theorem even_of_stem (inX : root ∈ s.X) (stem : s.Stem root U p) : s.𝒯 U := by
  induction stem with
  | nil => exact .root inX
  | step stem edge pair _ ih =>
    exact ih.step edge
      (fun j => by grind [stem.closed h.mate (s.free_of_X inX) stem.nodes.1 j]) pair

/-- Follow a walk. It goes on as a stem, or it comes back to a node. At an odd distance the stem
can be cut short, and at an even one a cycle closes. -/
theorem stem_or_flower (even : s.𝒯 U) : s.Reaches U ∨ s.has_walk ∧ ∃ cycle, s.HasFlower cycle := by
  induction even with
  | root inX => exact .inl ⟨_, inX, _, .nil⟩
  | @step U W U' even edge unpaired pair ih =>
    refine ih.elim (fun ⟨root, inX, p, stem⟩ => ?_) .inr
    by_cases back : W ∈ p
    case neg =>
      have := fun k => stem.closed h.mate (s.free_of_X inX) k pair.symm
      exact .inl ⟨root, inX, _, stem.step edge pair (by grind [stem.nodes, h.mate.ne pair])⟩
    rcases stem.cut back with ⟨cycle, q, first, rest, same⟩ | ⟨_, q, j, shorter⟩
    · exact .inr ⟨⟨W, ⟨U, even, edge, unpaired⟩, h.even_of_stem inX first⟩,
        cycle, root, inX, W, U, q, first, rest, edge, same ▸ stem.nodes.2.2⟩
    · exact .inl ⟨root, inX, q, h.mate.unique j pair ▸ shorter⟩

/-- So with no walk from X to X, a stem leads to each set of 𝒯. -/
theorem reaches (no_walk : ¬s.has_walk) (even : s.𝒯 U) : s.Reaches U :=
  (h.stem_or_flower even).resolve_right (no_walk ·.1)

/-- With such a walk, some edge joins 𝒯 to X. It ends a path, or it closes a cycle at the root. -/
theorem path_or_flower (walk : s.has_walk) : s.HasPath ∨ ∃ cycle, s.HasFlower cycle := by
  obtain ⟨Z, odd, even⟩ := walk
  induction even with
  | step _ edge unpaired pair ih =>
    exact ih ⟨_, (h.mate_in_forest pair).2 odd, edge.symm, (unpaired ·.symm)⟩
  | @root Z last =>
    obtain ⟨U, even, edge, _⟩ := odd
    refine (h.stem_or_flower even).elim (fun ⟨root, inX, p, stem⟩ => ?_) (.inr ·.2)
    by_cases back : Z ∈ p
    case neg => exact .inl ⟨root, inX, Z, last, U, p, stem, edge, back⟩
    obtain rfl : Z = root := by have := (stem.base h.mate).covered Z back; grind [s.free_of_X last]
    exact .inr ⟨p, Z, inX, Z, U, [], .nil, stem, edge, by simpa using stem.nodes.2.2⟩

end Invariants

/-- An edge of a shrunk graph comes from an edge of G, which can be put in front of others. -/
theorem exists_edge {Ω : List NodeSet} {F : List Edge} (j : Joins (shrunk Ω F) U W) :
    ∃ e ∈ outer Ω F, (∀ K, (ends (shrunk Ω (e :: K))).Perm (U :: W :: ends (shrunk Ω K))) ∧
      ∀ K, e ∈ K → Joins (shrunk Ω K) U W := by
  rcases j with j | j <;> obtain ⟨e, he, same⟩ := List.mem_map.1 j <;>
    refine ⟨e, he, fun K => ?_, by grind [Joins, shrunk, outer]⟩ <;>
    rw [shrunk, outer, List.filter_cons, if_pos (List.mem_filter.1 he).2, List.map_cons, same]
  · exact .rfl
  · exact .swap ..

/-- A walk in a shrunk graph stays one if edges are added. -/
theorem Walk.more_edges {Ω : List NodeSet} {F K : List Edge} (h : Walk (Joins (shrunk Ω F)) U W)
    (more : F ⊆ K) : Walk (Joins (shrunk Ω K)) U W :=
  h.mono fun _ _ j => j.mono (List.map_subset _ (List.filter_subset _ more))

/-- So a stem comes from edges of G. Its pairs cover all but the root, and the others all but its
far end. -/
theorem Invariants.edges_of_stem (h : Invariants s) (inX : root ∈ s.X) (stem : s.Stem root U p) :
    ∃ old ⊆ outer s.Ω s.M, ∃ new ⊆ outer s.Ω s.tight, (∀ e ∈ new, e ∉ s.M) ∧
      (root :: ends (shrunk s.Ω old)).Perm p ∧ (U :: ends (shrunk s.Ω new)).Perm p ∧
      ∀ P ∈ p, Walk (Joins (shrunk s.Ω (old ++ new))) root P := by
  induction stem with
  | nil => exact ⟨[], by simp, [], by simp, by simp, .rfl, .rfl, by simpa using .nil⟩
  | @step a b c p stem edge pair fresh ih =>
    obtain ⟨old, paired, new, tight, unpaired, olds, news, connected⟩ := ih
    obtain ⟨e, he, ends_e, joins_e⟩ := exists_edge edge
    obtain ⟨f, hf, ends_f, joins_f⟩ := exists_edge pair
    have : e ∉ s.M := fun k => by
      grind [stem.closed h.mate (s.free_of_X inX) stem.nodes.1 (joins_e _ k)]
    have connected (P hP) := (connected P hP).more_edges (K := f :: old ++ e :: new) (by grind)
    have to_b := (connected a stem.nodes.1).step (joins_e _ (by simp))
    refine ⟨f :: old, by simp [*], e :: new, by simp [*], List.forall_mem_cons.2 ⟨this, unpaired⟩,
      ((ends_f old).cons _).trans ?_, ((ends_e new).cons _).trans ?_,
      List.forall_mem_cons.2
        ⟨to_b.step (joins_f _ (by simp)), List.forall_mem_cons.2 ⟨to_b, connected⟩⟩⟩
    · exact .trans (by grind) ((olds.cons b).cons c)
    · exact .trans (by grind) ((news.cons b).cons c)

/-- By Proposition 3 (ii), such a path can be flipped by a legal step. -/
theorem Legal.exists_augmentation (legal : Legal goal (s :: past)) (running : s.kind ≠ .stop)
    (path : s.HasPath) : ∃ t, t.kind = .augment ∧ Legal goal (t :: s :: past) := by
  obtain ⟨root, inX, Z, last, U, p, stem, edge, off⟩ := path
  obtain ⟨old, paired, new, tight, unpaired, olds, news, connected⟩ :=
    legal.invariants.edges_of_stem inX stem
  obtain ⟨e, he, ends_e, joins_e⟩ := exists_edge edge
  have news : (ends (shrunk s.Ω (e :: new))).Perm (Z :: p) :=
    (ends_e new).trans ((List.Perm.swap ..).trans (news.cons Z))
  have connected (P hP) := (connected P hP).more_edges (K := old ++ e :: new) (by grind)
  have ⟨hU, first, distinct⟩ := stem.nodes
  have ⟨spare, nodup⟩ := List.nodup_cons.1 (olds.nodup_iff.2 distinct)
  refine (Proof.augmenting_path_can_be_flipped G goal s past legal running old (e :: new) paired
    (by simp [*]) (List.forall_mem_cons.2 ⟨fun k =>
      s.free_of_X last U (joins_e _ k).symm, unpaired⟩)
    root inX Z last ⟨nodup, news.nodup_iff.2 (by grind), by grind, fun P => ?_, fun P hP => ?_⟩).imp
    fun _ k => ⟨k.1, k.2.1⟩
  · grind only [olds.mem_iff (a := P), news.mem_iff (a := P), List.mem_cons]
  · rw [shrunk_append]
    rcases show P = Z ∨ P ∈ p by grind only [ends_append, List.mem_append, List.mem_cons,
      olds.mem_iff (a := P), news.mem_iff (a := P)] with rfl | hP
    · exact (connected U hU).step (joins_e _ (by simp))
    · exact connected P hP
