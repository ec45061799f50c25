import Proofs.Termination.Runs

/-! Strong duality, from a run. So every optimum has a certificate. -/

variable {G : Graph} {M N : List Edge} {d : Dual}

/-- A solution of (D) for one matching serves any other on the same line. -/
theorem Dual.Proves.other (h : d.Proves G M) (hN : G.IsMatching N)
    (line : G.weight N = G.weight M + d.γ * (N.length - M.length)) : d.Proves G N :=
  { h with matching := hN, met := by grind [Dual.value, h.met] }

/-- Each cheapest matching of a size meets a solution of (D). -/
theorem Graph.IsCardinalityOptimal.exists_dual (h : G.IsCardinalityOptimal N) :
    ∃ d : Dual, d.Proves G N := by
  obtain ⟨b, past, run, size⟩ := h.1.exists_run .max
  have proof := run.legal.proves run.condition
  exact ⟨_, proof.other h.1 (by grind [h.weight_eq proof.hasSlope.cheapest size])⟩

/-- For each γ, some matching meets a solution with that γ. -/
theorem Graph.exists_dual (G : Graph) (γ : Rat) : ∃ (M : _) (d : Dual), d.Proves G M ∧ d.γ = γ := by
  obtain ⟨b, past, run, turning⟩ := G.exists_turning_point .max (γ / 2)
  exact ⟨b.M, (run.legal.dual_at_turning_point run.condition turning).imp (by grind)⟩

/-- Then so does each matching with the slope γ. -/
theorem Graph.HasSlope.exists_dual {γ : Rat} (h : G.HasSlope N γ) :
    ∃ d : Dual, d.Proves G N ∧ d.γ = γ := by
  obtain ⟨M, d, proof, rfl⟩ := G.exists_dual γ
  exact ⟨d, proof.other h.1 (by grind [h.2 M proof.matching, proof.hasSlope.2 N h.1]), rfl⟩

/-- A largest matching has a barrier. With the Tutte–Berge bound, that is their formula. -/
theorem Graph.IsLargest.exists_barrier (largest : G.IsLargest N) (hN : G.IsMatching N) :
    ∃ B, G.RulesOutMore B N.length := by
  obtain ⟨s, past, run, final⟩ := G.exists_final .max
  obtain ⟨also, B, sets, _, cut, met⟩ := Proof.proposition_1 G _ s past run.legal final
  exact ⟨B, .inr ⟨sets, cut, by grind [also N hN, largest s.M run.legal.invariants.matching]⟩⟩

/-- Take the dual solution and the barrier that the goal asks for. -/
theorem Proof.certificates_are_complete : Statement.certificates_are_complete := by
  intro G ⟨goal, maximize, N, weight⟩ ⟨optimal, same⟩
  have signed : (G.signed maximize).IsOptimal goal false N := Graph.isOptimal_signed.2 optimal
  suffices ∃ (d : Dual) (B : _), d.Proves (G.signed maximize) N ∧
      Certificate.size_is_as_claimed G ⟨⟨goal, maximize, N, weight⟩, d, B⟩ from
    have ⟨d, B, proof, size⟩ := this
    ⟨⟨_, d, B⟩, rfl, ⟨⟨optimal.1, same⟩, proof.feasible, proof.met, size⟩, proof.nested,
      proof.within⟩
  obtain ⟨d, proof⟩ := signed.cheapest.exists_dual
  cases goal with
  | any c => exact (Graph.hasSlope_iff.2 signed).exists_dual.imp fun _ k => ⟨[], k⟩
  | max =>
    obtain ⟨B, barrier⟩ := Graph.IsLargest.exists_barrier optimal.2.1 optimal.1
    exact ⟨d, B, proof, barrier⟩
  | _ => exact ⟨d, [], proof, optimal.2.1⟩
