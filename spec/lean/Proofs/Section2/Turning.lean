import Proofs.Basics.Laminar
import Proofs.Basics.Paths

/-! A blossom can be turned to any of its nodes. If that is so of each maximal set, then any
matching of the maximal sets can be filled in, to give a matching of the nodes. -/

variable {V U : NodeSet} {Ω : List NodeSet} {E : Nat → Nat → Prop}

/-- For each node of U, some edges of E pair all the others, and leave each smaller set full. -/
def Turnable (E : Nat → Nat → Prop) (Ω : List NodeSet) (U : NodeSet) : Prop :=
  ∀ x ∈ U, ∃ K, Pairing K ∧ IsBase K U x ∧ (∀ u v, K u v → u ∈ U ∧ E u v) ∧
    ∀ W ∈ Ω, W ⊆ U → Full K W

/-- Only the edges and the sets inside U matter. -/
theorem Turnable.mono {E' : Nat → Nat → Prop} {Ω' : List NodeSet} (h : Turnable E Ω U)
    (edges : ∀ u ∈ U, ∀ v ∈ U, E u v → E' u v) (sets : ∀ W ∈ Ω', W ⊆ U → W ∈ Ω) :
    Turnable E' Ω' U := fun x hx => by
  obtain ⟨K, hK, base, within, full⟩ := h x hx
  exact ⟨K, hK, base, fun u v j => by grind [hK.symm j], by grind⟩

/-- A single node needs no turning. -/
theorem IsLaminar.turnable_singleton (h : IsLaminar V Ω) (v : Nat) : Turnable E Ω [v] := fun x hx =>
  have none : Pairing fun _ _ : Nat => False := ⟨id, False.elim, False.elim⟩
  ⟨_, none, List.mem_singleton.1 hx ▸ isBase_singleton none x, by simp,
    fun W hW sub => (h.nonempty W hW).imp fun y hy => ⟨hy, by simp, by grind⟩⟩

/-- K turns the set P: it pairs its nodes along E, but for the one in B if there is one. -/
structure Turned (E : Nat → Nat → Prop) (Ω : List NodeSet) (B : Nat → Prop) (P : NodeSet)
    (K : Nat → Nat → Prop) : Prop where
  pairing : Pairing K
  edges : ∀ u v, K u v → u ∈ P ∧ E u v
  full : ∀ W ∈ Ω, W ⊆ P → Full K W
  base : ∀ u, B u → top Ω u = P → IsBase K P u

/-- That can be done for each set, if no maximal set holds two nodes of B. -/
theorem IsLaminar.turn_each (h : IsLaminar V Ω) (turnable : ∀ P ∈ Ω, Turnable E Ω P)
    {B : Nat → Prop} (inV : ∀ u, B u → u ∈ V) (one : ∀ u v, B u → B v → top Ω u = top Ω v → u = v)
    (P : NodeSet) : ∃ K, P ∈ Ω → Turned E Ω B P K := by
  by_cases hP : P ∈ Ω
  case neg => exact ⟨E, (absurd · hP)⟩
  obtain ⟨x, hx, only⟩ : ∃ x ∈ P, ∀ u, B u → top Ω u = P → u = x := by
    by_cases some : ∃ u, B u ∧ top Ω u = P
    · exact some.imp fun u hu => by grind [h.top_holds (inV u hu.1)]
    · exact (h.nonempty P hP).imp (by grind)
  obtain ⟨K, hK, base, within, full⟩ := turnable P hP x hx
  exact ⟨K, fun _ => ⟨hK, within, full, fun u hu same => only u hu same ▸ base⟩⟩

