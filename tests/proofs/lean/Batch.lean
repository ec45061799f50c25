import Check.Judge
import Lean.Data.Json.Printer

/-! The checker for many cases in one process. Each line of input is a JSON object with the texts
of a graph and of a proof. Each line of output is the exit status and the message. -/

open Check
open Lean (Json)

/-- No stored trace can leave a singleton out of Ω. So a case may name some nodes whose singletons
are taken out of its last state. -/
def judgeWithout (file : Listing) (proof : String) (nodes : Array String) : Reading String := do
  let header :: lines := proof.trimAscii.copy.splitOn "\n" | refuse "no header"
  let (goal, maximize) ← parse header >>= readHeader
  let G := (file.graph maximize).signed maximize
  let s :: past ← lines.reverse.mapM (parse · >>= readStep file G) | refuse "no step"
  let gone ← nodes.mapM fun v => return [← file.node v]
  let table := (s.Ω.filter (· ∉ gone)).map fun U => (U, s.π U)
  let some s := State.ofTable G s.kind s.M table | refuse "no state"
  blame goal (s :: past)
  refuse "no rule is broken"

def judgeCase (line : String) : Reading String := do
  let case ← parse line
  let file ← field case "graph" text >>= parse >>= readGraph
  let proof ← field case "proof" text
  let nodes ← field case "without" (list text)
  if nodes.isEmpty then judge file proof else judgeWithout file proof nodes

def main : IO Unit := do
  for line in ← (← IO.getStdin).lines do
    let (status, message) := verdict (judgeCase line)
    IO.println (Json.arr #[status.toNat, message]).compress
