import Proofs.Curve.Bound
import Proofs.Curve.Events
import Proofs.Curve.Time
import Proofs.Section2.TutteBerge
import Proofs.Section5.Objectives

/-! A log that passes proves the best weight of every size. The invariants go forward from the
start, and (1) and (2) go backward from the stop. -/

open Check

variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {X : NodeSet} {M : List Edge}
  {gains : List Rat}

/-- From M on, the least weight grows by these gains, and then no larger matching exists. -/
def Graph.GoesOn (G : Graph) (M : List Edge) : List Rat → Prop
  | [] => G.IsLargest M
  | γ :: gains => ∃ N, G.IsCardinalityOptimal N ∧ N.length = M.length + 1 ∧
    G.weight N = G.weight M + γ ∧ G.GoesOn N gains

/-- If the rest of a log passes, then (1) and (2) hold now. Its marginals are right too, if some
cheapest matching misses just the nodes that are unmatched now. -/
theorem Check.Sound.rest_of_log {last : Event} {log : List Event} {number : Nat}
    (h : Sound G c Ω p X) (stops : log.getLast?.map (·.kind) = some .stop)
    (passes : firstFault G (neighbours G) (some last) c number log = none) :
    last.kind ≠ .stop ∧ p.Feasible G ∧
      ∀ M, G.IsCardinalityOptimal M → G.V.filter (· ∉ ends M) = X → G.GoesOn M (marginals log) := by
  induction log generalizing c Ω p X last number with
  | nil => simp at stops
  | cons e log ih =>
    simp only [firstFault] at passes
    split at passes
    next => contradiction
    next checks =>
    rw [firstFailure_eq_none] at checks
    obtain ⟨_, running, rises⟩ := of_decide_eq_true (checks _ (.tail _ (.head _)))
    obtain ⟨q, before, back⟩ := h.enter (t := time (some last) c e) <| by
      simp only [time]
      split <;> grind only
    cases log with
    | nil =>
      have kind : e.kind = .stop := by simpa using stops
      simp [eventChecks, kind] at checks
      refine ⟨running, back (before.feasible_at_stop kind ⟨checks.2.2.1, checks.2.2.2.1⟩),
        fun M hM misses => ?_⟩
      have size : M.length = c.size := by grind [hM.1.length, h.size]
      simpa [marginals, kind, Graph.GoesOn, Graph.IsLargest, Ledger.enter, size] using
        fun N => (Barrier.rulesOutMore_sound _ _ checks.2.2.2.2).bound
    | cons next log =>
      have step := before.apply checks
      rw [marginals, List.filter_cons]
      by_cases kind : e.kind = .augment <;> simp only [kind, if_true, if_false] at step ⊢
      · obtain ⟨Y, after, least⟩ := step
        obtain ⟨_, feasible, more⟩ := ih after (by simpa using stops) passes
        refine ⟨running, back feasible, fun M hM misses => ?_⟩
        obtain ⟨N, hN, misses, size, weight⟩ := before.next_size after feasible least hM misses
        exact ⟨N, hN, size, weight, more N hN misses⟩
      · obtain ⟨Ω', after⟩ := step
        obtain ⟨_, feasible, more⟩ := ih after (by simpa using stops) passes
        exact ⟨running, back feasible, more⟩

/-- So the least weights are the running sums of the gains. -/
theorem Graph.GoesOn.weights (h : G.GoesOn M gains) (least : G.IsCardinalityOptimal M) :
    (∀ i weight, (gains.scanl (· + ·) (G.weight M))[i]? = some weight →
      ∃ N, G.IsCardinalityOptimal N ∧ N.length = M.length + i ∧ G.weight N = weight) ∧
    ∀ N, G.IsMatching N → N.length ≤ M.length + gains.length := by
  induction gains generalizing M with
  | nil => exact ⟨fun i weight _ => ⟨M, least, by cases i <;> simp_all⟩, h⟩
  | cons γ gains ih =>
    obtain ⟨N, cheapest, size, gain, more⟩ := h
    obtain ⟨later, largest⟩ := ih more cheapest
    refine ⟨fun i weight entry => ?_, fun K hK => by grind [largest K hK]⟩
    rw [List.scanl_cons, ← gain] at entry
    cases i with
    | zero => exact ⟨M, least, by simpa using entry⟩
    | succ i => exact (later i weight entry).imp (by grind)

/-- No other matching is empty. -/
theorem Graph.cheapest_nil : G.IsCardinalityOptimal [] :=
  ⟨⟨List.nil_subset _, .nil⟩, by simp +contextual⟩

/-- A log that passes begins with a start, below all weights. -/
theorem Check.goesOn_of_passes {log : List Event} (stops : log.getLast?.map (·.kind) = some .stop)
    (passes : firstFault G (neighbours G) none {} 1 log = none) : G.GoesOn [] (marginals log) := by
  match log with
  | e :: log =>
    simp only [firstFault] at passes
    split at passes
    next => contradiction
    next checks =>
    obtain ⟨kind, _, low⟩ := of_decide_eq_true (firstFailure_eq_none.1 checks _ (.tail _ (.head _)))
    obtain ⟨Ω, p, start⟩ := sound_at_start (G := G) (t := e.γ) (by simpa using low)
    simp only [Ledger.apply, kind] at passes
    rw [marginals, List.filter_cons_of_neg (by simp [kind])]
    exact (start.rest_of_log (by cases log <;> simp_all) passes).2.2 [] G.cheapest_nil
      (by simp [ends_nil])

/-- The curve begins with the empty matching. To maximise, the log works on negated weights. -/
theorem Proof.curve_certificate : IsSoundForCurves verifyCurve := by
  intro G maximize log weights verified
  obtain ⟨⟨stops, passes⟩, same⟩ := Option.ite_none_right_eq_some.1 verified
  obtain rfl := Option.some.inj same
  have ⟨least, largest⟩ := (goesOn_of_passes stops passes).weights Graph.cheapest_nil
  refine ⟨fun k weight entry => ?_, fun N hN => by simpa [Nat.lt_succ_iff] using largest N hN⟩
  obtain ⟨x, sum, rfl⟩ := Option.map_eq_some_iff.1 (List.getElem?_map ▸ entry)
  obtain ⟨M, cheapest, size, same⟩ := least k x sum
  exact ⟨M, Graph.isOptimal_signed.1
    (cheapest.isOptimal (by simpa [Goal.Admits] using size) (by simp)),
    by grind [G.weight_signed maximize M]⟩
