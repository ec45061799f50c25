import Proofs.Basics.Paths

/-! Alternating paths of even length from a root, built two edges at a time. Edmonds calls such a
path a stem. -/

variable {N : Type} {R S : N → N → Prop} {root a x y : N} {p : List N}

/-- The list p leads back from a to the root. Seen from the root, its edges are in R and in the
matching S by turns. -/
inductive Stem (R S : N → N → Prop) (root : N) : N → List N → Prop
  | nil : Stem R S root root [root]
  | step {a b c p} : Stem R S root a p → R a b → S b c → (c :: b :: p).Nodup →
    Stem R S root c (c :: b :: p)

namespace Stem

/-- A stem holds both its ends, and no node twice. -/
theorem nodes (h : Stem R S root a p) : a ∈ p ∧ root ∈ p ∧ p.Nodup := by
  induction h <;> grind

/-- The matching pairs all its nodes but the root. -/
theorem base (h : Stem R S root a p) (hS : Pairing S) : IsBase S p root := by
  have paired : ∀ x ∈ p, x ≠ root → ∃ y ∈ p, y ≠ root ∧ S x y := by
    induction h with
    | nil => simp
    | step h _ j _ ih => have := hS.symm j; have := h.nodes; grind
  exact ⟨h.nodes.2.1, fun y hy j =>
    (paired y hy (hS.ne j).symm).elim fun z k => k.2.1 (hS.unique k.2.2 (hS.symm j)), by grind⟩

/-- So if the root is unmatched, no pair leaves the stem. -/
theorem closed (h : Stem R S root a p) (hS : Pairing S) (free : ∀ y, ¬S root y) (hx : x ∈ p)
    (j : S x y) : y ∈ p :=
  Classical.byContradiction fun out => free y ((h.base hS).eq_of_leaves hS hx out j ▸ j)

/-- A node at an even distance cuts the stem in two. For any other, its partner ends a stem. -/
theorem cut (h : Stem R S root a p) (hx : x ∈ p) :
    (∃ c q, Stem R S root x (x :: q) ∧ Stem R S x a c ∧ p = c ++ q) ∨
    ∃ y q, S x y ∧ Stem R S root y q := by
  induction h with
  | nil => exact .inl (List.mem_singleton.1 hx ▸ ⟨_, [], .nil, .nil, rfl⟩)
  | @step a b c p h edge pair fresh ih =>
    rcases List.mem_cons.1 hx with rfl | hx
    · exact .inl ⟨_, _, h.step edge pair fresh, .nil, rfl⟩
    rcases List.mem_cons.1 hx with rfl | hx
    · exact .inr ⟨c, _, pair, h.step edge pair fresh⟩
    refine (ih hx).imp_left fun ⟨near, q, stem, rest, same⟩ => ?_
    exact ⟨_, q, stem, rest.step edge pair (by grind [List.nodup_append]), by simp [same]⟩

/-- A stem stays one if its nodes are renamed, and its edges go along. -/
theorem map {R' S' : N → N → Prop} (h : Stem R S root a p) (f : N → N) (distinct : (p.map f).Nodup)
    (edges : ∀ x y, f x ≠ f y → (R x y → R' (f x) (f y)) ∧ (S x y → S' (f x) (f y))) :
    Stem R' S' (f root) (f a) (p.map f) := by
  induction h with
  | nil => exact .nil
  | step h edge pair _ ih =>
    have := List.mem_map_of_mem (f := f) h.nodes.1
    simp only [List.map_cons, List.nodup_cons, List.mem_cons] at distinct
    exact (ih distinct.2.2).step ((edges _ _ (by grind)).1 edge) ((edges _ _ (by grind)).2 pair)
      (by simpa only [List.nodup_cons, List.mem_cons] using distinct)

/-- A stem is an alternating path. -/
theorem path (h : Stem R S root a p) (hR : ∀ {x y}, R x y → R y x) (hS : ∀ {x y}, S x y → S y x) :
    Path S R a p root := by
  induction h with
  | nil => exact .nil
  | step _ edge pair _ ih => exact .cons (hS pair) (by grind) (.cons (hR edge) (by grind) ih)

