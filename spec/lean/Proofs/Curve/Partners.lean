import Proofs.Curve.Invariants

/-! Growing, resting, waiting and augmenting. They change rates and partners, and leave Ω alone. -/

namespace Check
variable {G : Graph} {c : Ledger} {Ω : List NodeSet} {p : Values} {X U : NodeSet} {u v w : Nat}
  {F : List Edge} {r : Rat}

/-- A set and its partner, if both can halt, may take opposite rates. -/
theorem Sound.oppose (h : Sound G c Ω p X) (hv : v ∈ G.V) (pair : c.mate (c.top v) = some w)
    (own : CanHalt G c p (c.top v)) (other : CanHalt G c p (c.top w)) (rate : r = 0 ∨ r = 1) :
    Sound G (c.oppose r v) Ω p X := by
  simp only [Ledger.oppose, Ledger.partner, pair, Option.map_some, Option.toList_some]
  refine ⟨(h.setRate (by simpa) (by grind)).setRate (by simpa using other.setRate ..) (by grind),
    fun x hx => ?_, h.free, h.size⟩
  have ⟨base, unmatched, matched⟩ := h.placed x hx
  have mine := (h.placed v hv).matched w pair
  have := (h.placed v hv).base
  refine ⟨base, ?_, fun y => ?_⟩ <;> simp only [Ledger.setRate, Table.get_set, List.mem_singleton]
  · grind only
  · have := matched y
    clear matched
    grind only

/-- So may those of several nodes, one after the other. -/
theorem Sound.oppose_all {nodes : List Nat} (h : Sound G c Ω p X) (rate : r = 0 ∨ r = 1)
    (halt : ∀ v ∈ nodes, v ∈ G.V ∧ ∃ w, c.mate (c.top v) = some w ∧
      CanHalt G c p (c.top v) ∧ CanHalt G c p (c.top w)) :
    Sound G (nodes.foldl (Ledger.oppose r) c) Ω p X := by
  induction nodes generalizing c with
  | nil => exact h
  | cons v nodes ih =>
    obtain ⟨hv, w, pair, own, other⟩ := halt v (.head _)
    exact ih (h.oppose hv pair own other rate) fun x hx => (halt x (.tail _ hx)).imp_right <|
      Exists.imp fun _ ⟨pair, own, other⟩ =>
        ⟨pair, (own.setRate ..).setRate .., (other.setRate ..).setRate ..⟩

/-- Unmatched sets that can halt may rise or rest, as no pair has an end in them. -/
theorem Sound.pace {sets : List NodeSet} (h : Sound G c Ω p X) (rate : r = 0 ∨ r = 1)
    (halt : ∀ U ∈ sets, c.mate U = none ∧ CanHalt G c p U) : Sound G (c.pace sets r) Ω p X := by
  refine ⟨{ h.setRate (r := r) (fun U hU => (halt U hU).2) (by grind) with }, fun x hx => ?_,
    h.free, h.size⟩
  have waited (v) (l : List Nat) : v ∈ l.foldr .insert c.waited ↔ v ∈ l ∨ v ∈ c.waited := by
    induction l <;> grind
  have ⟨base, unmatched, matched⟩ := h.placed x hx
  refine ⟨base, ?_, fun y => ?_⟩ <;> simp only [Ledger.pace, Ledger.setRate, Table.get_set]
  · grind
  · have := matched y
    clear matched
    grind only

/-- A set that no new pair touches stays as it is. -/
theorem Ledger.pairUp_off (off : U ∉ (ends F).map c.top) :
    (c.pairUp F).base U = c.base U ∧ (c.pairUp F).mate U = c.mate U ∧
      (c.pairUp F).rate U = c.rate U := by
  have untouched (e) (he : e ∈ bothWays F) : c.top e.1 ≠ U :=
    fun same => off (List.mem_map.2 ⟨_, mem_ends.2 ⟨e.2, mem_bothWays.1 he⟩, same⟩)
  exact ⟨((Table.get_store ..).resolve_left (by grind)).2,
    ((Table.get_store ..).resolve_left (by grind)).2, (Table.get_set ..).trans (if_neg off)⟩

/-- Any other set rests, and its new pair leaves it at its base. -/
theorem Ledger.pairUp_on (distinct : ((ends F).map c.top).Nodup) (j : Joins F u v) :
    (c.pairUp F).base (c.top u) = u ∧ (c.pairUp F).mate (c.top u) = some v ∧
      (c.pairUp F).rate (c.top u) = 0 := by
  have hu := mem_ends.2 ⟨v, j⟩
  have stored {V} (t : Table NodeSet V) (f : Edge → V) :
      t.store ((bothWays F).map fun e => (c.top e.1, f e)) (c.top u) = f (u, v) := by
    have found := t.get_store ((bothWays F).map fun e => (c.top e.1, f e)) (c.top u)
    obtain ⟨⟨x, y⟩, k, same⟩ := List.mem_map.1 <| found.resolve_right fun k =>
      k.1 (List.mem_map.2 ⟨(_, f (u, v)), List.mem_map.2 ⟨(u, v), mem_bothWays.2 j, rfl⟩, rfl⟩)
    have k := mem_bothWays.1 k
    obtain rfl := eq_of_same_set distinct (mem_ends.2 ⟨y, k⟩) hu (congrArg (·.1) same)
    obtain rfl := (Pairing.of_nodup (distinct.of_map _ (by grind))).unique j k
    exact (congrArg (·.2) same).symm
  exact ⟨stored _ (·.1), stored _ (some ·.2),
    (Table.get_set ..).trans (if_pos (List.mem_map_of_mem hu))⟩

