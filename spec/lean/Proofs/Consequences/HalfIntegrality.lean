import Proofs.Termination.Progress

/-! With whole weights, π needs only halves. Along tight edges π* changes by integers, so the slack
of an edge between two sets of 𝒯 is an integer, and can be halved. -/

variable {G : Graph} {b s : State G} {x y z α : Rat} {u v : Nat} {U : NodeSet}

/-- x is an integer. -/
def Whole (x : Rat) : Prop := ∃ k : Int, x = k

/-- So is the sum of two. -/
theorem Whole.add (hx : Whole x) (hy : Whole y) (sum : z = x + y := by grind) : Whole z :=
  hx.elim fun j _ => hy.elim fun k _ => ⟨j + k, by grind⟩

/-- And their difference. -/
theorem Whole.sub (hx : Whole x) (hy : Whole y) (difference : z = x - y := by grind) : Whole z :=
  hx.elim fun j _ => hy.elim fun k _ => ⟨j - k, by grind⟩

/-- A sum of halves is a half. -/
theorem whole_sum {A : Type} {l : List A} {f : A → Rat} (halves : ∀ a, Whole (2 * f a)) :
    Whole (2 * (l.map f).sum) := by
  induction l with
  | nil => exact ⟨0, by simp⟩
  | cons a l ih => exact (halves a).add ih

/-- A state with whole weights and halves for values, in which the unmatched nodes lead. -/
structure InHalves (s : State G) : Prop extends Invariants s where
  weights : ∀ e ∈ G.E, Whole (G.w e)
  halves : ∀ U, Whole (2 * s.π U)
  lead : ∀ v ∈ G.V, v ∉ ends s.M → s.π_star v = s.π_max

namespace InHalves
variable (h : InHalves s)
include h

/-- π*(u) + π*(v) is the load and twice some values. So the slack differs from π*(v) − π*(u) by an
integer. -/
theorem slack {e : Edge} (he : e ∈ G.E) : Whole (s.slack e + s.π_star e.1 - s.π_star e.2) := by
  have both : Whole (s.π_star e.1 + s.π_star e.2 - s.load e) := by
    simp only [State.π_star, State.load]
    induction s.Ω with
    | nil => exact ⟨0, by simp; grind⟩
    | cons U Ω ih =>
      by_cases inside : e.1 ∈ U ∧ e.2 ∈ U
      · exact ih.add (h.halves U)
      · exact ih.add (y := 0) ⟨0, rfl⟩
  have double : Whole (2 * s.π_star e.2) := whole_sum h.halves
  exact ((h.weights e he).add both rfl).sub double (by grind [State.slack])

/-- So along a tight edge, π* changes by an integer. -/
theorem along (j : Joins s.tight u v) (hu : Whole (s.π_star u - s.π_max)) :
    Whole (s.π_star v - s.π_max) := by
  rcases j with j | j <;> have ⟨he, tight⟩ := List.mem_filter.1 j
  · exact hu.sub (h.slack he)
  · exact hu.add (h.slack he)

/-- Tight edges connect each set, as it can be turned to any of its nodes. -/
theorem within (hu : u ∈ G.V) (hv : v ∈ top s.Ω u) (whole : Whole (s.π_star u - s.π_max)) :
    Whole (s.π_star v - s.π_max) := by
  have ⟨hU, own⟩ := h.laminar.top_holds hu
  obtain ⟨K, hK, first, tight, _⟩ := h.turnable _ hU u own
  obtain ⟨L, hL, second, tight', _⟩ := h.turnable _ hU v hv
  refine (bases_are_joined hK hL first second).stays (C := fun v => Whole (s.π_star v - s.π_max))
    whole fun x y hx j => h.along (u := x) ?_ hx
  grind [Within, Differ]

