import Proofs.Section5.AnySize
import Proofs.Termination.Phases

/-! Total correctness. A brisk run can start, can go on until it is final, and cannot go on for
ever. On the way it meets a state at which it may stop for its goal. -/

variable {G : Graph} {goal : Goal} {b : State G} {past : List (State G)}

/-- A legal, brisk run under Condition 2 that has not stopped. -/
structure Running (goal : Goal) (b : State G) (past : List (State G)) : Prop where
  legal : Legal goal (b :: past)
  condition : Condition2 (b :: past)
  brisk : Brisk [] (b :: past)
  running : b.kind ≠ .stop

/-- Each node can start with half of the least weight. -/
theorem Graph.exists_start (G : Graph) (goal : Goal) : ∃ s : State G, Running goal s [] := by
  obtain ⟨least, _, low⟩ := (0 :: G.E.map G.w).exists_least (by simp)
  let Ω := G.V.map fun v => [v]
  let s : State G := {
    kind := .start, M := [], Ω
    π U := if U ∈ Ω then least / 2 else 0
    sets := ⟨List.pairwise_map.2 (List.nodup_range.imp (by simp)), by simp [Ω]⟩
    support _ := (if_neg ·) }
  have value (v) (hv : v ∈ G.V) : s.π [v] = least / 2 := if_pos (List.mem_map_of_mem hv)
  refine ⟨s, ⟨trivial, rfl, ?_, rfl, .rfl, fun e he => ?_⟩,
    ⟨trivial, fun _ => ⟨by grind [State.blossoms], fun v hv => ?_⟩, nofun⟩,
      ⟨trivial, trivial⟩, nofun⟩
  · simp [steps_keep_to_their_part, added, removed, gained, lost, change, Rat.sub_self, s]
  · rw [value _ (G.ends_mem he).1, value _ (G.ends_mem he).2]
    grind [low (G.w e) (.tail _ (List.mem_map_of_mem he))]
  · rw [value v hv, value 0 (by grind [G.mem_V])]

/-- Take brisk steps for as long as there is one. -/
theorem Running.exists_final {b : State G} {past} (h : Running goal b past) :
    ∃ s past', Running goal (G := G) s past' ∧ s.IsFinal := by
  by_cases final : b.IsFinal
  · exact ⟨b, past, h, final⟩
  obtain ⟨s, running, legal, brisk, condition⟩ :=
    Proof.step_is_at_hand G goal b past h.legal h.running final
  have next : Running goal s (b :: past) :=
    ⟨legal, condition h.condition, ⟨h.brisk, by simpa⟩, running⟩
  have short := Proof.run_ends G goal _ next.legal next.brisk
  exact next.exists_final
termination_by (G.n / 2 + 1) * (3 * G.n + 1) - past.length
decreasing_by simp only [List.length_cons] at *; omega

/-- Each beginning of such a run is one. -/
theorem Running.suffix {s : State G} {rest : List (State G)} (h : Running goal s past)
    (earlier : b :: rest <:+ s :: past) : Running goal b rest := by
  induction past generalizing s with
  | nil =>
    obtain ⟨rfl, rfl⟩ : b = s ∧ rest = [] := by simpa [List.suffix_cons_iff] using earlier
    exact h
  | cons t past ih =>
    rcases List.suffix_cons_iff.1 earlier with ⟨⟨⟩⟩ | earlier
    · exact h
    · exact ih ⟨h.legal.1, h.condition.1, h.brisk.1, h.legal.2.1.2⟩ earlier

/-- So each of its states ends one. -/
theorem Running.at {s : State G} (h : Running goal s past) (hb : b ∈ s :: past) :
    ∃ past, Running goal b past :=
  (h.legal.at h.condition hb).imp fun _ k => h.suffix k.1

/-- So for every graph some brisk run gets to where nothing limits α. -/
theorem Graph.exists_final (G : Graph) (goal : Goal) :
    ∃ (s : State G) (past : _), Running goal s past ∧ s.IsFinal :=
  (G.exists_start goal).elim fun _ => Running.exists_final

/-- By Proposition 1, it has then met the size of any matching. -/
theorem Graph.IsMatching.exists_run {N : List Edge} (hN : G.IsMatching N) (goal : Goal) :
    ∃ (b : State G) (past : _), Running goal b past ∧ b.M.length = N.length := by
  obtain ⟨s, past, h, final⟩ := G.exists_final goal
  obtain ⟨b, hb, size⟩ := h.legal.meets_size ((Proof.proposition_1 G _ _ _ h.legal final).1 N hN)
  exact (h.at hb).elim fun past h => ⟨b, past, h, size⟩

/-- And it has met a turning point for any cost. -/
theorem Graph.exists_turning_point (G : Graph) (goal : Goal) (c : Rat) :
    ∃ (b : State G) (past : _), Running goal b past ∧ b.IsTurningPoint c := by
  obtain ⟨s, past, h, final⟩ := G.exists_final goal
  obtain ⟨b, hb, turning⟩ := h.legal.turns h.condition final c
  exact (h.at hb).elim fun past h => ⟨b, past, h, turning⟩

/-- Those are the states at which the rule lets a run stop. -/
theorem Proof.final_run_could_stop : Statement.final_run_could_stop := by
  intro G goal s past legal condition final N hN allowed
  cases goal with
  | max =>
    exact ⟨s, past, List.suffix_rfl, ⟨fun walk => by grind [(final 1).1 walk], final⟩,
      trivial, trivial⟩
  | any c =>
    obtain ⟨b, hb, turning⟩ := legal.turns condition final c
    obtain ⟨rest, earlier, legal, condition⟩ := legal.at condition hb
    exact ⟨b, rest, earlier, trivial, trivial, legal.may_stop condition turning⟩
  | _ =>
    obtain ⟨b, hb, size⟩ := legal.meets_size ((Proof.proposition_1 G _ _ _ legal final).1 N hN)
    obtain ⟨rest, earlier, _⟩ := legal.at condition hb
    exact ⟨b, rest, earlier, trivial, by simpa only [stop_has_its_size, size], trivial⟩

/-- Stop there. A run that stops is optimal. -/
theorem Proof.total_correctness : Statement.total_correctness := by
  intro G goal maximize N hN allowed
  obtain ⟨last, run, whole, final⟩ := (G.signed maximize).exists_final goal
  obtain ⟨b, past, earlier, rule⟩ :=
    Proof.final_run_could_stop _ goal last run whole.legal whole.condition final N hN allowed
  have h := whole.suffix earlier
  let s := { b with kind := .stop }
  have legal : Legal goal (s :: b :: past) := ⟨h.legal, ⟨nofun, h.running⟩, by
    simp [steps_keep_to_their_part, added, removed, gained, lost, change, Rat.sub_self, s,
      h.legal.invariants.matching.nodup], rule⟩
  have condition : Condition2 (s :: b :: past) := ⟨h.condition, nofun, nofun⟩
  exact ⟨s, _, rfl, legal, condition, ⟨h.brisk, trivial⟩,
    Proof.stop_is_optimal G goal maximize s _ legal condition rfl⟩
