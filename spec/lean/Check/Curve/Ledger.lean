import Check.Curve.Table
import Check.Search

/-! (M, Ω, π) as a curve's events change it. Each set moves at −1, 0 or +1 times half the pace of
a clock, so nothing is done between two events. -/

namespace Check
variable {A : Type}

inductive EventKind
  | start | grow | rest | augment | shrink | deshrink | stop | wait | resume
  deriving DecidableEq

/-- What happens when γ has this value. The kind says what `nodes` stand for. -/
structure Event where
  γ : Rat
  kind : EventKind
  nodes : List Nat

/-- The members of a list, two at a time. -/
def inTwos (l : List A) (done : List (A × A) := []) : List (A × A) :=
  match l with
  | a :: b :: l => inTwos l ((a, b) :: done)
  | _ => done.reverse

/-- The second member, the fourth, and so on. -/
def everySecond (l : List A) : List A := (inTwos l).map (·.2)

def Event.edges (e : Event) : List Edge := inTwos e.nodes

/-- What a blossom was shrunk from: the edges of its cycle in order, and each node's part. -/
structure Cycle where
  links : List Edge := []
  part : Nat → NodeSet := fun v => [v]

/-- Every second edge, going round from the part that holds x. -/
def Cycle.pairsFrom (C : Cycle) (x : Nat) : List Edge :=
  let before (e : Edge) : Bool := C.part e.1 ≠ C.part x
  everySecond (C.links.dropWhile before ++ C.links.takeWhile before)

/-- The default values are those at the start, where each node stands alone and rises. -/
structure Ledger where
  clock : Rat := 0
  size : Nat := 0
  /-- The unmatched nodes whose set has ever waited. The others have always risen. -/
  waited : List Nat := []
  /-- The maximal set around each node. -/
  top : Table Nat NodeSet := { initial v := [v] }
  /-- π* of each node, less π of its maximal set. -/
  offset : Table Nat Rat := { initial _ := 0 }
  rate : Table NodeSet Rat := { initial _ := 1 }
  /-- The value that a set would have at time 0, had it always moved as it does now. -/
  shift : Table NodeSet Rat := { initial _ := 0 }
  /-- Whether a set's rate has changed at the present time. -/
  fresh : Table NodeSet Bool := { initial _ := false }
  cycle : Table NodeSet Cycle := { initial _ := {} }
  /-- The node of a maximal set that is not matched inside it, and the partner of that node. -/
  base : Table NodeSet Nat := { initial U := U.headD 0 }
  mate : Table NodeSet (Option Nat) := { initial _ := none }

namespace Ledger
variable (c : Ledger)

def π (U : NodeSet) : Rat := c.shift U + c.rate U * c.clock / 2

/-- π*(v). -/
def star (v : Nat) : Rat := c.offset v + c.π (c.top v)

def partner (U : NodeSet) : Option NodeSet := (c.mate U).map c.top

/-- v is the base of an unmatched set. -/
def isFree (v : Nat) : Bool := c.base (c.top v) = v ∧ c.mate (c.top v) = none

/-- The set rises, and has done so for some time. -/
def HasRisen (U : NodeSet) : Prop := c.rate U = 1 ∧ c.fresh U = false
  deriving Decidable

/-- The maximal sets in which the edges begin. -/
def parts (links : List Edge) : List NodeSet := links.map (c.top ·.1)

/-- The nodes of some maximal sets, in increasing order. -/
def union (G : Graph) (parts : List NodeSet) : NodeSet :=
  G.V.filter fun v => parts.any (isSame (c.top v))

/-- Move the clock. -/
def enter (clock : Rat) : Ledger :=
  { c with clock, fresh := if clock = c.clock then c.fresh else { initial _ := false } }

