import Proofs.Section5.Clock
import Proofs.Termination.Progress
import Proofs.Termination.Reach

/-! A brisk phase is short. It opens only old blossoms, and between two dual steps in a row 𝒯
grows. -/

open Classical

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)} {U : NodeSet} {α : Rat}

/-- Each blossom has a pair between two of its parts. So there are no more blossoms than pairs. -/
theorem Invariants.few_blossoms (h : Invariants s) : s.blossoms.length ≤ s.M.length := by
  refine List.length_le_of_injection
    (fun U (e : Edge) => U ∈ s.Ω ∧ e.1 ∈ U ∧ e.2 ∈ U ∧ ∀ P ∈ below s.Ω U, ¬(e.1 ∈ P ∧ e.2 ∈ P))
    (fun U blossom => ?_)
      ((s.sets.1.filter _).imp fun {U W} ne e ⟨hU, u, v, small⟩ ⟨hW, u', v', small'⟩ =>
      by grind [below, h.laminar.nested U hU W hW _ u u', small W, small' U])
  have hU := (List.mem_filter.1 blossom).1
  have parts := h.laminar.below (h.laminar.within U hU) (by grind [State.blossoms])
  obtain ⟨r, base⟩ := h.full U hU
  obtain ⟨y, hy, other⟩ := h.laminar.exists_outside hU (parts.top_holds base.mem).1
  obtain ⟨x, own⟩ := h.full _ (List.mem_filter.1 (parts.top_holds hy).1).1
  obtain ⟨hx, same⟩ := (parts.mem_top hy).1 own.mem
  obtain ⟨w, hw, j⟩ := base.covered x hx (by grind [parts.top_holds hy])
  have leaves (P) (hP : P ∈ below s.Ω U) : ¬(x ∈ P ∧ w ∈ P) := fun both =>
    own.free w (same ▸ parts.subset_top hP both.1 both.2) j
  exact j.elim (⟨_, ·, hU, hx, hw, leaves⟩) (⟨_, ·, hU, hw, hx, fun P hP k => leaves P hP k.symm⟩)

/-- A limit to α comes from a tree, so some node is unmatched. -/
theorem Invariants.not_perfect (h : Invariants s) (limit : s.IsLimit α) : 2 * s.M.length < G.n := by
  obtain ⟨U, even⟩ : ∃ U, s.𝒯 U := by
    rcases limit with ⟨_, _, odd, _⟩ | ⟨e, _, closes, _⟩
    · exact odd.imp fun _ => And.left
    · grind [State.speed, State.direction]
  obtain ⟨v, hv⟩ := h.exists_unmatched even
  have : 0 < (G.V.filter (· ∉ ends s.M)).length := List.length_pos_of_mem (a := v) (by grind)
  grind [h.matching.length]

/-- If a step to a limit leaves no spent blossom and no walk, an edge has turned tight from 𝒯 to a
set in no tree. The partner of that set is new in 𝒯. -/
theorem DualStep.grows (h : DualStep b s) (before : ¬b.has_walk) (after : ¬s.has_walk)
    (moves : ∀ U, change b s U = b.direction U * α) (limit : b.IsLimit α)
    (none : ∀ U, ¬IsSpent U (s :: b :: past)) : ∃ v ∈ G.V, s.Holds v ∧ ¬b.Holds v := by
  have hs := h.invariants
  obtain ⟨U, W, even, free, edge⟩ : ∃ U W, b.𝒯 U ∧ ¬b.𝒮 W ∧ Joins s.G' U W := by
    rcases limit with ⟨U, blossom, odd, value⟩ | ⟨e, he, closes, slack⟩
    · exact (none U ⟨(h.same_sets.filter _).mem_iff.2 blossom,
        .inl ⟨h.kind, odd, by grind [change, moves U, b.directions before U]⟩⟩).elim
    have j := h.joins_of_gain he (by grind [State.speed])
    have kinds := And.intro (b.directions before (top b.Ω e.1)) (b.directions before (top b.Ω e.2))
    by_cases even : b.𝒯 (top b.Ω e.1)
    · exact ⟨_, _, even, by grind [State.speed], j⟩
    · exact ⟨_, _, by grind [State.speed], by grind [State.speed], j.symm⟩
  obtain ⟨root, inX, p, stem⟩ := h.reaches before moves even
  obtain ⟨P, new, pair⟩ := hs.partner after (hs.odd_of_edge (hs.even_of_stem inX stem) edge)
  obtain ⟨v, hv, rfl⟩ := hs.laminar.exists_top (hs.maximal_of_𝒯 new)
  refine ⟨v, hv, hs.holds hv (hs.reaches after new), fun holds => free ?_⟩
  exact (h.before.mate_in_forest (h.mate ▸ pair)).1 (h.top_eq hv ▸ holds.even h.before before)

