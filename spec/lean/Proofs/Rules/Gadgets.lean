import Proofs.Rules.Totals

/-! What a matching of H can do with the edges that stand for one edge of G. It uses that edge and
takes a copy at each end, or it does not. -/

/-- The node of G that a node of H belongs to. -/
def Place.node : Place → Nat
  | .copy v _ | .own v _ | .gate v _ => v

/-- The nodes that some edges of H cover. -/
def places (M : List WeightedEdge) : List Place := ends (M.map (·.1))

/-- No edges cover no nodes. -/
theorem places_nil : places [] = [] := rfl

/-- The first edge covers the first two nodes. -/
theorem places_cons (a : WeightedEdge) (M : List WeightedEdge) :
    places (a :: M) = a.1.1 :: a.1.2 :: places M := rfl

/-- What two lists of edges cover together. -/
theorem places_append (M N : List WeightedEdge) : places (M ++ N) = places M ++ places N := by
  simp [places, ends_append]

namespace Reduction
variable {r : Reduction} {e : Edge} {v : Nat} {x y : Place} {M : List WeightedEdge}

/-- The number of gadgets that some edges get. -/
def gadgets (r : Reduction) (E : List Edge) : Nat := E.countP r.hasGadget

/-- The weight of M, with the unmatched costs of the gates of the edges E put back. -/
def paid (r : Reduction) (E : List Edge) (M : List WeightedEdge) : Rat :=
  (M.map (·.2)).sum + 2 * r.B * r.gadgets E

/-- The gadgets are those of the first edge and those of the others. -/
theorem gadgets_cons (E : List Edge) : r.gadgets (e :: E) = r.gadgets [e] + r.gadgets E :=
  List.countP_append (l₁ := [e])

/-- So is what is paid. -/
theorem paid_cons (E : List Edge) (N : List WeightedEdge) :
    r.paid (e :: E) (M ++ N) = r.paid [e] M + r.paid E N := by
  simp only [paid, gadgets_cons E]
  grind

/-- A roomy node offers the edge's own copy, and any other its numbered ones. -/
theorem mem_offered : x ∈ r.offered v e ↔
    if r.roomy v then x = .own v e else ∃ i < r.copies v, x = .copy v i := by
  grind [offered]

/-- A node offers copies of itself, and no gates. -/
theorem of_offered (h : x ∈ r.offered v e) : x.node = v ∧ ∀ u f, x ≠ .gate u f := by
  grind [mem_offered, Place.node]

/-- The edges of a gadget are its middle and its two sides. -/
theorem mem_gadget {a : WeightedEdge} (h : r.hasGadget e) : a ∈ r.linksOf e ↔
    a = ((.gate e.1 e, .gate e.2 e), 0 - r.B - r.B) ∨
    (∃ x ∈ r.offered e.1 e, a = ((x, .gate e.1 e), r.G.w e / 2 - r.placeCost x - r.B)) ∨
    ∃ y ∈ r.offered e.2 e, a = ((y, .gate e.2 e), r.G.w e / 2 - r.placeCost y - r.B) := by
  simp [linksOf, h, joinAll, show ∀ v, r.placeCost (.gate v e) = r.B from fun _ => rfl]

/-- Without a gadget, the copies are joined directly. -/
theorem mem_direct {a : WeightedEdge} (h : ¬r.hasGadget e) : a ∈ r.linksOf e ↔
    ∃ x ∈ r.offered e.1 e, ∃ y ∈ r.offered e.2 e,
      a = ((x, y), r.G.w e - r.placeCost x - r.placeCost y) := by
  simp [linksOf, h, joinAll, eq_comm]

/-- To leave e out, match its gates to each other, if it has any. -/
theorem exists_unused (he : e ∈ r.G.E) :
    ∃ M, M ⊆ r.linksOf e ∧ (places M).Nodup ∧ (∀ p ∈ places M, ∃ v, p = .gate v e) ∧
      M.length = r.gadgets [e] ∧ r.paid [e] M = 0 := by
  have := r.G.simple e he
  by_cases h : r.hasGadget e
  · refine ⟨[((.gate e.1 e, .gate e.2 e), 0 - r.B - r.B)], by simp [mem_gadget h], ?_⟩
    simp [places_cons, places_nil, paid, gadgets, h]
    grind
  · exact ⟨[], by simp [places_nil, paid, gadgets, h, Rat.zero_add]⟩

/-- To use e, match a copy of each end to its gate, or the two to each other. -/
theorem exists_used (he : e ∈ r.G.E) (hx : x ∈ r.offered e.1 e) (hy : y ∈ r.offered e.2 e) :
    ∃ M, M ⊆ r.linksOf e ∧ (places M).Nodup ∧
      (∀ p ∈ places M, p = x ∨ p = y ∨ ∃ v, p = .gate v e) ∧
      M.length = 1 + r.gadgets [e] ∧ r.paid [e] M = r.G.w e - r.placeCost x - r.placeCost y := by
  have := r.G.simple e he
  have := of_offered hx
  have := of_offered hy
  by_cases h : r.hasGadget e
  · refine ⟨[((x, .gate e.1 e), r.G.w e / 2 - r.placeCost x - r.B),
      ((y, .gate e.2 e), r.G.w e / 2 - r.placeCost y - r.B)], by grind [mem_gadget h], ?_⟩
    simp [places_cons, places_nil, paid, gadgets, h]
    grind
  · refine ⟨[((x, y), r.G.w e - r.placeCost x - r.placeCost y)], by grind [mem_direct h], ?_⟩
    simp [places_cons, places_nil, paid, gadgets, h]
    grind

