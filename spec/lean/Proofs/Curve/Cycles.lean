import Check.Curve.Ledger
import Proofs.Section2.Turning

/-! Whichever part of an odd cycle is left out, every second edge pairs the others. So a blossom
that was shrunk from such a cycle can be turned to any of its nodes. -/

namespace Check
variable {A : Type} {part : Nat → NodeSet} {P Q U : NodeSet} {l k : List Edge} {x : Nat}
  {E : Nat → Nat → Prop} {C : Cycle}

/-- Taking members two at a time begins with the first two. -/
theorem inTwos_cons (a b : A) (l : List A) : inTwos (a :: b :: l) = (a, b) :: inTwos l := by
  have shift (done more : List (A × A)) :
      inTwos l (done ++ more) = more.reverse ++ inTwos l done := by
    fun_induction inTwos l done <;> grind [inTwos]
  simpa [inTwos] using shift [] [(a, b)]

/-- An even number of nodes are the ends of the edges that they list. -/
theorem ends_inTwos : ∀ {l : List A}, l.length % 2 = 0 → ends (inTwos l) = l
  | [], _ => rfl
  | a :: b :: l, even => by rw [inTwos_cons, ends_cons, ends_inTwos (by grind)]

/-- Every second member is a member. -/
theorem everySecond_subset : ∀ l : List A, everySecond l ⊆ l
  | [] | [_] => by simp [everySecond, inTwos]
  | a :: b :: l => by have := everySecond_subset l; grind [everySecond, inTwos_cons]

/-- The edges lead from the part P to the part Q, and each ends where the next begins. -/
def Chain (part : Nat → NodeSet) (P : NodeSet) (l : List Edge) (Q : NodeSet) : Prop :=
  P :: l.map (part ·.2) = l.map (part ·.1) ++ [Q]

/-- A chain can be cut before any of its edges. -/
theorem Chain.cut {e : Edge} (h : Chain part P (l ++ e :: k) Q) :
    Chain part P l (part e.1) ∧ Chain part (part e.1) (e :: k) Q := by
  induction l generalizing P <;> simp_all [Chain] <;> grind

/-- Two chains join up. -/
theorem Chain.join (h : Chain part P l Q) (more : Chain part Q k U) : Chain part P (l ++ k) U := by
  induction l generalizing P <;> simp_all [Chain] <;> grind

/-- In a chain of odd length, every second edge pairs all the parts but the first. -/
theorem Chain.pairs : ∀ {P l}, Chain part P l Q → l.length % 2 = 1 →
    l.map (part ·.1) = P :: (ends (everySecond l)).map part
  | _, [_], h, _ => by simp_all [Chain, everySecond, inTwos, ends]
  | _, _ :: f :: l, h, odd => by
    have := Chain.pairs (P := part f.2) (l := l) (by simp_all [Chain]) (by grind)
    simp_all [Chain, everySecond, inTwos_cons, ends_cons]

/-- The edges F are in E, and pair all the parts of U but the one that holds x. -/
structure PairsOff (E : Nat → Nat → Prop) (part : Nat → NodeSet) (U : NodeSet) (x : Nat)
    (F : List Edge) : Prop where
  distinct : ((ends F).map part).Nodup
  edges : ∀ u v, Joins F u v → E u v ∧ u ∈ U
  covers : ∀ v ∈ U, part v ∈ (ends F).map part ↔ part v ≠ part x

