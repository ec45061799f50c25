/-! Sums of fractions over lists. Core Lean has few facts on them. -/

namespace List
variable {A B : Type} {l k : List A} {f g : A → Rat}

/-- Leaving members out makes no repeats. -/
theorem Nodup.filter (p : A → Bool) (h : l.Nodup) : (l.filter p).Nodup := Pairwise.filter p h

/-- Sums with equal terms are equal. -/
theorem sum_congr (h : ∀ x ∈ l, f x = g x) : (l.map f).sum = (l.map g).sum := by
  rw [map_congr_left h]

/-- Inequalities can be added up. -/
theorem sum_le_sum (h : ∀ x ∈ l, f x ≤ g x) : (l.map f).sum ≤ (l.map g).sum := by
  induction l <;> grind

/-- If the sum of some inequalities is an equation, so is each. -/
theorem eq_of_sum_le (h : ∀ x ∈ l, f x ≤ g x) (met : (l.map g).sum ≤ (l.map f).sum) :
    ∀ x ∈ l, f x = g x := by
  induction l with
  | nil => simp
  | cons a l ih => have := sum_le_sum fun x hx => h x (.tail _ hx); grind

/-- A sum of sums splits in two. -/
theorem sum_add : (l.map fun x => f x + g x).sum = (l.map f).sum + (l.map g).sum := by
  induction l <;> grind

/-- Summing a constant counts the terms. -/
theorem sum_const (c : Rat) : (l.map fun _ => c).sum = l.length * c := by
  induction l <;> simp_all <;> grind

/-- Leaving a term out is the same as making it 0. -/
theorem sum_filter (p : A → Bool) :
    ((l.filter p).map f).sum = (l.map fun x => if p x then f x else 0).sum := by
  induction l <;> grind

/-- Double counting: add f(x) once for each y that is related to x, in either order. -/
theorem sum_count (m : List B) (r : A → B → Bool) :
    (m.map fun y => ((l.filter (r · y)).map f).sum).sum =
      (l.map fun x => (m.filter (r x)).length * f x).sum := by
  induction m with
  | nil => simp [sum_const]
  | cons y m ih =>
    rw [map_cons, sum_cons, ih, sum_filter, ← sum_add]
    exact sum_congr fun x _ => by by_cases h : r x y <;> simp [h] <;> grind

/-- The order of the terms does not matter. -/
theorem Perm.sum_map (h : l.Perm k) : (l.map f).sum = (k.map f).sum := by
  induction h <;> grind

/-- Two sums are equal if they have the same terms apart from zeros. -/
theorem sum_eq_of_support (hl : l.Nodup) (hk : k.Nodup) (h : ∀ x, f x ≠ 0 → (x ∈ l ↔ x ∈ k)) :
    (l.map f).sum = (k.map f).sum := by
  have drop_zeros (m : List A) : (m.map f).sum = ((m.filter (f · ≠ 0)).map f).sum := by
    induction m <;> grind
  rw [drop_zeros l, drop_zeros k]
  exact ((perm_ext_iff_of_nodup (hl.filter _) (hk.filter _)).2 (by grind)).sum_map

/-- Lists with the same members and no repeats are equally long. -/
theorem length_eq_of_mem_iff (hl : l.Nodup) (hk : k.Nodup) (h : ∀ x, x ∈ l ↔ x ∈ k) :
    l.length = k.length :=
  ((perm_ext_iff_of_nodup hl hk).2 h).length_eq

/-- Counting by injection: each member of l has a match in m, and no two share one. -/
theorem length_le_of_injection {m : List B} (r : A → B → Prop) (total : ∀ x ∈ l, ∃ y ∈ m, r x y)
    (apart : l.Pairwise fun x x' => ∀ y, r x y → ¬r x' y) : l.length ≤ m.length := by
  classical
  induction apart generalizing m with
  | nil => simp
  | @cons x l first _ ih =>
    obtain ⟨y, hy, _⟩ := total x (by simp)
    have := @ih (m.erase y) fun x' hx => (total x' (by simp [hx])).imp (by grind)
    grind

/-- A list of fractions has a least member, unless it is empty. -/
theorem exists_least (l : List Rat) (some : l ≠ []) : ∃ x ∈ l, ∀ y ∈ l, x ≤ y := by
  induction l with
  | nil => contradiction
  | cons a l ih =>
    by_cases none : l = []
    · simp [none]
    · obtain ⟨x, _⟩ := ih none
      exact ⟨min a x, by grind⟩

/-- Repeats can be left out. -/
theorem exists_nodup (l : List A) : ∃ k : List A, k.Nodup ∧ ∀ x, x ∈ k ↔ x ∈ l := by
  induction l with
  | nil => exact ⟨[], by simp⟩
  | cons a l ih =>
    obtain ⟨k, _⟩ := ih
    exact (Classical.em (a ∈ k)).elim (fun _ => ⟨k, by grind⟩) fun _ => ⟨a :: k, by grind⟩

/-- A list with no repeats is `[a]` exactly if a is its only member. -/
theorem eq_singleton_iff (hl : l.Nodup) {a : A} : l = [a] ↔ ∀ x, x ∈ l ↔ x = a := by
  rw [← perm_singleton, perm_ext_iff_of_nodup hl (by simp)]
  simp

end List
