import Proofs.Curve.Invariants
import Proofs.Section3.WeakDuality
import Proofs.Section5.Objectives

/-! Theorem 7 for a log. Wherever (1) and (2) hold, opening all blossoms gives a matching that
meets a solution of (D). -/

namespace Check
variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {U : NodeSet}

/-- Each set can be turned to any of its nodes, from the smallest up. -/
theorem Tracks.turnable (h : Tracks G c Ω p) (hU : U ∈ Ω) : Turnable (p.Tight G) Ω U := by
  induction size : U.length using Nat.strongRecOn generalizing U with | _ n ih
  by_cases large : 1 < U.length
  · refine turnable_of_pairsOff (h.laminar.below (h.laminar.within U hU) (by grind))
      (fun P hP => ih _ ?_ (List.mem_filter.1 hP).1 rfl) (h.parts U hU large)
      fun x hx => ⟨_, h.cycles U hU large x hx⟩
    exact size ▸ h.laminar.length_lt hU hP
  · exact fun x hx => eq_singleton hx large ▸ h.laminar.turnable_singleton x x (.head _)

/-- So M opens up to a matching of tight edges that fills each set. It misses only nodes that
have always risen. -/
theorem Sound.exists_matching (h : Sound G c Ω p) :
    ∃ M, G.IsMatching M ∧ M.length = c.size ∧ (∀ e ∈ M, p.load e = G.w e) ∧
      (∀ U ∈ Ω, Full (Joins M) U) ∧ ∀ v ∈ G.V, v ∉ ends M → p.star v = p.γ / 2 := by
  let B u := u ∈ G.V ∧ c.base (c.top u) = u
  let L u w := B u ∧ c.mate (c.top u) = some w
  have link {u w} (j : L u w) := (h.placed u j.1.1).matched w j.2
  have hL : Pairing L := ⟨fun j => by grind [link j], fun j => by grind [link j], by grind⟩
  obtain ⟨K, hK, tight, full, misses⟩ := h.laminar.open_all (B := B) (fun _ => h.turnable) hL
    (fun u w j => ⟨j.1, j.1.2 ▸ (link j).1⟩) (fun _ => And.left)
    (fun u v hu hv => by grind [h.top u hu.1, h.top v hv.1]) fun v hv =>
      have base := (h.placed v hv).base
      ⟨c.base (c.top v), by grind [h.top v hv, h.top _ base.1]⟩
  obtain ⟨M, hM, rfl⟩ := hK.exists_list fun u v j => (tight u v j).2.mono List.filter_sublist.subset
  have free (v) (hv : v ∈ G.V) : decide (v ∉ ends M) = c.isFree v := by
    have := misses v hv
    rw [Bool.eq_iff_iff, decide_eq_true_eq, mem_ends, not_exists, this]
    simp +contextual [Ledger.isFree, L, B, hv, Option.eq_none_iff_forall_ne_some]
  refine ⟨M, hM, by grind [List.filter_congr free, hM.length, h.size], fun e he => ?_, full,
    fun v hv _ => by grind [free v hv, Ledger.isFree, (h.placed v hv).unmatched]⟩
  simpa [hM.1 he] using (G.mem_iff_joins List.filter_sublist.subset).2
    ⟨G.ordered hM.1 e he, (tight e.1 e.2 (.inl he)).2⟩

/-- The transformation (12), with γ/2 for π*_max. -/
def Values.dual (p : Values) (Ω : List NodeSet) : Dual where
  γ := p.γ
  y v := p.star v - p.γ / 2
  z := (Ω.filter (1 < ·.length)).map fun U => (U, -2 * p.π U)

/-- Prices are loads. -/
theorem Tracks.price (h : Tracks G c Ω p) {e : Edge} (he : e ∈ G.E) :
    (p.dual Ω).price e = p.load e := by
  simp only [Dual.price, Values.dual, sum_z he, h.load e he, shared]
  grind

/-- So by weak duality, no matching lies below the line with the slope γ through that one. -/
theorem Sound.bound (h : Sound G c Ω p) (feasible : p.Feasible G) :
    ∃ M, M.length = c.size ∧ G.HasSlope M p.γ := by
  obtain ⟨M, hM, size, tight, full, lead⟩ := h.exists_matching
  have count {U} (hU : U ∈ Ω.filter (1 < ·.length)) :=
    have hU := (List.mem_filter.1 hU).1
    (full_iff (h.laminar.distinct hU) hM.2).1 (full U hU)
  refine ⟨M, size, hM, fun N => Dual.bound (d := p.dual Ω) ⟨List.forall_mem_map.2 fun U hU =>
    ⟨h.laminar.distinct (List.mem_filter.1 hU).1, by grind [count hU]⟩,
    ⟨fun v hv => by grind [Values.dual, h.clock v hv],
      List.forall_mem_map.2 fun U hU => by grind [feasible.1 U (by grind)]⟩, fun e he => ?_⟩ ?_⟩
  · exact h.price he ▸ Rat.not_lt.1 fun over => feasible.2 e.1 e.2 (.inl (by simp [he, over]))
  · exact Dual.value_eq_weight hM (fun e he => (h.price (hM.1 he)).trans (tight e he))
      (fun v hv free => by grind [Values.dual, lead v hv free])
        (List.forall_mem_map.2 fun _ => count)

end Check
