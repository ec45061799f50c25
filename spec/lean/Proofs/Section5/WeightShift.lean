import Proofs.Section2.Corollary4

/-! Adding a constant C to all weights changes no choice. With C/2 more on each single node, every
slack and every change of a value stays the same. -/

variable {G : Graph} {goal : Goal} {b s : State G} {past : List (State G)} {C : Rat}

/-- The graph with C added to each weight. -/
abbrev Graph.shift (G : Graph) (C : Rat) : Graph := { G with w := (G.w · + C) }

/-- A matching with k edges gains kC. -/
theorem Graph.weight_shift (M : List Edge) : (G.shift C).weight M = G.weight M + M.length * C := by
  simp only [Graph.weight, List.sum_add, List.sum_const]

/-- The state with C/2 added to each single node. -/
def State.shift (C : Rat) (s : State G) : State (G.shift C) :=
  { s with
    π U := s.π U + if U ∈ s.Ω ∧ U.length = 1 then C / 2 else 0
    support U outside := by simp [s.support U outside, outside, Rat.add_zero] }

/-- Blossoms keep their values. -/
theorem State.π_shift (s : State G) {U : NodeSet} (hU : U ∈ s.blossoms) :
    (s.shift C).π U = s.π U := by
  grind [State.shift, State.blossoms]

namespace Invariants
variable (h : Invariants s)
include h

/-- The sets of one node are the singletons of V. -/
theorem single_iff (U : NodeSet) : U ∈ s.Ω ∧ U.length = 1 ↔ ∃ v ∈ G.V, U = [v] := by
  rw [List.length_eq_one_iff]
  exact ⟨fun ⟨hU, v, same⟩ => ⟨v, h.laminar.within U hU (by simp [same]), same⟩,
    fun ⟨v, hv, same⟩ => ⟨same ▸ h.laminar.singletons v hv, v, same⟩⟩

/-- So a sum of π gains C/2 for each singleton in it. -/
theorem sum_shift (p : NodeSet → Bool) {nodes : List Nat} (distinct : nodes.Nodup)
    (mem : ∀ v, v ∈ nodes ↔ v ∈ G.V ∧ p [v]) :
    ((s.Ω.filter p).map (s.shift C).π).sum =
      ((s.Ω.filter p).map s.π).sum + nodes.length * (C / 2) := by
  rw [State.shift, List.sum_add, ← List.sum_const]
  congr 1
  rw [List.sum_eq_of_support (k := nodes.map ([·])) (s.sets.1.filter _)
    (List.pairwise_map.2 (distinct.imp (by simp))), List.map_map]
  · exact List.sum_congr fun v hv => if_pos ((h.single_iff _).2 ⟨v, by grind⟩)
  · exact fun U _ => (h.single_iff U).1 (by grind) |>.elim fun v _ => by grind

/-- An edge leaves just two singletons, so its slack does not change. -/
theorem slack_shift {e : Edge} (he : e ∈ G.E) : (s.shift C).slack e = s.slack e := by
  have := G.simple e he
  have : (s.shift C).load e = s.load e + (2 : Nat) * (C / 2) :=
    h.sum_shift _ (nodes := [e.1, e.2]) (by grind) (by grind [G.ends_mem he])
  simp only [State.slack, this]
  grind

/-- So the same edges are tight. -/
theorem tight_shift : (s.shift C).tight = s.tight :=
  List.filter_congr fun _ he => by rw [h.slack_shift he]

/-- So the forest is the same. -/
theorem forest_shift : (s.shift C).𝒯 = s.𝒯 ∧ (s.shift C).𝒮 = s.𝒮 := by
  have edges : (s.shift C).G' = s.G' := congrArg (shrunk s.Ω) h.tight_shift
  have even : (s.shift C).𝒯 = s.𝒯 := funext fun U => propext <| by
    constructor <;> intro k <;> induction k with
    | root inX => exact .root inX
    | step _ j unpaired pair ih => exact ih.step (edges ▸ j) unpaired pair
  exact ⟨even, by unfold State.𝒮; rw [even, edges]; rfl⟩

