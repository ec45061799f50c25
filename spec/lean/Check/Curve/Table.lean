import Std.Data.TreeMap

/-! A function that can be changed at a few keys, at a cost that follows the changes. -/

namespace Check

/-- Equality of two sets, by a loop. -/
def sameNodes : List Nat → List Nat → Bool
  | u :: U, v :: V => u == v && sameNodes U V
  | U, V => U.isEmpty && V.isEmpty

theorem sameNodes_iff {U V : List Nat} : sameNodes U V ↔ U = V := by
  induction U generalizing V <;> cases V <;> simp_all [sameNodes]

/-- What a key is filed under: a node under itself, and a set under its first node. -/
class Filed (K : Type) where
  place : K → Nat
  equal : DecidableEq K

instance : Filed Nat := ⟨id, inferInstance⟩
instance : Filed (List Nat) := ⟨(·.headD 0), fun _ _ => decidable_of_iff _ sameNodes_iff⟩

/-- The latest change comes first in its place, so a maximal set is found before those inside it. -/
structure Table (K V : Type) where
  initial : K → V
  changed : Std.TreeMap Nat (List (K × V)) := {}

variable {K V : Type} [Filed K]

/-- Equality, which does not read through a long set if both sides are one object in memory. -/
def isSame (a b : K) : Bool := (withPtrEqDecEq a b fun _ => Filed.equal a b).decide

@[simp] theorem isSame_eq [DecidableEq K] (a b : K) : isSame a b = decide (a = b) := by
  unfold isSame
  congr

namespace Table

def get (t : Table K V) (k : K) : V :=
  match (t.changed.getD (Filed.place k) []).find? (isSame ·.1 k) with
  | some (_, x) => x
  | none => t.initial k

def insert (t : Table K V) (k : K) (x : V) : Table K V :=
  let others := (t.changed.getD (Filed.place k) []).dropWhile (isSame ·.1 k)
  { t with changed := t.changed.insert (Filed.place k) ((k, x) :: others) }

instance : CoeFun (Table K V) fun _ => K → V := ⟨get⟩

/-- Store each value under its key. -/
def store (t : Table K V) (entries : List (K × V)) : Table K V :=
  entries.foldl (fun t (k, x) => t.insert k x) t

/-- Agree with f at these keys. -/
def set (t : Table K V) (keys : List K) (f : K → V) : Table K V :=
  t.store (keys.map fun k => (k, f k))

@[simp] theorem get_initial (f : K → V) (k : K) : ({ initial := f } : Table K V) k = f k := by
  simp [get]

theorem get_insert [DecidableEq K] (t : Table K V) (k k' : K) (x : V) :
    t.insert k x k' = if k = k' then x else t k' := by
  by_cases same : k = k'
  · simp [get, insert, same]
  have skip (l : List (K × V)) : (l.dropWhile (·.1 = k)).find? (·.1 = k') = l.find? (·.1 = k') := by
    induction l with
    | nil => rfl
    | cons y l ih => by_cases first : y.1 = k <;> simp [first, same, ih]
  by_cases near : Filed.place k = Filed.place k' <;>
    simp [get, insert, Std.TreeMap.getD_insert, same, near, skip]

/-- A key gets one of the values that are stored under it, or else keeps its own. -/
theorem get_store (t : Table K V) (entries : List (K × V)) (k : K) :
    (k, t.store entries k) ∈ entries ∨ k ∉ entries.map (·.1) ∧ t.store entries k = t k := by
  classical
  induction entries generalizing t with
  | nil => simp [store]
  | cons x entries ih =>
    have := ih (t.insert x.1 x.2)
    simp only [store, List.foldl_cons, get_insert] at *
    grind

@[simp] theorem get_set [BEq K] [LawfulBEq K] (t : Table K V) (keys : List K) (f : K → V) (k : K) :
    t.set keys f k = if k ∈ keys then f k else t k := by
  have := t.get_store (keys.map fun k => (k, f k)) k
  simp only [List.map_map, Function.comp_def, List.map_id'] at this
  grind [set]

end Table
end Check
