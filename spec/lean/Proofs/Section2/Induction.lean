import Proofs.Section2.Augment
import Proofs.Section2.DualStep
import Proofs.Section2.Shrink
import Proofs.Section2.Start

/-! The induction over the steps of a run, and the invariants as they are stated. -/

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)}

/-- Deshrinking and stopping keep the invariants, as they at most take blossoms out of Ω. -/
theorem Invariants.fewer_sets (h : Invariants b) (kind : s.kind = .deshrink ∨ s.kind = .stop)
    (keeps : steps_keep_to_their_part b s) (singletons : ∀ v, [v] ∈ b.Ω → [v] ∈ s.Ω) :
    Invariants s := by
  have π := keeps.same_π (by grind)
  have pairs := keeps.same_pairs (by grind) h.matching.nodup
  have sets := keeps.no_new_set (by grind)
  exact {
    matching := h.matching.perm pairs
    laminar := h.laminar.mono s.sets.1 sets fun v hv => singletons v (h.laminar.singletons v hv)
    nonnegative := fun U hU => π ▸ h.nonnegative U (by grind [State.blossoms])
    feasible := slack_eq π ▸ h.feasible
    tight := fun e he => slack_eq π ▸ h.tight e (pairs.subset he)
    full := fun U hU => pairs.joins ▸ h.full U (sets hU)
    turnable := fun U hU => tight_eq π ▸ (h.turnable U (sets hU)).mono (by simp) (by grind) }

/-- The first step is a start. -/
theorem Legal.start (h : Legal goal [s]) : s.kind = .start ∧ start_is_empty s := by
  have kind : s.kind = .start := h.2.1
  exact ⟨kind, by simpa [kind] using h.2.2.2⟩

/-- A later step changes only what its kind may change. -/
theorem Legal.keeps (h : Legal goal (s :: b :: past)) : steps_keep_to_their_part b s := h.2.2.1

/-- Every state of a legal run has the invariants. -/
theorem Legal.invariants (h : Legal goal (s :: past)) : Invariants s := by
  induction past generalizing s with
  | nil => exact h.start.2.invariants
  | cons b past ih =>
    have before := ih h.1
    have rule := h.2.2.2
    split at rule
    next kind => exact absurd kind h.2.1.1
    next kind => exact Augmentation.invariants ⟨before, kind, h.keeps, rule.1, rule.2⟩
    next kind => exact before.shrink kind h.keeps rule
    next kind => exact DualStep.invariants ⟨before, kind, h.keeps, rule.1, rule.2⟩
    next kind =>
      refine before.fewer_sets (.inl kind) h.keeps fun v hv => ?_
      have := fun k => (rule.2 [v] k).1
      grind [removed]
    next kind =>
      exact before.fewer_sets (.inr kind) h.keeps fun _ hv => h.keeps.no_lost_set (by grind) hv

/-- Only an augmentation changes the pairs of a run. -/
theorem Legal.same_pairs (h : Legal goal (s :: b :: past)) (kind : s.kind ≠ .augment) :
    s.M.Perm b.M :=
  h.keeps.same_pairs kind h.1.invariants.matching.nodup

/-- Each augmentation of a run starts from a state that has them. -/
theorem Legal.augmentation (h : Legal goal (s :: b :: past)) (kind : s.kind = .augment) :
    Augmentation b s :=
  have rule : _ ∧ _ := by simpa [kind] using h.2.2.2
  ⟨h.1.invariants, kind, h.keeps, rule.1, rule.2⟩

/-- And so does each dual step. -/
theorem Legal.dualStep (h : Legal goal (s :: b :: past)) (kind : s.kind = .dual) : DualStep b s :=
  have rule : _ ∧ _ := by simpa [kind] using h.2.2.2
  ⟨h.1.invariants, kind, h.keeps, rule.1, rule.2⟩

/-- Every beginning of a legal run is a legal run. -/
theorem Legal.suffix {run : List (State G)} (h : Legal goal run) (earlier : past <:+ run) :
    Legal goal past := by
  obtain ⟨steps, rfl⟩ := earlier
  induction steps <;> grind [Legal]

/-- The same goes for Condition 2. -/
theorem Condition2.suffix {run : List (State G)} (h : Condition2 run) (earlier : past <:+ run) :
    Condition2 past := by
  obtain ⟨steps, rfl⟩ := earlier
  induction steps <;> grind [Condition2]

/-- So what holds of the last state of a run holds of each. -/
theorem Legal.at {run : List (State G)} (h : Legal goal run) (condition : Condition2 run)
    (hs : s ∈ run) : ∃ past, s :: past <:+ run ∧ Legal goal (s :: past) ∧ Condition2 (s :: past) :=
  have ⟨steps, past, same⟩ := List.append_of_mem hs
  have earlier : s :: past <:+ run := ⟨steps, same.symm⟩
  ⟨past, earlier, h.suffix earlier, condition.suffix earlier⟩

