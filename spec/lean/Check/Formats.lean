import Check.Curve.Checks
import Check.Hints
import Check.Json
import Check.States

/-! The stored formats: a graph, a certificate, and the lines of a trace or a curve. This is
trusted to say what the files say. -/

namespace Check
open Lean (Json)
open Std (HashMap)

def checkFormat (json : Json) (name : String) (versions := [1]) : Reading Unit := do
  if (← field json "format" text) ≠ name then refuse s!"\"format\" must be \"{name}\""
  if (← field json "version" count) ∉ versions then
    refuse s!"\"version\" must be {" or ".intercalate (versions.map toString)}"

/-- A graph as it is stored. The nodes are numbered in their order. If it is a reduction, `rules`
names the rules that it was reduced by. -/
structure Listing where
  index : HashMap String Nat
  edges : Array (Edge × Rat)
  rules : Option String

/-- A proof that was made under rules names them, and they must be the graph's. -/
def Listing.checkRules (file : Listing) (json : Json) : Reading Unit := do
  if some (← field json "rules" text) ≠ file.rules then
    throw (.wrong "it was made under rules that this graph was not reduced by")

def edge (u v : Nat) : Edge := (min u v, max u v)

def readGraph (json : Json) : Reading Listing := do
  checkFormat json "blossomproof-graph"
  let mut index : HashMap String Nat := {}
  for label in ← field json "nodes" (list text) do
    if label ∈ index then refuse s!"\"nodes\" lists {quoted label} twice"
    index := index.insert label index.size
  let node label := index[label]?.getDM (refuse s!"{quoted label} is not in \"nodes\"")
  let edges ← field json "edges" <| list fun
    | .arr #[.str u, .str v, weight] => return (edge (← node u) (← node v), ← number weight)
    | _ => refuse "must be two labels and a weight"
  return { index, edges, rules := ← optional json "rules" text }

/-- Loops are dropped, and of parallel edges the best counts. -/
def Listing.graph (file : Listing) (maximize : Bool) : Graph :=
  let n := file.index.size
  let w := file.edges.foldl (init := (.emptyWithCapacity file.edges.size : HashMap Edge Rat))
    fun w (e, x) => w.alter e fun old => (if maximize then max else min) x (old.getD x)
  let listed := file.edges.toList.map (·.1)
  { n, E := listed.filter fun e => e.1 < e.2 ∧ e.2 < n, w := (w.getD · 0), simple := by simp }

/-- A proof that names a node which the graph lacks can be read, but is wrong. -/
def Listing.node (file : Listing) (label : String) : Reading Nat :=
  file.index[label]?.getDM (throw (.wrong s!"the graph has no node {quoted label}"))

def Listing.pairs (file : Listing) (pairs : Array (String × String)) : Reading (List Edge) :=
  pairs.toList.mapM fun (u, v) => return edge (← file.node u) (← file.node v)

/-- The value of each node, which is 0 if it is not named. -/
def Listing.values (file : Listing) (values : Array (String × Rat)) : Reading (Array Rat) :=
  values.foldlM (init := .replicate file.index.size 0) fun all (v, x) =>
    return all.set! (← file.node v) x

def Listing.blossoms (file : Listing) (entries : Array (Entry String)) :
    Reading (Array (Entry Nat)) :=
  entries.mapM fun entry => return { entry with nodes := ← entry.nodes.mapM file.node }

def pair : Json → Reading (String × String)
  | .arr #[.str u, .str v] => pure (u, v)
  | _ => refuse "must be two labels"

def blossoms (key : String) (json : Json) : Reading (Array (Entry String)) := do
  let entries ← json |> list fun entry =>
    return ⟨← field entry key number, ← field entry "nodes" (list text),
      ← optional entry "parent" count⟩
  if (preorder entries).size < entries.size then refuse "parents run in a circle or leave the list"
  return entries

def size (cost : Option Rat) : Json → Reading Goal
  | .str "perfect" => pure .perfect
  | .str "max" => pure .max
  | .str "any" => pure (.any (cost.getD 0))
  | .str _ => refuse "must be a count, \"perfect\", \"max\" or \"any\""
  | json => .count <$> count json

/-- Only the size "any" can have a cost for unmatched nodes. -/
def isStray (cost : Option Rat) (goal : Goal) : Bool := cost.isSome && !goal matches .any _