/-- B bounds the weight of an edge together with the cost of either end, whatever their signs. -/
theorem IsValid.bound (valid : r.IsValid) (he : e ∈ r.G.E) (hv : v = e.1 ∨ v = e.2) :
    -r.B ≤ r.G.w e ∧ 0 ≤ r.B ∧ r.c v ≤ r.B ∧ r.c v - r.G.w e ≤ r.B := by
  grind [Rat.abs, valid.2.2.2 e he v (by simpa)]

/-- A copy costs nothing, or what its node costs. -/
theorem placeCost_offered (h : x ∈ r.offered v e) :
    r.placeCost x = 0 ∨ x = .copy v 0 ∧ r.placeCost x = r.c v := by
  rcases x with ⟨u, _ | i⟩ | _ | _ <;> simp only [placeCost] <;> grind [mem_offered]

/-- The two things that M can do with e. It uses e at two copies that it covers. Or else it leaves
Z gadgets empty, which is one or none, and pays at least 2B for each. -/
def Treats (r : Reduction) (e : Edge) (M : List WeightedEdge) : Prop :=
  (∃ x ∈ r.offered e.1 e, ∃ y ∈ r.offered e.2 e, x ∈ places M ∧ y ∈ places M ∧
    M.length = 1 + r.gadgets [e] ∧ r.paid [e] M = r.G.w e - r.placeCost x - r.placeCost y) ∨
  ∃ Z : Nat, M.length + Z = r.gadgets [e] ∧ 2 * r.B * Z ≤ r.paid [e] M

/-- All the direct edges for e share a copy, so a matching has at most one of them. -/
theorem treats_direct (h : ¬r.hasGadget e) (links : M ⊆ r.linksOf e) (apart : (places M).Nodup) :
    r.Treats e M := by
  have mem (a) (ha : a ∈ M) := (mem_direct h).1 (links ha)
  match M with
  | [] => exact .inr ⟨0, by simp [gadgets, paid, h, Rat.zero_add]⟩
  | [a] =>
    obtain ⟨x, hx, y, hy, rfl⟩ := mem a (by simp)
    exact .inl ⟨x, hx, y, hy, by simp [places_cons, gadgets, paid, h, Rat.add_zero]⟩
  | a :: a' :: _ =>
    obtain ⟨x, hx, y, hy, rfl⟩ := mem a (by simp)
    obtain ⟨x', hx', y', hy', rfl⟩ := mem a' (by simp)
    simp only [places_cons] at apart
    have several {l : List Place} {p q} (_ : p ∈ l) (_ : q ∈ l) (_ : p ≠ q) : 1 < l.length :=
      List.Nodup.length_le_of_subset (l₁ := [p, q]) (by grind) (by grind)
    exact (h (by simp [hasGadget, several hx hx' (by grind), several hy hy' (by grind)])).elim

/-- Each edge of a gadget covers a gate, so a matching has at most two of them, one on each side.
One side alone is no cheaper than the middle. -/
theorem treats_gadget (valid : r.IsValid) (he : e ∈ r.G.E) (h : r.hasGadget e)
    (links : M ⊆ r.linksOf e) (apart : (places M).Nodup) : r.Treats e M := by
  have mem (a) (ha : a ∈ M) := (mem_gadget h).1 (links ha)
  have one : r.gadgets [e] = 1 := by simp [gadgets, h]
  simp only [Treats, paid, one]
  match M with
  | [] => exact .inr ⟨1, by simp [Rat.zero_add]⟩
  | [a] =>
    refine .inr ⟨0, rfl, ?_⟩
    rcases mem a (by simp) with rfl | ⟨x, hx, rfl⟩ | ⟨y, hy, rfl⟩
    · grind
    · grind [placeCost_offered hx, valid.bound he (.inl rfl)]
    · grind [placeCost_offered hy, valid.bound he (.inr rfl)]
  | [a, a'] =>
    simp only [places_cons] at apart ⊢
    rcases mem a (by simp) with rfl | ⟨x, hx, rfl⟩ | ⟨y, hy, rfl⟩ <;>
      rcases mem a' (by simp) with rfl | ⟨x, hx, rfl⟩ | ⟨y, hy, rfl⟩ <;>
      first | (simp at apart; done) | exact .inl ⟨x, hx, y, hy, by simp; grind⟩
  | a :: a' :: a'' :: rest =>
    have gate (p) (hp : p ∈ a :: a' :: a'' :: rest) :
        p.1.2 = .gate e.1 e ∨ p.1.2 = .gate e.2 e := by
      rcases mem p hp with rfl | ⟨_, _, rfl⟩ | ⟨_, _, rfl⟩ <;> simp
    simp only [places_cons, List.nodup_cons, List.mem_cons, forall_eq_or_imp] at apart gate
    exact False.elim (by clear mem links; grind)

end Reduction
