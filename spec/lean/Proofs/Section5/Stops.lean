import Proofs.Section2.Proposition1
import Proofs.Section4.Theorem7
import Proofs.Section5.Objectives

/-! A run that stops is optimal for its goal. For a size, that is Theorem 7 with Proposition 1.
For a cost c, the last pair rules out the smaller matchings, and γ ≥ 2c the larger ones. -/

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)} {N : List Edge}

/-- No matching lies below the line through M̃ with the slope γ = 2π*_max. -/
theorem Legal.bound (legal : Legal goal (s :: past)) (condition : Condition2 (s :: past))
    (hN : G.IsMatching N) : G.weight s.M + 2 * s.π_max * (N.length - s.M.length) ≤ G.weight N :=
  have ⟨_, feasible, met⟩ := Proof.theorem_7 G goal s past legal condition
  Dual.bound feasible met hN

/-- The last pair added exactly the γ of its time. So the line with that slope is a bound too. -/
theorem Legal.bound_by_last_gain (legal : Legal goal (s :: past))
    (condition : Condition2 (s :: past)) (hN : G.IsMatching N) :
    match last_gain (s :: past) with
    | none => s.M.length = 0
    | some gain => G.weight s.M + gain * (N.length - s.M.length) ≤ G.weight N := by
  induction past generalizing s with
  | nil => simp [last_gain, legal.start.2.1]
  | cons b past ih =>
    by_cases kind : s.kind = .augment <;> simp only [last_gain, kind, if_true, if_false]
    case neg =>
      have pairs := legal.same_pairs kind
      simpa only [Graph.weight, pairs.sum_map, pairs.length_eq] using ih legal.1 condition.1
    have γ : s.π_max = b.π_max := by
      unfold State.π_max State.π_star
      simp only [sum_π_eq (legal.keeps.same_π (by simp [kind]))]
    have forward := legal.1.bound condition.1 legal.invariants.matching
    have back := legal.bound condition legal.1.invariants.matching
    simp only [(legal.augmentation kind).one_more, Rat.natCast_add] at forward back
    have gain : G.weight s.M - G.weight b.M = 2 * s.π_max := by grind
    exact gain ▸ legal.bound condition hN

/-- Where there is room, it is legal to raise all of 𝒯 by α > 0 and to lower all of 𝒮. -/
theorem Invariants.common_step_is_legal {α : Rat} (h : Invariants b) (room : b.HasRoom α)
    (positive : 0 < α) (moves : ∀ U, change b s U = b.direction U * α) :
    dual_step_raises_t_and_lowers_s b s ∧ dual_step_has_room b s := by
  have no_walk : ¬b.has_walk := fun walk => by grind [room.1 walk]
  have apart (U) : ¬(b.𝒮 U ∧ b.𝒯 U) := fun k => no_walk ⟨U, k⟩
  have kinds (U) : b.𝒯 U ∧ b.direction U = 1 ∧ change b s U = α ∨
      b.𝒮 U ∧ b.direction U = -1 ∧ change b s U = -α ∨
      ¬b.𝒯 U ∧ ¬b.𝒮 U ∧ b.direction U = 0 ∧ change b s U = 0 := by
    by_cases b.𝒯 U <;> by_cases b.𝒮 U <;> simp [State.direction, Rat.neg_mul, *]
  refine ⟨⟨fun U _ => by grind only [kinds U], fun e he => ?_⟩, fun U hU => ?_, fun e he _ => ?_⟩
  · have j : Joins b.mate e.1 e.2 := .inl he
    grind only [kinds e.1, kinds e.2, h.mate_in_forest j, h.mate_in_forest j.symm]
  · have := room.2.1 U hU
    grind only [kinds U, h.nonnegative U hU]
  · have := room.2.2 e he
    have := h.feasible e (List.mem_filter.1 he).1
    grind only [kinds (top b.Ω e.1), kinds (top b.Ω e.2)]

/-- So the run can go on with that step, and still meet Condition 2. -/
theorem Legal.exists_dual_step {α : Rat} (legal : Legal goal (b :: past))
    (condition : Condition2 (b :: past)) (running : b.kind ≠ .stop) (room : b.HasRoom α)
    (positive : 0 < α) :
    ∃ s, Legal goal (s :: b :: past) ∧ Condition2 (s :: b :: past) ∧ s.kind = .dual ∧ s.M = b.M ∧
      ∀ U, change b s U = b.direction U * α := by
  have h := legal.invariants
  let s : State G := { b with
    kind := .dual
    π U := b.π U + b.direction U * α
    support U outside := by
      have : ¬b.𝒯 U := fun k => outside (List.mem_filter.1 (h.maximal_of_𝒯 k)).1
      have : ¬b.𝒮 U := fun k => outside (List.mem_filter.1 (h.maximal_of_𝒮 k)).1
      simp [State.direction, b.support U outside, Rat.add_zero, *] }
  have moves (U) : change b s U = b.direction U * α := by grind [change]
  refine ⟨s, ⟨legal, ⟨by simp [s], running⟩, ?_, h.common_step_is_legal room positive moves⟩,
    ⟨condition, by simp [s], fun _ => ⟨α, fun U _ _ => moves U⟩⟩, rfl, rfl, moves⟩
  simp [steps_keep_to_their_part, s, added, removed, gained, lost, h.matching.nodup]

