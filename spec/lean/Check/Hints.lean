import Check.Certificate

/-! The hints of a `Witness`. Nothing here is trusted: a wrong hint can only make a check fail. -/

namespace Check

/-- A blossom as it is stored: its value, the nodes that are in no smaller one, and its parent. -/
structure Entry (Node : Type) where
  value : Rat
  nodes : Array Node
  parent : Option Nat
  deriving Inhabited

/-- The indices, each blossom followed at once by all inside it. One whose parents run in a circle
or leave the list is never reached. -/
def preorder {Node : Type} (entries : Array (Entry Node)) : Array Nat := Id.run do
  let mut children := Array.replicate entries.size #[]
  let mut (order, todo) := (#[], #[])
  for entry in entries, i in [0:entries.size] do
    match entry.parent with
    | some j => children := children.modify j (·.push i)
    | none => todo := todo.push i
  while let some i := todo.back? do
    (order, todo) := (order.push i, todo.pop ++ children[i]!)
  return order

/-- The blossoms in preorder, and a row of their nodes in which each blossom is a stretch. -/
def layOut (entries : Array (Entry Nat)) : Array Blossom × Array Nat := Id.run do
  let mut number := Array.replicate entries.size 0
  let mut (blossoms, row) : Array Blossom × Array Nat := (#[], #[])
  for i in preorder entries do
    let some { value, nodes, parent } := entries[i]? | continue
    let parent := parent.map (number[·]!)
    let total := value + (parent.map (blossoms[·]!.total)).getD 0
    number := number.set! i blossoms.size
    blossoms := blossoms.push { z := value, total, start := row.size, size := nodes.size, parent }
    row := row ++ nodes
  for i in (List.range blossoms.size).reverse do
    if let { parent := some j, size, .. } := blossoms[i]! then
      blossoms := blossoms.modify j fun P => { P with size := P.size + size }
  return (blossoms, row)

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
def jumps (blossoms : Array Blossom) : Array Nat := Id.run do
  let mut (depth, jump) : Array Nat × Array Nat := (#[], #[])
  for B in blossoms do
    match B.parent with
    | none => (depth, jump) := (depth.push 0, jump.push jump.size)
    | some p =>
      let (once, twice) := (jump[p]!, jump[jump[p]!]!)
      let far := depth[p]! - depth[once]! = depth[once]! - depth[twice]!
      (depth, jump) := (depth.push (depth[p]! + 1), jump.push (if far then twice else p))
  return jump

/-- Climb from a blossom to the smallest one around it that holds a place. -/
def climb (blossoms : Array Blossom) (jump : Array Nat) (place start : Nat) : Option Nat := do
  let holds (i : Nat) := blossoms[i]!.start ≤ place ∧ place < blossoms[i]!.start + blossoms[i]!.size
  let mut i := start
  while ¬holds i do
    let parent ← blossoms[i]!.parent
    i := if holds jump[i]! then parent else jump[i]!
  return i

/-- The components of odd size that are left when the barrier is taken out. -/
def oddComponents (G : Graph) (barrier : NodeSet) : List NodeSet := Id.run do
  let mut around := Array.replicate G.n #[]
  for (u, v) in G.E do
    around := (around.modify u (·.push v)).modify v (·.push u)
  let mut seen := barrier.foldl (·.set! · true) (Array.replicate G.n false)
  let mut found := []
  for first in G.V do
    let mut (component, todo) := ([], #[first])
    while let some v := todo.back? do
      todo := todo.pop
      unless seen[v]! do
        (seen, component, todo) := (seen.set! v true, v :: component, todo ++ around[v]!)
    if component.length % 2 = 1 then found := component :: found
  return found

/-- The witness for a stored certificate's dual values and barrier. -/
def Witness.of (G : Graph) (goal : Goal) (y : Array Rat) (γ : Rat) (entries : Array (Entry Nat))
    (barrier : NodeSet) : Witness :=
  let (blossoms, row) := layOut entries
  let (place, home, jump) := (places G.n row, innermost blossoms row.size, jumps blossoms)
  let components := if goal matches .max then oddComponents G barrier else []
  let component := components.zipIdx.foldl (init := Array.replicate G.n 0)
    fun index (C, i) => C.foldl (·.set! · i) index
  { γ, blossoms, barrier, components
    y v := y[v]!
    place v := place[v]!
    around e := home[place[e.1]!]?.bind (climb blossoms jump place[e.2]!)
    component v := component[v]! }

end Check
