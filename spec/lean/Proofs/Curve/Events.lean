import Check.Curve.Checks
import Proofs.Curve.Deshrink
import Proofs.Curve.Shrink

/-! What the checks of each kind of event establish, and so that each event keeps all. -/

namespace Check
variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {X U : NodeSet} {u v : Nat}
  {e : Event} {last : Option Event}

/-- The table of neighbours lists each edge at both its ends, and nothing else. -/
theorem mem_neighbours {w : Rat} :
    (v, w) ∈ neighbours G u ↔ Joins (G.E.filter (G.w · = w)) u v := by
  rw [neighbours, List.foldl_eq_foldr_reverse, ← ((List.reverse_perm G.E).filter _).joins]
  have add (t : Neighbours) (a b : Nat) (x : Rat) :
      (v, w) ∈ t.set [a] (fun _ => (b, x) :: t a) u ↔ (v, w) ∈ t u ∨ (u, v) = (a, b) ∧ x = w := by
    grind [Table.get_set]
  induction G.E.reverse with
  | nil => simp [Joins]
  | cons e E ih =>
    simp only [List.foldr_cons, add, ih]
    grind [Joins]

/-- The edges that pass the check are tight, and their ends are the nodes of the event. -/
theorem Tracks.tight_of_check (h : Tracks G c Ω p)
    (check : new_edges_are_tight (neighbours G) c e) :
    ends e.edges = e.nodes ∧ ∀ u v, Joins e.edges u v → p.Tight G u v ∧ c.top u ≠ c.top v := by
  simp only [new_edges_are_tight, List.all_eq_true, decide_eq_true_eq, mem_neighbours] at check
  have one {u v} (listed : (u, v) ∈ e.edges) : p.Tight G u v ∧ c.top u ≠ c.top v := by
    have := check.2 _ listed
    grind [Values.Tight, Joins, h.load_of_outer (e := (u, v)), h.load_of_outer (e := (v, u))]
  exact ⟨ends_inTwos check.1, fun u v j => j.elim one fun k => (one k).imp Joins.symm Ne.symm⟩

/-- No edge at a set that is looked at is overloaded. One that is skipped cannot be, as no π*
exceeds half the clock. -/
theorem Tracks.clear_of_check (h : Tracks G c Ω p)
    (check : loads_stay_within_weights G (neighbours G) c e) (j : p.Overloaded G u v) :
    c.top u ∉ sets_at_a_peak G c e := fun listed => by
  simp only [loads_stay_within_weights, List.all_eq_true, isSame_eq] at check
  have leaves := (h.overloaded u v j).1
  have hv := j.symm.mem_V
  obtain ⟨f, hf, over, same⟩ : ∃ f ∈ G.E, G.w f < p.load f ∧ (f = (u, v) ∨ f = (v, u)) := by
    grind [Values.Overloaded, Joins]
  have := check _ listed u (h.holds j.mem_V).2 (v, G.w f) (mem_neighbours.2 (by grind [Joins]))
  grind [h.load_of_outer hf, h.capped v hv, h.star v hv, h.clock]

/-- The checks of (1) and (2) pass. -/
def Halts (G : Graph) (c : Ledger) (e : Event) : Prop :=
  blossoms_stay_nonnegative G c e ∧ loads_stay_within_weights G (neighbours G) c e

/-- Then no blossom that halts is negative. -/
theorem Tracks.value_of_check (h : Tracks G c Ω p) (check : Halts G c e)
    (listed : c.top v ∈ halted G c e) (large : 1 < (c.top v).length) : 0 ≤ p.π (c.top v) := by
  grind [List.all_eq_true.1 check.1 _ listed, h.π (c.top v)]

/-- And each of those sets can halt. A shrink looks at other sets. -/
theorem Tracks.canHalt_of_check (h : Tracks G c Ω p) (check : Halts G c e) (kind : e.kind ≠ .shrink)
    (hv : v ∈ G.V) (listed : c.top v ∈ halted G c e) : CanHalt G c p (c.top v) :=
  ⟨⟨v, hv, rfl⟩, h.value_of_check check listed, fun risen x y j same =>
    h.clear_of_check check.2 j (by simp [sets_at_a_peak, kind, same, listed, risen])⟩

namespace Sound
variable (h : Sound G c Ω p X) (nodes : ∀ v ∈ e.nodes, v ∈ G.V)
include h nodes