/-- So do they join each set of 𝒯 to an unmatched node, which has π*_max. -/
theorem even (even : s.𝒯 U) : ∀ v ∈ U, Whole (s.π_star v - s.π_max) := by
  have cross {U W} (j : Joins s.G' U W) (whole : ∀ v ∈ U, Whole (s.π_star v - s.π_max)) :
      ∀ v ∈ W, Whole (s.π_star v - s.π_max) := by
    obtain ⟨_, x, y, k, rfl, rfl⟩ := joins_shrunk ▸ j
    exact fun v hv => h.within (G.mem_of_joins s.tight_subset k.symm) hv <|
      h.along k (whole x (h.laminar.top_holds (G.mem_of_joins s.tight_subset k)).2)
  induction even with
  | root inX =>
    obtain ⟨r, hr, free, rfl⟩ := h.mem_X.1 inX
    exact fun v hv => h.within hr hv ⟨0, by grind [h.lead r hr free]⟩
  | step _ edge _ pair ih => exact cross (pair.mono h.mate_subset) (cross edge ih)

/-- A limit is a blossom's value, a slack, or half of a slack between two sets of 𝒯. -/
theorem limit (no_walk : ¬s.has_walk) (limit : s.IsLimit α) : Whole (2 * α) := by
  rcases limit with ⟨U, _, _, rfl⟩ | ⟨e, he, closes, slack⟩
  · exact h.halves U
  have he := (List.mem_filter.1 he).1
  have even {v} (hv : v ∈ G.V) (k) := h.even k v (h.laminar.top_holds hv).2
  obtain ⟨speed, left, right⟩ | speed : s.speed e = 2 ∧ s.𝒯 (top s.Ω e.1) ∧ s.𝒯 (top s.Ω e.2) ∨
      s.speed e = 1 := by
    grind [State.speed, s.directions no_walk (top s.Ω e.1), s.directions no_walk (top s.Ω e.2)]
  all_goals rw [speed] at slack
  · exact ((h.slack he).sub (even (G.ends_mem he).1 left) rfl).add (even (G.ends_mem he).2 right)
  · have load : Whole (2 * s.load e) := whole_sum h.halves
    exact ((h.weights e he).add (h.weights e he) rfl).sub load (by grind [State.slack])

/-- So the longest step keeps halves. With a walk, its length is 0. -/
theorem step (longest : IsLongestStep s b) (U : NodeSet) : Whole (2 * b.π U) := by
  obtain ⟨α, room, moves⟩ := longest
  have half : Whole (2 * α) := by
    by_cases walk : s.has_walk
    · exact ⟨0, by grind [((room α).2 Rat.le_refl).1 walk, (room 0).1 h.room_for_zero]⟩
    · exact h.limit walk (s.isLimit_of_longest walk room)
  have moves := moves U
  unfold State.direction change at moves
  split at moves <;> try split at moves
  · exact (h.halves U).add half
  · exact (h.halves U).sub half
  · exact (h.halves U).add (y := 0) ⟨0, rfl⟩

end InHalves

/-- The values start as halves, and only a dual step moves them. -/
theorem Proof.half_integrality : Statement.half_integrality := by
  intro G goal run legal condition _ weights start longest
  induction run with
  | nil => simp
  | cons s past ih =>
    have earlier := ih legal.1 condition.1 (fun b hb => start b (.tail _ hb))
      fun _ _ _ k => longest _ _ _ (k.trans (List.suffix_cons ..))
    refine List.forall_mem_cons.2 ⟨fun U => ?_, earlier⟩
    match past with
    | [] =>
      by_cases hU : U ∈ s.Ω
      case neg => exact ⟨0, by simp [s.support U hU]⟩
      obtain ⟨v, hv, rfl⟩ := legal.start.2.mem.1 hU
      exact (condition.2.1 legal.start.1).2 v hv ▸ start s (.head _) legal.start.1
    | b :: past =>
      by_cases kind : s.kind = .dual
      case neg => exact legal.keeps.same_π kind ▸ earlier b (.head _) U
      exact InHalves.step ⟨legal.1.invariants, weights, earlier b (.head _),
        Proof.corollary_4 G goal b past legal.1 condition.1⟩
          (longest s b past List.suffix_rfl kind) U