/-- If π*_max has reached c, or could, then each further pair adds at least 2c. -/
theorem Legal.no_further_pair_pays {c : Rat} (legal : Legal goal (b :: past))
    (condition : Condition2 (b :: past)) (running : b.kind ≠ .stop)
    (room : b.HasRoom (c - b.π_max)) (hN : G.IsMatching N) (larger : b.M.length < N.length) :
    G.weight b.M + 2 * c * (N.length - b.M.length) ≤ G.weight N := by
  have h := legal.invariants
  by_cases reached : c ≤ b.π_max
  · have := Rat.natCast_lt_natCast.2 larger
    have := Rat.mul_le_mul_of_nonneg_right (c := N.length - b.M.length) reached (by grind)
    grind [legal.bound condition hN]
  -- M̃ is not perfect, so some node is unmatched. It takes π*_max along to c.
  obtain ⟨v, hv⟩ := List.exists_mem_of_length_pos (l := G.V.filter (· ∉ ends b.M))
    (by have := h.matching.length; have := hN.length; omega)
  obtain ⟨hv, free⟩ : v ∈ G.V ∧ v ∉ ends b.M := by simpa using hv
  obtain ⟨s, legal', condition', kind, pairs, moves⟩ :=
    legal.exists_dual_step condition running room (by grind)
  have : s.π_max = c := by
    rw [← Proof.corollary_4 G goal s _ legal' condition' v hv (pairs ▸ free),
      (legal'.dualStep kind).π_star hv, moves, h.direction_of_unmatched hv free,
      Proof.corollary_4 G goal b _ legal condition v hv free]
    grind
  exact this ▸ pairs ▸ legal'.bound condition' hN

/-- If the last pair added at most 2c, then no smaller matching is better. -/
theorem Legal.no_fewer_pairs_pay {c : Rat} (legal : Legal goal (b :: past))
    (condition : Condition2 (b :: past)) (cheap : ∀ gain ∈ last_gain (b :: past), gain ≤ 2 * c)
    (hN : G.IsMatching N) (smaller : N.length < b.M.length) :
    G.weight b.M + 2 * c * (N.length - b.M.length) ≤ G.weight N := by
  have bound := legal.bound_by_last_gain condition hN
  split at bound
  · omega
  next gain last =>
    have := Rat.natCast_lt_natCast.2 smaller
    have := Rat.mul_le_mul_of_nonneg_right (c := b.M.length - N.length) (cheap gain last) (by grind)
    grind

/-- A stop changes no pair, so it is enough that the state before it is optimal. -/
theorem Proof.stop_is_optimal : Statement.stop_is_optimal := by
  intro G goal maximize s past legal condition kind
  refine .of_signed ?_
  cases past with
  | nil => simp [legal.start.1] at kind
  | cons b past =>
    have rule := legal.2.2.2
    simp only [kind, List.headD_cons] at rule
    obtain ⟨final, size, cost⟩ := rule
    have pairs := legal.same_pairs (by simp [kind])
    have cheapest := (Proof.theorem_7 _ goal s _ legal condition).1
    cases goal with
    | count k => exact cheapest.isOptimal (pairs.length_eq.trans size) (by simp)
    | perfect => exact cheapest.isOptimal (show _ = _ from pairs.length_eq ▸ size) (by simp)
    | max =>
      have largest := (Proof.proposition_1 _ _ b past legal.1 final.2).1
      exact cheapest.isOptimal (fun N hN => pairs.length_eq ▸ largest N hN) (by simp)
    | any c =>
      refine cheapest.1.isOptimal_at_cost fun N hN => ?_
      rw [pairs.length_eq, show Graph.weight _ s.M = Graph.weight _ b.M from pairs.sum_map]
      rcases Nat.lt_trichotomy N.length b.M.length with smaller | same | larger
      · exact legal.1.no_fewer_pairs_pay condition.1 cost.1 hN smaller
      · grind [legal.1.bound condition.1 hN]
      · exact legal.1.no_further_pair_pays condition.1 legal.2.1.2 cost.2 hN larger
