import Proofs.Section4.Theorem7
import Proofs.Section5.Objectives

/-! Where there is room for a dual step, it can be taken. That gives a solution of (D) with a
larger γ for the same matching. -/

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)} {α c : Rat}

/-- Where there is room, it is legal to raise all of 𝒯 by α, and to lower all of 𝒮. -/
theorem Invariants.common_step_is_legal (h : Invariants b) (no_walk : ¬b.has_walk)
    (room : b.HasRoom α) (positive : 0 ≤ α) (moves : ∀ U, change b s U = b.direction U * α) :
    dual_step_raises_t_and_lowers_s b s ∧ dual_step_has_room b s := by
  have kinds (U) : b.𝒯 U ∧ ¬b.𝒮 U ∧ b.direction U = 1 ∧ change b s U = α ∨
      ¬b.𝒯 U ∧ b.𝒮 U ∧ b.direction U = -1 ∧ change b s U = -α ∨
      ¬b.𝒯 U ∧ ¬b.𝒮 U ∧ b.direction U = 0 ∧ change b s U = 0 := by
    rcases b.directions no_walk U with k | k | k <;> simp [k, moves, Rat.neg_mul]
  refine ⟨⟨fun U _ => by grind only [kinds U], fun e he => ?_⟩, fun U hU => ?_, fun e he _ => ?_⟩
  · have j : Joins b.mate e.1 e.2 := .inl he
    grind only [kinds e.1, kinds e.2, h.mate_in_forest j, h.mate_in_forest j.symm]
  · have := room.2.1 U hU
    grind only [kinds U, h.nonnegative U hU]
  · have := room.2.2 e he
    have := h.feasible e (List.mem_filter.1 he).1
    grind only [kinds (top b.Ω e.1), kinds (top b.Ω e.2)]

/-- So there is a state after that step. -/
theorem Invariants.exists_dualStep (h : Invariants b) (no_walk : ¬b.has_walk) (room : b.HasRoom α)
    (positive : 0 ≤ α) :
    ∃ s, DualStep b s ∧ s.M = b.M ∧ ∀ U, change b s U = b.direction U * α := by
  let s : State G := { b with
    kind := .dual
    π U := b.π U + b.direction U * α
    support U outside := by simp [h.direction_outside outside, b.support U outside, Rat.add_zero] }
  have moves (U) : change b s U = b.direction U * α := by grind [change]
  have rule := h.common_step_is_legal no_walk room positive moves
  refine ⟨s, ⟨h, rfl, ?_, rule.1, rule.2⟩, rfl, moves⟩
  simp [steps_keep_to_their_part, s, added, removed, gained, lost, h.matching.nodup]

/-- Conversely, if a legal step moves all trees by α, there was room for it. -/
theorem DualStep.hasRoom (h : DualStep b s) (moves : ∀ U, change b s U = b.direction U * α) :
    b.HasRoom α := by
  by_cases walk : b.has_walk
  · have ⟨U, _, even⟩ := walk
    have := (h.moves.1 U
      (h.same_sets.mem_iff.2 (List.mem_filter.1 (h.before.maximal_of_𝒯 even)).1)).1
    exact h.before.room_for_zero.mono (by grind [moves U, State.direction])
  refine ⟨(absurd · walk), fun U hU odd => ?_, fun e he _ => ?_⟩
  · have falls : b.direction U = -1 := by grind [b.directions walk U]
    simpa [moves, falls, Rat.neg_mul] using h.room.1 U hU
  · have := h.room.2 e he
    grind [b.directions walk (top b.Ω e.1), b.directions walk (top b.Ω e.2)]

/-- d is a solution of (D) with nested sets, and the matching M meets its value. -/
structure Dual.Proves (G : Graph) (d : Dual) (M : List Edge) : Prop where
  matching : G.IsMatching M
  feasible : d.IsFeasible G
  met : d.value G M.length = G.weight M
  nested : NoneCross (d.z.map (·.1))
  within : ∀ x ∈ d.z, x.1 ⊆ G.V

/-- Then its γ is a slope of M. -/
theorem Dual.Proves.hasSlope {d : Dual} {M : List Edge} (h : d.Proves G M) : G.HasSlope M d.γ :=
  ⟨h.matching, fun _ => Dual.bound h.feasible h.met⟩

/-- (12) gives such a solution for any c that bounds π*, and that the unmatched nodes reach. -/
theorem Invariants.proves (h : Invariants s) (below : ∀ v ∈ G.V, s.π_star v ≤ c)
    (lead : ∀ v ∈ G.V, v ∉ ends s.M → s.π_star v = c) : (s.dualAt c).Proves G s.M :=
  ⟨h.matching, h.dual_is_feasible below, h.objectives_are_equal lead,
    List.forall_mem_map.2 <| List.forall_mem_map.2 fun U hU =>
      List.forall_mem_map.2 <| List.forall_mem_map.2 fun W hW =>
        h.laminar.noneCross U (List.mem_filter.1 hU).1 W (List.mem_filter.1 hW).1,
    List.forall_mem_map.2 fun U hU => h.laminar.within U (List.mem_filter.1 hU).1⟩

/-- So it does for c = π*_max, as in Theorem 7. -/
theorem Legal.proves (legal : Legal goal (s :: past)) (condition : Condition2 (s :: past)) :
    s.dual.Proves G s.M :=
  legal.invariants.proves (fun _ hv => (s.π_max_spec hv).1)
    (Proof.corollary_4 G goal s past legal condition)

/-- And it does for any larger c that a dual step can reach. -/
theorem Legal.exists_dual_at (legal : Legal goal (b :: past)) (condition : Condition2 (b :: past))
    (later : b.π_max ≤ c) (room : b.HasRoom (c - b.π_max)) :
    ∃ d : Dual, d.Proves G b.M ∧ d.γ = 2 * c := by
  by_cases now : b.π_max = c
  · exact ⟨_, legal.proves condition, now ▸ rfl⟩
  have no_walk : ¬b.has_walk := fun walk => by grind [room.1 walk]
  obtain ⟨s, h, pairs, moves⟩ := legal.invariants.exists_dualStep no_walk room (by grind)
  refine ⟨s.dualAt c, pairs ▸ h.invariants.proves (fun v hv => ?_) fun v hv free => ?_, rfl⟩ <;>
    rw [h.π_star hv, moves]
  · have := (b.π_max_spec hv).1
    rcases b.directions no_walk (top b.Ω v) with k | k | k <;> rw [k.2.2] <;> grind
  · rw [pairs] at free
    rw [h.before.direction_of_unmatched hv free,
      Proof.corollary_4 G goal b _ legal condition v hv free]
    grind
