import Proofs.Curve.Invariants

/-! The start, and the time between two events. While the clock runs, the pairs and the cycles
stay tight, and no breach of (1) or (2) heals. -/

namespace Check
variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {X : NodeSet} {t : Rat}
  {u v : Nat}

/-- At the start each node has π = t/2, so each load is t. -/
theorem sound_at_start (low : ∀ e ∈ G.E, t ≤ G.w e) :
    ∃ Ω p, Sound G (Ledger.enter {} t) Ω p G.V := by
  let Ω := G.V.map fun v => [v]
  have mem (U) : U ∈ Ω ↔ ∃ v ∈ G.V, [v] = U := List.mem_map
  have laminar := IsLaminar.singletons_only
    (List.pairwise_map.2 (List.nodup_range.imp (by simp))) mem
  refine ⟨Ω, ⟨t, fun _ => t / 2, fun U => if U ∈ Ω then t / 2 else 0, fun _ => t⟩, ?_⟩
  exact {
    laminar, clock := rfl
    top := fun v hv =>
      (laminar.top_eq_of_holds_all (laminar.singletons v hv) (.head _) (by grind)).symm
    parts := by grind
    cycles := by grind
    star := by simp [Ledger.enter, Ledger.star, Ledger.π, Rat.zero_add]
    π := by simp [Ledger.enter, Ledger.π, Rat.zero_add]
    load := fun e he => by rw [shared_eq_zero (by grind [G.simple e he])]; grind
    capped := by simp
    rates := by simp [Ledger.enter]
    inner := by simp [Ledger.enter]; grind
    negative := by grind
    overloaded := by grind [Values.Overloaded, Joins]
    placed := fun v hv => by constructor <;> simp [Ledger.enter, hv]
    free := List.filter_eq_self.2 (by simp [Ledger.enter, Ledger.isFree])
    size := by simp [Ledger.enter, Graph.V] }

/-- The values once the clock has moved on to t. -/
def Values.later (p : Values) (c : Ledger) (Ω : List NodeSet) (t : Rat) : Values :=
  let α := (t - p.clock) / 2
  { clock := t
    star v := p.star v + c.rate (c.top v) * α
    π U := p.π U + if U ∈ Ω then c.rate U * α else 0
    load e := p.load e +
      if c.top e.1 = c.top e.2 then 0 else (c.rate (c.top e.1) + c.rate (c.top e.2)) * α }

/-- An edge stays tight inside a maximal set, and between two that move oppositely. -/
theorem Values.Tight.later (j : p.Tight G u v)
    (still : c.top u = c.top v ∨ c.rate (c.top v) = -c.rate (c.top u)) :
    (p.later c Ω t).Tight G u v := by
  simp only [Values.Tight, Joins, Values.later, List.mem_filter, decide_eq_true_eq] at j ⊢
  grind

namespace Tracks
variable (h : Tracks G c Ω p)
include h

/-- Of the sets that hold both ends of an edge, only a maximal one can move. -/
theorem shared_later {e : Edge} (he : e ∈ G.E) : shared (p.later c Ω t).π Ω e = shared p.π Ω e +
    if c.top e.1 = c.top e.2 then c.rate (c.top e.1) * ((t - p.clock) / 2) else 0 := by
  have ⟨hu, hv⟩ := G.ends_mem he
  let moves U := if e.1 ∈ U ∧ e.2 ∈ U ∧ U ∈ Ω then c.rate U * ((t - p.clock) / 2) else 0
  have split : shared (p.later c Ω t).π Ω e = shared p.π Ω e + (Ω.map moves).sum := by
    rw [shared, shared, ← List.sum_add]
    exact List.sum_congr (by grind [Values.later])
  rw [split, List.sum_eq_of_support (k := [c.top e.1]) h.laminar.nodup (by simp)]
  · grind [h.holds hu, h.mem_top (v := e.2) hu]
  · intro U
    grind [fun k => h.inner U k e.1]

/-- A load rises only while a set at one end does, and cannot fall in that time. -/
theorem overloaded_later (rises : p.clock < t) :
    (p.Overloaded G u v → (p.later c Ω t).Overloaded G u v) ∧
    ((p.later c Ω t).Overloaded G u v →
      c.top u ≠ c.top v ∧ (c.rate (c.top u) = 1 ∨ c.rate (c.top v) = 1)) := by
  have old := h.overloaded u v
  simp only [Values.Overloaded, Joins, Values.later, List.mem_filter, decide_eq_true_eq,
    Ledger.HasRisen] at old ⊢
  rcases h.rates (c.top u) with a | a | a <;> rcases h.rates (c.top v) with b | b | b <;>
    simp only [a, b] at old ⊢ <;> grind

/-- The ledger keeps track as the clock runs. -/
theorem later (rises : p.clock < t) : Tracks G (c.enter t) Ω (p.later c Ω t) :=
  have π (U) : (c.enter t).π U = c.π U + c.rate U * ((t - p.clock) / 2) := by
    grind [Ledger.π, Ledger.enter, h.clock]
  { h with
    cycles := fun U hU large x hx =>
      have old := h.cycles U hU large x hx
      { old with edges := fun u v j => ⟨(old.edges u v j).1.later
          (.inl (h.top_eq hU (old.edges u v j).2 (old.edges v u j.symm).2)), (old.edges u v j).2⟩ }
    clock := rfl
    star := fun v hv => by
      have := h.star v hv
      simp only [Ledger.star, π] at this ⊢
      grind [Ledger.enter, Values.later]
    π := fun U => by grind [Values.later, h.π U]
    load := fun e he => by rw [h.shared_later he]; grind [Values.later, h.load e he]
    capped := fun v hv => by
      have := h.capped v hv
      rcases h.rates (c.top v) with r | r | r <;> simp only [Values.later, r] <;> grind
    negative := fun U large => by
      have := h.negative U large
      rcases h.rates U with r | r | r <;> simp only [Values.later, Ledger.enter, r] <;> grind
    overloaded := fun u v j => by
      have : t ≠ c.clock := by grind [h.clock]
      simpa [Ledger.HasRisen, Ledger.enter, this] using (h.overloaded_later rises).2 j }

/-- If (1) and (2) hold later, they held before. -/
theorem feasible_of_later (rises : p.clock < t) (later : (p.later c Ω t).Feasible G) :
    p.Feasible G := by
  refine ⟨fun U large => Rat.not_lt.1 fun negative => ?_,
    fun u v j => later.2 u v ((h.overloaded_later rises).1 j)⟩
  have := later.1 U large
  simp only [Values.later, h.negative U large negative] at this
  grind

end Tracks

/-- So all holds at the next event's time, and a breach is still there. -/
theorem Sound.enter (h : Sound G c Ω p X) (rises : c.clock ≤ t) :
    ∃ q, Sound G (c.enter t) Ω q X ∧ (q.Feasible G → p.Feasible G) := by
  by_cases same : t = c.clock
  · exact ⟨p, by simpa [Ledger.enter, same] using h, id⟩
  have rises : p.clock < t := by grind [h.clock]
  refine ⟨_, ⟨h.later rises, fun v hv => ?_, h.free, h.size⟩, h.feasible_of_later rises⟩
  have ⟨base, unmatched, matched⟩ := h.placed v hv
  refine ⟨base, fun none never => ?_, fun w pair => ?_⟩
  · simp only [Ledger.enter, Values.later, base.2, unmatched none never]
    grind
  · have old := matched w pair
    exact ⟨old.1.later (by grind [Ledger.enter]), old.2⟩

end Check