/-- Sets that grow were at rest, as were their partners. Sets that come to rest are checked. -/
theorem grow_or_rest {r : Rat} (check : partners_move_oppositely c e)
    (kind : e.kind = .grow ∧ r = 1 ∨ e.kind = .rest ∧ r = 0 ∧ Halts G c e) :
    Sound G (e.nodes.foldl (Ledger.oppose r) c) Ω p X := by
  refine h.oppose_all (by grind) fun v hv => ⟨nodes v hv, ?_⟩
  have listed : c.top v ∈ sets c e := List.mem_map_of_mem hv
  have ⟨matched, rests⟩ := of_decide_eq_true (List.all_eq_true.1 check _ listed)
  obtain ⟨w, pair⟩ := Option.isSome_iff_exists.1 matched
  have partner := (h.placed v (nodes v hv)).matched w pair
  rcases kind with ⟨kind, _⟩ | ⟨kind, _, halts⟩
  · exact ⟨w, pair, h.canHalt_of_rest (nodes v hv) (rests kind),
      h.canHalt_of_rest partner.2.1 (by grind)⟩
  · refine ⟨w, pair, h.canHalt_of_check halts (by simp [kind]) (nodes v hv) ?_,
      h.canHalt_of_check halts (by simp [kind]) partner.2.1 ?_⟩ <;>
      simp only [halted, kind, List.mem_append, List.mem_filterMap]
    · exact .inl listed
    · exact .inr ⟨_, listed, by simp [Ledger.partner, pair]⟩

/-- Sets that wait are checked. Those that resume were at rest, or else do not change. -/
theorem wait_or_resume (check : only_unmatched_sets_wait c e) :
    (e.kind = .wait → Halts G c e → Sound G (c.pace (sets c e) 0) Ω p X) ∧
      Sound G (c.pace ((sets c e).filter (c.rate · = 0)) 1) Ω p X := by
  have unmatched (U) (hU : U ∈ sets c e) := of_decide_eq_true (List.all_eq_true.1 check U hU)
  refine ⟨fun kind halts => h.pace (.inl rfl) fun U hU => ⟨unmatched U hU, ?_⟩,
    h.pace (.inr rfl) fun U hU => ⟨unmatched U (List.mem_filter.1 hU).1, ?_⟩⟩
  · obtain ⟨v, hv, rfl⟩ := List.mem_map.1 hU
    exact h.canHalt_of_check halts (by simp [kind]) (nodes v hv) (by simpa [halted, kind] using hU)
  · obtain ⟨v, hv, rfl⟩ := List.mem_map.1 (List.mem_filter.1 hU).1
    exact h.canHalt_of_rest (nodes v hv) (by simpa using (List.mem_filter.1 hU).2)

/-- An unmatched node that the check skips has always risen, so no π* is above its own. -/
theorem takesLeast (gains : m_gains_one_edge c e) (least : ends_have_the_least_duals c e) :
    p.TakesLeast X (X.filter (c.top · ∉ sets c e)) e.γ := by
  obtain ⟨distinct, two, _⟩ := of_decide_eq_true gains
  have split := h.free_in distinct (List.forall_mem_map.2 fun v hv => ⟨v, nodes v hv, rfl⟩)
  rw [List.countP_eq_length_filter, ← List.length_map c.base] at two
  have free {x} (hx : x ∈ X) := List.mem_filter.1 (h.free ▸ hx)
  unfold ends_have_the_least_duals free_bases at least
  match ((sets c e).filter (c.mate · = none)).map c.base, two, split, least with
  | [u, v], _, split, least =>
    have hu := (free (split.mem_iff.2 (.head _))).1
    have hv := (free (split.mem_iff.2 (.tail _ (.head _)))).1
    have distinct := split.nodup (h.free ▸ List.nodup_range.filter _)
    simp [h.star u hu, h.star v hv] at least
    refine ⟨u, v, split, by grind only, fun x hx => ?_⟩
    obtain ⟨xV, isFree⟩ := free (List.mem_filter.1 hx).1
    have other : x ≠ u ∧ x ≠ v := by grind
    have rose := (h.placed x xV).unmatched (of_decide_eq_true isFree).2
    rw [(of_decide_eq_true isFree).1] at rose
    grind only [least.2 x, h.star x xV, h.capped u hu, h.capped v hv]

/-- The checks of an augmentation are enough. -/
theorem of_augment (kind : e.kind = .augment) (tight : new_edges_are_tight (neighbours G) c e)
    (gains : m_gains_one_edge c e) (halts : Halts G c e) :
    Sound G (c.augment e.edges) Ω p (X.filter (c.top · ∉ sets c e)) := by
  obtain ⟨same, tight⟩ := h.tight_of_check tight
  simp only [m_gains_one_edge, sets, ← same, decide_eq_true_eq, List.all_eq_true] at gains
  rw [sets, ← same]
  refine h.augment gains.1 (fun u v j => (tight u v j).1) (fun v hv => ?_) gains.2.1
    fun U hU w pair => gains.2.2 _ (List.mem_filterMap.2 ⟨U, hU, by simp [Ledger.partner, pair]⟩)
  rw [same] at hv
  exact h.canHalt_of_check halts (by simp [kind]) (nodes v hv) (by grind [halted, sets])