/-- The graph, what the certificate claims, the rest of it, and whether it has a stray cost. -/
def readCertificate (file : Listing) (json : Json) : Reading (Graph × Answer × Witness × Bool) := do
  checkFormat json "blossomproof-certificate" [1, 2]
  if (← field json "version" count) = 2 then file.checkRules json
  let maximize ← field json "maximize" flag
  let cost ← optional json "unmatched_cost" number
  let goal ← field json "size" (size cost)
  let pairs ← field json "pairs" (list pair)
  let weight ← field json "weight" number
  let γ ← field json "gamma" number
  let y ← field json "y" (object number)
  let entries ← field json "blossoms" (blossoms "z")
  let barrier ← ((← optional json "barrier" (list text)).getD #[]).mapM file.node
  let G := file.graph maximize
  let barrier := if goal matches .max && pairs.size ≠ G.n / 2 then .of G barrier.toList else {}
  let witness := Witness.of G (← file.values y) γ (← file.blossoms entries) barrier
  return (G, { goal, maximize, pairs := ← file.pairs pairs, weight }, witness, isStray cost goal)

/-- The goal of a trace, and whether it maximises. -/
def readHeader (json : Json) : Reading (Goal × Bool) := do
  checkFormat json "blossomproof-trace"
  let cost ← optional json "unmatched_cost" number
  let goal := (← optional json "size" (size cost)).getD (cost.elim .max .any)
  if isStray cost goal then refuse "an unmatched cost needs the size \"any\""
  return (goal, ← field json "maximize" flag)

def kinds : List (String × Kind) :=
  [("start", .start), ("augment", .augment), ("shrink", .shrink), ("dual", .dual),
   ("deshrink", .deshrink), ("stop", .stop)]

def eventKinds : List (String × EventKind) :=
  [("start", .start), ("grow", .grow), ("rest", .rest), ("augment", .augment),
   ("shrink", .shrink), ("deshrink", .deshrink), ("stop", .stop),
   ("wait", .wait), ("resume", .resume)]

/-- The kinds of event that a curve may have, and whether it maximises. Version 2 adds waiting,
and may name rules. -/
def readCurveHeader (file : Listing) (json : Json) :
    Reading (List (String × EventKind) × Bool) := do
  checkFormat json "blossomproof-curve" [1, 2]
  let maximize ← field json "maximize" flag
  if (← field json "version" count) = 1 then
    return (eventKinds.filter (·.2 ∉ [.wait, .resume]), maximize)
  if (json.getObjVal? "rules").isOk then file.checkRules json
  return (eventKinds, maximize)

def nameIn {K : Type} [DecidableEq K] (kinds : List (String × K)) (kind : K) : String :=
  ((kinds.find? (·.2 = kind)).map (·.1)).getD ""

def oneOf {K : Type} (kinds : List (String × K)) (json : Json) : Reading K := do
  let names := ", ".intercalate (kinds.map (·.1))
  (kinds.lookup (← text json)).getDM (refuse s!"must be one of {names}")

def readStep (file : Listing) (G : Graph) (json : Json) : Reading (State G) := do
  let kind ← field json "step" (oneOf kinds)
  let pairs ← field json "pairs" (list pair)
  let values ← field json "pi" (object number)
  let entries ← field json "blossoms" (blossoms "pi")
  let π ← file.values values
  let (blossoms, row) := layOut (← file.blossoms entries)
  let table := G.V.map (fun v => ([v], π[v]!)) ++ blossoms.toList.map fun B =>
    ((row.extract B.start (B.start + B.size)).toList.mergeSort, B.z)
  (State.ofTable G kind (← file.pairs pairs) table).getDM
    (refuse "a blossom holds a node twice, or repeats a set")

def readEvent (file : Listing) (kinds : List (String × EventKind)) (json : Json) :
    Reading Event := do
  let .arr #[γ, kind, labels] := json
    | refuse "an event must be a list of γ, its kind, and its nodes"
  let γ ← within "γ" (number γ)
  let kind ← within "the kind" (oneOf kinds kind)
  let labels ← within "the nodes" (list text labels)
  return { γ, kind, nodes := (← labels.mapM file.node).toList }

end Check
