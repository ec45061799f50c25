import Proofs.LeastDuals.Exchange
import Proofs.Section5.Figure2

/-! Theorem 7 without Condition 2, for runs whose augmentations join nodes of least π*. -/

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)}

/-- With y = π*, the invariants say that π fits M̃. -/
theorem Invariants.fits (h : Invariants s) : (s.dualAt 0).Fits G s.M where
  matching := h.matching
  γ := Rat.mul_zero 2
  signs := List.forall_mem_map.2 fun U hU => by grind [h.nonnegative U hU]
  prices e he := by grind [s.price_equals_load 0 he, h.feasible e he, State.slack]
  tight e he := by grind [s.price_equals_load 0 (h.matching.1 he), h.tight e he, State.slack]
  full := List.forall_mem_map.2 fun _ hU =>
    ⟨h.laminar.distinct (List.mem_filter.1 hU).1, h.count (List.mem_filter.1 hU).1⟩

/-- An augmentation covers two more nodes. It keeps Ω and π, so they fit both matchings. -/
theorem Legal.least_step (legal : Legal goal (s :: b :: past)) (kind : s.kind = .augment) :
    (∃ u v, (newly_matched b s).Perm [u, v] ∧
      G.weight s.M = G.weight b.M + b.π_star u + b.π_star v) ∧
    (MatchesTheLeast b s → G.IsCardinalityOptimal b.M → G.IsCardinalityOptimal s.M) := by
  have ⟨before, after⟩ := And.intro legal.1.invariants legal.invariants
  have π := legal.keeps.same_π (by simp [kind])
  have sets := legal.keeps.no_lost_set (by simp [kind])
  have gains : (ends s.M).Perm (newly_matched b s ++ ends b.M) :=
    (List.perm_ext_iff_of_nodup after.matching.2 (List.nodup_append.2
      ⟨after.matching.2.filter _, before.matching.2, by grind⟩)).2 (by grind [legal.stay_matched])
  have two : (newly_matched b s).length = 2 := by
    grind [gains.length_eq, length_ends, (legal.augmentation kind).one_more]
  have fits : (b.dualAt 0).Fits G s.M := { before.fits with
    matching := after.matching
    tight := fun e he => by
      grind [b.price_equals_load 0 (after.matching.1 he), slack_eq π ▸ after.tight e he,
        State.slack]
    full := List.forall_mem_map.2 fun _ hU => have hU := sets (List.mem_filter.1 hU).1
      ⟨after.laminar.distinct hU, after.count hU⟩ }
  unfold MatchesTheLeast
  match newly_matched b s, two, gains with
  | [u, v], _, gains =>
    exact ⟨⟨u, v, .rfl, by grind [before.fits.gain fits gains, State.dualAt]⟩, fun least =>
      before.fits.cheapest_of_least fits gains fun x hx free => by
        grind [least u (by simp) x hx free, least v (by simp) x hx free, State.dualAt]⟩

/-- The run starts with the only matching of size 0. -/
theorem LeastDuals.cheapest (least : LeastDuals (s :: past)) (legal : Legal goal (s :: past)) :
    G.IsCardinalityOptimal s.M := by
  induction past generalizing s with
  | nil => exact ⟨legal.invariants.matching, by simp +contextual [legal.start.2.1]⟩
  | cons b past ih =>
    have before := ih least.1 legal.1
    by_cases kind : s.kind = .augment
    · exact (legal.least_step kind).2 (least.2 kind) before
    have same := legal.same_pairs kind
    exact ⟨legal.invariants.matching, by
      simpa only [Graph.weight, same.sum_map, same.length_eq] using before.2⟩

/-- By Corollary 4, all unmatched nodes have the same π*. -/
theorem Condition2.leastDuals {run : List (State G)} (condition : Condition2 run)
    (legal : Legal goal run) : LeastDuals run := by
  match run with
  | [] | [_] => trivial
  | s :: b :: past =>
    refine ⟨condition.1.leastDuals legal.1, fun _ u hu v hv free => ?_⟩
    obtain ⟨w, j⟩ := mem_ends.1 (List.mem_filter.1 hu).1
    exact legal.1.unmatched_lead condition.1 (legal.invariants.mem_V j) hv
      fun k => free (legal.stay_matched k)

/-- The condition can be tested on a given run. -/
instance LeastDuals.decidable : (run : List (State G)) → Decidable (LeastDuals run)
  | [] | [_] => isTrue trivial
  | _ :: b :: past => have := LeastDuals.decidable (b :: past)
    by unfold LeastDuals MatchesTheLeast; infer_instance

/-- The run of Figure 2, but the three trees move by 1, 2 and 3. Then a₁a₂ is tight too, and the
run augments through it. -/
def Figure2.mended : List (State Figure2.G) := Figure2.runWith 2 [(0, 1), (2, 5), (3, 4), (7, 8)]

open Figure2 in
/-- That run leaves an unmatched node behind, so by Corollary 4 it breaks Condition 2. -/
theorem Proof.least_duals : Statement.least_duals := by
  refine ⟨fun _ _ _ _ _ => Legal.least_step, fun _ _ _ _ legal least => least.cheapest legal,
    fun _ _ _ legal condition => condition.leastDuals legal, Figure2.G, ?_⟩
  have legal : Legal (.count 4) mended := isLegal_sound (by decide +kernel)
  have least : LeastDuals mended := by decide +kernel
  have stops : mended.head?.map (·.kind) = some .stop := by decide +kernel
  obtain ⟨b, hb, free, behind⟩ : ∃ b ∈ mended, 0 ∉ ends b.M ∧ b.π_star 0 ≠ b.π_max := by
    decide +kernel
  generalize mended = run at legal least stops hb
  match run with
  | s :: past =>
    refine ⟨s, past, legal, by simpa using stops, least, fun condition => ?_⟩
    obtain ⟨_, _, legal, condition⟩ := legal.at condition hb
    exact behind (Proof.corollary_4 _ _ b _ legal condition 0 (by decide) free)
