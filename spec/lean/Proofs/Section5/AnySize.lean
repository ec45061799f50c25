import Proofs.Section5.Stops

/-! The best of any size. A run to the largest size meets every size, and for each cost it has a
turning point. -/

variable {G : Graph} {goal : Goal} {s : State G} {past : List (State G)} {c : Rat}

/-- The size grows one pair at a time, so a run has met each smaller one. -/
theorem Legal.meets_size {k : Nat} (legal : Legal goal (s :: past)) (smaller : k ≤ s.M.length) :
    ∃ b ∈ s :: past, b.M.length = k := by
  induction past generalizing s with
  | nil => simp_all [legal.start.2.1]
  | cons b past ih =>
    by_cases last : s.M.length = k
    · exact ⟨s, .head _, last⟩
    exact (ih legal.1 (by grind [legal.at_most_one_more])).imp fun _ => And.imp_left (.tail _)

/-- If π*_max is past c or can get there, go back to before the dual step that passed it. -/
theorem Legal.meets_turning_point (legal : Legal goal (s :: past))
    (condition : Condition2 (s :: past))
    (passes : ∃ α, s.HasRoom α ∧ c < s.π_max + α) : ∃ b ∈ s :: past, b.IsTurningPoint c := by
  induction past generalizing s with
  | nil => exact ⟨s, .head _, .inr legal.start.1, passes⟩
  | cons b past ih =>
    by_cases early : s.π_max ≤ c
    · exact ⟨s, .head _, .inl early, passes⟩
    obtain ⟨_, still, moves⟩ := Proof.clock G goal s b past legal condition
    refine (ih legal.1 condition.1 ⟨s.π_max - b.π_max, ?_, by grind⟩).imp (by grind)
    by_cases kind : s.kind = .dual
    · exact (legal.dualStep kind).hasRoom moves
    · exact still kind ▸ legal.1.invariants.room_for_zero

/-- So if nothing limits α at its end, a run has a turning point for every cost. -/
theorem Legal.turns (legal : Legal goal (s :: past)) (condition : Condition2 (s :: past))
    (final : s.IsFinal) (c : Rat) : ∃ b ∈ s :: past, b.IsTurningPoint c :=
  legal.meets_turning_point condition ⟨c - s.π_max + 1, final _, by grind⟩

/-- A run for the cost c may stop at a turning point. -/
theorem Legal.may_stop (legal : Legal goal (s :: past)) (condition : Condition2 (s :: past))
    (turning : s.IsTurningPoint c) : stop_is_at_the_cost (.any c) (s :: past) s := by
  obtain ⟨early, α, room, passes⟩ := turning
  refine ⟨fun gain last => ?_, room.mono (by grind)⟩
  have := legal.last_pair condition
  match past with
  | [] => simp [last_gain] at last
  | _ :: _ => grind [legal.2.1.1]

/-- There, a solution of (D) has γ = 2c. If the run starts above c, all weights exceed 2c, and
y = 0 will do. -/
theorem Legal.dual_at_turning_point (legal : Legal goal (s :: past))
    (condition : Condition2 (s :: past)) (turning : s.IsTurningPoint c) :
    ∃ d : Dual, d.Proves G s.M ∧ d.γ = 2 * c := by
  by_cases early : s.π_max ≤ c
  · exact legal.exists_dual_at condition early (legal.may_stop condition turning).2
  match past with
  | _ :: _ => exact (legal.2.1.1 (turning.1.resolve_left early)).elim
  | [] =>
    have empty := legal.start.2.1
    refine ⟨⟨fun _ => 0, [], 2 * c⟩,
      ⟨legal.invariants.matching, ⟨nofun, ⟨by simp, nofun⟩, fun e he => ?_⟩,
      by simp [empty, Dual.value, Graph.weight, List.sum_const, Rat.add_zero], nofun, nofun⟩, rfl⟩
    have edge := (legal.hasSlope condition).2 [e] ⟨by simpa, by grind [ends, G.simple e he]⟩
    simp [empty, Graph.weight, Dual.price] at edge ⊢
    grind

/-- The run is final just before its stop. -/
theorem Proof.best_of_any_size : Statement.best_of_any_size := by
  intro G s past legal condition kind
  match past with
  | [] => simp [legal.start.1] at kind
  | last :: past =>
    have final : last.IsFinal := by have rule := legal.2.2.2; rw [kind] at rule; exact rule.1.2
    refine ⟨fun N hN => ?_, fun c => ⟨legal.1.turns condition.1 final c, fun b hb turning => ?_⟩⟩
    · obtain ⟨b, hb, size⟩ :=
        legal.1.meets_size ((Proof.proposition_1 G _ _ _ legal.1 final).1 N hN)
      exact ⟨b, hb, (legal.1.all_optimal condition.1 b hb).isOptimal size (by simp)⟩
    · obtain ⟨_, _, legal, condition⟩ := legal.at condition hb
      exact Graph.hasSlope_iff.1
        (legal.optimal_at_cost condition (legal.may_stop condition turning))
