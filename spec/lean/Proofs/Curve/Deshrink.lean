import Proofs.Curve.Partners

/-! Deshrinking. The blossom has the value 0, so no load changes, and its cycle is still tight. -/

namespace Check
variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {X U W : NodeSet} {u v : Nat}

/-- What the checks of a deshrink establish. -/
structure Opening (G : Graph) (c : Ledger) (Ω : List NodeSet) (p : Values) (X U : NodeSet) :
    Prop where
  before : Sound G c Ω p X
  halts : CanHalt G c p U
  large : 1 < U.length
  spent : c.π U = 0

namespace Opening
variable (h : Opening G c Ω p X U)
include h

/-- U is a maximal set of Ω. -/
theorem maximal : U ∈ Ω ∧ ∀ v, v ∈ U ↔ v ∈ G.V ∧ c.top v = U :=
  have ⟨_, hu, same⟩ := h.halts.maximal
  same ▸ ⟨(h.before.holds hu).1, fun _ => h.before.mem_top hu⟩

/-- Ω stays laminar without it. -/
theorem laminar : IsLaminar G.V (Ω.filter (· ≠ U)) :=
  h.before.laminar.mono (h.before.laminar.nodup.filter _) List.filter_sublist.subset
    fun v hv => by grind [h.before.laminar.singletons v hv, h.large]

/-- Its parts become maximal. -/
theorem top (hv : v ∈ G.V) : (c.split U).top v = top (Ω.filter (· ≠ U)) v := by
  have b := h.before
  simp only [Ledger.split, Table.get_set]
  split
  next vU =>
    have parts := b.laminar.below (b.laminar.within U h.maximal.1) (by grind [h.large])
    rw [b.parts U h.maximal.1 h.large v vU, parts.top_congr h.laminar vU fun W vW => ?_]
    grind [below, fun k => b.laminar.subset_top k vW, b.top v hv, h.maximal.2 v]
  next => rw [b.top v hv, b.laminar.top_congr h.laminar hv (by grind)]

/-- So each new maximal set is an old set of Ω. -/
theorem holds (hv : v ∈ G.V) :
    (c.split U).top v ∈ Ω ∧ (c.split U).top v ≠ U ∧ v ∈ (c.split U).top v := by
  grind [h.top hv, h.laminar.top_holds hv]

/-- Nodes that share a set afterwards did so before. -/
theorem finer (hu : u ∈ G.V) (hv : v ∈ G.V) (same : (c.split U).top u = (c.split U).top v) :
    c.top u = c.top v :=
  h.before.top_eq (h.holds hu).1 (h.holds hu).2.2 (same ▸ (h.holds hv).2.2)

/-- The ledger keeps track. -/
theorem tracks : Tracks G (c.split U) (Ω.filter (· ≠ U)) p :=
  have b := h.before
  have top (v) : (c.split U).top v = if v ∈ U then _ else c.top v := Table.get_set ..
  have π : (c.split U).π = c.π := rfl
  have zero : p.π U = 0 := by simp [b.π U, h.spent]
  have risen {u v} (j : p.Overloaded G u v) (k : c.HasRisen (c.top u)) :
      c.HasRisen ((c.split U).top u) := by
    grind [h.maximal.2 u, fun k => h.halts.loads k u v j]
  { b with
    laminar := h.laminar
    top := fun _ => h.top
    parts := fun W hW large v hv => by
      have inΩ := (List.mem_filter.1 hW).1
      have : ¬U ⊆ W := fun sub => (b.laminar.nonempty U h.maximal.1).elim fun x hx => by
        have := eq_of_subsets (b.laminar.increasing _ h.maximal.1) (b.laminar.increasing W inΩ) sub
        grind [b.laminar.subset_top inΩ (sub hx), b.top x, h.maximal.2 x]
      rw [below, List.filter_filter]
      exact (b.parts W inΩ large v hv).trans
        (congrArg (_root_.top · v) (List.filter_congr (by grind)))
    cycles := fun W hW => b.cycles W (List.mem_filter.1 hW).1
    star := fun v hv => by
      rw [← b.star v hv, Ledger.star, top, π]
      simp only [Ledger.split, Table.get_set, Table.get_initial, ite_self]
      grind [Ledger.star]
    π := fun W => by rw [π, b.π W]; grind [h.spent]
    load := b.load_of_family h.laminar.nodup (by grind)
    inner := fun W hW v hv ne => b.inner W (by grind) v hv (by grind [h.maximal.2 v])
    overloaded := fun u v j => (b.overloaded u v j).imp
      (mt (h.finer j.mem_V j.symm.mem_V)) (Or.imp (risen j) (risen j.symm)) }

/-- The parts are at rest, so they may take any rate. -/
theorem part_halts (hv : v ∈ U) : CanHalt G (c.split U) p ((c.split U).top v) :=
  have ⟨vV, same⟩ := (h.maximal.2 v).1 hv
  h.tracks.canHalt_of_rest vV <|
    h.before.inner _ (h.holds vV).1 v (h.holds vV).2.2 (same ▸ (h.holds vV).2.1.symm)

