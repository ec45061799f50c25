import Proofs.Curve.Invariants
import Proofs.LeastDuals.Exchange

/-! What an augmentation of a log adds. Wherever (1) and (2) hold, opening all blossoms gives a
matching that π fits. -/

namespace Check
variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {X Y U : NodeSet}
  {M : List Edge}

/-- Each set can be turned to any of its nodes, from the smallest up. -/
theorem Tracks.turnable (h : Tracks G c Ω p) (hU : U ∈ Ω) : Turnable (p.Tight G) Ω U := by
  induction size : U.length using Nat.strongRecOn generalizing U with | _ n ih
  by_cases large : 1 < U.length
  · refine turnable_of_pairsOff (h.laminar.below (h.laminar.within U hU) (by grind))
      (fun P hP => ih _ ?_ (List.mem_filter.1 hP).1 rfl) (h.parts U hU large)
      fun x hx => ⟨_, h.cycles U hU large x hx⟩
    exact size ▸ h.laminar.length_lt hU hP
  · exact fun x hx => eq_singleton hx large ▸ h.laminar.turnable_singleton x x (.head _)

/-- So M opens up to a matching of tight edges that fills each set, and misses just X. -/
theorem Sound.exists_matching (h : Sound G c Ω p X) :
    ∃ M, G.IsMatching M ∧ G.V.filter (· ∉ ends M) = X ∧ (∀ e ∈ M, p.load e = G.w e) ∧
      ∀ U ∈ Ω, Full (Joins M) U := by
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
  refine ⟨M, hM, (List.filter_congr free).trans h.free, fun e he => ?_, full⟩
  simpa [hM.1 he] using (G.mem_iff_joins List.filter_sublist.subset).2
    ⟨G.ordered hM.1 e he, (tight e.1 e.2 (.inl he)).2⟩

/-- The transformation (12), with 0 for π*_max. -/
def Values.dual (p : Values) (Ω : List NodeSet) : Dual where
  γ := 0
  y := p.star
  z := (Ω.filter (1 < ·.length)).map fun U => (U, -2 * p.π U)

/-- Prices are loads. -/
theorem Tracks.price (h : Tracks G c Ω p) {e : Edge} (he : e ∈ G.E) :
    (p.dual Ω).price e = p.load e := by
  simp only [Dual.price, Values.dual, sum_z he, h.load e he, shared]
  grind

/-- So π fits that matching. -/
theorem Sound.exists_fit (h : Sound G c Ω p X) (feasible : p.Feasible G) :
    ∃ M, (p.dual Ω).Fits G M ∧ G.V.filter (· ∉ ends M) = X := by
  obtain ⟨M, hM, misses, tight, full⟩ := h.exists_matching
  refine ⟨M, ⟨hM, rfl, List.forall_mem_map.2 fun U hU => by grind [feasible.1 U (by grind)],
    fun e he => ?_, fun e he => (h.price (hM.1 he)).trans (tight e he),
    List.forall_mem_map.2 fun U hU => ?_⟩, misses⟩
  · exact h.price he ▸ Rat.not_lt.1 fun over => feasible.2 e.1 e.2 (.inl (by simp [he, over]))
  · have hU := (List.mem_filter.1 hU).1
    exact ⟨h.laminar.distinct hU, (full_iff (h.laminar.distinct hU) hM.2).1 (full U hU)⟩

/-- Two matchings differ in the nodes that they cover as they do in those that they miss. -/
theorem ends_perm {N : List Edge} {more : NodeSet} (hM : G.IsMatching M) (hN : G.IsMatching N)
    (misses : (G.V.filter (· ∉ ends M)).Perm (more ++ G.V.filter (· ∉ ends N))) :
    (ends N).Perm (more ++ ends M) := List.perm_iff_count.2 fun v => by
  have split {K} (hK : G.IsMatching K) : (ends K ++ G.V.filter (· ∉ ends K)).Perm G.V := by
    have (x) (hx : x ∈ ends K) : x ∈ G.V := (mem_ends.1 hx).elim fun _ => G.mem_of_joins hK.1
    have distinct : G.V.Nodup := List.nodup_range
    exact (List.perm_ext_iff_of_nodup (List.nodup_append.2 ⟨hK.2, distinct.filter _, by grind⟩)
      distinct).2 (by grind)
  grind only [List.count_append, (split hM).count_eq v, (split hN).count_eq v, misses.count_eq v]

/-- Let some cheapest matching miss just X. The one that π fits covers the same nodes, so it is as
cheap. Then the augmentation gives a cheapest one again, and adds γ. -/
theorem Sound.next_size {d : Ledger} {γ : Rat} (before : Sound G c Ω p X) (after : Sound G d Ω p Y)
    (feasible : p.Feasible G) (least : p.TakesLeast X Y γ) (cheapest : G.IsCardinalityOptimal M)
    (misses : G.V.filter (· ∉ ends M) = X) :
    ∃ N, G.IsCardinalityOptimal N ∧ G.V.filter (· ∉ ends N) = Y ∧
      N.length = M.length + 1 ∧ G.weight N = G.weight M + γ := by
  obtain ⟨K, old, rfl⟩ := before.exists_fit feasible
  obtain ⟨N, new, rfl⟩ := after.exists_fit feasible
  obtain ⟨u, v, taken, sum, low⟩ := least
  have same : (ends K).Perm (ends M) :=
    ends_perm (more := []) cheapest.1 old.matching (.of_eq misses)
  have gains : (ends N).Perm (u :: v :: ends K) :=
    ends_perm (more := [u, v]) old.matching new.matching taken
  have size : K.length = M.length := by grind [same.length_eq, length_ends]
  have weight : G.weight K = G.weight M := by
    grind only [old.least cheapest.1, same.sum_map (f := (p.dual Ω).y),
      cheapest.2 K old.matching size]
  refine ⟨N, old.cheapest_of_least new gains (fun x hx free => low x (by simp [hx, free]))
    ⟨old.matching, weight ▸ size ▸ cheapest.2⟩, rfl, by grind [gains.length_eq, length_ends], ?_⟩
  rw [old.gain new gains, weight, ← sum, Rat.add_assoc]
  rfl

end Check
