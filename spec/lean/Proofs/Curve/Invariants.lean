import Proofs.Curve.Cycles

/-! What holds at every moment of a log that has passed so far.

(1) and (2) are not among these facts, as they are checked only at the next peak. What holds is
that a breach cannot escape: a negative blossom is falling, and an overloaded edge has an end that
has been rising. So the breach lasts until a check finds it. -/

namespace Check

/-- The dual values at one moment. They change only with the clock, and no event touches them. -/
structure Values where
  clock : Rat
  star : Nat → Rat
  π : NodeSet → Rat
  load : Edge → Rat

variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {U : NodeSet} {u v : Nat}

/-- What the tight edges join. -/
def Values.Tight (G : Graph) (p : Values) (u v : Nat) : Prop :=
  Joins (G.E.filter fun e => p.load e = G.w e) u v

/-- What the edges that break (2) join. -/
def Values.Overloaded (G : Graph) (p : Values) (u v : Nat) : Prop :=
  Joins (G.E.filter fun e => G.w e < p.load e) u v

/-- (1) and (2) hold. -/
def Values.Feasible (G : Graph) (p : Values) : Prop :=
  (∀ U, 1 < U.length → 0 ≤ p.π U) ∧ ∀ u v, ¬p.Overloaded G u v

/-- The ends of a tight edge are nodes. -/
theorem Values.Tight.mem_V (j : p.Tight G u v) : u ∈ G.V :=
  G.mem_of_joins List.filter_sublist.subset j

/-- So are those of an overloaded one. -/
theorem Values.Overloaded.mem_V (j : p.Overloaded G u v) : u ∈ G.V :=
  G.mem_of_joins List.filter_sublist.subset j

/-- An edge is overloaded in both directions. -/
theorem Values.Overloaded.symm (j : p.Overloaded G u v) : p.Overloaded G v u := Joins.symm j

/-- The sum of π over the sets that hold both ends of e. -/
def shared (π : NodeSet → Rat) (Ω : List NodeSet) (e : Edge) : Rat :=
  (Ω.map fun U => if e.1 ∈ U ∧ e.2 ∈ U then π U else 0).sum

/-- It is 0 if no set holds both. -/
theorem shared_eq_zero {π : NodeSet → Rat} {e : Edge} (none : ∀ U ∈ Ω, ¬(e.1 ∈ U ∧ e.2 ∈ U)) :
    shared π Ω e = 0 := by
  rw [shared, List.sum_congr fun U hU => if_neg (none U hU), List.sum_const, Rat.mul_zero]

/-- The ledger holds the family Ω and the values p, and keeps every breach in view. -/
structure Tracks (G : Graph) (c : Ledger) (Ω : List NodeSet) (p : Values) : Prop where
  laminar : IsLaminar G.V Ω
  top : ∀ v ∈ G.V, c.top v = top Ω v
  parts : ∀ U ∈ Ω, 1 < U.length → ∀ v ∈ U, (c.cycle U).part v = _root_.top (below Ω U) v
  cycles : ∀ U ∈ Ω, 1 < U.length → ∀ x ∈ U,
    PairsOff (p.Tight G) (c.cycle U).part U x ((c.cycle U).pairsFrom x)
  clock : c.clock = p.clock
  star : ∀ v ∈ G.V, c.star v = p.star v
  π : ∀ U, p.π U = if U ∈ Ω then c.π U else 0
  load : ∀ e ∈ G.E, p.load e = p.star e.1 + p.star e.2 - 2 * shared p.π Ω e
  capped : ∀ v ∈ G.V, p.star v ≤ p.clock / 2
  rates : ∀ U, c.rate U = 1 ∨ c.rate U = 0 ∨ c.rate U = -1
  inner : ∀ U ∈ Ω, ∀ v ∈ U, c.top v ≠ U → c.rate U = 0
  negative : ∀ U, 1 < U.length → p.π U < 0 → c.rate U = -1
  overloaded : ∀ u v, p.Overloaded G u v →
    c.top u ≠ c.top v ∧ (c.HasRisen (c.top u) ∨ c.HasRisen (c.top v))

/-- The maximal set U holds its base. If it is unmatched, it has waited or has always risen.
Otherwise a tight edge joins its base to that of its partner, which moves oppositely. -/
structure InPlace (G : Graph) (c : Ledger) (p : Values) (U : NodeSet) : Prop where
  base : c.base U ∈ G.V ∧ c.top (c.base U) = U
  unmatched : c.mate U = none → c.base U ∉ c.waited →
    c.rate U = 1 ∧ p.star (c.base U) = p.clock / 2
  matched : ∀ w, c.mate U = some w → p.Tight G (c.base U) w ∧ w ∈ G.V ∧ c.top w ≠ U ∧
    c.base (c.top w) = w ∧ c.mate (c.top w) = some (c.base U) ∧ c.rate (c.top w) = -c.rate U

/-- All that is proved together, in one induction over the events. X lists the unmatched nodes. -/
structure Sound (G : Graph) (c : Ledger) (Ω : List NodeSet) (p : Values) (X : NodeSet) : Prop
    extends Tracks G c Ω p where
  placed : ∀ v ∈ G.V, InPlace G c p (c.top v)
  free : G.V.filter c.isFree = X
  size : 2 * c.size + X.length = G.n

