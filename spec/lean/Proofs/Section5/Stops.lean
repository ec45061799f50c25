import Proofs.Section2.Proposition1
import Proofs.Section5.Clock
import Proofs.Section5.Moving

/-! A run that stops is optimal for its goal. For a size, that is Theorem 7 with Proposition 1.
For a cost c, the last pair rules out the smaller matchings, and γ ≥ 2c the larger ones. -/

variable {G : Graph} {goal : Goal} {b : State G} {past : List (State G)} {c : Rat}

/-- The last pair gives a slope of at most 2c, and a dual step would give one of at least 2c. -/
theorem Legal.optimal_at_cost (legal : Legal goal (b :: past)) (condition : Condition2 (b :: past))
    (rule : stop_is_at_the_cost (.any c) (b :: past) b) : G.HasSlope b.M (2 * c) := by
  obtain ⟨high, right, below⟩ : ∃ high, G.HasSlope b.M high ∧ 2 * c ≤ high := by
    by_cases reached : c ≤ b.π_max
    · exact ⟨_, legal.hasSlope condition, by grind⟩
    · obtain ⟨d, proof, γ⟩ := legal.exists_dual_at condition (by grind) rule.2
      exact ⟨_, proof.hasSlope, by simp [γ]⟩
  refine ⟨right.1, fun N hN => (Nat.lt_or_ge ..).elim (fun smaller => ?_) (right.larger below hN)⟩
  have last := legal.last_pair condition
  split at last
  next => simp [last] at smaller
  next gain same => exact last.1.smaller (rule.1 gain same) hN smaller

/-- A stop changes no pair, so it is enough that the state before it is optimal. -/
theorem Proof.stop_is_optimal : Statement.stop_is_optimal := by
  intro G goal maximize s past legal condition kind
  refine Graph.isOptimal_signed.1 ?_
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
      exact Graph.hasSlope_iff.1 ((legal.1.optimal_at_cost condition.1 cost).perm pairs)
