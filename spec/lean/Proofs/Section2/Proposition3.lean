import Proofs.Section2.Induction

/-! Proposition 3, but for the existence of a legal augmentation, which has the next two files. -/

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)} {U : NodeSet}

/-- Every set of Ω is full, and π is 0 outside Ω. -/
theorem Proof.proposition_3_i : Statement.proposition_3_i :=
  fun _ _ s _ legal U hU => legal.invariants.count (by grind [s.support])

/-- An uncovered node loses no pair. -/
theorem loses_none {v : Nat} (free : v ∉ ends b.M) : v ∉ ends (lost b s) :=
  fun k => free (mem_ends.2 ((mem_ends.1 k).imp fun _ => paired_of_lost))

/-- An augmenting path has one new pair more than it has old ones. -/
theorem Augmentation.one_more (h : Augmentation b s) : s.M.length = b.M.length + 1 := by
  obtain ⟨a, z, a_free, z_free, path⟩ := h.one_path
  have := (path.length (loses_none a_free)).2 (loses_none z_free)
  have count := h.count fun _ => true
  simp only [List.filter_eq_self.2 fun _ _ => rfl] at count
  omega

/-- So no step adds more than one pair. -/
theorem Legal.at_most_one_more (legal : Legal goal (s :: b :: past)) :
    s.M.length ≤ b.M.length + 1 := by
  by_cases kind : s.kind = .augment
  · exact Nat.le_of_eq (legal.augmentation kind).one_more
  · exact (legal.same_pairs kind).length_eq ▸ Nat.le_succ _

/-- Follow the edges that change from one end. They are connected, so that meets them all. -/
theorem Proof.proposition_3_ii : Statement.proposition_3_ii := by
  intro G goal s b past legal
  refine ⟨legal.same_pairs, fun kind => ?_⟩
  have h := legal.augmentation kind
  obtain ⟨a, z, a_free, z_free, old, new, ne, once, connected⟩ := h.one_path
  obtain ⟨p, x, path, closed, even, odd⟩ :=
    exists_maximal_path (ends (gained b s) ++ ends (lost b s)) (.of_nodup new) (.of_nodup old)
      (by simp only [List.mem_append, mem_ends]; grind)
      fun w j => loses_none a_free (mem_ends.2 ⟨w, j⟩)
  obtain rfl : x = z := by
    have := path.reached x path.ends_mem.2
    have first := loses_none (s := s) a_free
    have last := loses_none (s := s) z_free
    have degree := once x
    simp only [mem_ends] at first last degree
    grind [path.ne, Joins.symm]
  refine ⟨a, p, x, ne, a_free, z_free, path, fun v hv => ?_, h.one_more⟩
  exact (connected v (by grind [ends_append])).stays (C := (· ∈ p)) path.ends_mem.1
    fun u v hu j => closed u hu v (by grind [Joins])

/-- A node that loses a pair is an inner node of the path, so it gains another. -/
theorem Legal.stay_matched (legal : Legal goal (s :: b :: past)) : ends b.M ⊆ ends s.M := by
  intro v covered
  obtain ⟨w, j⟩ := mem_ends.1 covered
  by_cases kind : s.kind = .augment
  case neg => exact mem_ends.2 ⟨w, (legal.same_pairs kind).joins ▸ j⟩
  have h := legal.augmentation kind
  obtain ⟨a, z, a_free, z_free, _, _, _, once, _⟩ := h.one_path
  by_cases stays : Joins s.M v w
  · exact mem_ends.2 ⟨w, stays⟩
  have : v ∈ ends (gained b s) := by grind [once v, mem_ends.2 ⟨w, h.joins_iff.2.2 ⟨j, stays⟩⟩]
  exact mem_ends.2 ((mem_ends.1 this).imp fun _ k => (h.joins_iff.1.1 k).1)

/-- So no node ever loses its cover. -/
theorem Proof.proposition_3_iii : Statement.proposition_3_iii := by
  intro G goal s past legal
  induction past generalizing s with
  | nil => simp
  | cons b past ih =>
    exact List.forall_mem_cons.2
      ⟨legal.stay_matched, fun c hc => (ih b legal.1 c hc).trans legal.stay_matched⟩

/-- Under Condition 2, there is an α ≥ 0 by which 𝒯 rises and 𝒮 falls, and all else stays. -/
theorem DualStep.common (h : DualStep b s) (condition : values_move_by_one_amount b s) :
    ∃ α, 0 ≤ α ∧ ∀ U, change b s U = b.direction U * α := by
  obtain ⟨α, moves⟩ := condition
  have all (U) : change b s U = b.direction U * α := by
    have := moves U
    grind [State.direction, h.signs U, h.before.maximal_of_𝒯, h.before.maximal_of_𝒮]
  by_cases some : ∃ U, b.𝒯 U
  case neg => exact ⟨0, by simp, fun U => by have := h.signs U; grind [State.𝒮]⟩
  obtain ⟨U, hU⟩ := some
  have inΩ := h.same_sets.mem_iff.2 (List.mem_filter.1 (h.before.maximal_of_𝒯 hU)).1
  have still := (h.moves.1 U inΩ).1
  have rise : change b s U = α := by simpa [State.direction, hU] using all U
  exact ⟨α, by grind [h.signs U, fun k => still ⟨U, k, hU⟩], all⟩

/-- X lies in 𝒯. If anything moves then α > 0, and all of 𝒯 rises by it. -/
theorem Proof.proposition_3_iv : Statement.proposition_3_iv := by
  intro G goal s b past legal condition ⟨W, moves⟩ U hU
  have kind : s.kind = .dual := Classical.byContradiction fun k => by
    grind [legal.keeps.same_π k]
  obtain ⟨α, _, all⟩ := (legal.dualStep kind).common (condition.2.2 kind)
  have : α ≠ 0 := by grind [change, all W]
  have : change b s U = α := by simpa [State.direction, State.𝒯.root hU] using all U
  grind [change]
