import Check.Forest

/-! A test for each rule, with a proof that the rule holds if the test passes. -/

namespace Check
variable {G : Graph} (goal : Goal) (past : List (State G)) (b s : State G)

/-- A test that a rule holds. It may also fail where the rule does hold, as far as is proved. -/
structure Test (rule : Prop) where
  passes : Bool
  sound : passes → rule

/-- Where Lean can decide a rule as it is written, that is its test. -/
def Test.of (rule : Prop) [Decidable rule] : Test rule := ⟨decide rule, of_decide_eq_true⟩

/-- A test of something stronger will do. -/
def Test.imp {p q : Prop} (test : Test p) (h : p → q) : Test q := ⟨test.passes, h ∘ test.sound⟩

def testOrder : Test (run_goes_from_start_to_stop past s) :=
  match past with
  | [] => .of (_ = _)
  | _ :: _ => .of (_ ≠ _ ∧ _ ≠ _)

def testKeeps : Test (steps_keep_to_their_part b s) := by
  unfold steps_keep_to_their_part; exact .of _

def testStart : Test (start_is_empty s) := by
  unfold start_is_empty; exact .of _

def testPath : Test (augment_flips_a_path b s) :=
  let old := shrunk b.Ω (lost b s)
  let new := shrunk b.Ω (gained b s)
  let X := (roots b).filter (· ∈ ends (old ++ new))
  (Test.of ((∀ e ∈ gained b s, e ∈ G.E ∧ b.slack e = 0) ∧
      ∃ U ∈ X, ∃ W ∈ X, AlternatingEnds old new U W)).imp
    fun ⟨tight, U, hU, W, hW, path⟩ =>
      ⟨tight, U, (List.mem_filter.1 hU).1, W, (List.mem_filter.1 hW).1, path⟩

def testTurns : Test (augment_turns_blossoms b s) :=
  let (eq := same) (lost, gained) := (lost b s, gained b s)
  (Test.of (∀ U ∈ b.blossoms,
    let arrivals := U.filter fun v => v ∈ ends (δ U gained) ∧ v ∉ b.bases U
    (∀ v ∈ arrivals, (inside U lost).length = (inside U gained).length ∧
      ∃ base ∈ b.bases U, AlternatingEnds (inside U lost) (inside U gained) base v) ∧
    (arrivals = [] → inside U lost = [] ∧ inside U gained = []))).imp (by cases same; exact id)

def holdsTogether (U : NodeSet) : Bool :=
  let Ω := below b.Ω U
  isFactorCritical (maximal Ω) (shrunk Ω (inside U b.tight)) (shrunk Ω (inside U b.M))

def testShrink : Test (shrink_merges_a_blossom b s) :=
  (Test.of ((added b s).length = 1 ∧
      ∀ U ∈ added b s, (∀ v ∈ U, top b.Ω v ⊆ U ∧ top b.Ω v ≠ U) ∧ holdsTogether b U)).imp
    fun ⟨one, h⟩ => ⟨one, fun U hU => ⟨(h U hU).1, isFactorCritical_sound (h U hU).2⟩⟩

def testDeshrink : Test (deshrink_opens_maximal_blossoms b s) := by
  unfold deshrink_opens_maximal_blossoms; exact .of _

def testSize : Test (stop_has_its_size goal b) :=
  match goal with
  | .count _ | .perfect => .of (_ = _)
  | .max | .any _ => .of True

variable {b} (f : Forest b)

def testMoves : Test (dual_step_raises_t_and_lowers_s b s) := by
  have (U : NodeSet) := decidable_of_iff' _ (f.mem_even U)
  have (U : NodeSet) := decidable_of_iff' _ (f.mem_odd U)
  have := decidable_of_iff' _ f.hasWalk_iff
  unfold dual_step_raises_t_and_lowers_s; exact .of _

def testRoom : Test (dual_step_has_room b s) := by
  have (U : NodeSet) := decidable_of_iff' _ (f.mem_even U)
  unfold dual_step_has_room; exact .of _

def testFinal : Test (stop_is_final goal b) :=
  match goal with
  | .max => ⟨f.isUnbounded, f.isUnbounded_sound⟩
  | .count _ | .perfect | .any _ => .of True

