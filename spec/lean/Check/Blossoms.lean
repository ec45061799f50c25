import Check.Certificate

/-! From the flat list in which blossoms are stored to a row in which each is a stretch. -/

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

end Check
