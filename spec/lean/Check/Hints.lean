import Check.Blossoms

/-! Hints that make the check of a certificate quick. Nothing here is trusted: a wrong hint can
only make a check fail. -/

namespace Check

/-- Each node's place in the row. Those in no blossom come last. -/
def places (n : Nat) (row : Array Nat) : Array Nat := Id.run do
  let mut place : Array (Option Nat) := .replicate n none
  for v in row, i in [0:row.size] do
    place := place.set! v i
  let mut (all, next) := (#[], row.size)
  for known in place do
    (all, next) := (all.push (known.getD next), if known.isNone then next + 1 else next)
  return all

/-- For each place in the row, the smallest blossom that holds it. -/
def innermost (blossoms : Array Blossom) (length : Nat) : Array Nat := Id.run do
  let mut home := #[]
  for i in [0:blossoms.size] do
    home := home ++ .replicate ((blossoms[i + 1]?.map (·.start)).getD length - home.size) i
  return home

/-- For each blossom, one around it, so spaced that any other is a logarithmic number of jumps
away. These are Myers' skew-binary jump pointers. -/
def jumps (blossoms : Array Blossom) : Array Nat :=
  let link (known : Array (Nat × Nat)) : Option Nat → Nat × Nat
    | none => (0, known.size)
    | some parent =>
      let (depth, once) := known[parent]!
      let (middle, twice) := known[once]!
      (depth + 1, if depth - middle = middle - known[twice]!.1 then twice else parent)
  (blossoms.foldl (fun known B => known.push (link known B.parent)) #[]).map (·.2)

/-- Climb from a blossom to the smallest one around it that holds a place. -/
def climb (blossoms : Array Blossom) (jump : Array Nat) (place start : Nat) : Option Nat := do
  let holds (i : Nat) := blossoms[i]!.start ≤ place ∧ place < blossoms[i]!.start + blossoms[i]!.size
  let mut i := start
  while ¬holds i do
    let parent ← blossoms[i]!.parent
    i := if holds jump[i]! then parent else jump[i]!
  return i

/-- The witness for a stored certificate's dual values and barrier. -/
def Witness.of (G : Graph) (y : Array Rat) (γ : Rat) (entries : Array (Entry Nat))
    (barrier : Barrier) : Witness :=
  let (blossoms, row) := layOut entries
  let (place, home, jump) := (places G.n row, innermost blossoms row.size, jumps blossoms)
  { γ, blossoms, barrier
    y v := y[v]!
    place v := place[v]!
    around e := home[place[e.1]!]?.bind (climb blossoms jump place[e.2]!) }

end Check