def testCost : Test (stop_is_at_the_cost goal past b) :=
  match goal with
  | .any c => (Test.of ((∀ gain ∈ last_gain past, gain ≤ 2 * c) ∧ f.hasRoom (c - b.π_max))).imp
      (.imp_right (f.hasRoom_iff _).2)
  | .count _ | .perfect | .max => .of True

def testLevel : Test (values_start_equal s) := by
  unfold values_start_equal; exact .of _

/-- The only α that can do is the change of any set of 𝒯. -/
def testCommon : Test (values_move_by_one_amount b s) :=
  let α := change b s (f.even.headD [])
  (Test.of (∀ U ∈ maximal b.Ω, f.direction U ≠ 0 → change b s U = f.direction U * α)).imp
    fun h => ⟨α, f.direction_eq ▸ h⟩

/-- The rules for the step that gives s, by name and in the spec's order, with their verdicts. -/
def rules : List (String × Bool) :=
  let b := past.headD s
  ("run_goes_from_start_to_stop", (testOrder past s).passes) ::
  ("steps_keep_to_their_part", (testKeeps b s).passes) ::
  match s.kind with
  | .start => [("start_is_empty", (testStart s).passes)]
  | .augment =>
    [("augment_flips_a_path", (testPath b s).passes),
     ("augment_turns_blossoms", (testTurns b s).passes)]
  | .shrink => [("shrink_merges_a_blossom", (testShrink b s).passes)]
  | .dual =>
    let f := forest b
    [("dual_step_raises_t_and_lowers_s", (testMoves s f).passes),
     ("dual_step_has_room", (testRoom s f).passes)]
  | .deshrink => [("deshrink_opens_maximal_blossoms", (testDeshrink b s).passes)]
  | .stop =>
    let f := forest b
    [("stop_is_final", (testFinal goal f).passes),
     ("stop_has_its_size", (testSize goal b).passes),
     ("stop_is_at_the_cost", (testCost goal past f).passes)]

/-- The same for Condition 2. -/
def conditions : List (String × Bool) :=
  match s.kind with
  | .start => [("values_start_equal", (testLevel s).passes)]
  | .dual => [("values_move_by_one_amount", (testCommon s (forest (past.headD s))).passes)]
  | _ => []

/-- The name of the first test that fails. -/
def firstFailure (tests : List (String × Bool)) : Option String :=
  (tests.find? (!·.2)).map (·.1)

theorem firstFailure_eq_none {tests : List (String × Bool)} :
    firstFailure tests = none ↔ ∀ test ∈ tests, test.2 := by
  simp [firstFailure]

/-- A step that passes the first list is legal. -/
theorem rules_sound (h : ∀ test ∈ rules goal past s, test.2) : IsLegalStep goal past s := by
  simp only [rules, List.forall_mem_cons] at h
  obtain ⟨order, keeps, rest⟩ := h
  refine ⟨Test.sound _ order, Test.sound _ keeps, ?_⟩
  cases kind : s.kind <;> simp only [kind, List.forall_mem_cons] at rest <;> grind [→ Test.sound]

/-- A step that passes the second keeps to Condition 2. -/
theorem conditions_sound (h : ∀ test ∈ conditions past s, test.2) (so_far : Condition2 past) :
    Condition2 (s :: past) := by
  refine ⟨so_far, fun kind => ?_, fun kind => ?_⟩ <;>
    simp only [conditions, kind, List.forall_mem_cons] at h <;> exact Test.sound _ h.1

/-- Go through the steps in their order, up to the first that breaks a rule. Give its number,
its kind and the rule. -/
def firstBroken (past : List (State G)) : List (State G) → Option (Nat × Kind × String)
  | [] => none
  | s :: todo =>
    match firstFailure (rules goal past s ++ conditions past s) with
    | some rule => some (past.length + 1, s.kind, rule)
    | none => firstBroken (s :: past) todo

/-- Whether a run, with its latest state first, breaks no rule and ends with a stop. -/
def acceptsTrace (G : Graph) (goal : Goal) (run : List (State G)) : Bool :=
  run.head?.map (·.kind) = some .stop && (firstBroken goal [] run.reverse).isNone

end Check
