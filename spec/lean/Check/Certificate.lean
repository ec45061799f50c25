import Check.Barrier

/-! The checks of a certificate, in near-linear time.

The nodes are put in a row in which each blossom is a stretch. Then it takes constant time to see
whether a blossom holds a node. The row, like all else in a `Witness`, is checked before use. -/

namespace Check
open Std (HashSet)

/-- A blossom is the nodes at the places from `start` on, `size` in number. `total` is its z with
that of all blossoms around it. -/
structure Blossom where
  z : Rat := 0
  total : Rat := 0
  start : Nat := 0
  size : Nat := 0
  parent : Option Nat := none
  deriving Inhabited

/-- All that a certificate holds besides its answer, with some hints that speed up the check. -/
structure Witness where
  y : Nat → Rat
  γ : Rat
  blossoms : Array Blossom
  /-- Each node's place in the row. -/
  place : Nat → Nat
  /-- The smallest blossom that holds both ends of an edge. -/
  around : Edge → Option Nat
  barrier : Barrier

/-- A sum, by a loop. -/
def sumOf {A : Type} (l : List A) (f : A → Rat) : Rat := l.foldl (· + f ·) 0

theorem sumOf_eq {A : Type} (l : List A) (f : A → Rat) : sumOf l f = (l.map f).sum := by
  rw [List.sum_eq_foldl, List.foldl_map, sumOf]

def isMatching (G : Graph) (M : List Edge) : Bool :=
  let wanted := HashSet.ofList M
  let found := HashSet.ofList (G.E.filter wanted.contains)
  M.all found.contains && isNodup (ends M)

theorem isMatching_sound {G : Graph} {M : List Edge} (h : isMatching G M) : G.IsMatching M := by
  simp only [isMatching, Bool.and_eq_true, List.all_eq_true, HashSet.contains_ofList] at h
  exact ⟨fun e he => by grind [h.1 e he], isNodup_sound h.2⟩

namespace Witness
variable (G : Graph) (c : Witness)

def holds (B : Blossom) (v : Nat) : Bool := B.start ≤ c.place v ∧ c.place v < B.start + B.size

/-- The point of (D) that the witness stands for. The program never builds it. -/
def dual : Dual :=
  { c with z := c.blossoms.toList.map fun B => (G.V.filter (c.holds B), B.z) }

/-- Each place is taken by one node, and each blossom is an odd stretch of places. -/
def areOddSets : Bool :=
  (G.V.map c.place).mergeSort == G.V &&
  c.blossoms.toList.all fun B => B.start + B.size ≤ G.n ∧ B.size % 2 = 1

