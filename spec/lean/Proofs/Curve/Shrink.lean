import Proofs.Curve.Invariants

/-! Shrinking. The new set stands in for the first part, and the other parts were partners among
themselves. An overloaded edge can only be at the largest part, whose rise goes on. -/

namespace Check
variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {X U W first : NodeSet}
  {u v w : Nat} {links : List Edge}

/-- What the checks of a shrink establish. U is the new set. -/
structure Merge (G : Graph) (c : Ledger) (Ω : List NodeSet) (p : Values) (X : NodeSet)
    (links : List Edge) (first U : NodeSet) : Prop where
  before : Sound G c Ω p X
  nodes : U = G.V.filter (c.top · ∈ c.parts links)
  head : (c.parts links).headD [] = first
  tight : ∀ u v, Joins links u v → p.Tight G u v ∧ c.top u ≠ c.top v
  closed : Chain c.top first links first
  distinct : (c.parts links).Nodup
  odd : links.length % 2 = 1
  partners : ∀ e ∈ everySecond links, c.partner (c.top e.1) = some (c.top e.2)
  values : ∀ P ∈ c.parts links, 1 < P.length → 0 ≤ p.π P
  loads : ∀ u v, p.Overloaded G u v → c.top u ∈ c.parts links →
    c.top u = Ledger.heir (c.parts links) ∧ (c.HasRisen (c.top u) → c.rate first = 1)

/-- The new set has the value 0, and no other value moves. -/
theorem Ledger.π_shrink : (c.shrink links U).π W = if W = U then 0 else c.π W := by
  simp only [π, shrink, setRate, Table.get_set]
  grind

namespace Merge
variable (h : Merge G c Ω p X links first U)
include h

/-- U is the union of the parts. -/
theorem mem : v ∈ U ↔ v ∈ G.V ∧ c.top v ∈ c.parts links := by simp [h.nodes]

/-- The parts are the first, and the ends of every second edge. -/
theorem parts : c.parts links = first :: (ends (everySecond links)).map c.top :=
  h.closed.pairs h.odd

/-- The cycle lies in U. -/
theorem on_cycle (j : Joins links u v) : u ∈ U := by
  refine h.mem.2 ⟨(h.tight u v j).1.mem_V, j.elim (List.mem_map.2 ⟨_, ·, rfl⟩) fun k => ?_⟩
  have : c.top u ∈ links.map (c.top ·.1) ++ [first] :=
    h.closed ▸ .tail _ (List.mem_map.2 ⟨_, k, rfl⟩)
  exact (List.mem_append.1 this).elim id (by simp +contextual [h.parts])

/-- Its first edge leads from the first part to another. -/
theorem first_edge : ∃ u ∈ U, ∃ v ∈ U, c.top u = first ∧ c.top u ≠ c.top v := by
  match links, h with
  | [], h => exact absurd h.odd (by simp)
  | (u, v) :: rest, h =>
    have j : Joins ((u, v) :: rest) u v := .inl (.head _)
    exact ⟨u, h.on_cycle j, v, h.on_cycle j.symm, h.head, (h.tight u v j).2⟩

/-- So no set of Ω holds U. -/
theorem outermost (hW : W ∈ Ω) : ¬U ⊆ W := fun sub =>
  have ⟨_, hu, _, hv, _, apart⟩ := h.first_edge
  apart (h.before.top_eq hW (sub hu) (sub hv))

/-- In particular, U is new. -/
theorem new : U ∉ Ω := fun k => h.outermost k (List.Subset.refl _)

/-- U holds the maximal set of each of its nodes. -/
theorem union (v) (hv : v ∈ U) : top Ω v ⊆ U := fun u hu => by
  have vV := (h.mem.1 hv).1
  grind [h.mem (v := u), h.mem.1 hv, h.before.mem_top (v := u) vV, h.before.top v vV]

/-- So Ω stays laminar. -/
theorem laminar : IsLaminar G.V (U :: Ω) :=
  h.before.laminar.add (U := U) (List.nodup_cons.2 ⟨h.new, h.before.laminar.nodup⟩) (by grind)
    (h.nodes ▸ List.pairwise_lt_range.filter _) (fun _ hv => (h.mem.1 hv).1)
    (h.first_edge.imp fun _ => And.left) h.union

