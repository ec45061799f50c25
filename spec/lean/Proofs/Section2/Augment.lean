import Proofs.Section2.Invariants

/-! An augmentation flips one path of G′ and turns the blossoms on the way. The pieces join up
to one augmenting path of G, and so the invariants are kept. -/

variable {G : Graph} {b s : State G} {U : NodeSet} {r x u v : Nat}

/-- What the rule says of a set U with the base r. The new base is x, which may be r. -/
structure Turn (b s : State G) (U : NodeSet) (r x : Nat) : Prop where
  arrival : ∀ v ∈ U, ∀ w ∉ U, Joins (gained b s) v w → v = r ∨ v = x
  arrives : x ≠ r → x ∈ U ∧ ∃ w ∉ U, Joins (gained b s) x w
  still : x = r → inside U (lost b s) = [] ∧ inside U (gained b s) = []
  path : x ≠ r → AlternatingEnds (inside U (lost b s)) (inside U (gained b s)) r x
  even : (inside U (lost b s)).length = (inside U (gained b s)).length

/-- A lost pair was a pair. -/
theorem paired_of_lost (j : Joins (lost b s) u v) : Joins b.M u v := by grind [Joins, lost]

/-- The base of a set loses no pair inside it. -/
theorem IsBase.loses_nothing (base : IsBase (Joins b.M) U r) : r ∉ ends (inside U (lost b s)) := by
  simp only [mem_ends, joins_inside]
  exact fun ⟨w, j, _, hw⟩ => base.free w hw (paired_of_lost j)

/-- Inside the set, each node trades one pair for another, except that the old base gains one
and the new base loses one. -/
theorem Turn.balance (t : Turn b s U r x) (base : IsBase (Joins b.M) U r) :
    x ∉ ends (inside U (gained b s)) ∧
    ∀ v, v ∈ ends (inside U (lost b s)) ∨ v = r ↔ v ∈ ends (inside U (gained b s)) ∨ v = x := by
  by_cases same : x = r
  · simp [t.still same, ends, same]
  have free := base.loses_nothing (s := s)
  have once := (t.path same).once
  have := (t.path same).length free
  exact ⟨by grind [once x, t.even], fun v => by grind [once v, t.even]⟩

/-- A legal augmentation from a state that has the invariants. -/
structure Augmentation (b s : State G) : Prop where
  before : Invariants b
  kind : s.kind = .augment
  keeps : steps_keep_to_their_part b s
  flips : augment_flips_a_path b s
  turns : augment_turns_blossoms b s

namespace Augmentation
variable (h : Augmentation b s)
include h

/-- The pairs that are lost are edges. -/
theorem lost_subset : lost b s ⊆ G.E := List.filter_sublist.subset.trans h.before.matching.1

/-- The pairs that are gained are edges. -/
theorem gained_subset : gained b s ⊆ G.E := fun e he => (h.flips.1 e he).1

/-- So all pairs are edges. -/
theorem edges : s.M ⊆ G.E := fun e he => by
  by_cases old : e ∈ b.M
  · exact h.before.matching.1 old
  · exact h.gained_subset (by grind [gained])

/-- Every set of Ω is turned, though perhaps to the base that it had. -/
theorem turn (hU : U ∈ b.Ω) (base : IsBase (Joins b.M) U r) : ∃ x, Turn b s U r x := by
  by_cases blossom : U ∈ b.blossoms
  case neg =>
    obtain rfl : U = [r] := eq_singleton base.mem (by grind [State.blossoms])
    have none {F : List Edge} (hF : F ⊆ G.E) : inside [r] F = [] :=
      List.filter_eq_nil_iff.2 fun e he => by grind [G.simple e (hF he)]
    have old := none h.lost_subset
    exact ⟨r, by simp_all, by simp, by simp [old, none h.gained_subset], by simp,
      by simp [old, none h.gained_subset]⟩
  have rule := h.turns U blossom
  have bases : b.bases U = [r] := (isBase_iff (h.before.laminar.distinct hU)).1 base
  simp only [bases, List.filter_eq_nil_iff, List.mem_filter, decide_eq_true_eq] at rule
  simp only [mem_ends, joins_δ, List.mem_singleton, exists_eq_left] at rule
  by_cases arrives : ∃ x ∈ U, x ≠ r ∧ ∃ w ∉ U, Joins (gained b s) x w
  · obtain ⟨x, hx, ne, w, hw, j⟩ := arrives
    obtain ⟨even, path⟩ := rule.1 x ⟨hx, ⟨w, j, by grind⟩, ne⟩
    refine ⟨x, fun v hv w hw j => ?_, by grind, by grind, fun _ => path, even⟩
    by_cases ne : v = r
    · exact .inl ne
    · have other := (rule.1 v ⟨hv, ⟨w, j, by grind⟩, ne⟩).2
      exact (path.once v).1 ((other.once v).2 (.inr rfl))
  · have still := rule.2 (by grind)
    exact ⟨r, by grind, by simp, fun _ => still, by simp, by simp [still]⟩

