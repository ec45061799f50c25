import Proofs.Section5.Moving
import Proofs.Termination.Flowers

/-! A brisk step is always at hand: open a spent blossom, or else flip or shrink along a walk, or
else take the longest dual step. -/

open Classical

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)} {U : NodeSet} {α : Rat}

/-- How fast a dual step uses up the slack of an edge. -/
noncomputable def State.speed (s : State G) (e : Edge) : Rat :=
  s.direction (top s.Ω e.1) + s.direction (top s.Ω e.2)

/-- A step of length α takes a blossom of 𝒮 to 0, or makes an edge tight. -/
def State.IsLimit (s : State G) (α : Rat) : Prop :=
  (∃ U ∈ s.blossoms, s.𝒮 U ∧ s.π U = α) ∨
  ∃ e ∈ outer s.Ω G.E, 0 < s.speed e ∧ s.speed e * α = s.slack e

/-- With no walk, there are finitely many limits. So there is room up to the least, if any. -/
theorem State.exists_limit (no_walk : ¬s.has_walk) (bounded : ¬s.IsFinal) :
    ∃ α, s.IsLimit α ∧ ∀ α', s.HasRoom α' ↔ α' ≤ α := by
  let limits := (s.blossoms.filter (s.𝒮 ·)).map s.π ++
    ((outer s.Ω G.E).filter (0 < s.speed ·)).map fun e => s.slack e / s.speed e
  have divide {e α} (closes : 0 < s.speed e) :
      α ≤ s.slack e / s.speed e ↔ s.speed e * α ≤ s.slack e := by
    rw [← Rat.not_lt, Rat.div_lt_iff closes, Rat.not_lt, Rat.mul_comm]
  have room (α) : s.HasRoom α ↔ ∀ x ∈ limits, α ≤ x := by
    simp only [limits, List.forall_mem_append, List.forall_mem_map, List.forall_mem_filter,
      decide_eq_true_eq]
    simp +contextual only [divide]
    simp [State.HasRoom, State.speed, no_walk]
  obtain ⟨α, listed, least⟩ := limits.exists_least fun none => bounded fun α => by simp [room, none]
  refine ⟨α, ?_, fun α' => by rw [room]; grind⟩
  rcases List.mem_append.1 listed with k | k <;> obtain ⟨x, hx, rfl⟩ := List.mem_map.1 k
  · exact .inl ⟨x, by grind⟩
  · exact .inr ⟨x, by grind⟩

/-- So the longest step ends at a limit. -/
theorem State.isLimit_of_longest (no_walk : ¬s.has_walk) (longest : ∀ α', s.HasRoom α' ↔ α' ≤ α) :
    s.IsLimit α := by
  obtain ⟨β, limit, room⟩ := s.exists_limit no_walk fun k => by grind [(longest (α + 1)).1 (k _)]
  exact (show β = α by grind [longest β, room α, room β, longest α]) ▸ limit

/-- A spent blossom has the value 0, and no shrink has buried it. -/
theorem Legal.spent (legal : Legal goal (s :: past)) (spent : IsSpent U (s :: past)) :
    U ∈ s.blossoms ∧ s.π U = 0 ∧ ∀ W ∈ s.Ω, U ⊆ W → W = U := by
  induction past generalizing s with
  | nil => exact spent.elim
  | cons b past ih =>
    obtain ⟨blossom, ⟨kind, odd, zero⟩ | ⟨kind, spent⟩⟩ := spent <;>
      have sets := legal.keeps.no_new_set (by simp [kind])
    · exact ⟨blossom, zero, by grind [maximal, legal.1.invariants.maximal_of_𝒮 odd]⟩
    · have ⟨_, zero, maximal⟩ := ih legal.1 spent
      exact ⟨blossom, legal.keeps.same_π (by simp [kind]) ▸ zero, by grind⟩

/-- So it can be opened. -/
theorem Legal.exists_deshrink (legal : Legal goal (b :: past)) (running : b.kind ≠ .stop)
    (spent : IsSpent U (b :: past)) :
    ∃ s, s.kind = .deshrink ∧ Legal goal (s :: b :: past) ∧ IsBrisk (b :: past) s := by
  obtain ⟨blossom, zero, maximal⟩ := legal.spent spent
  let s : State G := { b with
    kind := .deshrink
    Ω := b.Ω.filter (· ≠ U)
    sets := ⟨b.sets.1.filter _, fun W hW => b.sets.2 W (List.mem_filter.1 hW).1⟩
    support W _ := by grind [b.support] }
  have gone (W) : W ∈ removed b s ↔ W = U := by grind [removed, State.blossoms]
  refine ⟨s, rfl, ⟨legal, ⟨by simp [s], running⟩, ?_, List.ne_nil_of_mem ((gone U).2 rfl),
    fun W hW => by grind [State.blossoms]⟩, fun W hW => (gone W).1 hW ▸ spent⟩
  simp +contextual [steps_keep_to_their_part, s, added, gained, lost, change, Rat.sub_self,
    legal.invariants.matching.nodup]

/-- One of the four kinds of step is always there, unless nothing limits α. -/
theorem Proof.step_is_at_hand : Statement.step_is_at_hand := by
  intro G goal b past legal running bounded
  have h := legal.invariants
  by_cases spent : ∃ U, IsSpent U (b :: past)
  · obtain ⟨s, kind, step⟩ := legal.exists_deshrink running spent.choose_spec
    exact ⟨s, by simp [kind], step.1, step.2, (⟨·, by simp [kind]⟩)⟩
  rw [not_exists] at spent
  by_cases walk : b.has_walk
  case neg =>
    obtain ⟨α, _, room⟩ := b.exists_limit walk bounded
    obtain ⟨s, step, _, moves⟩ :=
      h.exists_dualStep walk ((room α).2 Rat.le_refl) ((room 0).1 h.room_for_zero)
    refine ⟨s, by simp [step.kind], ⟨legal, ⟨by simp [step.kind], running⟩, step.keeps, ?_⟩, ?_,
      (⟨·, by simp [step.kind], fun _ => ⟨α, fun U _ _ => moves U⟩⟩)⟩ <;>
      simp only [IsBrisk, step.kind]
    · exact ⟨step.moves, step.room⟩
    · exact ⟨spent, walk, α, room, moves⟩
  rcases h.path_or_flower walk with
    path | ⟨cycle, root, inX, base, tip, q, stem, round, closes, apart⟩
  · obtain ⟨s, kind, step⟩ := legal.exists_augmentation running path
    exact ⟨s, by simp [kind], step, by simp [IsBrisk, kind], (⟨·, by simp [kind]⟩)⟩
  have flower : OddCycle b base tip cycle _ := ⟨h, round, closes, rfl⟩
  obtain ⟨root, inX, p, stem⟩ := flower.reaches inX stem apart
  refine ⟨flower.shrink, nofun, ⟨legal, ⟨nofun, running⟩, flower.legal.2⟩, ⟨spent, ?_⟩,
    (⟨·, nofun, nofun⟩)⟩
  rw [List.headD_cons, flower.legal.1, List.forall_mem_singleton]
  exact ⟨root, inX, p, stem.path Joins.symm Joins.symm⟩
