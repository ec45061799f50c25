import Statements
import Proofs.Basics.Sums

/-! Matchings, as lists of edges and as relations between nodes. Lists are good for counting,
and relations for following paths. -/

variable {N : Type} {F : List (N × N)} {M : List Edge} {U : NodeSet} {G : Graph}

/-- A matching as a relation: each node has at most one partner, which is another node. -/
structure Pairing (R : N → N → Prop) : Prop where
  symm : ∀ {u v}, R u v → R v u
  ne : ∀ {u v}, R u v → u ≠ v
  unique : ∀ {u v w}, R u v → R u w → v = w

/-- x is the base of U: its one node that R does not match inside it. -/
structure IsBase (R : N → N → Prop) (U : List N) (x : N) : Prop where
  mem : x ∈ U
  free : ∀ w ∈ U, ¬R x w
  covered : ∀ v ∈ U, v ≠ x → ∃ w ∈ U, R v w

/-- A set is full if all its nodes but one are matched inside it. -/
def Full (R : N → N → Prop) (U : List N) : Prop := ∃ x, IsBase R U x

/-- Each edge names its smaller end first, so that no edge has two names. -/
def Ordered (M : List Edge) : Prop := ∀ e ∈ M, e.1 < e.2

/-- Edges have no direction. -/
theorem Joins.symm {u v : N} (h : Joins F u v) : Joins F v u := Or.symm h

/-- More edges join more nodes. -/
theorem Joins.mono {K : List (N × N)} {u v : N} (h : Joins F u v) (more : F ⊆ K) : Joins K u v :=
  h.imp (more ·) (more ·)

/-- What two lists of edges join together. -/
theorem joins_append {K : List (N × N)} {u v : N} :
    Joins (F ++ K) u v ↔ Joins F u v ∨ Joins K u v := by
  grind [Joins]

/-- The order of the edges does not matter to what they join. -/
theorem List.Perm.joins {K : List (N × N)} (h : F.Perm K) : Joins F = Joins K := by
  funext u v
  simp only [Joins, h.mem_iff]

/-- Nor does it matter to which nodes are their ends. -/
theorem List.Perm.ends {K : List (N × N)} (h : F.Perm K) : (ends F).Perm (ends K) :=
  h.flatMap_right _

/-- A node is an end of F if F joins it to some node. -/
theorem mem_ends {v : N} : v ∈ ends F ↔ ∃ w, Joins F v w := by
  simp [ends, Joins]
  grind

/-- No edges have no ends. -/
theorem ends_nil : ends ([] : List (N × N)) = [] := rfl

/-- The ends of two lists of edges are those of the one and those of the other. -/
theorem ends_append {K : List (N × N)} : ends (F ++ K) = ends F ++ ends K := List.flatMap_append

/-- The first edge gives the first two ends. -/
theorem ends_cons (e : N × N) : ends (e :: F) = e.1 :: e.2 :: ends F := rfl

/-- Each edge has two ends. -/
theorem length_ends : (ends F).length = 2 * F.length := by
  induction F with
  | nil => rfl
  | cons e F ih => grind [ends_cons]

/-- Edges with no node in common stay so when some are left out. -/
theorem nodup_ends_filter (p : N × N → Bool) (h : (ends F).Nodup) :
    (ends (F.filter p)).Nodup := by
  induction F with
  | nil => exact h
  | cons e F ih =>
    have (v : N) : v ∈ ends (F.filter p) → v ∈ ends F := by simp only [mem_ends, Joins]; grind
    grind [ends_cons]

/-- Edges with no node in common are distinct, and pair their ends. -/
theorem nodup_ends_iff :
    (ends F).Nodup ↔ F.Nodup ∧ (∀ u v, (u, v) ∈ F → (v, u) ∉ F) ∧ Pairing (Joins F) := by
  have pairing (F : List (N × N)) : Pairing (Joins F) ↔
      (∀ u, ¬Joins F u u) ∧ ∀ u v w, Joins F u v → Joins F u w → v = w :=
    ⟨fun h => ⟨fun _ j => h.ne j rfl, fun _ _ _ => h.unique⟩,
      fun h => ⟨Joins.symm, by grind, h.2 _ _ _⟩⟩
  rw [pairing]
  induction F with
  | nil => simp [ends, Joins]
  | cons e F ih =>
    obtain ⟨a, b⟩ := e
    simp only [ends_cons, List.nodup_cons, ih, List.mem_cons, mem_ends, Joins, Prod.mk.injEq]
    constructor
    · grind
    · rintro ⟨h, one_way, loopless, unique⟩
      have := one_way a b
      have := unique a b
      have := unique b a
      refine ⟨by grind, by grind, h.2, by grind, fun u => by have := loopless u; grind, ?_⟩
      exact fun u v w _ _ => unique u v w (by grind) (by grind)