/-- And so are the directions of a dual step. -/
theorem direction_shift : (s.shift C).direction = s.direction := by
  unfold State.direction
  rw [h.forest_shift.1, h.forest_shift.2]

/-- There is as much room for it as before. -/
theorem room_shift {α : Rat} (room : s.HasRoom α) : (s.shift C).HasRoom α := by
  simp only [State.HasRoom, State.has_walk, h.forest_shift, h.direction_shift]
  exact ⟨room.1, fun U hU => s.π_shift hU ▸ room.2.1 U hU,
    fun e he => h.slack_shift (List.mem_filter.1 he).1 ▸ room.2.2 e he⟩

/-- Each π* gains C/2, and so does the largest. -/
theorem π_max_shift {v : Nat} (hv : v ∈ G.V) : (s.shift C).π_max = s.π_max + C / 2 := by
  have each {v} (hv : v ∈ G.V) : (s.shift C).π_star v = s.π_star v + (1 : Nat) * (C / 2) :=
    h.sum_shift _ (nodes := [v]) (by simp) (by grind)
  obtain ⟨_, u, hu, _⟩ := s.π_max_spec hv
  obtain ⟨_, w, hw, _⟩ := (s.shift C).π_max_spec hv
  grind [each hu, each hw, (s.π_max_spec hw).1, ((s.shift C).π_max_spec hu).1]

/-- Both states of a step have the same singletons, so no change differs. -/
theorem change_shift (before : Invariants b) : change (b.shift C) (s.shift C) = change b s := by
  funext U
  simp only [change, State.shift, h.single_iff, before.single_iff]
  grind

/-- So a step keeps to its part as before. -/
theorem keeps_shift (before : Invariants b) (keeps : steps_keep_to_their_part b s) :
    steps_keep_to_their_part (b.shift C) (s.shift C) := by
  rw [steps_keep_to_their_part, h.change_shift before]
  exact keeps

end Invariants

/-- The last pair adds C more than it did. -/
theorem Legal.last_gain_shift {run : List (State G)} (legal : Legal goal run) :
    last_gain (run.map (State.shift C)) = (last_gain run).map (· + C) := by
  fun_induction last_gain run with
  | case1 s b past kind =>
    have := (legal.augmentation kind).one_more
    simp [last_gain, State.shift, kind, Graph.weight_shift, this]
    grind
  | case2 s b past kind ih => exact (if_neg kind).trans (ih legal.1)
  | case3 run short => match run with
    | [] | [_] => rfl
    | _ :: _ :: _ => exact (short _ _ _ rfl).elim

/-- The goal with C/2 more for each unmatched node. -/
def Goal.shift (C : Rat) (goal : Goal) : Goal :=
  if let .any c := goal then .any (c + C / 2) else goal

/-- A run may stop where it did, if the cost of an unmatched node is shifted too. -/
theorem Legal.stop_shift (legal : Legal goal (b :: past))
    (rule : stop_is_final goal b ∧ stop_has_its_size goal b ∧
      stop_is_at_the_cost goal (b :: past) b) :
    stop_is_final (goal.shift C) (b.shift C) ∧ stop_has_its_size (goal.shift C) (b.shift C) ∧
      stop_is_at_the_cost (goal.shift C) ((b :: past).map (State.shift C)) (b.shift C) := by
  have h := legal.invariants
  cases goal with
  | max => exact ⟨⟨by simpa only [State.has_walk, h.forest_shift] using rule.1.1,
      fun α => h.room_shift (rule.1.2 α)⟩, trivial, trivial⟩
  | any c =>
    refine ⟨trivial, trivial, fun _ last => ?_, h.room_shift ?_⟩
    · obtain ⟨gain, old, rfl⟩ := Option.map_eq_some_iff.1 (legal.last_gain_shift ▸ last)
      grind [rule.2.2.1 gain old]
    by_cases some : ∃ v, v ∈ G.V
    · exact rule.2.2.2.mono (by grind [h.π_max_shift (C := C) some.choose_spec])
    have none (U) (hU : U ∈ b.Ω) : False := (h.laminar.nonempty U hU).elim fun v hv =>
      some ⟨v, h.laminar.within U hU hv⟩
    exact ⟨fun ⟨U, odd, _⟩ => (none U (List.mem_filter.1 (h.maximal_of_𝒮 odd)).1).elim,
      fun U hU => (none U (List.mem_filter.1 hU).1).elim,
      fun e he => (some ⟨_, (G.ends_mem (List.mem_filter.1 he).1).1⟩).elim⟩
  | _ => exact rule

