import Proofs.Basics.Paths

/-! Searches for the walks and paths that the rule of steps speaks of. -/

namespace Check
variable {N : Type} [DecidableEq N]

/-- Each edge in both of its directions. -/
def bothWays (F : List (N × N)) : List (N × N) := F ++ F.map fun e => (e.2, e.1)

omit [DecidableEq N] in
theorem mem_bothWays {F : List (N × N)} {u v : N} : (u, v) ∈ bothWays F ↔ Joins F u v := by
  simp [bothWays, Joins]; grind

instance (F : List (N × N)) (u v : N) : Decidable (Joins F u v) := by
  unfold Joins; infer_instance

set_option wf.preprocess false in
/-- Add to `done` all that the arcs lead to from `todo`. Each arc is followed once. -/
def reach (arcs : List (N × N)) (todo done : List N) : List N :=
  match todo with
  | [] => done
  | u :: todo =>
    reach (arcs.filter (¬·.1 = u)) ((arcs.filter (·.1 = u)).map (·.2) ++ todo) (u :: done)
termination_by arcs.length + todo.length
decreasing_by
  have := List.length_eq_countP_add_countP (l := arcs) (·.1 = u)
  simp_all [List.countP_eq_length_filter]
  omega

/-- The search finds exactly the ends of walks. -/
theorem mem_reach (arcs : List (N × N)) (todo done : List N) (v : N) :
    v ∈ reach arcs todo done ↔ v ∈ done ∨ ∃ a ∈ todo, Walk (fun x y => (x, y) ∈ arcs) a v := by
  fun_induction reach arcs todo done with
  | case1 => simp
  | case2 arcs done u todo ih =>
    rw [ih]
    clear ih
    constructor
    · rintro (found | ⟨a, ha, walk⟩)
      · exact (List.mem_cons.1 found).elim (fun same => .inr ⟨v, by simp [same], .nil⟩) .inl
      have walk := walk.mono fun _ _ j => (List.mem_filter.1 j).1
      rcases show (u, a) ∈ arcs ∨ a ∈ todo by simpa using ha with j | ha
      · exact .inr ⟨u, by simp, (Walk.nil.step j).trans walk⟩
      · exact .inr ⟨a, by simp [ha], walk⟩
    · rintro (found | ⟨a, ha, walk⟩)
      · simp [found]
      refine Or.imp_left (List.mem_cons.2 ∘ .inl) ?_
      induction walk with
      | nil => exact (List.mem_cons.1 ha).imp_right fun ha => ⟨a, by simp [ha], .nil⟩
      | @step x y _ j ih =>
        by_cases same : x = u
        · exact .inr ⟨y, by simp [← same, j], .nil⟩
        · obtain ⟨a, ha, walk⟩ := ih.resolve_left same
          exact .inr ⟨a, ha, walk.step (by simp [j, same])⟩

instance (old new : List (N × N)) (a z : N) : Decidable (AlternatingEnds old new a z) :=
  decidable_of_iff
    ((∀ v ∈ a :: z :: ends (old ++ new), ¬(v ∈ ends old ↔ v ∈ ends new) ↔ v = a ∨ v = z) ∧
      a ≠ z ∧ (ends old).Nodup ∧ (ends new).Nodup ∧
      ends (old ++ new) ⊆ reach (bothWays (old ++ new)) [a] []) <| by
    simp only [AlternatingEnds, List.subset_def, mem_reach, mem_bothWays]
    exact ⟨fun ⟨once, ne, hold, hnew, connected⟩ => ⟨hold, hnew, ne,
        fun v => by have := once v; grind [ends_append], fun _ hv => by simpa using connected hv⟩,
      fun ⟨hold, hnew, ne, once, connected⟩ =>
        ⟨fun v _ => once v, ne, hold, hnew, fun hv => by simpa using connected _ hv⟩⟩

/-- Whether the list leads to z without a repeat, along R and S by turns. -/
def isPath (z : N) : (R S : List (N × N)) → List N → Bool
  | _, _, [] => false
  | _, _, [a] => a = z
  | R, S, a :: b :: p => (Joins R a b ∧ a ∉ b :: p) && isPath z S R (b :: p)

theorem isPath_sound {z a : N} {R S : List (N × N)} {p : List N} (h : isPath z R S (a :: p)) :
    Path (Joins R) (Joins S) a (a :: p) z := by
  induction p generalizing a R S with
  | nil => exact (show a = z by simpa [isPath] using h) ▸ .nil
  | cons b p ih =>
    simp only [isPath, Bool.and_eq_true, decide_eq_true_eq] at h
    exact .cons h.1.1 h.1.2 (ih h.2)

/-- Propose even alternating paths to an unmatched root, by Gabow's form of Edmonds' search. Each
path is listed under its first node. Nothing is proved of this: its paths are checked. -/
def evenPaths (edges mate : List (N × N)) (root : N) : List (N × List N) := Id.run do
  let (edges, mate) := (bothWays edges, bothWays mate)
  let mut paths := [(root, [root])]
  -- The list grows as it is read, by at most one entry for each matched node.
  for i in List.range (mate.length + 1) do
    let some (u, p) := paths[i]? | break
    for (_, v) in edges.filter (·.1 = u) do
      if let some q := paths.lookup v then
        -- An odd cycle closes. Each odd node on it can be reached the other way round.
        for (p, q) in [(p, q), (q, p)] do
          for x in p do
            if (paths.lookup x).isNone ∧ x ∉ q then
              paths := paths ++ [(x, x :: (p.takeWhile (· ≠ x)).reverse ++ q)]
      else if let some w := mate.lookup v then
        if (paths.lookup w).isNone then
          paths := paths ++ [(w, w :: v :: p)]
  return paths

/-- Whether one node is left over, and the search gives a true even path from it to each node. -/
def isFactorCritical (nodes : List NodeSet) (edges mate : List (NodeSet × NodeSet)) : Bool :=
  match nodes.filter (· ∉ ends mate) with
  | [root] =>
    let paths := evenPaths edges mate root
    (ends mate).Nodup && nodes.all fun v =>
      let p := root :: ((paths.lookup v).getD []).reverse.tail
      isPath v edges mate p && p.length % 2 = 1
  | _ => false

theorem isFactorCritical_sound {nodes : List NodeSet} {edges mate : List (NodeSet × NodeSet)}
    (h : isFactorCritical nodes edges mate) : IsFactorCritical nodes edges mate := by
  unfold isFactorCritical at h
  split at h
  next root spare =>
    simp only [List.all_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
    exact ⟨h.1, root, spare, fun v hv => ⟨_, isPath_sound (h.2 v hv).1, (h.2 v hv).2⟩⟩
  next => contradiction

end Check