/-- Edges with no node in common pair their ends. -/
theorem Pairing.of_nodup (h : (ends F).Nodup) : Pairing (Joins F) := (nodup_ends_iff.1 h).2.2

/-- Distinct edges of G that pair their ends are a matching. -/
theorem Graph.isMatching_of_pairing (edges : M ⊆ G.E) (distinct : M.Nodup)
    (h : Pairing (Joins M)) : G.IsMatching M := by
  refine ⟨edges, nodup_ends_iff.2 ⟨distinct, fun u v uv vu => ?_, h⟩⟩
  have := G.simple _ (edges uv)
  have := G.simple _ (edges vu)
  omega

/-- A pairing along edges of G can be listed as a matching. -/
theorem Pairing.exists_list {K : Nat → Nat → Prop} (hK : Pairing K)
    (edges : ∀ u v, K u v → Joins G.E u v) : ∃ N, G.IsMatching N ∧ Joins N = K := by
  classical
  obtain ⟨N, distinct, mem⟩ := (G.E.filter fun e => K e.1 e.2).exists_nodup
  have same : Joins N = K := by
    funext u v
    grind [Joins, @hK.symm u v, @hK.symm v u, edges u v]
  exact ⟨N, G.isMatching_of_pairing (by grind) distinct (same ▸ hK), same⟩

/-- A matching pairs its ends. -/
theorem Graph.IsMatching.pairing (h : G.IsMatching M) : Pairing (Joins M) := .of_nodup h.2

/-- A matching lists no edge twice. -/
theorem Graph.IsMatching.nodup (h : G.IsMatching M) : M.Nodup := (nodup_ends_iff.1 h.2).1

/-- The order of the pairs does not matter to being a matching. -/
theorem Graph.IsMatching.perm {M K : List Edge} (h : G.IsMatching K) (same : M.Perm K) :
    G.IsMatching M :=
  G.isMatching_of_pairing (same.subset.trans h.1) (same.nodup_iff.2 h.nodup)
    (same.joins ▸ h.pairing)

/-- The edges of G name their smaller end first. -/
theorem Graph.ordered (h : M ⊆ G.E) : Ordered M := fun e he => (G.simple e (h he)).1

/-- So a list of them is known by what it joins. -/
theorem Graph.mem_iff_joins {e : Edge} (h : M ⊆ G.E) : e ∈ M ↔ e.1 < e.2 ∧ Joins M e.1 e.2 := by
  have := G.ordered h e
  have := G.ordered h (e.2, e.1)
  grind [Joins]

/-- The nodes are the numbers below n. -/
theorem Graph.mem_V {v : Nat} : v ∈ G.V ↔ v < G.n := List.mem_range

/-- Both ends of an edge are nodes. -/
theorem Graph.ends_mem {e : Edge} (he : e ∈ G.E) : e.1 ∈ G.V ∧ e.2 ∈ G.V := by
  grind [G.mem_V, G.simple e he]

/-- An edge of G joins nodes of G. -/
theorem Graph.mem_of_joins {u v : Nat} (h : M ⊆ G.E) (j : Joins M u v) : u ∈ G.V := by
  rw [G.mem_V]
  rcases j with j | j <;> have := G.simple _ (h j) <;> omega

/-- What E[U] joins. -/
theorem joins_inside {u v : Nat} : Joins (inside U M) u v ↔ Joins M u v ∧ u ∈ U ∧ v ∈ U := by
  grind [Joins, inside]

/-- What δ(U) joins. -/
theorem joins_δ {u v : Nat} : Joins (δ U M) u v ↔ Joins M u v ∧ ¬(u ∈ U ↔ v ∈ U) := by
  grind [Joins, δ]

/-- What the edges of M that are not in K join. -/
theorem joins_diff {K : List Edge} {u v : Nat} (hM : Ordered M) (hK : Ordered K) :
    Joins (M.filter (· ∉ K)) u v ↔ Joins M u v ∧ ¬Joins K u v := by
  grind [Joins, Ordered]

/-- The nodes of U are the ends of some edges inside it, and the rest. -/
theorem length_uncovered [BEq N] [LawfulBEq N] {U : List N} (hU : U.Nodup)
    (hF : (ends F).Nodup) (h : ends F ⊆ U) :
    2 * F.length + (U.filter (· ∉ ends F)).length = U.length := by
  rw [← length_ends, ← List.length_append]
  exact List.length_eq_of_mem_iff (by grind [List.nodup_append, List.Nodup.filter]) hU (by grind)

/-- The nodes of U are those that a matching pairs inside it, and the rest. -/
theorem length_inside (hU : U.Nodup) (hM : (ends M).Nodup) :
    2 * (inside U M).length + (U.filter (· ∉ ends (inside U M))).length = U.length :=
  length_uncovered hU (nodup_ends_filter _ hM) (by grind [mem_ends, joins_inside])

