import Check.Certificate
import Proofs.Section5.Certificate
import Proofs.Section5.Stops

/-! What a "yes" means for a certificate, and for a trace. -/

open Check

/-- A certificate that the checker accepts has the right answer. -/
theorem Proof.certificate_checker : IsSoundForCertificates acceptsCertificate :=
  fun G _ _ h => Proof.certificate G _ (checks_sound h)

variable {G : Graph} {goal : Goal}

/-- If no further step breaks a rule, the whole run is legal and meets Condition 2. -/
theorem firstBroken_sound {past todo : List (State G)} (h : firstBroken goal past todo = none)
    (so_far : Legal goal past ∧ Condition2 past) :
    Legal goal (todo.reverse ++ past) ∧ Condition2 (todo.reverse ++ past) := by
  induction todo generalizing past with
  | nil => exact so_far
  | cons s todo ih =>
    unfold firstBroken at h
    split at h
    next => contradiction
    next passes =>
      rw [firstFailure_eq_none, List.forall_mem_append] at passes
      simpa using ih h
        ⟨⟨so_far.1, rules_sound goal past s passes.1⟩, conditions_sound past s passes.2 so_far.2⟩

/-- A trace that the checker accepts is optimal at every step, and at its stop. -/
theorem Proof.trace_checker : IsSoundForTraces acceptsTrace := by
  intro G goal maximize run h
  simp only [acceptsTrace, Bool.and_eq_true, decide_eq_true_eq, Option.isNone_iff_eq_none] at h
  obtain ⟨legal, condition⟩ : Legal goal run ∧ Condition2 run := by
    simpa using firstBroken_sound h.2 ⟨trivial, trivial⟩
  refine ⟨legal, condition, fun s hs =>
    Graph.isOptimal_signed.1 ((legal.all_optimal condition s hs).isOptimal rfl (by simp)), ?_⟩
  match run with
  | s :: past =>
    have kind : s.kind = .stop := by simpa using h.1
    exact ⟨s, past, rfl, kind, Proof.stop_is_optimal G goal maximize s past legal condition kind⟩