omit nodes in
/-- So are those of a shrink. -/
theorem of_shrink (kind : e.kind = .shrink) (tight : new_edges_are_tight (neighbours G) c e)
    (cycle : edges_are_an_odd_cycle c e) (halts : Halts G c e) :
    Merge G c Ω p X e.edges ((c.parts e.edges).headD []) (c.union G (c.parts e.edges)) := by
  obtain ⟨same, tight⟩ := h.tight_of_check tight
  simp only [edges_are_an_odd_cycle, decide_eq_true_eq, List.all_eq_true] at cycle
  obtain ⟨closed, distinct, odd, partners⟩ := cycle
  refine ⟨h, List.filter_congr fun _ _ => Bool.eq_iff_iff.2 (by simp), rfl, tight, ?_, distinct,
    by simpa [Ledger.parts] using odd, partners,
    List.forall_mem_map.2 fun f hf => ?_, fun u v j listed => ?_⟩
  · show _ = c.parts e.edges ++ _
    rw [closed]
    cases parts : c.parts e.edges <;> simp_all
  · have listed : f.1 ∈ e.nodes := same ▸ mem_ends.2 ⟨f.2, .inl hf⟩
    exact h.value_of_check halts (by grind [halted, sets])
  · have := h.clear_of_check halts.2 j
    simp only [sets_at_a_peak, kind] at this
    grind

/-- And those of a deshrink. -/
theorem of_deshrink (kind : e.kind = .deshrink) (spent : opened_blossom_is_spent c e)
    (halts : Halts G c e) : Opening G c Ω p X (c.top (e.nodes.headD 0)) := by
  simp only [opened_blossom_is_spent, decide_eq_true_eq, List.length_eq_one_iff] at spent
  obtain ⟨⟨v, one⟩, spent⟩ := spent
  simp [one, sets] at spent nodes ⊢
  exact ⟨h, h.canHalt_of_check halts (by simp [kind]) nodes (by simp [halted, kind, sets, one]),
    spent.1, spent.2⟩

end Sound

/-- An event that passes its checks keeps all, with the same values. Only an augmentation changes
the unmatched nodes. -/
theorem Sound.apply (h : Sound G c Ω p X)
    (passes : ∀ test ∈ eventChecks G (neighbours G) last c e, test.2) :
    if e.kind = .augment then ∃ Y, Sound G (c.apply G e) Ω p Y ∧ p.TakesLeast X Y e.γ
    else ∃ Ω', Sound G (c.apply G e) Ω' p X := by
  have nodes : ∀ v ∈ e.nodes, v ∈ G.V := by simpa [G.mem_V] using passes _ (.head _)
  cases kind : e.kind <;> simp [eventChecks, kind] at passes <;>
    simp only [Ledger.apply, kind, reduceCtorEq, if_true, if_false]
  case start | stop => exact ⟨Ω, h⟩
  all_goals obtain ⟨_, _, passes⟩ := passes
  case wait => exact ⟨Ω, (h.wait_or_resume nodes passes.1).1 kind passes.2⟩
  case resume => exact ⟨Ω, (h.wait_or_resume nodes passes).2⟩
  case grow => exact ⟨Ω, h.grow_or_rest nodes passes (.inl ⟨kind, rfl⟩)⟩
  case rest => exact ⟨Ω, h.grow_or_rest nodes passes.1 (.inr ⟨kind, rfl, passes.2⟩)⟩
  case augment =>
    obtain ⟨tight, gains, least, halts⟩ := passes
    exact ⟨_, h.of_augment nodes kind tight gains halts, h.takesLeast nodes gains least⟩
  case shrink => exact ⟨_, (h.of_shrink kind passes.1 passes.2.1 passes.2.2).sound⟩
  case deshrink => exact ⟨_, (h.of_deshrink nodes kind passes.1 passes.2).sound⟩

/-- The stop halts every maximal set. So no breach is left. -/
theorem Sound.feasible_at_stop (h : Sound G c Ω p X) (kind : e.kind = .stop)
    (halts : Halts G c e) : p.Feasible G := by
  have all {v} (hv : v ∈ G.V) : CanHalt G c p (c.top v) :=
    h.canHalt_of_check halts (by simp [kind]) hv <| by
      simp only [halted, kind]
      exact List.mem_map.2 ⟨c.base (c.top v), by grind [(h.placed v hv).base]⟩
  refine ⟨fun U large => Rat.not_lt.1 fun negative => ?_, fun u v j => (h.overloaded u v j).2.elim
    ((all j.mem_V).loads · u v j rfl) ((all j.symm.mem_V).loads · v u j.symm rfl)⟩
  have hU : U ∈ Ω := by grind [h.π U]
  obtain ⟨v, hv⟩ := h.laminar.nonempty U hU
  have maximal : c.top v = U := Classical.byContradiction fun k =>
    absurd ((h.inner U hU v hv k).symm.trans (h.negative U large negative)) (by decide)
  exact Rat.not_le.2 negative ((maximal ▸ all (h.laminar.within U hU hv)).value large)

end Check