/-- The nodes of G are those that a matching covers, and the rest. -/
theorem Graph.IsMatching.length (h : G.IsMatching M) :
    2 * M.length + (G.V.filter (· ∉ ends M)).length = G.n := by
  have : ends M ⊆ G.V := fun v hv => (mem_ends.1 hv).elim fun _ => G.mem_of_joins h.1
  simpa [Graph.V] using length_uncovered List.nodup_range h.2 this

/-- So a perfect matching covers each node. -/
theorem Graph.IsMatching.covers (h : G.IsMatching M) (perfect : 2 * M.length = G.n) {v : Nat}
    (hv : v ∈ G.V) : v ∈ ends M := by
  have none : G.V.filter (· ∉ ends M) = [] :=
    List.eq_nil_of_length_eq_zero (by have := h.length; omega)
  simpa using List.filter_eq_nil_iff.1 none v hv

/-- Without any pair, a single node is its own base. -/
theorem isBase_singleton {R : Nat → Nat → Prop} (h : Pairing R) (v : Nat) : IsBase R [v] v :=
  ⟨by simp, by grind [h.ne], by simp⟩

/-- Only at the base can a pair leave a set. -/
theorem IsBase.eq_of_leaves {R : N → N → Prop} {U : List N} {x v w : N} (h : IsBase R U x)
    (hR : Pairing R) (hv : v ∈ U) (hw : w ∉ U) (j : R v w) : v = x := by
  have := h.covered v hv
  grind [hR.unique j]

/-- A set has only one base. -/
theorem IsBase.unique {R : N → N → Prop} {U : List N} {x y : N} (h : IsBase R U x)
    (k : IsBase R U y) : x = y := by
  have := h.covered y k.mem
  grind [k.free]

/-- A set's base depends only on the pairs inside it. -/
theorem IsBase.congr {R S : N → N → Prop} {U : List N} {x : N} (h : IsBase R U x)
    (same : ∀ u ∈ U, ∀ v ∈ U, R u v ↔ S u v) : IsBase S U x :=
  ⟨h.mem, by grind [h.mem, h.free], fun v hv => by have := h.covered v hv; grind⟩

/-- Nor does it depend on how the set is listed. -/
theorem IsBase.of_same_nodes {R : N → N → Prop} {U W : List N} {x : N} (h : IsBase R U x)
    (same : ∀ v, v ∈ W ↔ v ∈ U) : IsBase R W x :=
  ⟨(same x).2 h.mem, by simpa only [same] using h.free, by simpa only [same] using h.covered⟩

/-- A node that some edges miss is the base of itself and their ends. -/
theorem isBase_of_nodup {x : N} (h : (x :: ends F).Nodup) : IsBase (Joins F) (x :: ends F) x :=
  ⟨.head _, fun w _ j => (List.nodup_cons.1 h).1 (mem_ends.2 ⟨w, j⟩), fun _ hv ne =>
    (mem_ends.1 ((List.mem_cons.1 hv).resolve_left ne)).imp fun _ j =>
      ⟨.tail _ (mem_ends.2 ⟨_, j.symm⟩), j⟩⟩

/-- x is the base exactly if some edges inside U leave just x over. -/
theorem isBase_iff_filter [BEq N] [LawfulBEq N] {U : List N} {x : N} (hU : U.Nodup)
    (within : ∀ u v, Joins F u v → v ∈ U) :
    IsBase (Joins F) U x ↔ U.filter (· ∉ ends F) = [x] := by
  simp only [List.eq_singleton_iff (hU.filter _), List.mem_filter, decide_eq_true_eq]
  simp only [mem_ends]
  exact ⟨fun h v => by have := h.covered v; grind [h.mem, h.free],
    fun h => ⟨by grind [h x], by grind [h x], fun v => by have := h v; clear h; grind⟩⟩

/-- A set inside U has the same base, whether or not the pairs outside U are counted. -/
theorem isBase_inside {P : NodeSet} {x : Nat} (sub : P ⊆ U) :
    IsBase (Joins (inside U M)) P x ↔ IsBase (Joins M) P x :=
  ⟨(·.congr (by grind [joins_inside])), (·.congr (by grind [joins_inside]))⟩

/-- So the base of U is the one node that the pairs inside U leave over. -/
theorem isBase_iff {x : Nat} (hU : U.Nodup) :
    IsBase (Joins M) U x ↔ U.filter (· ∉ ends (inside U M)) = [x] := by
  rw [← isBase_inside (List.Subset.refl U), isBase_iff_filter hU (by grind [joins_inside])]

/-- A set is full exactly if it satisfies equation (3). -/
theorem full_iff (hU : U.Nodup) (hM : (ends M).Nodup) :
    Full (Joins M) U ↔ 2 * (inside U M).length + 1 = U.length := by
  simp only [Full, isBase_iff hU, ← List.length_eq_one_iff]
  have := length_inside hU hM
  omega