/-- The other rules see the weights only through slacks and changes. -/
theorem Legal.shift {run : List (State G)} (legal : Legal goal run) :
    Legal (goal.shift C) (run.map (State.shift C)) := by
  induction run with
  | nil => trivial
  | cons s past ih =>
    have h := legal.invariants
    refine ⟨ih legal.1, ?_⟩
    match past with
    | [] =>
      obtain ⟨kind, empty, sets, low⟩ := legal.start
      refine ⟨kind, h.keeps_shift h legal.2.2.1, ?_⟩
      rw [show (s.shift C).kind = _ from kind]
      exact ⟨empty, sets, fun e he => by
        grind [State.shift, low e he, G.ends_mem he, h.laminar.singletons]⟩
    | b :: past =>
      have before := legal.1.invariants
      have rule := legal.2.2.2
      refine ⟨legal.2.1, h.keeps_shift before legal.keeps, ?_⟩
      simp only [List.map_cons, List.headD_cons] at rule ⊢
      rw [show (s.shift C).kind = s.kind from rfl]
      split at rule <;> rename_i kind
      · exact absurd kind legal.2.1.1
      · exact ⟨⟨fun e he =>
          (before.slack_shift (C := C) (rule.1.1 e he).1).symm ▸ rule.1.1 e he, rule.1.2⟩, rule.2⟩
      · unfold shrink_merges_a_blossom State.HoldsTogether; rw [before.tight_shift]; exact rule
      · simp only [dual_step_raises_t_and_lowers_s, dual_step_has_room, State.has_walk,
          h.change_shift before, before.forest_shift]
        exact ⟨rule.1, fun U hU => b.π_shift hU ▸ rule.2.1 U hU,
          fun e he => before.slack_shift (List.mem_filter.1 he).1 ▸ rule.2.2 e he⟩
      · exact rule
      · exact legal.1.stop_shift rule

/-- Values that started equal still do, and the trees move as they did. -/
theorem Condition2.shift {run : List (State G)} (condition : Condition2 run)
    (legal : Legal goal run) :
    Condition2 (run.map (State.shift C)) := by
  induction run with
  | nil => trivial
  | cons s past ih =>
    have h := legal.invariants
    refine ⟨ih condition.1 legal.1, fun kind => ?_, fun kind => ?_⟩
    · have ⟨zero, level⟩ := condition.2.1 kind
      refine ⟨fun U hU => (s.π_shift hU).trans (zero U hU), fun v (hv : v ∈ G.V) => ?_⟩
      simp [State.shift, level v hv, h.laminar.singletons v hv,
        h.laminar.singletons 0 (by grind [G.mem_V])]
    match past with
    | [] => exact nomatch legal.start.1.symm.trans kind
    | b :: past =>
      have before := legal.1.invariants
      simp only [values_move_by_one_amount, List.map_cons, List.headD_cons, h.change_shift before,
        before.direction_shift]
      exact condition.2.2 kind

/-- So the shifted states are a run. -/
theorem Proof.weight_shift : Statement.weight_shift := fun _ C =>
  ⟨Graph.weight_shift, State.shift C, fun s =>
    ⟨rfl, rfl, rfl, fun U hU => by simp [State.shift, hU]⟩,
    fun _ _ legal => ⟨(·.shift legal), legal.shift⟩⟩
