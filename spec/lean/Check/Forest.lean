import Check.Search

/-! 𝒮 and 𝒯 as lists, and the room that they leave for a dual step. -/

namespace Check
variable {G : Graph} {s : State G}

/-- Lists of exactly the sets of 𝒯, and of 𝒮. -/
structure Forest (s : State G) where
  even : List NodeSet
  odd : List NodeSet
  mem_even : ∀ U, s.𝒯 U ↔ U ∈ even
  mem_odd : ∀ U, s.𝒮 U ↔ U ∈ odd

/-- X, with the matching of G′ worked out only once. -/
def roots (s : State G) : List NodeSet :=
  let covered := ends s.mate
  (maximal s.Ω).filter (· ∉ covered)

theorem roots_eq : roots s = s.X := rfl

/-- Search from X, by an edge that is not in M and then one that is. -/
def forest (s : State G) : Forest s :=
  let mate := bothWays s.mate
  let free := (bothWays s.G').filter (· ∉ mate)
  let arcs := free.flatMap fun e => (mate.filter (·.1 = e.2)).map fun f => (e.1, f.2)
  let even := (reach arcs (roots s) []).eraseDups
  have mem_free (U W) : (U, W) ∈ free ↔ Joins s.G' U W ∧ ¬Joins s.mate U W := by
    simp [free, mate, mem_bothWays]
  have mem_arcs (U U') : (U, U') ∈ arcs ↔ ∃ W, (U, W) ∈ free ∧ Joins s.mate W U' := by
    simp only [arcs, mate, List.mem_flatMap, List.mem_map, List.mem_filter, Prod.exists,
      mem_bothWays]
    grind
  have mem_even (U) : s.𝒯 U ↔ U ∈ even := by
    simp only [even, List.mem_eraseDups, mem_reach, roots_eq, List.not_mem_nil, false_or]
    refine ⟨fun h => ?_, fun ⟨a, ha, walk⟩ => walk.stays (.root ha) fun U U' hU j => ?_⟩
    · induction h with
      | root inX => exact ⟨_, inX, .nil⟩
      | @step U W U' _ _ _ _ ih => exact ih.imp fun a k => ⟨k.1, k.2.step (by grind)⟩
    · obtain ⟨W, j, paired⟩ := (mem_arcs U U').1 j
      exact hU.step ((mem_free U W).1 j).1 ((mem_free U W).1 j).2 paired
  { even, mem_even
    odd := ((free.filter (·.1 ∈ even)).map (·.2)).eraseDups
    mem_odd := by simp [State.𝒮, mem_even, mem_free, and_comm] }

namespace Forest
variable (f : Forest s)

def hasWalk : Bool := f.odd.any (· ∈ f.even)

theorem hasWalk_iff : s.has_walk ↔ f.hasWalk := by
  simp [State.has_walk, hasWalk, f.mem_even, f.mem_odd]

def direction (U : NodeSet) : Rat := if U ∈ f.even then 1 else if U ∈ f.odd then -1 else 0

theorem direction_eq : s.direction = f.direction := by
  funext U
  simp [State.direction, direction, f.mem_even, f.mem_odd]

/-- How fast a dual step uses up the slack of an edge. -/
def speed (e : Edge) : Rat := f.direction (top s.Ω e.1) + f.direction (top s.Ω e.2)

def hasRoom (α : Rat) : Bool :=
  (f.hasWalk → α ≤ 0) ∧ (∀ U ∈ s.blossoms, U ∈ f.odd → α ≤ s.π U) ∧
  ∀ e ∈ outer s.Ω G.E, 0 < f.speed e → f.speed e * α ≤ s.slack e

theorem hasRoom_iff (α : Rat) : s.HasRoom α ↔ f.hasRoom α := by
  simp only [State.HasRoom, hasRoom, speed, f.hasWalk_iff, f.mem_odd, f.direction_eq]
  exact decide_eq_true_iff.symm

/-- Whether nothing limits α: no walk, no blossom in 𝒮, and no edge that loses slack. -/
def isUnbounded : Bool :=
  ¬f.hasWalk ∧ (∀ U ∈ s.blossoms, U ∉ f.odd) ∧ ∀ e ∈ outer s.Ω G.E, ¬0 < f.speed e

theorem isUnbounded_sound (h : f.isUnbounded) : ¬s.has_walk ∧ ∀ α, s.HasRoom α := by
  obtain ⟨walk, blossoms, edges⟩ := of_decide_eq_true h
  exact ⟨mt f.hasWalk_iff.1 walk, fun α => (f.hasRoom_iff α).2 <| decide_eq_true
    ⟨(absurd · walk), fun U hU => (absurd · (blossoms U hU)), fun e he => (absurd · (edges e he))⟩⟩

end Forest
end Check