/-- The new set takes over from the first part, and all parts rest. -/
theorem after : ((c.shrink links U).top v = if v ∈ U then U else c.top v) ∧
    ((c.shrink links U).rate W =
      if W = U then c.rate first else if W ∈ c.parts links then 0 else c.rate W) ∧
    ((c.shrink links U).base W = c.base (if W = U then first else W)) ∧
    (c.shrink links U).mate W = c.mate (if W = U then first else W) := by
  simp only [Ledger.shrink, Ledger.setRate, Table.get_set, h.head]
  grind

/-- An old maximal set is not U. -/
theorem old (hv : v ∈ G.V) : c.top v ≠ U := fun same => h.new (same ▸ (h.before.holds hv).1)

/-- The rise that an overloaded edge depends on goes on. -/
theorem still_risen (j : p.Overloaded G u v) (risen : c.HasRisen (c.top u)) :
    (c.shrink links U).HasRisen ((c.shrink links U).top u) := by
  have := h.loads u v j
  have := h.mem (v := u)
  simp only [Ledger.HasRisen, Ledger.shrink, Ledger.setRate, Table.get_set, h.head] at *
  grind [h.old j.mem_V, j.mem_V]

/-- The new blossom remembers its cycle, and the old ones keep theirs. -/
theorem cycles (hW : W ∈ U :: Ω) (large : 1 < W.length) (hv : v ∈ W) :
    let C := (c.shrink links U).cycle W
    C.part v = top (below (U :: Ω) W) v ∧ PairsOff (p.Tight G) C.part W v (C.pairsFrom v) := by
  have same : below (U :: Ω) W = below Ω W := by grind [below, h.outermost (W := W)]
  simp only [same, Ledger.shrink, Table.get_set, List.mem_singleton]
  split
  next new =>
    subst new
    have parts := h.before.laminar.parts_of_union (fun _ hv => (h.mem.1 hv).1) h.new h.union
    exact ⟨(h.before.top v (h.mem.1 hv).1).trans (parts.2 v hv).symm,
      Cycle.pairsOff h.closed h.odd h.distinct (fun u v j => ⟨(h.tight u v j).1, h.on_cycle j⟩)
        (fun _ k => (h.mem.1 k).2) hv⟩
  next => exact ⟨h.before.parts W (by grind) large v hv, h.before.cycles W (by grind) large v hv⟩

/-- The ledger keeps track. -/
theorem tracks : Tracks G (c.shrink links U) (U :: Ω) p :=
  have b := h.before
  have top (v) := (h.after (v := v) (W := U)).1
  have rate (W) := (h.after (v := 0) (W := W)).2.1
  have zero : p.π U = 0 := by simp [b.π U, h.new]
  { b with
    laminar := h.laminar
    top := fun v hv => by rw [top, b.laminar.top_cons h.laminar h.union hv, b.top v hv]
    parts := fun _ hW large _ hv => (h.cycles hW large hv).1
    cycles := fun _ hW large _ hv => (h.cycles hW large hv).2
    star := fun v hv => by
      rw [← b.star v hv, Ledger.star, top, Ledger.π_shrink]
      grind [Ledger.shrink, Table.get_set, Ledger.star, h.old hv]
    π := fun W => by grind [b.π W, Ledger.π_shrink]
    load := b.load_of_family h.laminar.nodup (by grind)
    rates := fun W => by grind [b.rates W, b.rates first]
    inner := fun W hW v hv => by
      have := fun k => b.inner W k v hv
      have := h.mem (v := v)
      grind
    negative := fun W large negative => by
      have : W ∉ c.parts links := fun k => Rat.not_le.2 negative (h.values W k large)
      grind [b.negative W large negative]
    overloaded := fun u v j => by
      refine ⟨?_, (b.overloaded u v j).2.imp (h.still_risen j) (h.still_risen j.symm)⟩
      grind [(b.overloaded u v j).1, h.loads u v j, h.loads v u j.symm, h.mem (v := u),
        h.mem (v := v), h.old j.mem_V, h.old j.symm.mem_V] }

