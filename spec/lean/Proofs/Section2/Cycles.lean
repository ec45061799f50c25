import Proofs.Section2.Turning

/-! Where two matchings both leave every set full, the changes along cycles can be taken back.
What is left inside each set is one even path from its old base to its new one. -/

variable {V U : NodeSet} {Ω : List NodeSet} {r x u v : Nat} {M K : Nat → Nat → Prop}

/-- The edges of R with both ends in U. -/
def Within (U : NodeSet) (R : Nat → Nat → Prop) (u v : Nat) : Prop := R u v ∧ u ∈ U ∧ v ∈ U

/-- Where two matchings both leave a set full, the edges that differ join its two bases. -/
theorem bases_are_joined (hM : Pairing M) (hK : Pairing K) (old : IsBase M U r)
    (new : IsBase K U x) : Walk (Within U (Differ K M)) r x := by
  have within {R} (h : Pairing R) : Pairing (Within U R) :=
    ⟨fun j => ⟨h.symm j.1, j.2.symm⟩, (h.ne ·.1), fun j k => h.unique j.1 k.1⟩
  obtain ⟨p, path, _⟩ := exists_even_path (U := U) (within hK) (within hM) (by grind [Within])
    (new.congr (by grind [Within])) (old.congr (by grind [Within]))
  exact (path.walk (within hK) (within hM) fun v _ j => old.free v j.2.2 j.1).mono
    (by grind [Within, Differ])

/-- An old matching M and a new one K, which both leave every set of a laminar family full. -/
structure BothFull (V : NodeSet) (Ω : List NodeSet) (M K : Nat → Nat → Prop) : Prop where
  laminar : IsLaminar V Ω
  old : Pairing M
  new : Pairing K
  inV : ∀ u v, M u v ∨ K u v → u ∈ V
  old_full : ∀ U ∈ Ω, Full M U
  new_full : ∀ U ∈ Ω, Full K U

/-- The change at v is kept if changed edges connect v to the old base of a maximal set. -/
def Kept (V : NodeSet) (Ω : List NodeSet) (M K : Nat → Nat → Prop) (v : Nat) : Prop :=
  ∃ r ∈ V, IsBase M (top Ω r) r ∧ Walk (Differ K M) r v

/-- The new matching where the change is kept, and the old one elsewhere. -/
def Trimmed (V : NodeSet) (Ω : List NodeSet) (M K : Nat → Nat → Prop) (u v : Nat) : Prop :=
  Kept V Ω M K u ∧ K u v ∨ ¬Kept V Ω M K u ∧ M u v

namespace BothFull
variable (h : BothFull V Ω M K)
include h

/-- A change is kept at both ends of an edge, or at neither. -/
theorem spreads (j : Differ K M u v) : Kept V Ω M K u ↔ Kept V Ω M K v :=
  have back : Differ K M v u := by grind [Differ, h.old.symm, h.new.symm]
  ⟨fun ⟨r, hr, base, walk⟩ => ⟨r, hr, base, walk.step j⟩,
    fun ⟨r, hr, base, walk⟩ => ⟨r, hr, base, walk.step back⟩⟩

/-- The same holds of the ends of a walk. -/
theorem along (walk : Walk (Within U (Differ K M)) u v) : Kept V Ω M K u ↔ Kept V Ω M K v :=
  walk.stays (C := fun v => Kept V Ω M K u ↔ Kept V Ω M K v) .rfl
    fun _ _ ih j => ih.trans (h.spreads j.1)

/-- So the result is a matching. -/
theorem pairing : Pairing (Trimmed V Ω M K) := by
  refine ⟨fun {u v} => ?_, by grind [Trimmed, h.old.ne, h.new.ne],
    by grind [Trimmed, h.old.unique, h.new.unique]⟩
  have := h.spreads (u := u) (v := v)
  grind [Trimmed, Differ, h.old.symm, h.new.symm]

/-- A kept node of a set is joined to its base inside the set. For a walk can enter the set
only at one of its two bases, and those are joined. -/
theorem joined (hU : U ∈ Ω) (old : IsBase M U r) (kept : Kept V Ω M K v) (hv : v ∈ U) :
    Walk (Within U (Differ K M)) r v := by
  obtain ⟨x, new⟩ := h.new_full U hU
  obtain ⟨root, _, base, walk⟩ := kept
  induction walk with
  | nil =>
    have := old.covered root hv
    exact (show r = root by grind [base.free, h.laminar.subset_top hU hv]) ▸ .nil
  | @step u v _ j ih =>
    by_cases hu : u ∈ U
    · exact (ih hu).step ⟨j, hu, hv⟩
    rcases show M v u ∨ K v u by grind [Differ, h.old.symm, h.new.symm] with k | k
    · exact old.eq_of_leaves h.old hv hu k ▸ .nil
    · exact new.eq_of_leaves h.new hv hu k ▸ bases_are_joined h.old h.new old new

/-- Every change between maximal sets is kept, as it is at an old base or a new one. -/
theorem outer (leaves : top Ω u ≠ top Ω v) : Trimmed V Ω M K u v ↔ K u v := by
  suffices M u v ∨ K u v → Kept V Ω M K u by grind [Trimmed]
  intro j
  have hu := h.inV u v j
  have hT := (h.laminar.top_holds hu).1
  obtain ⟨r, old⟩ := h.old_full _ hT
  have ⟨rV, same⟩ := (h.laminar.mem_top hu).1 old.mem
  have root : Kept V Ω M K r := ⟨r, rV, same ▸ old, .nil⟩
  rcases j with j | j
  · exact old.unique (h.laminar.base_of_leaves h.old hu ⟨r, old⟩ j leaves) ▸ root
  · have new := h.laminar.base_of_leaves h.new hu (h.new_full _ hT) j leaves
    exact (h.along (bases_are_joined h.old h.new old new)).1 root

/-- Every set stays full. It gets its new base if the change at its old one is kept, and
otherwise nothing in it changes. -/
theorem full (hU : U ∈ Ω) : Full (Trimmed V Ω M K) U := by
  obtain ⟨r, old⟩ := h.old_full U hU
  obtain ⟨x, new⟩ := h.new_full U hU
  by_cases root : Kept V Ω M K r
  case neg =>
    have none (v) (hv : v ∈ U) : ¬Kept V Ω M K v :=
      fun kept => root ((h.along (h.joined hU old kept hv)).2 kept)
    exact ⟨r, old.congr (by grind [Trimmed])⟩
  have := (h.along (bases_are_joined h.old h.new old new)).1 root
  refine ⟨x, new.mem, by grind [Trimmed, new.free], fun v hv ne => ?_⟩
  by_cases kept : Kept V Ω M K v
  · exact (new.covered v hv ne).imp (by grind [Trimmed])
  · exact (old.covered v hv (by grind)).imp (by grind [Trimmed])

/-- The changes that remain inside a set are connected to its old base. -/
theorem connected (hU : U ∈ Ω) (old : IsBase M U r)
    (j : Within U (Differ (Trimmed V Ω M K) M) u v) :
    Walk (Within U (Differ (Trimmed V Ω M K) M)) r u := by
  have kept : Kept V Ω M K u := by grind [Within, Differ, Trimmed]
  have walk := h.joined hU old kept j.2.1
  have root := (h.along walk).2 kept
  clear j kept
  induction walk with
  | nil => exact .nil
  | step walk j ih => exact ih.step (by grind [Within, Differ, Trimmed, (h.along walk).1 root])

end BothFull