/-- The number of nodes that are held in 𝒯. -/
noncomputable def State.held (s : State G) : Nat := G.V.countP (s.Holds ·)

/-- The account of a phase after some steps. `new` are the blossoms that it has shrunk. Each shrink
or deshrink pays for itself and for the dual step before it. A dual step that is not yet paid for is
`due`, and if another follows it, a new node of 𝒯 pays. -/
structure Account (s : State G) (past : List (State G)) (steps : Nat) (new : List NodeSet)
    (grown : Nat) (due : Bool) : Prop where
  distinct : new.Nodup
  kept : ∀ U ∈ new, U ∈ s.blossoms ∧ (∀ v ∈ U, s.Holds v) ∧ ¬IsSpent U (s :: past)
  paid : steps + 2 * s.blossoms.length ≤ 2 * s.M.length + 4 * new.length + grown + due.toNat
  held : grown ≤ s.held
  promise : due → 2 * s.M.length < G.n ∧
    ((∀ U, ¬IsSpent U (s :: past)) → ¬s.has_walk → grown < s.held)

/-- A phase can begin anywhere. -/
theorem Invariants.account (h : Invariants s) : Account s past 0 [] 0 false :=
  ⟨.nil, by simp, by grind [h.few_blossoms], by simp, by simp⟩

namespace Account
variable {steps grown : Nat} {new : List NodeSet} {due : Bool}

/-- There are at most |M̃| new blossoms, and at most |V| nodes in 𝒯. -/
theorem short (a : Account s past steps new grown due) (h : Invariants s) : steps ≤ 3 * G.n := by
  have := a.distinct.length_le_of_subset fun U hU => (a.kept U hU).1
  have : s.held ≤ G.n := by simpa [Graph.V, State.held] using List.countP_le_length (l := G.V)
  have := a.promise
  cases due <;> grind [a.paid, a.held, h.few_blossoms, h.matching.length]

variable (a : Account b past steps new grown due) (legal : Legal goal (s :: b :: past))
  (brisk : IsBrisk (b :: past) s)
include a legal brisk

