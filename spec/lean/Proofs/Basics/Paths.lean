import Proofs.Basics.Matchings

/-! Walks and alternating paths. The main fact is that two matchings, laid over each other,
differ by alternating paths and cycles. -/

variable {N : Type} {R S R' S' : N → N → Prop} {a z u v : N} {p : List N}

/-- The edges that are in just one of two matchings. -/
def Differ (R S : N → N → Prop) (u v : N) : Prop := ¬(R u v ↔ S u v)

/-- Two walks join up. -/
theorem Walk.trans (h : Walk R a u) (k : Walk R u v) : Walk R a v := by
  induction k with
  | nil => exact h
  | step _ j ih => exact ih.step j

/-- A walk stays one if edges are added. -/
theorem Walk.mono (h : Walk R a u) (more : ∀ u v, R u v → S u v) : Walk S a u := by
  induction h with
  | nil => exact .nil
  | step _ j ih => exact ih.step (more _ _ j)

/-- A walk along edges with no direction can be reversed. -/
theorem Walk.symm (h : Walk R a u) (symm : ∀ u v, R u v → R v u) : Walk R u a := by
  induction h with
  | nil => exact .nil
  | step _ j ih => exact (Walk.nil.step (symm _ _ j)).trans ih

/-- A walk stays in a set that no edge leaves. -/
theorem Walk.stays {C : N → Prop} (h : Walk R a u) (start : C a)
    (closed : ∀ u v, C u → R u v → C v) : C u := by
  induction h <;> grind

/-- A path holds both its ends. -/
theorem Path.ends_mem (h : Path R S a p z) : a ∈ p ∧ z ∈ p := by
  induction h <;> grind

/-- A path with an odd number of edges has two different ends. -/
theorem Path.ne (h : Path R S a p z) (odd : p.length % 2 = 0) : z ≠ a := by
  cases h with
  | nil => simp at odd
  | cons _ fresh rest => grind [rest.ends_mem]

