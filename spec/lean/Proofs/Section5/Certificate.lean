import Proofs.Section2.TutteBerge
import Proofs.Section3.WeakDuality
import Proofs.Section5.Objectives

/-! A certificate proves its pairs optimal. This needs no run. -/

/-- By weak duality no matching of that size is better. For the largest size, the barrier rules
out a larger one. With γ = 2c, the bound on the total cost is the same for every size. -/
theorem Proof.certificate : Statement.certificate := by
  intro G c ⟨⟨matching, weight⟩, feasible, met, size⟩
  refine ⟨Graph.isOptimal_signed.1 ?_, weight⟩
  have bound {N} := Dual.bound (N := N) (M := c.pairs) feasible met
  have cheapest : (G.signed c.maximize).IsCardinalityOptimal c.pairs :=
    ⟨matching, fun N hN same => by grind [bound hN]⟩
  unfold Certificate.size_is_as_claimed at size
  split at size <;> rename_i goal <;> rw [goal]
  · exact Graph.hasSlope_iff.1 ⟨matching, fun N hN => size ▸ bound hN⟩
  · exact cheapest.isOptimal (fun _ => size.bound (G := G)) (by simp)
  · exact cheapest.isOptimal size (by simp)
  · exact cheapest.isOptimal size (by simp)