/-- A stem leads to the new blossom, so it is held in 𝒯. -/
theorem shrink (kind : s.kind = .shrink) :
    ∃ U, Account s (b :: past) (steps + 1) (U :: new) grown false := by
  have h := legal.invariants
  have rule : shrink_merges_a_blossom b s := by simpa [kind] using legal.2.2.2
  simp only [IsBrisk, kind, List.headD_cons] at brisk
  obtain ⟨U, one⟩ := List.length_eq_one_iff.1 rule.1
  have added (W) : W ∈ s.Ω ∧ W ∉ b.Ω ↔ W = U := by simpa [added] using congrArg (W ∈ ·) one
  obtain ⟨root, inX, p, path⟩ := brisk.2 U (by simp [one])
  have stem : s.Stem root U p := .of_path path Joins.symm Joins.symm (s.free_of_X inX)
  have holds (v) (hv : v ∈ U) : s.Holds v :=
    have ⟨vV, same⟩ := (h.laminar.mem_maximal (h.maximal_of_𝒯 (h.even_of_stem inX stem))).1 hv
    h.holds vV ⟨root, inX, p, same ▸ stem⟩
  have size := (legal.same_pairs (by simp [kind])).length_eq
  have keep {v} (k : b.Holds v) : s.Holds v :=
    k.keep size (legal.keeps.same_π (by simp [kind])) (by grind)
  have large : 1 < U.length := byContradiction fun small => by
    obtain ⟨v, hv⟩ := h.laminar.nonempty U (by grind)
    grind [eq_singleton hv small,
      legal.1.invariants.laminar.singletons v (h.laminar.within U (by grind) hv)]
  have count : s.blossoms.length ≤ (U :: b.blossoms).length :=
    (s.sets.1.filter _).length_le_of_subset (by grind [State.blossoms])
  have sets := legal.keeps.no_lost_set (by simp [kind])
  refine ⟨U, List.nodup_cons.2 ⟨fun k => by grind [State.blossoms, (a.kept U k).1], a.distinct⟩,
    fun W hW => ?_, by cases due <;> grind [a.paid],
    Nat.le_trans a.held (List.countP_mono_left (by grind)), by simp⟩
  have := a.kept W
  grind [State.blossoms, IsSpent]

/-- A spent blossom is an old one. -/
theorem deshrink (kind : s.kind = .deshrink) :
    Account s (b :: past) (steps + 1) new grown false := by
  have rule : deshrink_opens_maximal_blossoms b s := by simpa [kind] using legal.2.2.2
  simp only [IsBrisk, kind, List.headD_cons] at brisk
  have sets := legal.keeps.no_new_set (by simp [kind])
  have size := (legal.same_pairs (by simp [kind])).length_eq
  have keep {v} (k : b.Holds v) : s.Holds v :=
    k.keep size (legal.keeps.same_π (by simp [kind])) (by grind)
  obtain ⟨U, gone⟩ := List.exists_mem_of_ne_nil _ rule.1
  have count : (U :: s.blossoms).length ≤ b.blossoms.length :=
    List.Nodup.length_le_of_subset (by grind [removed, State.blossoms, s.sets.1.filter])
      (by grind [removed, State.blossoms, (rule.2 U gone).1])
  refine ⟨a.distinct, fun W hW => ?_, by cases due <;> grind [a.paid],
    Nat.le_trans a.held (List.countP_mono_left (by grind)), by simp⟩
  have := brisk W
  grind [a.kept W hW, State.blossoms, IsSpent, removed]

/-- The new blossoms are in 𝒯, so the step spends none of them. -/
theorem dual (kind : s.kind = .dual) : Account s (b :: past) (steps + 1) new b.held true := by
  have h := legal.dualStep kind
  simp only [IsBrisk, kind, List.headD_cons] at brisk
  obtain ⟨none, no_walk, α, longest, moves⟩ := brisk
  have limit := b.isLimit_of_longest no_walk longest
  have sets : s.blossoms.Perm b.blossoms := h.same_sets.filter _
  have keep := fun v => h.holds (v := v) no_walk moves
  refine ⟨a.distinct, fun U hU => ?_, ?_, List.countP_mono_left (by simpa using keep),
    fun _ => ⟨h.pairs.length_eq ▸ h.before.not_perfect limit, fun spent after => ?_⟩⟩
  · obtain ⟨blossom, holds, _⟩ := a.kept U hU
    have inV := h.before.laminar.within U (List.mem_filter.1 blossom).1
    refine ⟨sets.mem_iff.2 blossom, fun v hv => keep v (inV hv) (holds v hv), fun spent => ?_⟩
    have odd : b.𝒮 U := by grind [IsSpent]
    obtain ⟨v, hv, rfl⟩ := h.before.laminar.exists_top (h.before.maximal_of_𝒮 odd)
    exact no_walk ⟨_, odd, (holds v (h.before.laminar.top_holds hv).2).even h.before no_walk⟩
  · have := fun k => (a.promise k).2 none no_walk
    cases due <;> grind [a.paid, a.held, sets.length_eq, h.pairs.length_eq]
  · obtain ⟨v, hv, now, before⟩ := h.grows no_walk after moves limit spent
    simp only [State.held, List.countP_eq_length_filter]
    exact List.Nodup.length_le_of_subset (l₁ := v :: _)
      (List.nodup_cons.2 ⟨by grind, List.nodup_range.filter _⟩) (by grind)