/-- Each part but the first has another such part for its partner. -/
theorem paired_off (hv : v ∈ U) (other : c.top v ≠ first) :
    ∃ w, c.mate (c.top v) = some w ∧ c.top w ∈ c.parts links ∧ c.top w ≠ first := by
  have distinct := h.distinct
  have listed := (h.mem.1 hv).2
  rw [h.parts] at distinct listed ⊢
  obtain ⟨x, hx, same⟩ := List.mem_map.1 ((List.mem_cons.1 listed).resolve_left other)
  obtain ⟨y, j⟩ := mem_ends.1 hx
  have hy := List.mem_map_of_mem (f := c.top) (mem_ends.2 ⟨x, j.symm⟩)
  suffices ∃ w, c.mate (c.top x) = some w ∧ c.top w = c.top y from this.imp (by grind)
  rcases j with j | j <;> obtain ⟨w, pair, same⟩ := Option.map_eq_some_iff.1 (h.partners _ j)
  · exact ⟨w, pair, same⟩
  · have other := h.before.placed y (h.tight y x (.inl (everySecond_subset _ j))).1.mem_V
    exact ⟨_, same ▸ (other.matched w pair).2.2.2.2.1, other.base.2⟩

/-- So the first part, and each set outside U, has a partner of that kind or none. -/
theorem placed (hv : v ∈ G.V) (stays : v ∉ U ∨ c.top v = first) :
    InPlace G (c.shrink links U) p ((c.shrink links U).top v) := by
  have view {x} (hx : x ∈ G.V) (stays : x ∉ U ∨ c.top x = first) :
      let d := c.shrink links U
      d.base (d.top x) = c.base (c.top x) ∧ d.mate (d.top x) = c.mate (c.top x) ∧
        d.rate (d.top x) = c.rate (c.top x) := by
    have := h.after (v := x) (W := (c.shrink links U).top x)
    grind [h.mem (v := x), h.old hx, h.parts]
  have top (x) := (h.after (v := x) (W := U)).1
  have ⟨base, unmatched, matched⟩ := h.before.placed v hv
  constructor <;> simp only [view hv stays]
  · grind [h.mem (v := v), h.mem (v := c.base (c.top v))]
  · exact unmatched
  intro w pair
  obtain ⟨tight, hw, ne, rest⟩ := matched w pair
  have also : w ∉ U ∨ c.top w = first := Classical.byContradiction fun k => by
    obtain ⟨x, _⟩ := h.paired_off (v := w) (by grind) (by grind)
    grind [h.mem (v := v)]
  simp only [view hw also]
  exact ⟨tight, hw, by grind [h.old hv, h.old hw], rest⟩

/-- Shrinking keeps all, and the same nodes are unmatched. -/
theorem sound : Sound G (c.shrink links U) (U :: Ω) p X := by
  obtain ⟨f, hf, _, _, head, _⟩ := h.first_edge
  have fV := (h.mem.1 hf).1
  refine ⟨h.tracks, fun v hv => ?_, ?_, h.before.size⟩
  · by_cases inU : v ∈ U
    · simpa only [(h.after (W := U)).1, inU, hf, if_true] using h.placed fV (.inr head)
    · exact h.placed hv (.inl inU)
  rw [List.filter_congr (q := c.isFree) fun v hv => ?_]
  · exact h.before.free
  rw [Ledger.isFree, Ledger.isFree, (h.after (W := U)).1]
  by_cases inU : v ∈ U
  · have (other : c.top v ≠ first) : c.mate (c.top v) ≠ none := by grind [h.paired_off inU other]
    have base := head ▸ (h.before.placed f fV).base.2
    rw [if_pos inU, (h.after (v := v)).2.2.1, (h.after (v := v)).2.2.2]
    grind only
  · simp [inU, (h.after (v := v) (W := c.top v)).2.2, h.old hv]

end Merge
end Check