/-- The base of U lies in U. -/
theorem base : c.base U ∈ U :=
  have ⟨u, hu, same⟩ := h.halts.maximal
  (h.maximal.2 _).2 (same ▸ (h.before.placed u hu).base)

/-- Seen from that base, or from outside U, nothing has changed. -/
theorem view {d : Ledger} (hd : d = (c.split U).setRate [(c.cycle U).part (c.base U)] (c.rate U))
    (hv : v ∈ G.V) (stays : v ∉ U ∨ d.top v = d.top (c.base U)) :
    d.base (d.top v) = c.base (c.top v) ∧ d.mate (d.top v) = c.mate (c.top v) ∧
      d.rate (d.top v) = c.rate (c.top v) ∧ d.top (c.base (c.top v)) = d.top v := by
  have ⟨bV, same⟩ := (h.maximal.2 _).1 h.base
  have := h.finer hv bV
  have := h.maximal.2 v
  have := h.maximal.2 (c.base (c.top v))
  have := (h.before.placed v hv).base
  simp only [hd, Ledger.setRate, Ledger.split, Table.get_set, h.base, if_true] at *
  grind only [List.mem_singleton]

/-- The cycle pairs all the other parts. -/
theorem touched (hv : v ∈ G.V) :
    (c.split U).top v ∉ (ends ((c.cycle U).pairsFrom (c.base U))).map (c.split U).top ↔
      v ∉ U ∨ (c.split U).top v = (c.split U).top (c.base U) := by
  have pairs := h.before.cycles U h.maximal.1 h.large _ h.base
  have top {x} (hx : x ∈ U) : (c.split U).top x = _ := (Table.get_set ..).trans (if_pos hx)
  have inU {x} (hx : x ∈ ends _) : x ∈ U := (mem_ends.1 hx).elim fun _ j => (pairs.edges x _ j).2
  by_cases vU : v ∈ U
  · rw [List.map_congr_left fun _ hx => top (inU hx), top vU, top h.base, pairs.covers v vU]
    grind
  refine iff_of_true (fun listed => ?_) (.inl vU)
  obtain ⟨x, hx, same⟩ := List.mem_map.1 listed
  have := (h.maximal.2 x).1 (inU hx)
  grind [h.finer this.1 hv same, h.maximal.2 v]

/-- Deshrinking keeps all, and the same nodes are unmatched. -/
theorem sound : Sound G (c.deshrink U) (Ω.filter (· ≠ U)) p X := by
  have pairs := h.before.cycles U h.maximal.1 h.large _ h.base
  have top {x} (hx : x ∈ U) : (c.split U).top x = _ := (Table.get_set ..).trans (if_pos hx)
  have inU {x} (hx : x ∈ ends _) : x ∈ U := (mem_ends.1 hx).elim fun _ j => (pairs.edges x _ j).2
  let d := (c.split U).setRate [(c.cycle U).part (c.base U)] (c.rate U)
  have distinct : ((ends _).map d.top).Nodup :=
    List.map_congr_left (fun _ hx => top (inU hx)) ▸ pairs.distinct
  have tracks : Tracks G d _ p :=
    h.tracks.setRate (by simpa using top h.base ▸ h.part_halts h.base) (h.before.rates U)
  refine ⟨tracks.pairUp fun v hv => (h.part_halts (inU hv)).setRate .., fun v hv =>
    .pairUp distinct (fun u v j => (pairs.edges u v j).1) fun off => ?_, ?_, h.before.size⟩
  · have ⟨base, unmatched, matched⟩ := h.before.placed v hv
    have view := h.view (d := d) rfl hv ((h.touched hv).1 off)
    have stays {w} (pair : c.mate (c.top v) = some w) : w ∉ U ∨ d.top w = d.top (c.base U) := by
      grind [(matched w pair).2.2.2.1, h.maximal.2 w]
    show InPlace G d p (d.top v) ∧ ∀ w, d.mate (d.top v) = some w → _
    refine ⟨⟨?_, ?_, fun w => ?_⟩, fun w => ?_⟩ <;> simp only [view]
    · exact ⟨base.1, trivial⟩
    · exact unmatched
    · intro pair
      obtain ⟨tight, hw, ne, rest⟩ := matched w pair
      simp only [h.view (d := d) rfl hw (stays pair)]
      exact ⟨tight, hw, mt (h.finer hw hv) ne, rest⟩
    · exact fun pair => (h.touched (matched w pair).2.1).2 (stays pair)
  rw [List.filter_congr (q := c.isFree) fun v hv => ?_]
  · exact h.before.free
  refine (Ledger.isFree_pairUp distinct v).trans ?_
  have touched : d.top v ∉ List.map d.top _ ↔ v ∉ U ∨ d.top v = d.top _ := h.touched hv
  have := h.view (d := d) rfl hv
  grind only [Ledger.isFree, h.maximal.2 v]

end Opening
end Check