/-- So each brisk step within a phase keeps the account. -/
theorem step (kind : s.kind ∈ [.shrink, .dual, .deshrink]) :
    ∃ new grown due, Account s (b :: past) (steps + 1) new grown due := by
  simp only [List.mem_cons, List.not_mem_nil, or_false] at kind
  rcases kind with k | k | k
  · exact (a.shrink legal brisk k).elim fun _ a => ⟨_, _, _, a⟩
  · exact ⟨_, _, _, a.dual legal brisk k⟩
  · exact ⟨_, _, _, a.deshrink legal brisk k⟩

end Account

/-- Keep the account from the state before the first of the steps. -/
theorem Proof.phase_is_short : Statement.phase_is_short := by
  intro G goal steps past legal brisk kinds
  suffices ∀ s rest, steps ++ past = s :: rest →
      ∃ new grown due, Account s rest steps.length new grown due by
    match steps with
    | [] => simp
    | s :: _ => exact have ⟨_, _, _, a⟩ := this s _ rfl; a.short legal.invariants
  induction steps with
  | nil => exact fun s rest same => ⟨_, _, _, (same ▸ legal).invariants.account⟩
  | cons s steps ih =>
    rintro _ _ ⟨⟩
    have earlier := ih legal.1 brisk.1 (by grind)
    have step := brisk.2
    rw [List.cons_append] at legal
    change ∃ _ _ _, Account s (steps ++ past) _ _ _ _
    match before : steps ++ past with
    | [] => simpa [(before ▸ legal).start.1] using kinds s (.head _)
    | b :: rest =>
      obtain ⟨_, _, _, a⟩ := earlier b rest before
      exact a.step (before ▸ legal) (before ▸ step) (kinds s (.head _))

/-- Each phase but the last adds a pair. -/
theorem Legal.account (legal : Legal goal (s :: past)) (brisk : Brisk [] (s :: past))
    (running : s.kind ≠ .stop) : ∃ steps new grown due, Account s past steps new grown due ∧
      past.length ≤ s.M.length * (3 * G.n + 1) + steps := by
  induction past generalizing s with
  | nil => exact ⟨_, _, _, _, legal.invariants.account, by simp⟩
  | cons b past ih =>
    obtain ⟨steps, _, _, _, a, length⟩ := ih legal.1 brisk.1 legal.2.1.2
    by_cases kind : s.kind = .augment
    · refine ⟨_, _, _, _, legal.invariants.account, ?_⟩
      rw [(legal.augmentation kind).one_more, Nat.succ_mul]
      grind [a.short legal.1.invariants]
    obtain ⟨_, _, _, a⟩ := a.step legal (by simpa using brisk.2) (by
      have := legal.2.1.1; cases k : s.kind <;> simp_all)
    exact ⟨_, _, _, _, a, by grind [(legal.same_pairs kind).length_eq]⟩

/-- There are at most |V|/2 pairs, and the stop is one more step. -/
theorem Proof.run_ends : Statement.run_ends := by
  intro G goal run legal brisk
  match run with
  | [] | [_] => simp
  | _ :: b :: past =>
    obtain ⟨steps, _, _, _, a, length⟩ := legal.1.account brisk.1 legal.2.1.2
    have h := legal.1.invariants
    have := Nat.mul_le_mul_right (3 * G.n + 1)
      (show b.M.length ≤ G.n / 2 by grind [h.matching.length])
    grind [a.short h]
