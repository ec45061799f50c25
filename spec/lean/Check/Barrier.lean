import Std.Data.HashSet
import Check.Rules

/-! The check that a barrier rules out a larger matching, in near-linear time. -/

namespace Check
open Std (HashSet)

/-- Whether nothing is listed twice. -/
def isNodup (l : List Nat) : Bool :=
  let index := Std.HashMap.ofList l.zipIdx
  l.map (index.getD · 0) == List.range l.length

theorem isNodup_sound {l : List Nat} (h : isNodup l) : l.Nodup :=
  List.Pairwise.of_map _ (fun _ _ ne same => ne (by rw [same])) (eq_of_beq h ▸ List.nodup_range)

/-- A barrier, with hints: the odd components that it leaves, and for each node the index of its
own. The hints are checked before use. -/
structure Barrier where
  nodes : NodeSet := []
  components : List NodeSet := []
  component : Nat → Nat := id

/-- The components of odd size that are left when the barrier is taken out. -/
def oddComponents (G : Graph) (barrier : NodeSet) : List NodeSet := Id.run do
  let mut around := Array.replicate G.n #[]
  for (u, v) in G.E do
    around := (around.modify u (·.push v)).modify v (·.push u)
  let mut seen := barrier.foldl (·.set! · true) (Array.replicate G.n false)
  let mut found := []
  for first in G.V do
    let mut (component, todo) := ([], #[first])
    while let some v := todo.back? do
      todo := todo.pop
      unless seen[v]! do
        (seen, component, todo) := (seen.set! v true, v :: component, todo ++ around[v]!)
    if component.length % 2 = 1 then found := component :: found
  return found

namespace Barrier
variable (G : Graph) (B : Barrier)

/-- Work out the hints for some nodes. Nothing is proved of this. -/
def of (nodes : List Nat) : Barrier :=
  let components := oddComponents G nodes
  let index := components.zipIdx.foldl (init := Array.replicate G.n 0)
    fun index (C, i) => C.foldl (·.set! · i) index
  { nodes := (HashSet.ofList nodes).toList, components, component v := index[v]! }

/-- Whether the components are odd and apart, and only the barrier has edges to them. -/
def cutsOff : Bool :=
  let listed := B.nodes ++ B.components.flatten
  let barrier := HashSet.ofList B.nodes
  let cut := HashSet.ofList B.components.flatten
  let stays u v := u ∈ cut → v ∈ barrier ∨ v ∈ cut ∧ B.component u = B.component v
  isNodup listed && listed.all (· < G.n) &&
  B.components.zipIdx.all (fun (C, i) => C.length % 2 = 1 && C.all (B.component · = i)) &&
  G.E.all fun e => stays e.1 e.2 ∧ stays e.2 e.1

theorem cutsOff_sound (h : B.cutsOff G) : G.CutsOff B.nodes B.components := by
  simp only [cutsOff, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq, HashSet.mem_ofList,
    List.contains_iff_mem] at h
  obtain ⟨⟨⟨distinct, within⟩, each⟩, edges⟩ := h
  have index {C} (hC : C ∈ B.components) :
      ∃ i : Nat, B.components[i]? = some C ∧ C.length % 2 = 1 ∧ ∀ v ∈ C, B.component v = i :=
    (List.getElem?_of_mem hC).imp fun i k => ⟨k, each (C, i) (List.mem_zipIdx_iff_getElem?.2 k)⟩
  refine ⟨isNodup_sound distinct, fun v hv => G.mem_V.2 (within v hv), fun C hC => ?_⟩
  obtain ⟨i, at_i, odd, in_i⟩ := index hC
  refine ⟨odd, fun u hu v j => ?_⟩
  have cut := List.mem_flatten.2 ⟨C, hC, hu⟩
  rcases j.elim (fun he => (edges _ he).1 cut) fun he => (edges _ he).2 cut with inB | ⟨hv, same⟩
  · exact .inr inB
  obtain ⟨D, hD, hv⟩ := List.mem_flatten.1 hv
  obtain ⟨k, at_k, _, in_k⟩ := index hD
  grind [in_i u hu, in_k v hv]

/-- Whether k pairs leave at most one node over, or meet the Tutte–Berge bound. -/
def rulesOutMore (k : Nat) : Bool :=
  k = G.n / 2 || B.cutsOff G && k = (G.n + B.nodes.length - B.components.length) / 2

theorem rulesOutMore_sound {k : Nat} (h : B.rulesOutMore G k) : G.RulesOutMore B.nodes k := by
  simp only [rulesOutMore, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
  exact h.imp_right fun k => ⟨_, B.cutsOff_sound G k.1, k.2⟩

end Barrier
end Check
