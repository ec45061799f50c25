import Proofs.Curve.Bound
import Proofs.Curve.Events
import Proofs.Curve.Time
import Proofs.Section2.TutteBerge

/-! A log that passes proves the best weight of every size. The invariants go forward from the
start, and (1) and (2) go backward from the stop. -/

open Check

variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {M : List Edge} {k : Nat}
  {gains : List Rat} {γ : Rat}

/-- From the size k on, the least weight grows by these gains, and then no larger matching
exists. -/
def Graph.GoesOn (G : Graph) : Nat → List Rat → Prop
  | k, [] => ∀ N, G.IsMatching N → N.length ≤ k
  | k, γ :: gains => G.GoesOn (k + 1) gains ∧
    ∃ M N, M.length = k ∧ N.length = k + 1 ∧ G.HasSlope M γ ∧ G.HasSlope N γ

/-- If the rest of a log passes, then (1) and (2) hold now, and its marginals are right. -/
theorem Check.Sound.rest_of_log {last : Event} {log : List Event} {number : Nat}
    (h : Sound G c Ω p) (now : c.γ = last.γ) (stops : log.getLast?.map (·.kind) = some .stop)
    (passes : firstFault G (neighbours G) (some last) c number log = none) :
    last.kind ≠ .stop ∧ p.Feasible G ∧ G.GoesOn c.size (marginals log) := by
  induction log generalizing c Ω p last number with
  | nil => simp at stops
  | cons e log ih =>
    simp only [firstFault] at passes
    split at passes
    next => contradiction
    next checks =>
    rw [firstFailure_eq_none] at checks
    obtain ⟨_, running, rises⟩ := of_decide_eq_true (checks _ (.tail _ (.head _)))
    obtain ⟨q, before, back⟩ := h.enter (now ▸ rises)
    cases log with
    | nil =>
      have kind : e.kind = .stop := by simpa using stops
      simp [eventChecks, kind] at checks
      exact ⟨running, back (before.feasible_at_stop kind ⟨checks.2.2.1, checks.2.2.2.1⟩), by
        simpa [marginals, kind, Graph.GoesOn, Ledger.enter] using
          fun N => (Barrier.rulesOutMore_sound _ _ checks.2.2.2.2).bound⟩
    | cons next log =>
      obtain ⟨Ω', after, size⟩ := before.apply checks
      obtain ⟨_, feasible, more⟩ :=
        ih after (after.γ.trans before.γ.symm) (by simpa using stops) passes
      refine ⟨running, back feasible, ?_⟩
      obtain ⟨M, hM, old⟩ := before.bound feasible
      obtain ⟨N, hN, new⟩ := after.bound feasible
      rw [marginals, List.filter_cons]
      by_cases kind : e.kind = .augment <;> simp only [size, kind, ← before.γ] at more hN old new ⊢
      · exact ⟨more, M, N, hM, hN, old, new⟩
      · exact more

/-- So the least weights are the running sums of the gains. -/
theorem Graph.GoesOn.weights (h : G.GoesOn M.length gains) (least : G.IsCardinalityOptimal M) :
    (∀ i weight, (gains.scanl (· + ·) (G.weight M))[i]? = some weight →
      ∃ N, G.IsCardinalityOptimal N ∧ N.length = M.length + i ∧ G.weight N = weight) ∧
    ∀ N, G.IsMatching N → N.length ≤ M.length + gains.length := by
  induction gains generalizing M with
  | nil => exact ⟨fun i weight _ => ⟨M, least, by cases i <;> simp_all⟩, h⟩
  | cons γ gains ih =>
    obtain ⟨more, L, N, hL, hN, old, new⟩ := h
    have gain : G.weight N = G.weight M + γ := by
      grind [old.gain new (by omega), least.weight_eq old.cheapest hL]
    obtain ⟨later, largest⟩ := ih (hN ▸ more) new.cheapest
    refine ⟨fun i weight entry => ?_, fun K hK => by grind [largest K hK]⟩
    rw [List.scanl_cons, ← gain] at entry
    cases i with
    | zero => exact ⟨M, least, by simpa using entry⟩
    | succ i => exact (later i weight entry).imp (by grind)

/-- A log that passes begins with a start, below all weights. -/
theorem Check.goesOn_of_passes {log : List Event} (stops : log.getLast?.map (·.kind) = some .stop)
    (passes : firstFault G (neighbours G) none {} 1 log = none) : G.GoesOn 0 (marginals log) := by
  match log with
  | e :: log =>
    simp only [firstFault] at passes
    split at passes
    next => contradiction
    next checks =>
    obtain ⟨kind, _, low⟩ := of_decide_eq_true (firstFailure_eq_none.1 checks _ (.tail _ (.head _)))
    obtain ⟨Ω, p, start⟩ := sound_at_start (G := G) (γ := e.γ) (by simpa using low)
    simp only [Ledger.apply, kind] at passes
    rw [marginals, List.filter_cons_of_neg (by simp [kind])]
    exact (start.rest_of_log rfl (by cases log <;> simp_all) passes).2.2

/-- The curve begins with the empty matching. To maximise, the log works on negated weights. -/
theorem Proof.curve_certificate : IsSoundForCurves verifyCurve := by
  intro G maximize log weights verified
  obtain ⟨⟨stops, passes⟩, same⟩ := Option.ite_none_right_eq_some.1 verified
  obtain rfl := Option.some.inj same
  have ⟨least, largest⟩ := (goesOn_of_passes stops passes).weights (M := [])
    ⟨⟨List.nil_subset _, .nil⟩, by simp +contextual⟩
  refine ⟨fun k weight entry => ?_, fun N hN => by simpa [Nat.lt_succ_iff] using largest N hN⟩
  obtain ⟨x, sum, rfl⟩ := Option.map_eq_some_iff.1 (List.getElem?_map ▸ entry)
  obtain ⟨M, cheapest, size, same⟩ := least k x sum
  exact ⟨M, Graph.isOptimal_signed.1
    (cheapest.isOptimal (by simpa [Goal.Admits] using size) (by simp)),
    by grind [G.weight_signed maximize M]⟩