/-- An alternating path to an unmatched node is a stem, if it begins with a pair. -/
theorem of_path (h : Path S R a p root) (hR : ∀ {x y}, R x y → R y x)
    (hS : ∀ {x y}, S x y → S y x) (free : ∀ y, ¬S root y) : Stem R S root a p := by
  induction size : p.length using Nat.strongRecOn generalizing a p with | _ n ih
  cases h with
  | nil => exact .nil
  | cons pair _ rest =>
    cases rest with
    | nil => exact (free _ (hS pair)).elim
    | cons edge _ rest =>
      have stem := ih _ (by grind) rest rfl
      exact stem.step (hR edge) (hS pair) (by grind [stem.nodes])

/-- Flipping a stem covers its root, and uncovers its other end. -/
theorem flip (h : Stem R S root a p) (hR : ∀ {x y}, R x y → R y x) (hS : Pairing S)
    (free : ∀ y, ¬S root y) :
    ∃ Q, Pairing Q ∧ (∀ x y, Q x y → R x y ∨ S x y) ∧ (∀ x ∉ p, ∀ y, Q x y ↔ S x y) ∧
      ∀ x ∈ p, (∀ y, ¬Q x y) ↔ x = a := by
  induction h with
  | nil => exact ⟨S, hS, by grind, by simp, by simpa⟩
  | @step a b c p h edge pair fresh ih =>
    obtain ⟨Q, hQ, edges, outside, inside⟩ := ih
    have ha := h.nodes.1
    have spare := (inside a ha).2 rfl
    have bc : Q b c := (outside b (by grind) c).2 pair
    have partner (y) : (Q b y ↔ y = c) ∧ (Q y b ↔ y = c) ∧ (Q c y ↔ y = b) := by
      grind [hQ.symm, hQ.unique]
    refine ⟨fun x y => Q x y ∧ x ≠ b ∧ y ≠ b ∨ x = a ∧ y = b ∨ x = b ∧ y = a,
      by constructor <;> grind [hQ.symm, hQ.ne, hQ.unique], by grind [hR edge],
      fun x _ y => by grind [outside x (by grind) y, partner x], fun x hx => ?_⟩
    have := inside x
    have := partner x
    clear inside outside edges
    exact ⟨fun k => by have := k a; have := k b; grind, by grind⟩

/-- Let an edge close a stem to an odd cycle. Whichever node is left out, the cycle's edges pair
the others. -/
theorem round [DecidableEq N] (h : Stem R S root a p) (pairs : ∀ {x y}, S x y → R x y)
    (closes : R a root) (hx : x ∈ p) : ∃ F, (∀ e ∈ F, R e.1 e.2) ∧ (x :: ends F).Perm p := by
  -- Before the cycle closes, a node at an odd distance leaves the two ends over as well.
  suffices (∃ F, (∀ e ∈ F, R e.1 e.2) ∧ (root :: ends F).Perm p) ∧ ∀ x ∈ p, ∃ F,
      (∀ e ∈ F, R e.1 e.2) ∧ ((x :: ends F).Perm p ∨ x ≠ a ∧ (x :: a :: root :: ends F).Perm p) by
    obtain ⟨F, edges, even | odd⟩ := this.2 x hx
    · exact ⟨F, edges, even⟩
    · exact ⟨(a, root) :: F, List.forall_mem_cons.2 ⟨closes, edges⟩, odd.2⟩
  clear closes hx
  induction h with
  | nil => exact ⟨⟨[], by simp [ends]⟩, fun x _ => ⟨[], by simp_all [ends]⟩⟩
  | @step a b c p h edge pair fresh ih =>
    obtain ⟨⟨M, matched, all⟩, each⟩ := ih
    have more {u v F} (j : R u v) (k : ∀ e ∈ F, R e.1 e.2) : ∀ e ∈ (u, v) :: F, R e.1 e.2 :=
      List.forall_mem_cons.2 ⟨j, k⟩
    refine ⟨⟨_, more (pairs pair) matched, by grind [ends_cons]⟩, fun x hx => ?_⟩
    rcases List.mem_cons.1 hx with rfl | hx
    · obtain ⟨F, edges, even | odd⟩ := each a h.nodes.1
      · exact ⟨_, more edge edges, .inl (by grind [ends_cons])⟩
      · exact (odd.1 rfl).elim
    rcases List.mem_cons.1 hx with rfl | hx
    · exact ⟨M, matched, .inr (by grind)⟩
    obtain ⟨F, edges, even | odd⟩ := each x hx
    · exact ⟨_, more (pairs pair) edges, .inl (by grind [ends_cons])⟩
    · exact ⟨_, more edge edges, .inr (by grind [ends_cons])⟩

end Stem
