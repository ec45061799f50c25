import Lean.Data.Json.Parser

/-! Strict JSON, its fields, and exact numbers. An error names its place. -/

namespace Check
open Lean (Json)

/-- Why a file is no proof: it cannot be read, or it was read and is wrong. -/
inductive Fault
  | unreadable (cause : String)
  | wrong (cause : String)

abbrev Reading := Except Fault

def refuse {A : Type} (cause : String) : Reading A := throw (.unreadable cause)

/-- Put a place before the cause, if something cannot be read. -/
@[macro_inline] def within {A : Type} (place : String) (reading : Reading A) : Reading A :=
  match reading with
  | .error (.unreadable cause) => refuse s!"{place}: {cause}"
  | other => other

/-- A user's text in quotes, cut short and on one line. -/
def quoted (text : String) : String :=
  (if text.length ≤ 40 then text else (text.take 37).copy ++ "...").quote

def maxDepth := 200

def charAt (text : ByteArray) (i : Nat) : Char := Char.ofUInt8 (text[i]?.getD 0) |>.toLower

/-- Whether `\ud` stands here, and then one of these digits. -/
def isSurrogate (text : ByteArray) (i : Nat) (digits : String) : Bool :=
  "\\ud".toList == [0, 1, 2].map (fun k => charAt text (i + k)) &&
    digits.contains (charAt text (i + 3))

/-- Count the keys in a JSON text, and refuse what Lean's parser would choke on or change: deep
nesting, a huge exponent, and half of a surrogate pair. -/
def survey (text : ByteArray) (i depth keys := 0) (inText := false) : Reading Nat :=
  if text.size ≤ i then pure keys else
  match inText, charAt text i with
  | _, '"' => survey text (i + 1) depth keys !inText
  | true, '\\' =>
    if isSurrogate text i "89ab" && isSurrogate text (i + 6) "cdef" then
      survey text (i + 8) depth keys true
    else if isSurrogate text i "89abcdef" then refuse s!"offset {i}: half of a character"
    else survey text (i + 2) depth keys true
  | false, ':' => survey text (i + 1) depth (keys + 1)
  | false, '[' | false, '{' =>
    if depth < maxDepth then survey text (i + 1) (depth + 1) keys
    else refuse s!"offset {i}: the JSON nests too deeply"
  | false, ']' | false, '}' => survey text (i + 1) (depth - 1) keys
  | false, 'e' =>
    if [i - 1, i + 2, i + 3, i + 4, i + 5].all (charAt text · |>.isDigit) then
      refuse s!"offset {i}: a huge number"
    else survey text (i + 1) depth keys
  | _, _ => survey text (i + 1) depth keys inText
termination_by text.size - i

/-- The keys down to some depth. -/
def countKeys : Nat → Json → Nat
  | depth + 1, .arr items => items.foldl (· + countKeys depth ·) 0
  | depth + 1, .obj fields => fields.foldl (fun keys _ x => keys + 1 + countKeys depth x) 0
  | _, _ => 0

def parse (text : String) : Reading Json := do
  let keys ← survey text.toUTF8
  match Json.parse text with
  | .error cause => refuse s!"not JSON at {cause}"
  | .ok json =>
    -- Lean's parser would let the last of two equal keys win.
    if countKeys maxDepth json = keys then pure json
    else refuse "a key appears twice in one object"

def text : Json → Reading String
  | .str x => pure x
  | _ => refuse "must be text"

def flag : Json → Reading Bool
  | .bool x => pure x
  | _ => refuse "must be true or false"

def count : Json → Reading Nat
  | .num ⟨.ofNat k, 0⟩ => pure k
  | _ => refuse "must be a whole number, and not negative"

def list {A : Type} (read : Json → Reading A) : Json → Reading (Array A)
  | .arr items => items.mapIdxM fun i x => within s!"entry {i}" (read x)
  | _ => refuse "must be a list"

def object {A : Type} (read : Json → Reading A) : Json → Reading (Array (String × A))
  | .obj fields => fields.toArray.mapM fun (key, x) => return (key, ← within (quoted key) (read x))
  | _ => refuse "must be an object"

/-- A field that may be missing or null. -/
def optional {A : Type} (json : Json) (key : String) (read : Json → Reading A) :
    Reading (Option A) := do
  let .obj fields := json | refuse "must be a JSON object"
  match fields.get? key with
  | none | some .null => pure none
  | some x => some <$> within key.quote (read x)

def field {A : Type} (json : Json) (key : String) (read : Json → Reading A) : Reading A := do
  (← optional json key read).getDM (refuse s!"the field {key.quote} is missing")

/-- The value of some decimal digits, if there is at least one and nothing else. -/
def digits (chars : List Char) : Option Nat :=
  if chars ≠ [] ∧ chars.all Char.isDigit then
    some (chars.foldl (fun n c => 10 * n + (c.toNat - '0'.toNat)) 0)
  else none

/-- Split off a leading sign. -/
def signed : List Char → Int × List Char
  | '-' :: rest => (-1, rest)
  | '+' :: rest => (1, rest)
  | rest => (1, rest)

/-- Read `7`, `-0.25`, `1e3` or `2/3`. A short text may not stand for a long number. -/
def number (json : Json) : Reading Rat := do
  let .str text := json | refuse "must be a number in quotes, such as \"3/2\""
  if text.length ≤ 18 ∧ !text.isEmpty ∧ text.all Char.isDigit then return text.toNat!
  let chars := text.trimAscii.copy.toList
  let read (part : List Char) : Reading Nat := do
    if part.length > 100000 then refuse s!"{quoted text} has too many digits"
    (digits part).getDM (refuse s!"{quoted text} is not a number")
  let (sign, rest) := signed chars
  if let (top, _ :: bottom) := rest.span (· ≠ '/') then
    let bottom ← read bottom
    if bottom = 0 then refuse s!"{quoted text} divides by zero"
    return mkRat (sign * (← read top)) bottom
  let (mantissa, power) := rest.span (·.toLower ≠ 'e')
  let (whole, point) := mantissa.span (· ≠ '.')
  let figures := whole ++ point.tail
  let value := mkRat (sign * (← read figures)) (10 ^ point.tail.length)
  let _ :: power := power | return value
  let (sign, power) := signed power
  let exponent ← read power
  if figures.length + exponent > min 100000 (chars.length + 1000) then
    refuse s!"{quoted text} has too many digits"
  return value * 10 ^ (sign * exponent)

end Check