/-- Turn each maximal set to the node in B that it holds, if it holds one. Then the links L
between such nodes, and the pairs inside the sets, are together a matching. -/
theorem IsLaminar.fill_in (h : IsLaminar V Ω) (turnable : ∀ P ∈ Ω, Turnable E Ω P)
    {L : Nat → Nat → Prop} {B : Nat → Prop} (hL : Pairing L)
    (links : ∀ u v, L u v → B u ∧ E u v) (inV : ∀ u, B u → u ∈ V)
    (one : ∀ u v, B u → B v → top Ω u = top Ω v → u = v) :
    ∃ K, Pairing K ∧ (∀ u v, K u v → u ∈ V ∧ E u v) ∧ (∀ W ∈ Ω, Full K W) ∧
      (∀ u v, top Ω u ≠ top Ω v → (K u v ↔ L u v)) ∧ ∀ u, B u → IsBase K (top Ω u) u := by
  obtain ⟨turned, spec⟩ := Classical.axiomOfChoice (h.turn_each turnable inV one)
  have spec (u) (hu : u ∈ V) := spec _ (h.top_holds hu).1
  let Inner u v := u ∈ V ∧ turned (top Ω u) u v
  have stays {u v} (j : Inner u v) : v ∈ V ∧ top Ω v = top Ω u :=
    (h.mem_top j.1).1 ((spec u j.1).edges v u ((spec u j.1).pairing.symm j.2)).1
  have leaves {u v} (j : L u v) : top Ω u ≠ top Ω v :=
    fun same => hL.ne j (one u v (links u v j).1 (links v u (hL.symm j)).1 same)
  have free {u v w} (j : L u v) (k : Inner u w) : False :=
    ((spec u k.1).base u (links u v j).1 rfl).free w ((h.mem_top k.1).2 (stays k)) k.2
  have same {x} (hx : x ∈ V) (u) (hu : u ∈ top Ω x) (v) (hv : v ∈ top Ω x) :
      turned (top Ω x) u v ↔ L u v ∨ Inner u v := by
    grind [(h.mem_top hx).1 hu, (h.mem_top hx).1 hv]
  refine ⟨fun u v => L u v ∨ Inner u v, ⟨?_, ?_, ?_⟩, ?_, fun W hW => ?_, by grind, fun u hu => ?_⟩
  · exact fun j => j.imp hL.symm fun j => by grind [stays j, (spec _ j.1).pairing.symm j.2]
  · exact fun j => j.elim hL.ne fun j => (spec _ j.1).pairing.ne j.2
  · rintro u v w (j | j) (k | k)
    · exact hL.unique j k
    · exact (free j k).elim
    · exact (free k j).elim
    · exact (spec u j.1).pairing.unique j.2 k.2
  · exact fun u v j => j.elim (by grind) fun j => ⟨j.1, ((spec u j.1).edges u v j.2).2⟩
  · obtain ⟨x, hx⟩ := h.nonempty W hW
    have xV := h.within W hW hx
    have sub := h.subset_top hW hx
    obtain ⟨r, base⟩ := (spec x xV).full W hW sub
    exact ⟨r, base.congr fun u hu v hv => same xV u (sub hu) v (sub hv)⟩
  · exact ((spec u (inV u hu)).base u hu rfl).congr (same (inV u hu))

/-- If each maximal set holds a node of B, the result misses just those that have no link. -/
theorem IsLaminar.open_all (h : IsLaminar V Ω) (turnable : ∀ P ∈ Ω, Turnable E Ω P)
    {L : Nat → Nat → Prop} {B : Nat → Prop} (hL : Pairing L)
    (links : ∀ u v, L u v → B u ∧ E u v) (inV : ∀ u, B u → u ∈ V)
    (one : ∀ u v, B u → B v → top Ω u = top Ω v → u = v)
    (each : ∀ v ∈ V, ∃ u, B u ∧ top Ω u = top Ω v) :
    ∃ K, Pairing K ∧ (∀ u v, K u v → u ∈ V ∧ E u v) ∧ (∀ W ∈ Ω, Full K W) ∧
      ∀ v ∈ V, (∀ w, ¬K v w) ↔ B v ∧ ∀ w, ¬L v w := by
  obtain ⟨K, hK, edges, full, outer, bases⟩ := h.fill_in turnable hL links inV one
  refine ⟨K, hK, edges, full, fun v hv =>
    ⟨fun free => ⟨?_, fun w j => ?_⟩, fun ⟨hB, free⟩ w j => ?_⟩⟩
  · obtain ⟨u, hu, same⟩ := each v hv
    have := (bases u hu).covered v (same ▸ (h.top_holds hv).2)
    grind
  · exact free w <| (outer v w fun same =>
      hL.ne j (one v w (links v w j).1 (links w v (hL.symm j)).1 same)).2 j
  · refine free w ((outer v w fun same => (bases v hB).free w ?_ j).1 j)
    exact same ▸ (h.top_holds (edges w v (hK.symm j)).1).2

