import Statements

/-! A state from a table of its sets and their values. -/

/-- The state whose Ω and π the table gives, unless it lists a set twice or out of order. -/
def State.ofTable (G : Graph) (kind : Kind) (M : List Edge) (table : List (NodeSet × Rat)) :
    Option (State G) :=
  let Ω := table.map (·.1)
  let V := G.V
  if sets : Ω.Nodup ∧ ∀ U ∈ Ω, U.Sublist V then
    some { kind, M, Ω, sets
           π U := (table.lookup U).getD 0
           support U outside := by rw [List.lookup_eq_none_iff.2 (by grind)]; rfl }
  else none