/-- A path stays one if edges are added. -/
theorem Path.mono (h : Path R S a p z) (hR : ∀ u v, R u v → R' u v)
    (hS : ∀ u v, S u v → S' u v) : Path R' S' a p z := by
  induction h generalizing R' S' with
  | nil => exact .nil
  | cons j fresh _ ih => exact .cons (hR _ _ j) fresh (ih hS hR)

/-- Every node of a path but the first is reached by an edge. -/
theorem Path.reached (h : Path R S a p z) : ∀ v ∈ p, v = a ∨ ∃ u, R u v ∨ S u v := by
  induction h <;> grind

/-- Every node but the two ends is in an edge of each kind. -/
theorem Path.inner (h : Path R S a p z) (hR : ∀ {u v}, R u v → R v u)
    (hS : ∀ {u v}, S u v → S v u) :
    ∀ v ∈ p, v = z ∨ (∃ w, R v w) ∧ (v = a ∨ ∃ w, S v w) := by
  induction h with
  | nil => simp
  | cons j _ _ ih => have := ih hS hR; have := hR j; grind

/-- From a node that S leaves uncovered, follow R and S by turns for as long as possible.
That gives a path which no edge of either matching leaves. -/
theorem exists_maximal_path {R S : N → N → Prop} {a : N} (nodes : List N) (hR : Pairing R)
    (hS : Pairing S) (finite : ∀ u v, R u v ∨ S u v → u ∈ nodes) (free : ∀ v, ¬S a v) :
    ∃ p z, Path R S a p z ∧ (∀ u ∈ p, ∀ v, R u v ∨ S u v → v ∈ p) ∧
      (p.length % 2 = 1 → ∀ v, ¬R z v) ∧ (p.length % 2 = 0 → ∀ v, ¬S z v) := by
  classical
  by_cases covered : ∃ b, R a b
  case neg => exact ⟨[a], a, .nil, by grind, by grind, by simp⟩
  obtain ⟨b, ab⟩ := covered
  -- Without a, it is b that R leaves uncovered, so the matchings change places.
  let R' u v := R u v ∧ u ≠ a ∧ v ≠ a
  have hR' : Pairing R' := by constructor <;> grind [hR.symm, hR.ne, hR.unique]
  have partner : ∀ v, R b v → v = a := fun v j => hR.unique j (hR.symm ab)
  have : (nodes.erase a).length < nodes.length := by grind [finite a b (.inl ab)]
  obtain ⟨p, z, path, closed, even, odd⟩ :=
    exists_maximal_path (a := b) (nodes.erase a) hS hR' (by grind) (by grind)
  have fresh : a ∉ p := by have := path.reached a; grind [hR.ne ab, hS.symm]
  have := path.ends_mem
  refine ⟨a :: p, z, .cons ab fresh (path.mono (by grind) (by grind)), ?_, ?_, by grind⟩
  · intro u hu v j
    have := closed u
    grind [hR.unique ab]
  · intro parity v j
    have := odd (by grind) v
    grind [path.ne (by grind), hR.unique ab, hR.symm j]
termination_by nodes.length

/-- If two matchings each miss just one node of a set, an even alternating path joins those
two nodes. -/
theorem exists_even_path {U : List N} (hR : Pairing R) (hS : Pairing S)
    (within : ∀ u v, R u v ∨ S u v → u ∈ U) (hz : IsBase R U z) (ha : IsBase S U a) :
    ∃ p, Path R S a p z ∧ p.length % 2 = 1 := by
  have free : ∀ v, ¬S a v := fun v j => ha.free v (within v a (.inr (hS.symm j))) j
  obtain ⟨p, x, path, closed, even, odd⟩ := exists_maximal_path U hR hS within free
  have hx : x ∈ U := by grind [path.reached x path.ends_mem.2, ha.1, hR.symm, hS.symm]
  have parity : p.length % 2 = 1 := by have := ha.covered x hx; grind [path.ne]
  have : x = z := by have := hz.covered x hx; grind
  exact ⟨p, this ▸ path, parity⟩

/-- Two matchings differ on each edge of a path that alternates between them. -/
theorem Path.walk (h : Path R S a p z) (hR : Pairing R) (hS : Pairing S)
    (free : ∀ v ∈ p, ¬S a v) : Walk (Differ R S) a z := by
  induction h with
  | nil => exact .nil
  | @cons R S a b p z j fresh rest ih =>
    have first : Differ R S a b := by grind [Differ, rest.ends_mem]
    have tail := ih hS hR (by grind [hR.unique (hR.symm j)])
    exact (Walk.nil.step first).trans (tail.mono (by grind [Differ]))

/-- Flipping an even alternating path moves the uncovered node to its far end. -/
theorem Path.flip {U p : List N} {a : N} (h : Path R S a p z) (even : p.length % 2 = 1)
    (symm : ∀ u v, R u v → R v u) {M : N → N → Prop} (hM : Pairing M) (base : IsBase M U a)
    (inU : ∀ u v, M u v → u ∈ U) (ahead : ∀ u ∈ p, ∀ v ∈ p, S u v → M u v) :
    ∃ K, Pairing K ∧ IsBase K U z ∧ ∀ u v, K u v → R u v ∨ M u v := by
  cases h with
  | nil => exact ⟨M, hM, base, by grind⟩
  | @cons _ _ _ b _ _ ab fresh_a rest =>
    cases rest with
    | nil => simp at even
    | @cons _ _ _ c q _ bc fresh_b rest =>
    -- Trade the pair b–c for a–b. Then c is the uncovered node.
    have hc := rest.ends_mem.1
    have bc : M b c := ahead b (by simp) c (by simp [hc]) bc
    have cb := hM.symm bc
    have free : ∀ v, ¬M a v := fun v j => base.free v (inU _ _ (hM.symm j)) j
    let M' u v := M u v ∧ u ≠ b ∧ v ≠ b ∨ u = a ∧ v = b ∨ u = b ∧ v = a
    have hM' : Pairing M' := by constructor <;> grind [hM.symm, hM.ne, hM.unique]
    have base' : IsBase M' U c := by
      refine ⟨inU _ _ cb, by grind [hM.unique cb], fun v hv _ => ?_⟩
      by_cases moved : v = a ∨ v = b
      · exact moved.elim (fun _ => ⟨b, inU _ _ bc, by grind⟩) fun _ => ⟨a, base.mem, by grind⟩
      · obtain ⟨w, hw, j⟩ := base.covered v hv (by grind)
        exact ⟨w, hw, by grind [hM.symm j, hM.unique bc]⟩
    obtain ⟨K, hK, last, edges⟩ :=
      rest.flip (by grind) symm hM' base' (by grind [base.1]) (by grind)
    exact ⟨K, hK, last, by grind⟩
termination_by p.length

/-- Just the two ends of an alternating path are in one of its edges only. -/
theorem AlternatingEnds.once {old new : List (N × N)} (h : AlternatingEnds old new a z) (v : N) :
    ¬(v ∈ ends old ↔ v ∈ ends new) ↔ v = a ∨ v = z :=
  h.2.2.2.1 v

/-- A path that starts with a new edge has as many new edges as old ones if it ends with an
old one, and otherwise it has one more. -/
theorem AlternatingEnds.length {old new : List (N × N)} (h : AlternatingEnds old new a z)
    (ha : a ∉ ends old) :
    (z ∈ ends old → new.length = old.length) ∧ (z ∉ ends old → new.length = old.length + 1) := by
  obtain ⟨hold, hnew, ne, once, _⟩ := h
  have := length_ends (F := old)
  have := length_ends (F := new)
  have := once z
  constructor <;> intro hz
  · have : (z :: ends new).length = (a :: ends old).length :=
      List.length_eq_of_mem_iff (by grind) (by grind) fun v => by grind [once v]
    grind
  · have : (ends new).length = (z :: a :: ends old).length :=
      List.length_eq_of_mem_iff hnew (by grind) fun v => by grind [once v]
    grind

/-- The order of the edges does not matter to being a path. -/
theorem AlternatingEnds.perm {old new old' new' : List (N × N)} (h : AlternatingEnds old new a z)
    (olds : old'.Perm old) (news : new'.Perm new) : AlternatingEnds old' new' a z := by
  simpa only [AlternatingEnds, olds.ends.nodup_iff, news.ends.nodup_iff, olds.ends.mem_iff,
    news.ends.mem_iff, (olds.append news).ends.mem_iff, (olds.append news).joins] using h