/-- So a blossom has the size that it says. -/
theorem size_eq (h : c.areOddSets G) {B : Blossom} (hB : B ∈ c.blossoms.toList) :
    (G.V.filter (c.holds B)).length = B.size ∧ B.size % 2 = 1 := by
  simp only [areOddSets, Bool.and_eq_true, beq_iff_eq, List.all_eq_true, decide_eq_true_eq] at h
  have row := (h.1 ▸ List.mergeSort_perm (G.V.map c.place) _).filter
    fun i => B.start ≤ i ∧ i < B.start + B.size
  have stretch : (G.V.filter fun i => B.start ≤ i ∧ i < B.start + B.size).length =
      (List.range' B.start B.size).length :=
    List.length_eq_of_mem_iff (List.nodup_range.filter _) List.nodup_range'
      (by grind [G.mem_V, h.2 B hB])
  rw [row.length_eq, List.filter_map, List.length_map, List.length_range'] at stretch
  exact ⟨stretch, (h.2 B hB).2⟩

def haveSigns : Bool := G.V.all (c.y · ≤ 0) && c.blossoms.toList.all (·.z ≤ 0)

/-- Each blossom lies inside its parent, comes after it, and adds its z to the parent's total. -/
def areNested : Bool :=
  (List.range c.blossoms.size).all fun i =>
    let B := c.blossoms[i]!
    match B.parent with
    | none => B.total = B.z
    | some j =>
      let P := c.blossoms[j]!
      j < i ∧ P.start ≤ B.start ∧ B.start + B.size ≤ P.start + P.size ∧ B.total = P.total + B.z

/-- The sum of z over those of the first k blossoms that hold both ends of e. -/
def shared (e : Edge) (k : Nat) : Rat :=
  ((c.blossoms.toList.take k).map fun B => if c.holds B e.1 ∧ c.holds B e.2 then B.z else 0).sum

/-- As no z is positive, more blossoms can only lower that sum. -/
theorem shared_le (signs : ∀ B ∈ c.blossoms.toList, B.z ≤ 0) (e : Edge) {j k : Nat} (h : j ≤ k) :
    c.shared e k ≤ c.shared e j := by
  induction h with
  | refl => exact Rat.le_refl
  | @step k _ ih =>
    simp only [shared, Nat.succ_eq_add_one, List.take_add_one, List.map_append,
      List.sum_append] at ih ⊢
    cases next : c.blossoms.toList[k]? with
    | none => grind
    | some B => grind [signs B (List.mem_of_getElem? next)]

/-- So the total of any blossom around e is at least that sum. -/
theorem shared_le_total (signs : ∀ B ∈ c.blossoms.toList, B.z ≤ 0) (nested : c.areNested) (e : Edge)
    (i : Nat) (hi : i < c.blossoms.size)
    (both : c.holds c.blossoms[i]! e.1 ∧ c.holds c.blossoms[i]! e.2) :
    c.shared e (i + 1) ≤ c.blossoms[i]!.total := by
  induction i using Nat.strongRecOn with | _ i ih
  have step : c.shared e (i + 1) = c.shared e i + c.blossoms[i]!.z := by
    have : c.blossoms.toList[i]? = some c.blossoms[i]! := by simp [hi]
    simp only [shared, List.take_add_one, this, List.map_append, List.sum_append]
    grind
  have link := List.all_eq_true.1 nested i (List.mem_range.2 hi)
  dsimp only at link
  split at link
  · have : c.shared e i ≤ 0 := c.shared_le signs e (Nat.zero_le i)
    grind
  next j _ =>
    have link := of_decide_eq_true link
    have := ih j link.1 (by omega) (by grind [holds])
    grind [c.shared_le signs e (show j + 1 ≤ i from link.1)]

/-- The z can only lower a price, so they are looked up just where (8) would fail without. -/
def isWithinWeight (e : Edge) : Bool :=
  let excess := c.y e.1 + c.y e.2 + c.γ - G.w e
  excess ≤ 0 || (c.around e).any fun i =>
    let B := c.blossoms[i]!
    i < c.blossoms.size ∧ (c.holds B e.1 ∧ c.holds B e.2) ∧ excess + B.total ≤ 0

theorem isWithinWeight_sound (signs : ∀ B ∈ c.blossoms.toList, B.z ≤ 0) (nested : c.areNested)
    {e : Edge} (he : e ∈ G.E) (h : c.isWithinWeight G e) : (c.dual G).price e ≤ G.w e := by
  have price : (c.dual G).price e = c.y e.1 + c.y e.2 + c.shared e c.blossoms.size + c.γ := by
    have := G.ends_mem he
    simp [Dual.price, dual, shared, List.sum_filter, Function.comp_def, this,
      List.take_of_length_le]
  simp only [isWithinWeight, Bool.or_eq_true, decide_eq_true_eq, Option.any_eq_true] at h
  rcases h with h | ⟨i, _, hi, both, h⟩
  · have : c.shared e c.blossoms.size ≤ 0 := c.shared_le signs e (Nat.zero_le _)
    grind
  · grind [c.shared_le_total signs nested e i hi both, c.shared_le signs e (show i + 1 ≤ _ from hi)]

/-- The objective of (D). -/
def value (k : Nat) : Rat :=
  sumOf G.V c.y + sumOf c.blossoms.toList (fun B => ((B.size - 1) / 2 : Nat) * B.z) + k * c.γ

theorem value_eq (h : c.areOddSets G) (k : Nat) : (c.dual G).value G k = c.value G k := by
  simp only [Dual.value, value, dual, sumOf_eq, List.map_map]
  congr 2
  exact List.sum_congr fun B hB => by simp [(c.size_eq G h hB).1]

def hasSize (k : Nat) : Goal → Bool
  | .any cost => c.γ = 2 * cost
  | .max => c.barrier.rulesOutMore G k
  | .perfect => 2 * k = G.n
  | .count size => k = size

end Witness

/-- The checks of a certificate, by name and in the spec's order, with their verdicts. -/
def checks (G : Graph) (a : Answer) (c : Witness) : List (String × Bool) :=
  let signed := G.signed a.maximize
  [("pairs_are_a_matching", isMatching G a.pairs && sumOf a.pairs G.w = a.weight),
   ("blossoms_are_odd_sets", c.areOddSets G && c.areNested),
   ("signs_are_right", c.haveSigns G),
   ("no_price_exceeds_its_weight", G.E.all (c.isWithinWeight signed)),
   ("dual_value_equals_weight", c.value G a.pairs.length = sumOf a.pairs signed.w),
   ("size_is_as_claimed", c.hasSize G a.pairs.length a.goal)]

def acceptsCertificate (G : Graph) (a : Answer) (c : Witness) : Bool :=
  (firstFailure (checks G a c)).isNone

/-- These checks imply those of `Statements.lean`. -/
theorem checks_sound {G : Graph} {a : Answer} {c : Witness} (h : acceptsCertificate G a c) :
    Certificate.Passes G { a, c.dual G with barrier := c.barrier.nodes } := by
  simp only [acceptsCertificate, Option.isNone_iff_eq_none, firstFailure_eq_none, checks,
    List.forall_mem_cons, Bool.and_eq_true, decide_eq_true_eq, sumOf_eq, Witness.haveSigns,
    List.all_eq_true] at h
  obtain ⟨⟨matching, weight⟩, ⟨odd, nested⟩, ⟨y, z⟩, prices, value, size, _⟩ := h
  refine ⟨⟨isMatching_sound matching, weight⟩, ⟨List.forall_mem_map.2 fun B hB => ?_,
    ⟨y, List.forall_mem_map.2 z⟩, fun e he => c.isWithinWeight_sound _ z nested he (prices e he)⟩,
    (c.value_eq G odd _).trans value, ?_⟩
  · exact ⟨List.nodup_range.filter _, by grind [c.size_eq G odd hB]⟩
  · unfold Certificate.size_is_as_claimed
    cases goal : a.goal <;> simp [goal, Witness.hasSize, Witness.dual] at size ⊢
    case max => exact c.barrier.rulesOutMore_sound G size
    all_goals exact size

end Check