/-- Give some sets a new rate. No value jumps. -/
def setRate (sets : List NodeSet) (rate : Rat) : Ledger :=
  { c with
    rate := c.rate.set sets fun _ => rate
    shift := c.shift.set sets fun U => c.π U - rate * c.clock / 2
    fresh := c.fresh.set sets fun U => c.fresh U || c.rate U ≠ rate }

/-- The partner of v's set gets this rate, and the set itself the opposite one. -/
def oppose (rate : Rat) (c : Ledger) (v : Nat) : Ledger :=
  (c.setRate [c.top v] (-rate)).setRate (c.partner (c.top v)).toList rate

/-- Pair the sets at the ends of these edges, and let them rest. -/
def pairUp (edges : List Edge) : Ledger :=
  { c.setRate ((ends edges).map c.top) 0 with
    base := c.base.store ((bothWays edges).map fun e => (c.top e.1, e.1))
    mate := c.mate.store ((bothWays edges).map fun e => (c.top e.1, some e.2)) }

/-- The new pairs cover two more nodes. -/
def augment (edges : List Edge) : Ledger :=
  let paired := c.pairUp edges
  { paired with size := c.size + 1, waited := c.waited.filter paired.isFree }

/-- Give some unmatched sets a new rate. -/
def pace (sets : List NodeSet) (rate : Rat) : Ledger :=
  { c.setRate sets rate with waited := (sets.map c.base).foldr .insert c.waited }

/-- The first of the largest parts. -/
def heir (parts : List NodeSet) : NodeSet :=
  parts.foldl (fun P Q => if P.length < Q.length then Q else P) []

/-- The new set U has the value 0. It takes over the base, the partner and the movement of the
first part. Its rise counts from when the largest part's began. -/
def shrink (links : List Edge) (U : NodeSet) : Ledger :=
  let first := (c.parts links).headD []
  let heir := heir (c.parts links)
  let still := c.setRate (c.parts links) 0
  { c with
    top := c.top.set U fun _ => U
    offset := c.offset.set U c.star
    rate := still.rate.set [U] fun _ => c.rate first
    shift := still.shift.set [U] fun _ => -c.rate first * c.clock / 2
    fresh := still.fresh.set [U] fun _ => c.fresh heir || c.rate heir ≠ c.rate first
    cycle := c.cycle.set [U] fun _ => { links, part := c.top }
    base := c.base.set [U] fun _ => c.base first
    mate := c.mate.set [U] fun _ => c.mate first }

/-- Make the parts of U maximal. The one that holds its base takes over its partner. -/
def split (U : NodeSet) : Ledger :=
  let part := (c.cycle U).part
  -- Each part's value is looked up once, and not for each of its nodes.
  let π := Table.set { initial := c.π } ((c.cycle U).links.map (part ·.1)) c.π
  { c with
    top := c.top.set U part
    offset := c.offset.set U fun v => c.star v - π (part v)
    base := c.base.set [part (c.base U)] fun _ => c.base U
    mate := c.mate.set [part (c.base U)] fun _ => c.mate U }

/-- That part moves as U did. The others pair off round the cycle, and rest. -/
def deshrink (U : NodeSet) : Ledger :=
  ((c.split U).setRate [(c.cycle U).part (c.base U)] (c.rate U)).pairUp
    ((c.cycle U).pairsFrom (c.base U))

/-- Carry out an event that is known to be legal, at the present time. -/
def apply (G : Graph) (e : Event) : Ledger :=
  match e.kind with
  | .grow => e.nodes.foldl (oppose 1) c
  | .rest => e.nodes.foldl (oppose 0) c
  | .augment => c.augment e.edges
  | .shrink => c.shrink e.edges (c.union G (c.parts e.edges))
  | .deshrink => c.deshrink (c.top (e.nodes.headD 0))
  | .wait => c.pace (e.nodes.map c.top) 0
  | .resume => c.pace ((e.nodes.map c.top).filter (c.rate · = 0)) 1
  | .start | .stop => c

end Ledger
end Check