/-- For each pair in a matching of the maximal sets, choose one edge that joins the two. -/
theorem exists_links {Q : NodeSet → NodeSet → Prop} (hQ : Pairing Q)
    (symm : ∀ u v, E u v → E v u) (edges : ∀ P P', Q P P' → Across Ω E P P') :
    ∃ L, Pairing L ∧ (∀ u v, L u v → E u v) ∧ (∀ P P', Across Ω L P P' ↔ Q P P') ∧
      ∀ u v u' v', L u v → L u' v' → top Ω u = top Ω u' → u = u' := by
  obtain ⟨pick, either_way, picked⟩ : ∃ pick : NodeSet → NodeSet → Edge,
      (∀ P P', pick P P' = pick P' P) ∧ ∀ P P', Q P P' → E (pick P P').1 (pick P P').2 ∧
        Joins [(top Ω (pick P P').1, top Ω (pick P P').2)] P P' := by
    let fits P P' (e : Edge) := E e.1 e.2 ∧ Joins [(top Ω e.1, top Ω e.2)] P P'
    refine ⟨fun P P' => Classical.epsilon (fits P P'), by simp [fits, Joins, or_comm], ?_⟩
    intro P P' pair
    obtain ⟨_, u, v, j, rfl, rfl⟩ := edges P P' pair
    exact Classical.epsilon_spec (p := fits _ _) ⟨(u, v), j, by simp [Joins]⟩
  let L u v := Q (top Ω u) (top Ω v) ∧ Joins [pick (top Ω u) (top Ω v)] u v
  have one {u v u' v'} (j : L u v) (k : L u' v') (same : top Ω u = top Ω u') :
      u = u' ∧ v = v' := by
    grind [Joins, hQ.unique j.1 (same ▸ k.1), hQ.ne j.1]
  have hL : Pairing L := ⟨fun j => ⟨hQ.symm j.1, either_way .. ▸ j.2.symm⟩,
    fun j => by grind [hQ.ne j.1], fun j k => (one j k rfl).2⟩
  have inE (u v) (j : L u v) : E u v := by
    have edge := (picked _ _ j.1).1
    rcases j.2 with k | k <;> rw [← List.mem_singleton.1 k] at edge
    · exact edge
    · exact symm _ _ edge
  refine ⟨L, hL, inE, fun P P' => ⟨by grind [Across], fun j => ?_⟩,
    fun _ _ _ _ j k same => (one j k same).1⟩
  rcases (picked P P' j).2 with k | k
  · exact ⟨hQ.ne j, (pick P P').1, (pick P P').2, by grind [Joins]⟩
  · exact ⟨hQ.ne j, (pick P P').2, (pick P P').1, by grind [Joins]⟩

/-- V can be turned to x if its maximal sets can be turned, and can be paired but for x's. -/
theorem IsLaminar.turn (h : IsLaminar V Ω) (turnable : ∀ P ∈ Ω, Turnable E Ω P)
    (symm : ∀ u v, E u v → E v u) (inV : ∀ u v, E u v → u ∈ V) {x : Nat} (hx : x ∈ V)
    {Q : NodeSet → NodeSet → Prop} (hQ : Pairing Q) (spare : IsBase Q (maximal Ω) (top Ω x))
    (edges : ∀ P P', Q P P' → Across Ω E P P') :
    ∃ K, Pairing K ∧ IsBase K V x ∧ (∀ u v, K u v → E u v) ∧ ∀ W ∈ Ω, Full K W := by
  obtain ⟨L, hL, inE, across, one⟩ := exists_links hQ symm edges
  have apart {u v} (j : L u v) : top Ω u ≠ top Ω x := fun same =>
    have k := hL.symm j
    spare.free _ (h.top_maximal (inV v u (inE v u k))) <|
      (across ..).1 ⟨fun eq => hL.ne j (one u v v u j k (same.trans eq)), u, v, j, same, rfl⟩
  obtain ⟨K, hK, within, full, outer, bases⟩ :=
    h.fill_in turnable (B := fun u => u = x ∨ ∃ v, L u v) hL (by grind) (by grind) (by grind)
  have same (P P') : Q P P' ↔ Across Ω K P P' := by rw [← across]; grind [Across]
  exact ⟨K, hK, h.base_of_across hK (by grind) full (spare.congr fun _ _ _ _ => same ..)
    (bases x (.inl rfl)), by grind, full⟩