/-- The nodes X are Y and two more. Those have the least π*, which add up to γ. -/
def Values.TakesLeast (p : Values) (X Y : NodeSet) (γ : Rat) : Prop :=
  ∃ u v, X.Perm (u :: v :: Y) ∧ p.star u + p.star v = γ ∧
    ∀ x ∈ Y, p.star u ≤ p.star x ∧ p.star v ≤ p.star x

/-- U is maximal, and its movement can end without hiding a breach. -/
structure CanHalt (G : Graph) (c : Ledger) (p : Values) (U : NodeSet) : Prop where
  maximal : ∃ v ∈ G.V, c.top v = U
  value : 1 < U.length → 0 ≤ p.π U
  loads : c.HasRisen U → ∀ u v, p.Overloaded G u v → c.top u ≠ U

/-- A change of rate moves no value. -/
@[simp] theorem Ledger.π_setRate (sets : List NodeSet) (r : Rat) : (c.setRate sets r).π = c.π := by
  funext U
  simp only [π, setRate, Table.get_set]
  grind

/-- A set that could halt still can, as none has risen for longer. -/
theorem CanHalt.setRate (h : CanHalt G c p U) (sets : List NodeSet) (r : Rat) :
    CanHalt G (c.setRate sets r) p U :=
  ⟨h.maximal, h.value, fun risen => h.loads <| by
    simp only [Ledger.HasRisen, Ledger.setRate, Table.get_set] at risen ⊢
    grind⟩

namespace Tracks
variable (h : Tracks G c Ω p)
include h

/-- Each node lies in its maximal set. -/
theorem holds (hv : v ∈ G.V) : c.top v ∈ Ω ∧ v ∈ c.top v := h.top v hv ▸ h.laminar.top_holds hv

/-- A maximal set consists of the nodes whose maximal set it is. -/
theorem mem_top (hu : u ∈ G.V) : v ∈ c.top u ↔ v ∈ G.V ∧ c.top v = c.top u := by
  grind [h.top u hu, h.top v, h.laminar.mem_top (v := v) hu]

/-- The nodes of any set have the same maximal set. -/
theorem top_eq (hU : U ∈ Ω) (hu : u ∈ U) (hv : v ∈ U) : c.top u = c.top v := by
  rw [h.top u (h.laminar.within U hU hu), h.top v (h.laminar.within U hU hv)]
  exact h.laminar.top_eq hU hu hv

/-- An edge between maximal sets has the load π*(u) + π*(v). -/
theorem load_of_outer {e : Edge} (he : e ∈ G.E) (leaves : c.top e.1 ≠ c.top e.2) :
    p.load e = c.star e.1 + c.star e.2 := by
  rw [h.load e he, shared_eq_zero fun U hU both => leaves (h.top_eq hU both.1 both.2),
    h.star _ (G.ends_mem he).1, h.star _ (G.ends_mem he).2]
  grind

/-- A set with the value 0 can enter or leave Ω, and no load changes. -/
theorem load_of_family {Ω' : List NodeSet} (distinct : Ω'.Nodup)
    (same : ∀ U, p.π U ≠ 0 → (U ∈ Ω' ↔ U ∈ Ω)) :
    ∀ e ∈ G.E, p.load e = p.star e.1 + p.star e.2 - 2 * shared p.π Ω' e := fun e he => by
  rw [shared, List.sum_eq_of_support distinct h.laminar.nodup (by grind), h.load e he, shared]

/-- A set at rest hides no breach. -/
theorem canHalt_of_rest (hv : v ∈ G.V) (rests : c.rate (c.top v) = 0) : CanHalt G c p (c.top v) :=
  ⟨⟨v, hv, rfl⟩, by grind [h.negative (c.top v)], by grind [Ledger.HasRisen]⟩

/-- Sets that can halt may take any rate. -/
theorem setRate {sets : List NodeSet} {r : Rat} (halt : ∀ U ∈ sets, CanHalt G c p U)
    (rate : r = 1 ∨ r = 0 ∨ r = -1) : Tracks G (c.setRate sets r) Ω p := by
  have rates (U) : (c.setRate sets r).rate U = if U ∈ sets then r else c.rate U := Table.get_set ..
  have risen {u v} (j : p.Overloaded G u v) (k : c.HasRisen (c.top u)) :
      (c.setRate sets r).HasRisen (c.top u) := by
    have : c.top u ∉ sets := fun listed => (halt _ listed).loads k u v j rfl
    simpa [Ledger.HasRisen, Ledger.setRate, this] using k
  exact { h with
    star := fun v hv => by rw [← h.star v hv, Ledger.star, Ledger.π_setRate]; rfl
    π := by simpa using h.π
    rates := fun U => by grind [h.rates U]
    inner := fun U hU v hv ne => by
      have : U ∉ sets := fun k => (halt U k).maximal.elim fun u hu => by
        grind [h.mem_top (v := v) hu.1, Ledger.setRate]
      simpa [rates, this] using h.inner U hU v hv ne
    negative := fun U large negative => by
      have : U ∉ sets := fun k => Rat.not_le.2 negative ((halt U k).value large)
      simpa [rates, this] using h.negative U large negative
    overloaded := fun u v j => (h.overloaded u v j).imp_right (Or.imp (risen j) (risen j.symm)) }

end Tracks
end Check
