import Check.Rules
import Check.States
import Proofs.Section4.Theorem7

/-! Figure 2: without Condition 2, Theorem 7 is false. Lean's kernel runs the tests of the rules
on the seven steps of the paper's example. -/

open Check

namespace Figure2

/-- Three paths cᵢ – bᵢ – aᵢ of weight 0, and a triangle on the aᵢ. -/
def G : Graph where
  n := 9
  E := [(0, 1), (1, 2), (3, 4), (4, 5), (6, 7), (7, 8), (2, 5), (5, 8), (2, 8)]
  w | (2, 5) => 3 | (5, 8) => 5 | (2, 8) => 4 | _ => 0
  simple := by decide

/-- Match each aᵢbᵢ, move the three trees by 1, α and 3, and augment to four pairs. -/
def runWith (α : Rat) (four : List Edge) : List (State G) :=
  let level := G.V.map fun v => ([v], 0)
  let uneven := (G.V.map fun v => [v]).zip [1, -1, 1, α, -α, α, 3, -3, 3]
  let three := [(1, 2), (4, 5), (7, 8)]
  List.reverse <| List.filterMap id [
    State.ofTable G .start [] level,
    State.ofTable G .augment (three.take 1) level,
    State.ofTable G .augment (three.take 2) level,
    State.ofTable G .augment three level,
    State.ofTable G .dual three uneven,
    State.ofTable G .augment four uneven,
    State.ofTable G .stop four uneven]

/-- The paper moves them by 1, 1 and 3, and augments through a₁a₃. -/
def run : List (State G) := runWith 1 [(0, 1), (2, 8), (4, 5), (6, 7)]

/-- Whether every step passes the tests of the rule. -/
def isLegal : List (State G) → Bool
  | [] => true
  | s :: past => isLegal past && (rules (.count 4) past s).all (·.2)

/-- Then the run is legal. -/
theorem isLegal_sound {run : List (State G)} (h : isLegal run) : Legal (.count 4) run := by
  induction run with
  | nil => trivial
  | cons s past ih =>
    simp only [isLegal, Bool.and_eq_true, List.all_eq_true] at h
    exact ⟨ih h.1, rules_sound _ past s h.2⟩

end Figure2

open Figure2 in
/-- The run is legal and ends with weight 4, where a₁a₂ gives 3. By Theorem 7, it therefore breaks
Condition 2. -/
theorem Proof.figure_2 : Statement.figure_2 := by
  have legal : Legal (.count 4) run := isLegal_sound (by decide +kernel)
  have last : run.head?.map (fun s => (s.kind, G.weight s.M, s.M.length)) = some (.stop, 4, 4) := by
    decide +kernel
  have rival : let N := [(0, 1), (2, 5), (3, 4), (7, 8)]
      (N ⊆ G.E ∧ (ends N).Nodup) ∧ G.weight N = 3 := by decide +kernel
  have level : ∀ b ∈ run, b.kind = .start → ∀ U ∈ b.Ω, b.π U = 0 := by decide +kernel
  generalize run = run at legal last level
  match run with
  | s :: past =>
    obtain ⟨kind, weight, size⟩ : s.kind = .stop ∧ G.weight s.M = 4 ∧ s.M.length = 4 := by
      simpa using last
    have worse : ¬G.IsCardinalityOptimal s.M := fun best => by grind [best.2 _ rival.1 size.symm]
    exact ⟨G, s, past, rfl, by decide +kernel, legal, kind,
      fun condition => worse (Proof.theorem_7 G _ s past legal condition).1,
      fun b hb => level b (.tail _ hb), weight, worse⟩