/-- Start the cycle at the part that holds x, and take every second edge. -/
theorem Cycle.pairsOff (closed : Chain C.part P C.links P) (odd : C.links.length % 2 = 1)
    (distinct : (C.links.map (C.part ·.1)).Nodup)
    (edges : ∀ u v, Joins C.links u v → E u v ∧ u ∈ U)
    (covers : ∀ v ∈ U, C.part v ∈ C.links.map (C.part ·.1)) (hx : x ∈ U) :
    PairsOff E C.part U x (C.pairsFrom x) := by
  let before (e : Edge) : Bool := C.part e.1 ≠ C.part x
  have whole := List.takeWhile_append_dropWhile (p := before) (l := C.links)
  have perm : (C.links.dropWhile before ++ C.links.takeWhile before).Perm C.links :=
    List.perm_append_comm.trans (.of_eq whole)
  have turned : Chain C.part (C.part x) (C.links.dropWhile before ++ C.links.takeWhile before)
      (C.part x) := by
    have found := List.head?_dropWhile_not before C.links
    match rest : C.links.dropWhile before with
    | [] => have := List.all_takeWhile (p := before) (l := C.links); grind [covers x hx]
    | e :: k =>
      rw [← whole, rest] at closed
      exact (show C.part e.1 = C.part x by rw [rest] at found; simpa [before] using found) ▸
        closed.cut.2.join closed.cut.1
  have parts := perm.map (C.part ·.1)
  rw [turned.pairs (perm.length_eq ▸ odd)] at parts
  have ⟨others, nodup⟩ := List.nodup_cons.1 (parts.nodup_iff.2 distinct)
  exact ⟨nodup, fun u v j => edges u v (j.mono ((everySecond_subset _).trans perm.subset)),
    fun v hv => ⟨fun listed same => others (same ▸ listed),
      (List.mem_cons.1 (parts.mem_iff.2 (covers v hv))).resolve_left⟩⟩

/-- If no two ends of some edges lie in one set, then an end is known by its set. -/
theorem eq_of_same_set {F : List Edge} {u v : Nat} (h : ((ends F).map part).Nodup)
    (hu : u ∈ ends F) (hv : v ∈ ends F) (same : part u = part v) : u = v := by
  generalize ends F = l at *
  induction l <;> grind

/-- So a blossom can be turned to any node, if each of its parts can. -/
theorem turnable_of_pairsOff {Ω : List NodeSet} (parts : IsLaminar U (below Ω U))
    (turnable : ∀ P ∈ below Ω U, Turnable E Ω P) (same : ∀ v ∈ U, part v = top (below Ω U) v)
    (pairs : ∀ x ∈ U, ∃ F, PairsOff E part U x F) : Turnable E Ω U := fun x hx => by
  obtain ⟨F, distinct, edges, covers⟩ := pairs x hx
  have inU {u} (hu : u = x ∨ u ∈ ends F) : u ∈ U := by grind [mem_ends]
  obtain ⟨K, hK, within, full, misses⟩ := parts.open_all (B := fun u => u = x ∨ u ∈ ends F)
    (fun P hP => (turnable P hP).mono (fun _ _ _ _ => id) (by grind [below]))
    (.of_nodup (distinct.of_map _ (by grind)))
    (fun u v j => ⟨.inr (mem_ends.2 ⟨v, j⟩), (edges u v j).1⟩) (fun _ => inU)
    (fun u v hu hv _ => by
      grind [@eq_of_same_set _ _ u v distinct, covers u (inU hu), covers v (inU hv), inU hu,
        inU hv])
    fun v hv => (Classical.em (part v = part x)).elim (fun _ => ⟨x, by grind⟩) fun ne =>
      (List.mem_map.1 ((covers v hv).2 ne)).imp fun u hu => by grind [inU (.inr hu.1)]
  have spare : x ∉ ends F := fun k => (covers x hx).1 (List.mem_map_of_mem k) rfl
  simp only [mem_ends] at misses spare
  have base : IsBase K U x := ⟨hx, by grind [misses x hx], fun v hv ne =>
    have ⟨w, j⟩ : ∃ w, K v w := by have := misses v hv; grind
    ⟨w, (within w v (hK.symm j)).1, j⟩⟩
  exact ⟨K, hK, base, within, fun W hW sub =>
    (Classical.em (W = U)).elim (⟨x, · ▸ base⟩) fun _ => full W (by grind [below])⟩

end Check