/-- An edge that changes stays inside a maximal set, or it leaves the set. -/
theorem inside_or_outer {F : List Edge} (edges : F ⊆ G.E) (j : Joins F u v) :
    Joins (inside (top b.Ω u) F) u v ∨ Joins (outer b.Ω F) u v := by
  have hu := G.mem_of_joins edges j
  simp only [joins_inside, joins_outer, h.before.laminar.mem_top hu]
  grind [G.mem_of_joins edges j.symm]

/-- At most one new pair leaves a maximal set. -/
theorem one_leaves {u' v' : Nat} (j : Joins (outer b.Ω (gained b s)) u v)
    (k : Joins (outer b.Ω (gained b s)) u' v') (same : top b.Ω u = top b.Ω u') :
    u = u' ∧ v = v' := by
  obtain ⟨_, _, _, _, path⟩ := h.flips.2
  exact one_edge_leaves path.2.1 j k same

/-- If a maximal set is turned, a new pair leaves it at the new base. -/
theorem leaves_of_turned (hv : v ∈ G.V) (t : Turn b s (top b.Ω v) r x) (ne : x ≠ r) :
    top b.Ω x = top b.Ω v ∧ ∃ w, Joins (outer b.Ω (gained b s)) x w := by
  obtain ⟨hx, w, hw, j⟩ := t.arrives ne
  rw [h.before.laminar.mem_top hv] at hx hw
  exact ⟨hx.2, w, joins_outer.2 ⟨j, by grind [G.mem_of_joins h.gained_subset j.symm]⟩⟩

/-- No new pair leaves it anywhere else. -/
theorem leaves_at_new_base (t : Turn b s (top b.Ω u) r x)
    (j : Joins (outer b.Ω (gained b s)) u v) : u = x := by
  have ⟨new, leaves⟩ := joins_outer.1 j
  have hu := G.mem_of_joins h.gained_subset new
  have mem := fun w => h.before.laminar.mem_top (v := w) hu
  by_cases same : x = r
  · grind [t.arrival u (by grind) v (by grind) new]
  · obtain ⟨same, w, k⟩ := h.leaves_of_turned hu t same
    exact (h.one_leaves j k same.symm).1

/-- The maximal set around a node has a base, and is turned. -/
theorem turn_top (hv : v ∈ G.V) :
    ∃ r x, IsBase (Joins b.M) (top b.Ω v) r ∧ Turn b s (top b.Ω v) r x := by
  have hT := (h.before.laminar.top_holds hv).1
  obtain ⟨r, base⟩ := h.before.full _ hT
  exact (h.turn hT base).elim fun x t => ⟨r, x, base, t⟩

/-- No node gains two pairs. -/
theorem gained_pairing : Pairing (Joins (gained b s)) := by
  refine ⟨Joins.symm, by grind [Joins, Ordered, G.ordered h.gained_subset], fun {u v w} j k => ?_⟩
  obtain ⟨r, x, base, t⟩ := h.turn_top (G.mem_of_joins h.gained_subset j)
  have not_both {v w} (j : Joins (inside (top b.Ω u) (gained b s)) u v)
      (k : Joins (outer b.Ω (gained b s)) u w) : False :=
    (t.balance base).1 (h.leaves_at_new_base t k ▸ mem_ends.2 ⟨v, j⟩)
  rcases h.inside_or_outer h.gained_subset j with j | j <;>
    rcases h.inside_or_outer h.gained_subset k with k | k
  · exact (Pairing.of_nodup (t.path fun same => by simp [t.still same, Joins] at j).2.1).unique j k
  · exact (not_both j k).elim
  · exact (not_both k j).elim
  · exact (h.one_leaves j k rfl).2

/-- A node gains a pair inside its maximal set, or as the new base of a set on the path. -/
theorem gains_iff (t : Turn b s (top b.Ω v) r x) :
    v ∈ ends (gained b s) ↔ v ∈ ends (inside (top b.Ω v) (gained b s)) ∨
      v = x ∧ top b.Ω v ∈ ends (shrunk b.Ω (gained b s)) := by
  rw [mem_ends_shrunk, mem_ends, mem_ends]
  constructor
  · rintro ⟨w, j⟩
    refine (h.inside_or_outer h.gained_subset j).imp (⟨w, ·⟩) fun k => ?_
    exact ⟨h.leaves_at_new_base t k, v, w, j, rfl, (joins_outer.1 k).2.symm⟩
  · rintro (⟨w, j⟩ | ⟨rfl, u, w, j, same, leaves⟩)
    · exact ⟨w, (joins_inside.1 j).1⟩
    · exact ⟨w, h.leaves_at_new_base (same ▸ t) (joins_outer.2 ⟨j, by grind⟩) ▸ j⟩

/-- A node loses a pair inside its maximal set, or as the old base of a set on the path. -/
theorem loses_iff (base : IsBase (Joins b.M) (top b.Ω v) r) :
    v ∈ ends (lost b s) ↔ v ∈ ends (inside (top b.Ω v) (lost b s)) ∨
      v = r ∧ top b.Ω v ∈ ends (shrunk b.Ω (lost b s)) := by
  rw [mem_ends_shrunk, mem_ends, mem_ends]
  constructor
  · rintro ⟨w, j⟩
    refine (h.inside_or_outer h.lost_subset j).imp (⟨w, ·⟩) fun k => ?_
    have leaves := (joins_outer.1 k).2
    have same := (h.before.base_of_leaves (paired_of_lost j) leaves).unique base
    exact ⟨same, v, w, j, rfl, leaves.symm⟩
  · rintro (⟨w, j⟩ | ⟨rfl, u, w, j, same, leaves⟩)
    · exact ⟨w, (joins_inside.1 j).1⟩
    · exact ⟨w, (same ▸ h.before.base_of_leaves (paired_of_lost j) (by grind)).unique base ▸ j⟩

/-- A set is not turned unless a new pair leaves it. -/
theorem still_of_off_path (hv : v ∈ G.V) (t : Turn b s (top b.Ω v) r x)
    (off : top b.Ω v ∉ ends (shrunk b.Ω (gained b s))) : x = r :=
  Classical.byContradiction fun ne => by
    obtain ⟨same, w, j⟩ := h.leaves_of_turned hv t ne
    exact off (mem_ends_shrunk.2 ⟨x, w, by grind [joins_outer]⟩)

/-- A node whose pair changes is joined to the base of its maximal set by edges that change,
and that set lies on the path in G′. -/
theorem joined_to_base (hv : v ∈ G.V) (changes : v ∈ ends (lost b s) ∨ v ∈ ends (gained b s))
    (base : IsBase (Joins b.M) (top b.Ω v) r) :
    Walk (Joins (lost b s ++ gained b s)) r v ∧
    top b.Ω v ∈ ends (shrunk b.Ω (lost b s) ++ shrunk b.Ω (gained b s)) := by
  obtain ⟨x, t⟩ := h.turn (h.before.laminar.top_holds hv).1 base
  rw [h.gains_iff t, h.loses_iff base] at changes
  rw [ends_append, List.mem_append]
  by_cases same : x = r
  · simp only [t.still same, ends_nil] at changes
    exact ⟨(show r = v by grind) ▸ .nil, by grind⟩
  obtain ⟨_, _, _, once, connected⟩ := t.path same
  refine ⟨(connected v (by grind [ends_append, once v])).mono (by grind [Joins, inside]), ?_⟩
  grind [h.still_of_off_path hv t]

/-- A node whose pair changes is a node of G. -/
theorem mem_V (hv : v ∈ ends (lost b s ++ gained b s)) : v ∈ G.V :=
  (mem_ends.1 hv).elim fun _ =>
    G.mem_of_joins (List.append_subset.2 ⟨h.lost_subset, h.gained_subset⟩)

section
variable {a z : Nat} (aV : a ∈ G.V) (a_free : a ∉ ends b.M)
  (path : AlternatingEnds (shrunk b.Ω (lost b s)) (shrunk b.Ω (gained b s)) (top b.Ω a) (top b.Ω z))
include aV a_free path

/-- Let the path in G′ end at the sets of the uncovered nodes a and z. Then these two gain a pair,
and every other node gains as many as it loses. -/
theorem degrees (zV : z ∈ G.V) (z_free : z ∉ ends b.M) (v : Nat) :
    ¬(v ∈ ends (lost b s) ↔ v ∈ ends (gained b s)) ↔ v = a ∨ v = z := by
  by_cases hv : v ∈ G.V
  case neg => have := h.mem_V (v := v); grind [ends_append]
  obtain ⟨r, x, base, t⟩ := h.turn_top hv
  have end_of {y} (hy : y ∈ G.V) (free) : v = y ↔ top b.Ω v = top b.Ω y ∧ v = r :=
    ⟨fun same => by subst same; exact ⟨rfl, (h.before.base_of_top hy free).unique base⟩,
      fun ⟨same, k⟩ => k.trans (base.unique (same ▸ h.before.base_of_top hy free))⟩
  have loses_none {y} (hy : y ∈ G.V) (free : y ∉ ends b.M) :
      top b.Ω y ∉ ends (shrunk b.Ω (lost b s)) := by
    have := b.unmatched_of_X (h.before.mem_X.2 ⟨y, hy, free, rfl⟩)
    rw [State.mate, mem_ends_shrunk] at this
    rw [mem_ends_shrunk]
    grind [paired_of_lost]
  rw [h.gains_iff t, h.loses_iff base, end_of aV a_free, end_of zV z_free]
  have := (t.balance base).2 v
  have := path.once (top b.Ω v)
  grind [(t.balance base).1, base.loses_nothing (s := s), h.still_of_off_path hv t,
    loses_none aV a_free, loses_none zV z_free]

/-- All the edges that change are connected to a. Go along the path in G′: the base of each set
is reached from that of the one before. -/
theorem connected (hv : v ∈ ends (lost b s ++ gained b s)) :
    Walk (Joins (lost b s ++ gained b s)) a v := by
  have to_base {v r} (hv : v ∈ ends (lost b s ++ gained b s)) :=
    h.joined_to_base (r := r) (h.mem_V hv) (by grind [ends_append])
  obtain ⟨r, _, base, _⟩ := h.turn_top (h.mem_V hv)
  refine Walk.trans ?_ (to_base hv base).1
  refine (path.2.2.2.2 _ (to_base hv base).2).stays
    (C := fun P => ∀ r, IsBase (Joins b.M) P r → Walk (Joins (lost b s ++ gained b s)) a r)
    (fun r base => (h.before.base_of_top aV a_free).unique base ▸ .nil)
    (fun P Q ih edge r' base' => ?_) r base
  obtain ⟨_, u, w, j, rfl, rfl⟩ := joins_shrunk ▸ shrunk_append ▸ edge
  have hu := mem_ends.2 ⟨w, j⟩
  obtain ⟨r, _, base, _⟩ := h.turn_top (h.mem_V hu)
  exact (((ih r base).trans (to_base hu base).1).step j).trans
    ((to_base (mem_ends.2 ⟨u, j.symm⟩) base').1.symm fun _ _ => Joins.symm)

end

/-- So the pieces form one alternating path of G between two uncovered nodes. -/
theorem one_path :
    ∃ a z, a ∉ ends b.M ∧ z ∉ ends b.M ∧ AlternatingEnds (lost b s) (gained b s) a z := by
  obtain ⟨A, hA, Z, hZ, path⟩ := h.flips.2
  obtain ⟨a, aV, a_free, rfl⟩ := h.before.mem_X.1 hA
  obtain ⟨z, zV, z_free, rfl⟩ := h.before.mem_X.1 hZ
  exact ⟨a, z, a_free, z_free, nodup_ends_filter _ h.before.matching.2,
    (G.isMatching_of_pairing h.gained_subset (h.keeps.distinct.filter _) h.gained_pairing).2,
    fun same => path.2.2.1 (same ▸ rfl), h.degrees aV a_free path zV z_free,
    fun _ => h.connected aV a_free path⟩

/-- The new pairs are the old ones, less those that are lost, with those that are gained. -/
theorem joins_iff :
    (Joins (gained b s) u v ↔ Joins s.M u v ∧ ¬Joins b.M u v) ∧
    (Joins (lost b s) u v ↔ Joins b.M u v ∧ ¬Joins s.M u v) :=
  have old := G.ordered h.before.matching.1
  have new := G.ordered h.edges
  ⟨joins_diff new old, joins_diff old new⟩

/-- Each inner node of the path trades one pair for another, and each end gains its first. -/
theorem matching : G.IsMatching s.M := by
  obtain ⟨a, z, a_free, z_free, _, _, _, once, _⟩ := h.one_path
  have old := h.before.matching.pairing
  have trades {u v w} (j : Joins (gained b s) u v) (k : Joins b.M u w) : Joins (lost b s) u w := by
    have : u ∈ ends (lost b s) := by grind [once u, mem_ends.2 ⟨v, j⟩, mem_ends.2 ⟨w, k⟩]
    obtain ⟨y, l⟩ := mem_ends.1 this
    exact old.unique (paired_of_lost l) k ▸ l
  refine G.isMatching_of_pairing h.edges h.keeps.distinct
    ⟨Joins.symm, by grind [Joins, Ordered, G.ordered h.edges], fun {u v w} j k => ?_⟩
  grind [h.joins_iff (u := u) (v := v), h.joins_iff (u := u) (v := w),
    @h.gained_pairing.unique u v w, @old.unique u v w, @trades u v w, @trades u w v]

/-- Any kind of pair changes in number by those gained less those lost. -/
theorem count (p : Edge → Bool) :
    (s.M.filter p).length + ((lost b s).filter p).length =
      (b.M.filter p).length + ((gained b s).filter p).length := by
  have old := h.before.matching.nodup
  have new := h.matching.nodup
  simp only [← List.length_append, ← List.filter_append]
  refine (List.Perm.filter p ((List.perm_ext_iff_of_nodup ?_ ?_).2 ?_)).length_eq <;>
    grind [gained, lost, List.nodup_append, List.Nodup.filter]

/-- An augmentation keeps the invariants. A turn has as many new pairs as old ones, so each set
stays full. -/
theorem invariants : Invariants s := by
  have π := h.keeps.same_π (by simp [h.kind])
  have sets := h.keeps.no_new_set (by simp [h.kind])
  exact {
    matching := h.matching
    laminar := h.before.laminar.mono s.sets.1 sets fun v hv =>
      h.keeps.no_lost_set (by simp [h.kind]) (h.before.laminar.singletons v hv)
    nonnegative := fun U hU => π ▸ h.before.nonnegative U (by grind [State.blossoms])
    feasible := slack_eq π ▸ h.before.feasible
    tight := fun e he => slack_eq π ▸ (Classical.em (e ∈ b.M)).elim (h.before.tight e)
      fun _ => (h.flips.1 e (by grind [gained])).2
    full := fun U hU => by
      obtain ⟨r, base⟩ := h.before.full U (sets hU)
      obtain ⟨x, t⟩ := h.turn (sets hU) base
      rw [full_iff (h.before.laminar.distinct (sets hU)) h.matching.2]
      have := h.count fun e => e.1 ∈ U ∧ e.2 ∈ U
      grind [inside, t.even, h.before.count (sets hU)]
    turnable := fun U hU => tight_eq π ▸ (h.before.turnable U (sets hU)).mono (by simp) (by grind) }

end Augmentation
