import Proofs.Section2.Proposition1
import Proofs.Termination.Flowers

/-! What a tree has reached stays in 𝒯. Flipping a stem gives a matching as large as M̃ that misses
a node at its end. Later, with no walk left, such a matching can only miss nodes of 𝒯. -/

open Classical

variable {G : Graph} {b s : State G} {root U : NodeSet} {p : List NodeSet} {v : Nat} {α : Rat}

/-- Flip the stem in G′. Its new pairs come from tight edges, which touch all maximal sets but U
and the other sets of X. -/
theorem Invariants.links_of_stem (h : Invariants s) (inX : root ∈ s.X) (stem : s.Stem root U p) :
    ∃ L, Pairing L ∧ (∀ u w, L u w → Joins s.tight u w) ∧
      (∀ u w u' w', L u w → L u' w' → top s.Ω u = top s.Ω u' → u = u') ∧
      ∀ P ∈ maximal s.Ω, (∀ u w, L u w → top s.Ω u ≠ P) ↔ P = U ∨ P ∈ s.X ∧ P ∉ p := by
  obtain ⟨Q, hQ, edges, outside, inside⟩ := stem.flip Joins.symm h.mate (s.free_of_X inX)
  obtain ⟨L, hL, tight, across, one⟩ := exists_links hQ (fun _ _ => Joins.symm) fun P P' j =>
    joins_shrunk ▸ (edges P P' j).elim id (·.mono h.mate_subset)
  refine ⟨L, hL, tight, one, fun P hP => ?_⟩
  have untouched : (∀ u w, L u w → top s.Ω u ≠ P) ↔ ∀ P', ¬Q P P' := by
    simp only [← across]
    exact ⟨fun k _ ⟨_, u, w, j, same, _⟩ => k u w j same, fun k u w j same =>
      k _ ⟨fun eq => hL.ne j (one u w w u j (hL.symm j) (same.trans eq)), u, w, j, same, rfl⟩⟩
  by_cases on : P ∈ p
  · simp [untouched, inside P on, on]
  · simp [untouched, outside P on, on, State.X, hP, mem_ends, show P ≠ U by grind [stem.nodes]]

/-- Turn each set to its new pair, and the last one to v. The result misses v, and otherwise only
nodes that were unmatched and lie off the stem. -/
theorem Invariants.exists_pairing (h : Invariants s) (inX : root ∈ s.X) (hv : v ∈ G.V)
    (stem : s.Stem root (top s.Ω v) p) :
    ∃ K, Pairing K ∧ (∀ u w, K u w → Joins s.tight u w) ∧ (∀ W ∈ s.Ω, Full K W) ∧
      ∀ u ∈ G.V, (∀ w, ¬K u w) ↔ u = v ∨ u ∉ ends s.M ∧ top s.Ω u ∉ p := by
  obtain ⟨L, hL, tight, one, untouched⟩ := h.links_of_stem inX stem
  let Left u := u = v ∨ u ∈ G.V ∧ u ∉ ends s.M ∧ top s.Ω u ∉ p
  have spare {u} : Left u → ∀ x w, L x w → top s.Ω x ≠ top s.Ω u
    | .inl same => same ▸ (untouched _ (h.laminar.top_maximal hv)).2 (.inl rfl)
    | .inr ⟨hu, free, off⟩ =>
      (untouched _ (h.laminar.top_maximal hu)).2 (.inr ⟨h.mem_X.2 ⟨u, hu, free, rfl⟩, off⟩)
  have alone {x y} (hx : Left x) (hy : Left y) (same : top s.Ω x = top s.Ω y) : x = y := by
    rcases hx with rfl | ⟨hx, free, _⟩ <;> rcases hy with rfl | ⟨hy, free', _⟩
    case inr.inr => exact (h.base_of_top hx free).unique (same ▸ h.base_of_top hy free')
    all_goals grind [stem.nodes]
  have each (u) (hu : u ∈ G.V) : ∃ x, (Left x ∨ ∃ w, L x w) ∧ top s.Ω x = top s.Ω u := by
    refine byContradiction fun none => ?_
    rcases (untouched _ (h.laminar.top_maximal hu)).1 (by grind) with same | ⟨inX, off⟩
    · exact none ⟨v, .inl (.inl rfl), same.symm⟩
    · exact none ((h.mem_X.1 inX).imp (by grind))
  obtain ⟨K, hK, within, full, misses⟩ := h.laminar.open_all h.turnable hL
    (fun u w j => ⟨.inr ⟨w, j⟩, tight u w j⟩)
    (fun u k => k.elim (by grind) fun ⟨w, j⟩ => G.mem_of_joins s.tight_subset (tight u w j))
    (by rintro x y (hx | ⟨_, j⟩) (hy | ⟨_, k⟩) same <;> grind only) each
  exact ⟨K, hK, fun u w j => (within u w j).2, full, fun u hu => (misses u hu).trans
    ⟨fun k => by grind, fun k => ⟨.inl (by grind), fun w j => spare (by grind) u w j rfl⟩⟩⟩

/-- N consists of tight edges, fills each set, is as large as M̃, and misses v. -/
structure State.Spares (s : State G) (Ω : List NodeSet) (N : List Edge) (v : Nat) : Prop where
  matching : G.IsMatching N
  tight : ∀ u w, Joins N u w → Joins s.tight u w
  full : ∀ W ∈ Ω, Full (Joins N) W
  large : s.M.length ≤ N.length
  misses : v ∈ G.V ∧ v ∉ ends N

/-- So each node at the end of a stem can be spared. The root is covered in its place. -/
theorem Invariants.exists_spares (h : Invariants s) (hv : v ∈ G.V)
    (reached : s.Reaches (top s.Ω v)) :
    ∃ N, s.Spares s.Ω N v := by
  obtain ⟨root, inX, p, stem⟩ := reached
  obtain ⟨K, hK, tight, full, misses⟩ := h.exists_pairing inX hv stem
  obtain ⟨N, hN, rfl⟩ := hK.exists_list fun u w j => (tight u w j).mono s.tight_subset
  simp only [← not_exists, ← mem_ends] at misses
  obtain ⟨r, hr, free, rfl⟩ := h.mem_X.1 inX
  have : (G.V.filter (· ∉ ends N)).length ≤ (v :: (G.V.filter (· ∉ ends s.M)).erase r).length :=
    (List.nodup_range.filter _).length_le_of_subset fun u hu => by
      have ⟨uV, missed⟩ := List.mem_filter.1 hu
      refine List.mem_cons.2 (((misses u uV).1 (of_decide_eq_true missed)).imp_right fun k => ?_)
      exact (List.mem_erase_of_ne (by grind [stem.nodes])).2
        (List.mem_filter.2 ⟨uV, decide_eq_true k.1⟩)
  have listed : r ∈ G.V.filter (· ∉ ends s.M) := by grind
  exact ⟨N, hN, tight, full, by grind [hN.length, h.matching.length], hv,
    (misses v hv).2 (.inl rfl)⟩

/-- Each set of 𝒯 is odd, so N misses one of its nodes, or pairs one to the base of a set of 𝒮. -/
theorem State.Spares.leaves {Ω : List NodeSet} {N : List Edge} (spares : s.Spares Ω N v)
    (h : Invariants s) (old : ∀ W, s.𝒮 W → W ∈ Ω) (even : s.𝒯 U) :
    ∃ u ∈ G.V, top s.Ω u = U ∧
      (u ∉ ends N ∨ ∃ w, Joins N w u ∧ s.𝒮 (top s.Ω w) ∧ IsBase (Joins N) (top s.Ω w) w) := by
  have hN := spares.matching
  have inΩ := (List.mem_filter.1 (h.maximal_of_𝒯 even)).1
  obtain ⟨u, hu, spare⟩ := exists_spare_node hN.2 (h.laminar.distinct inΩ) (by grind [h.count inΩ])
  obtain ⟨uV, rfl⟩ := (h.laminar.mem_maximal (h.maximal_of_𝒯 even)).1 hu
  refine ⟨u, uV, rfl, (em _).symm.imp_right fun covered => (mem_ends.1 covered).imp fun w j => ?_⟩
  have wV := G.mem_of_joins hN.1 j.symm
  have leaves : top s.Ω w ≠ top s.Ω u :=
    fun same => spare w ((h.laminar.mem_top uV).2 ⟨wV, same⟩) j
  have odd : s.𝒮 (top s.Ω w) :=
    h.odd_of_edge even (joins_shrunk ▸ ⟨leaves.symm, u, w, spares.tight u w j, rfl, rfl⟩)
  exact ⟨j.symm, odd,
    h.laminar.base_of_leaves hN.pairing wV (spares.full _ (old _ odd)) j.symm leaves⟩

/-- As 𝒯 outnumbers 𝒮, that uses up all the nodes that N misses. So v is among them. -/
theorem State.Spares.even {Ω : List NodeSet} {N : List Edge} (spares : s.Spares Ω N v)
    (h : Invariants s) (no_walk : ¬s.has_walk) (old : ∀ W, s.𝒮 W → W ∈ Ω) : s.𝒯 (top s.Ω v) := by
  refine byContradiction fun outside => ?_
  have hN := spares.matching
  let missed := G.V.filter (· ∉ ends N)
  have : s.evenSets.length ≤ ((missed.erase v).map (top s.Ω) ++ s.oddSets).length := by
    refine List.length_le_of_injection (fun U W => s.𝒯 U ∧ (W = U ∨
      s.𝒮 W ∧ ∃ u w, IsBase (Joins N) W w ∧ Joins N w u ∧ top s.Ω u = U)) (fun U hU => ?_)
      (((s.sets.1.filter _).filter _).imp ?_)
    · have even : s.𝒯 U := of_decide_eq_true (List.mem_filter.1 hU).2
      obtain ⟨u, hu, rfl, free | ⟨w, j, odd, base⟩⟩ := spares.leaves h old even
      · exact ⟨_, List.mem_append_left _ (List.mem_map_of_mem (a := u) (by grind)), even, .inl rfl⟩
      · exact ⟨_, List.mem_append_right _ (by grind [State.oddSets, h.maximal_of_𝒮 odd]), even,
          .inr ⟨odd, u, w, base, j, rfl⟩⟩
    rintro U U' ne W ⟨even, rfl | ⟨odd, u, w, base, j, rfl⟩⟩
      ⟨even', same | ⟨odd', u', w', base', k, rfl⟩⟩
    · exact ne same
    · exact no_walk ⟨_, odd', even⟩
    · exact no_walk ⟨_, odd, same ▸ even'⟩
    · exact ne (congrArg _ (hN.pairing.unique j (base'.unique base ▸ k)))
  have listed : v ∈ missed := by grind [spares.misses]
  grind [h.outnumbers no_walk, hN.length, h.matching.length, spares.large]

/-- The node v lies in 𝒯 whenever no walk is left, as long as M̃ and π stay as they are in s, and
no new set is in 𝒮. -/
def State.Holds (s : State G) (v : Nat) : Prop :=
  ∀ t : State G, Invariants t → ¬t.has_walk → t.M.length = s.M.length → t.π = s.π →
    (∀ W, t.𝒮 W → W ∈ s.Ω) → t.𝒯 (top t.Ω v)

/-- That is so at the end of each stem. -/
theorem Invariants.holds (h : Invariants s) (hv : v ∈ G.V) (reached : s.Reaches (top s.Ω v)) :
    s.Holds v := fun _ ht no_walk size π old =>
  have ⟨_, spares⟩ := h.exists_spares hv reached
  State.Spares.even { spares with tight := tight_eq π ▸ spares.tight, large := size ▸ spares.large }
    ht no_walk old

/-- With no walk left now, it is so of no node outside 𝒯. -/
theorem State.Holds.even (holds : s.Holds v) (h : Invariants s) (no_walk : ¬s.has_walk) :
    s.𝒯 (top s.Ω v) :=
  holds s h no_walk rfl rfl fun _ odd => (List.mem_filter.1 (h.maximal_of_𝒮 odd)).1

/-- A new set whose nodes are held cannot be in 𝒮. So shrinking it, or opening any other, lets no
node go. -/
theorem State.Holds.keep (holds : b.Holds v) (size : s.M.length = b.M.length) (π : s.π = b.π)
    (new : ∀ U ∈ s.Ω, U ∉ b.Ω → ∀ u ∈ U, s.Holds u) : s.Holds v := by
  intro t ht no_walk size' π' old
  refine holds t ht no_walk (size'.trans size) (π'.trans π) fun W odd =>
    byContradiction fun fresh => ?_
  have maximal := ht.maximal_of_𝒮 odd
  obtain ⟨u, hu⟩ := ht.laminar.nonempty W (List.mem_filter.1 maximal).1
  exact no_walk ⟨W, odd, ((ht.laminar.mem_maximal maximal).1 hu).2 ▸
    new W (old W odd) fresh u hu t ht no_walk size' π' old⟩

namespace DualStep
variable (h : DualStep b s)
include h

/-- A dual step keeps the maximal sets. -/
theorem top_eq (hv : v ∈ G.V) : top s.Ω v = top b.Ω v :=
  h.before.laminar.top_congr h.invariants.laminar hv fun _ _ => h.same_sets.mem_iff

/-- And it keeps M̃. -/
theorem pairs : s.M.Perm b.M := h.keeps.same_pairs (by simp [h.kind]) h.before.matching.nodup

/-- So it keeps M. -/
theorem mate : Joins s.mate = Joins b.mate := by
  funext U W
  simp only [State.mate, joins_shrunk, h.pairs.joins, Across, eq_iff_iff]
  exact and_congr_right fun _ => exists₂_congr fun u v => and_congr_right fun j => by
    rw [h.top_eq (h.before.mem_V j), h.top_eq (h.before.mem_V j.symm)]

/-- An edge that gains just its slack is in G′ afterwards. -/
theorem joins_of_gain {e : Edge} (he : e ∈ outer b.Ω G.E)
    (gain : change b s (top b.Ω e.1) + change b s (top b.Ω e.2) = b.slack e) :
    Joins s.G' (top b.Ω e.1) (top b.Ω e.2) := by
  obtain ⟨he, leaves⟩ : e ∈ G.E ∧ top b.Ω e.1 ≠ top b.Ω e.2 := by simpa [outer] using he
  exact joins_shrunk ▸ ⟨leaves, e.1, e.2, .inl (by grind [State.tight, h.slack he]),
    h.top_eq (G.ends_mem he).1, h.top_eq (G.ends_mem he).2⟩

/-- If all trees move alike, the edges from 𝒯 to 𝒮 stay tight. So each stem stays one. -/
theorem reaches (no_walk : ¬b.has_walk) (moves : ∀ U, change b s U = b.direction U * α)
    (even : b.𝒯 U) : s.Reaches U := by
  obtain ⟨root, inX, p, stem⟩ := h.before.reaches no_walk even
  obtain ⟨r, hr, free, same⟩ := h.before.mem_X.1 inX
  refine ⟨root, h.invariants.mem_X.2 ⟨r, hr, mt h.pairs.ends.mem_iff.1 free,
    (h.top_eq hr).trans same⟩, p, ?_⟩
  clear even
  induction stem with
  | nil => exact .nil
  | @step U W _ _ stem edge pair fresh ih =>
    have even := h.before.even_of_stem inX stem
    have odd := h.before.odd_of_edge even edge
    have still : change b s U + change b s W = 0 := by
      grind [moves U, moves W, b.directions no_walk U, b.directions no_walk W]
    refine ih.step ?_ (h.mate ▸ pair) fresh
    rcases edge with j | j <;> obtain ⟨e, he, ⟨rfl, rfl⟩⟩ := List.mem_map.1 j
    · exact h.joins_of_gain (by grind [outer, State.tight]) (by grind [outer, State.tight])
    · exact (h.joins_of_gain (by grind [outer, State.tight]) (by grind [outer, State.tight])).symm

/-- So it lets no node go either. -/
theorem holds (no_walk : ¬b.has_walk) (moves : ∀ U, change b s U = b.direction U * α)
    (hv : v ∈ G.V) (holds : b.Holds v) : s.Holds v :=
  h.invariants.holds hv (h.top_eq hv ▸ h.reaches no_walk moves (holds.even h.before no_walk))

end DualStep