/-- M̃ is a matching. -/
theorem Proof.matching : Statement.matching := fun _ _ _ _ h => h.invariants.matching

/-- Ω is laminar, and its sets are odd because they are full. -/
theorem Proof.laminar_family : Statement.laminar_family := by
  intro G goal s past legal
  have h := legal.invariants
  exact ⟨h.laminar.singletons, fun U hU => by grind [h.count hU], h.laminar.noneCross,
    fun v hv U => ⟨fun ⟨hU, vU⟩ => ((h.laminar.mem_maximal hU).1 vU).2.symm,
      fun same => same ▸ ⟨h.laminar.top_maximal hv, (h.laminar.top_holds hv).2⟩⟩⟩

/-- π is feasible. Outside Ω it is 0. -/
theorem Proof.dual_feasibility : Statement.dual_feasibility := by
  intro G goal s past legal
  have h := legal.invariants
  exact ⟨fun U _ => by have := h.nonnegative U; grind [State.blossoms, s.support],
    fun e he => by grind [State.slack, h.feasible e he]⟩

/-- Each covered node of U is an end of a pair inside U, or of one that leaves U. -/
theorem length_covered {M : List Edge} {U : NodeSet} (hU : U.Nodup) (hM : (ends M).Nodup) :
    2 * (inside U M).length + (δ U M).length = (U.filter (· ∈ ends M)).length := by
  rw [List.length_eq_of_mem_iff (hU.filter _) (hM.filter (· ∈ U)) (by grind)]
  clear hM
  induction M <;> grind [inside, δ, ends_cons, ends_nil]

/-- A full set has one node to spare, so at most one pair leaves it. If M̃ is perfect, adding up
the loads of its edges counts each π(U) exactly once. -/
theorem Proof.complementary_slackness : Statement.complementary_slackness := by
  intro G goal s past legal
  have h := legal.invariants
  have tight : ∀ e ∈ s.M, s.load e = G.w e := fun e he => by grind [State.slack, h.tight e he]
  have count (U) (hU : U ∈ s.Ω) := length_covered (h.laminar.distinct hU) h.matching.2
  refine ⟨tight, fun U hU => by grind [count U hU, h.count hU], fun perfect => ?_⟩
  have one (U) (hU : U ∈ s.Ω) : (δ U s.M).length = 1 := by
    have : U.filter (· ∈ ends s.M) = U := List.filter_eq_self.2 fun v hv => by
      simpa using h.matching.covers perfect (h.laminar.within U hU hv)
    grind [count U hU, h.count hU]
  refine ⟨one, ?_⟩
  rw [Graph.weight, ← List.sum_congr tight]
  have counted : _ = (s.Ω.map fun U => ((δ U s.M).length * s.π U : Rat)).sum :=
    List.sum_count s.M fun (U : NodeSet) e => ¬(e.1 ∈ U ↔ e.2 ∈ U)
  exact counted.trans (List.sum_congr fun U hU => by simp [one U hU])

/-- Turn the blossom to a node of the part P, and lay that pairing of the parts over the
present one. They differ by an even path between the two parts that they leave out. -/
theorem Proof.tight_blossoms : Statement.tight_blossoms := by
  intro G goal s past legal U blossom
  have h := legal.invariants
  have hU := (List.mem_filter.1 blossom).1
  have parts := h.laminar.below (h.laminar.within U hU) (by grind [State.blossoms])
  have inU : ∀ u v, Joins (inside U s.M) u v → u ∈ U := by grind [joins_inside]
  obtain ⟨r, base⟩ := h.full U hU
  have spare := parts.base_across (h.pairing_inside U) inU (h.full_below U)
    ((isBase_inside (List.Subset.refl U)).2 base)
  refine ⟨parts.nodup_shrunk (nodup_ends_filter _ h.matching.2) inU (h.full_below U),
    _, (isBase_parts parts).1 spare, fun P hP => ?_⟩
  obtain ⟨x, xU, rfl⟩ := parts.exists_top hP
  obtain ⟨K, hK, turned, tight, full⟩ := h.turnable U hU x xU
  have full : ∀ W ∈ below s.Ω U, Full K W := by grind [below]
  have inU' (u v) (j : K u v) : u ∈ U := (tight u v j).1
  obtain ⟨p, path, even⟩ := exists_even_path (parts.pairing_across hK inU' full)
    (parts.pairing_across (h.pairing_inside U) inU (h.full_below U))
    (fun _ _ j => j.elim (parts.maximal_of_across inU') (parts.maximal_of_across inU))
    (parts.base_across hK inU' full turned) spare
  simp only [joins_shrunk]
  exact ⟨p, path.mono (fun _ _ ⟨ne, u, v, j, same⟩ =>
    ⟨ne, u, v, by grind [joins_inside, hK.symm j], same⟩) fun _ _ => id, even⟩
