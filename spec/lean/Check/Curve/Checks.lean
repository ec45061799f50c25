import Check.Barrier
import Check.Curve.Ledger

/-! The checks of a curve's log, under the names that they have in Python. In each, `c` is the
state just before the event `e`, at its time. `last` is the event before, with the γ that
it left behind. -/

namespace Check

/-- For each node, its neighbours, each with the weight of the edge. -/
abbrev Neighbours := Table Nat (List (Nat × Rat))

def neighbours (G : Graph) : Neighbours :=
  let add (t : Neighbours) (u v : Nat) (w : Rat) := t.set [u] fun _ => (v, w) :: t u
  G.E.foldl (fun t e => add (add t e.1 e.2 (G.w e)) e.2 e.1 (G.w e)) { initial _ := [] }

variable (G : Graph) (around : Neighbours) (last : Option Event) (c : Ledger) (e : Event)

/-- The clock starts at γ. It keeps pace with γ, and runs twice as fast while a set waits. -/
def time : Rat :=
  match last with
  | none => e.γ
  | some last =>
    c.clock + (if c.waited.any fun v => c.rate (c.top v) = 0 then 2 else 1) * (e.γ - last.γ)

/-- The maximal sets of the nodes that the event lists. -/
def sets : List NodeSet := e.nodes.map c.top

/-- The bases of those sets that are unmatched. -/
def free_bases : List Nat := ((sets c e).filter (c.mate · = none)).map c.base

/-- After an augmentation, γ jumps to twice the greater π* of its ends, and no time passes. -/
def γ_after : Rat :=
  if e.kind = .augment then ((free_bases c e).map (2 * c.star ·)).foldl max e.γ else e.γ

/-- The maximal sets whose movement the event may end. -/
def halted : List NodeSet :=
  match e.kind with
  | .rest => sets c e ++ (sets c e).filterMap c.partner
  | .stop => (G.V.filter fun v => c.base (c.top v) = v).map c.top
  | _ => sets c e

/-- The sets whose edges to other sets may be at a peak of their load. -/
def sets_at_a_peak : List NodeSet :=
  if e.kind ≠ .shrink then (halted G c e).filter (c.HasRisen ·) else
  let parts := c.parts e.edges
  let heir := Ledger.heir parts
  let goes_on := ¬c.HasRisen heir ∨ c.rate (parts.headD []) = 1
  parts.filter fun P => P ≠ heir ∨ ¬goes_on

/-- The start lies below every weight, and nothing follows the stop. -/
def gamma_only_rises : Bool :=
  match last with
  | none => e.kind = .start ∧ e.nodes = [] ∧ G.E.all (e.γ ≤ G.w ·)
  | some last => e.kind ≠ .start ∧ last.kind ≠ .stop ∧ last.γ ≤ e.γ

/-- No set has a partner. -/
def only_unmatched_sets_wait : Bool := (sets c e).all (c.mate · = none)

/-- Each set has a partner, and only sets at rest can grow. -/
def partners_move_oppositely : Bool :=
  (sets c e).all fun U => (c.mate U).isSome ∧ (e.kind = .grow → c.rate U = 0)

/-- Each edge joins two maximal sets, and weighs as much as the π* of its ends. -/
def new_edges_are_tight : Bool :=
  e.nodes.length % 2 = 0 ∧
  e.edges.all fun (u, v) => c.top u ≠ c.top v ∧ (v, c.star u + c.star v) ∈ around u

/-- No set is met twice, two had no partner, and no partner is left behind. -/
def m_gains_one_edge : Bool :=
  let sets := sets c e
  sets.Nodup ∧ sets.countP (c.mate · = none) = 2 ∧
  (sets.filterMap c.partner).all (· ∈ sets)

/-- The π* of the two unmatched bases add up to γ, and no other unmatched node has less than
either. One that has never waited has the most that any node has. -/
def ends_have_the_least_duals : Bool :=
  let bases := free_bases c e
  let stars := bases.map c.star
  stars.sum = e.γ ∧ c.waited.all fun v => v ∈ bases ∨ stars.all (· ≤ c.star v)