/-- So all sets are in place after pairing, if those that are not touched were, and keep their
partners. -/
theorem InPlace.pairUp (distinct : ((ends F).map c.top).Nodup)
    (tight : ∀ u v, Joins F u v → p.Tight G u v)
    (others : U ∉ (ends F).map c.top →
      InPlace G c p U ∧ ∀ w, c.mate U = some w → c.top w ∉ (ends F).map c.top) :
    InPlace G (c.pairUp F) p U := by
  have top : (c.pairUp F).top = c.top := rfl
  by_cases on : U ∈ (ends F).map c.top
  · obtain ⟨u, hu, rfl⟩ := List.mem_map.1 on
    obtain ⟨v, j⟩ := mem_ends.1 hu
    have leaves : c.top v ≠ c.top u := fun same =>
      (Pairing.of_nodup (distinct.of_map _ (by grind))).ne j.symm
        (eq_of_same_set distinct (mem_ends.2 ⟨u, j.symm⟩) hu same)
    constructor <;> simp [top, Ledger.pairUp_on distinct j, Ledger.pairUp_on distinct j.symm,
      leaves, tight u v j, (tight u v j).mem_V, (tight v u j.symm).mem_V]
  obtain ⟨⟨base, unmatched, matched⟩, stays⟩ := others on
  constructor <;> simp only [top, Ledger.pairUp_off on]
  · exact base
  · exact unmatched
  · exact fun w pair => by simpa only [Ledger.pairUp_off (stays w pair)] using matched w pair

/-- The unmatched nodes are then those of the sets that are not touched. -/
theorem Ledger.isFree_pairUp (distinct : ((ends F).map c.top).Nodup) (v : Nat) :
    (c.pairUp F).isFree v = (c.top v ∉ (ends F).map c.top && c.isFree v) := by
  have top : (c.pairUp F).top = c.top := rfl
  by_cases on : c.top v ∈ (ends F).map c.top
  · obtain ⟨u, hu, same⟩ := List.mem_map.1 on
    obtain ⟨w, j⟩ := mem_ends.1 hu
    simp only [isFree, top, on, (same ▸ Ledger.pairUp_on distinct j).2.1]
    simp
  · simp only [isFree, top, on, Ledger.pairUp_off on]
    simp

/-- The pairs at sets that can halt may change. -/
theorem Tracks.pairUp (h : Tracks G c Ω p) (halt : ∀ v ∈ ends F, CanHalt G c p (c.top v)) :
    Tracks G (c.pairUp F) Ω p :=
  { h.setRate (List.forall_mem_map.2 halt) (.inr (.inl rfl)) with }

/-- Each unmatched set holds one unmatched node, its base. -/
theorem Sound.free_in {sets : List NodeSet} (h : Sound G c Ω p X) (distinct : sets.Nodup)
    (maximal : ∀ U ∈ sets, ∃ v ∈ G.V, c.top v = U) :
    X.Perm ((sets.filter (c.mate · = none)).map c.base ++ X.filter (c.top · ∉ sets)) := by
  have base (U) (hU : U ∈ sets) : c.base U ∈ G.V ∧ c.top (c.base U) = U :=
    (maximal U hU).elim fun v hv => hv.2 ▸ (h.placed v hv.1).base
  refine (List.filter_append_perm (c.top · ∈ sets) X).symm.trans (.append ?_ (by simp))
  rw [← h.free]
  refine (List.perm_ext_iff_of_nodup ((List.nodup_range.filter _).filter _)
    (List.pairwise_map.2 ((distinct.filter _).imp_of_mem (by grind)))).2 fun v =>
      ⟨fun hv => List.mem_map.2 ⟨c.top v, by grind [Ledger.isFree]⟩, fun hv => ?_⟩
  obtain ⟨U, hU, rfl⟩ := List.mem_map.1 hv
  grind [Ledger.isFree, base U, Graph.V]

/-- An augmentation covers two unmatched nodes, and takes the partner from no other set. -/
theorem Sound.augment (h : Sound G c Ω p X) (distinct : ((ends F).map c.top).Nodup)
    (tight : ∀ u v, Joins F u v → p.Tight G u v) (halt : ∀ v ∈ ends F, CanHalt G c p (c.top v))
    (two : ((ends F).map c.top).countP (c.mate · = none) = 2)
    (closed : ∀ U ∈ (ends F).map c.top, ∀ w, c.mate U = some w → c.top w ∈ (ends F).map c.top) :
    Sound G (c.augment F) Ω p (X.filter (c.top · ∉ (ends F).map c.top)) := by
  refine ⟨{ h.pairUp halt with }, fun v hv => ?_, ?_, ?_⟩
  · have old := h.placed v hv
    have new := InPlace.pairUp (U := c.top v) distinct tight fun off => ⟨old, fun w pair on =>
      off (old.base.2 ▸ closed _ on _ (old.matched w pair).2.2.2.2.1)⟩
    refine ⟨new.base, fun none never => new.unmatched none fun waited => never ?_, new.matched⟩
    refine List.mem_filter.2 ⟨waited, decide_eq_true ?_⟩
    exact new.base.2.symm ▸ ⟨rfl, none⟩
  · rw [← h.free, List.filter_filter]
    exact List.filter_congr fun v _ => Ledger.isFree_pairUp distinct v
  have split := List.Perm.length_eq <|
    h.free_in distinct (List.forall_mem_map.2 fun v hv => (halt v hv).maximal)
  rw [List.length_append, List.length_map, ← List.countP_eq_length_filter, two] at split
  have := h.size
  show 2 * (c.size + 1) + _ = _
  omega

end Check