/-- Each edge ends where the next begins, and every second one joins partners. -/
def edges_are_an_odd_cycle : Bool :=
  let parts := c.parts e.edges
  e.edges.map (c.top ·.2) = parts.tail ++ parts.take 1 ∧
  parts.Nodup ∧ parts.length % 2 = 1 ∧
  (everySecond e.edges).all fun (u, v) => c.partner (c.top u) = some (c.top v)

/-- One node is named, and its maximal set is a blossom with the value 0. -/
def opened_blossom_is_spent : Bool :=
  e.nodes.length = 1 ∧ (sets c e).all fun U => 1 < U.length ∧ c.π U = 0

/-- (1), for the sets that halt. -/
def blossoms_stay_nonnegative : Bool :=
  (halted G c e).all fun U => 1 < U.length → 0 ≤ c.π U

/-- (2), for the edges that leave a set at a peak. Heavy edges are skipped. -/
def loads_stay_within_weights : Bool :=
  (sets_at_a_peak G c e).all fun U => U.all fun u =>
    let star := c.star u
    let most := star + c.clock / 2
    (around u).all fun (v, w) => most ≤ w || isSame (c.top v) U || star + c.star v ≤ w

/-- Too few nodes are left for another pair, or the barrier rules it out. -/
def no_size_is_missing : Bool :=
  (Barrier.of G e.nodes).rulesOutMore G c.size

/-- The checks that an event must pass, by name and in the spec's order, with their verdicts. -/
def eventChecks : List (String × Bool) :=
  let unmatched := fun () => ("only_unmatched_sets_wait", only_unmatched_sets_wait c e)
  let partners := fun () => ("partners_move_oppositely", partners_move_oppositely c e)
  let tight := fun () => ("new_edges_are_tight", new_edges_are_tight around c e)
  let halting := fun () =>
    [("blossoms_stay_nonnegative", blossoms_stay_nonnegative G c e),
     ("loads_stay_within_weights", loads_stay_within_weights G around c e)]
  ("names_nodes_of_the_graph", e.nodes.all (· < G.n)) ::
  ("gamma_only_rises", gamma_only_rises G last e) ::
  match e.kind with
  | .start => []
  | .wait => unmatched () :: halting ()
  | .resume => [unmatched ()]
  | .grow => [partners ()]
  | .rest => partners () :: halting ()
  | .augment => tight () :: ("m_gains_one_edge", m_gains_one_edge c e) ::
    ("ends_have_the_least_duals", ends_have_the_least_duals c e) :: halting ()
  | .shrink => tight () :: ("edges_are_an_odd_cycle", edges_are_an_odd_cycle c e) :: halting ()
  | .deshrink => ("opened_blossom_is_spent", opened_blossom_is_spent c e) :: halting ()
  | .stop => halting () ++ [("no_size_is_missing", no_size_is_missing G c e)]

/-- The first event that fails a check, with its number and the name of the check. -/
def firstFault (last : Option Event) (c : Ledger) (number : Nat) :
    List Event → Option (Nat × EventKind × String)
  | [] => none
  | e :: log =>
    let c := c.enter (time last c e)
    match firstFailure (eventChecks G around last c e) with
    | some check => some (number, e.kind, check)
    | none => firstFault (some { e with γ := γ_after c e }) (c.apply G e) (number + 1) log

/-- The γ of each augmentation. -/
def marginals (log : List Event) : List Rat := (log.filter (·.kind = .augment)).map (·.γ)

/-- The best weight of each size, if the log passes all checks and ends with a stop. -/
def verifyCurve (G : Graph) (maximize : Bool) (log : List Event) : Option (List Rat) :=
  let G := G.signed maximize
  if log.getLast?.map (·.kind) = some .stop ∧ firstFault G (neighbours G) none {} 1 log = none then
    some (((marginals log).scanl (· + ·) 0).map fun w => if maximize then -w else w)
  else none

end Check
