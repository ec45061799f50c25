import Check.Formats

/-! From the text of two files to a verdict. It says "Proved" only where `acceptsCertificate`,
`acceptsTrace` or `verifyCurve` has accepted. -/

namespace Check

def best (maximize : Bool) : String := if maximize then "greatest" else "least"

def proved (a : Answer) : String :=
  let sizes := match a.goal with
    | .count k => s!"with size {k}"
    | .perfect => "with every node paired"
    | .max => "with the most pairs"
    | .any c => if c = 0 then "with any size" else
        s!"after a penalty of {c} for each unmatched node, with any size"
  s!"Proved optimal. Pairs: {a.pairs.length}. Their weight: {a.weight}.\n" ++
  s!"Objective: the {best a.maximize} total weight, {sizes}."

def judgeCertificate (file : Listing) (json : Lean.Json) : Reading String := do
  let (G, answer, witness, strayCost) ← readCertificate file json
  if acceptsCertificate G answer witness && !strayCost then return proved answer
  let check := (firstFailure (checks G answer witness)).getD "size_is_as_claimed"
  throw (.wrong s!"the certificate fails the check {check}")

/-- Fail with the first step that breaks a rule, if there is one. The latest state is first. -/
def blame {G : Graph} (goal : Goal) (run : List (State G)) : Reading Unit := do
  if let some (number, kind, rule) := firstBroken goal [] run.reverse then
    throw (.wrong s!"step {number} ({nameIn kinds kind}) breaks the rule {rule}")

def judgeTrace (file : Listing) (goal : Goal) (maximize : Bool) (steps : List (String × Nat)) :
    Reading String := do
  let G := file.graph maximize
  let signed := G.signed maximize
  let mut run : List (State signed) := []
  for (line, number) in steps do
    match within s!"line {number}" (parse line >>= readStep file signed) with
    | .ok s => run := s :: run
    | .error fault => blame goal run; throw fault -- the earlier of two faults is the one to name
  if let s :: _ := run then
    if acceptsTrace signed goal run then
      return proved { goal, maximize, pairs := s.M, weight := G.weight s.M } ++
        s!"\nAll {run.length} steps are legal, and each has the best matching of its size."
  blame goal run
  throw (.wrong s!"the run ends early, after step {run.length}, without a stop")

def judgeCurve (file : Listing) (kinds : List (String × EventKind)) (maximize : Bool)
    (events : List (String × Nat)) : Reading String := do
  let G := file.graph maximize
  let blame (log : Array Event) : Reading Unit := do
    let G := G.signed maximize
    if let some (number, kind, check) := firstFault G (neighbours G) none {} 1 log.toList then
      throw (.wrong s!"event {number} ({nameIn eventKinds kind}) fails the check {check}")
  let mut log := #[]
  for (line, number) in events do
    match within s!"line {number}" (parse line >>= readEvent file kinds) with
    | .ok event => log := log.push event
    | .error fault => blame log; throw fault
  if let some weights := verifyCurve G maximize log.toList then
    return "\n".intercalate <|
      s!"Proved optimal for each size. Most pairs: {weights.length - 1}." ::
      s!"Objective: the {best maximize} total weight." ::
      weights.zipIdx.map fun (weight, k) => s!"Size {k}: {weight}"
  blame log
  throw (.wrong s!"the log ends early, after event {log.size}, without a stop")

/-- A trace or a curve has a header on its first line. Any other file must be a certificate. -/
def judgeAny (file : Listing) (proof : String) : Reading String := do
  let lines := ((proof.split '\n').toStringList.zipIdx 1).filter (!·.1.trimAscii.isEmpty)
  let header :: steps := lines | refuse "the file is empty"
  let first := parse header.1
  match first >>= (field · "format" text) with
  | .ok "blossomproof-trace" =>
    let (goal, maximize) ← within s!"line {header.2}" (first >>= readHeader)
    judgeTrace file goal maximize steps
  | .ok "blossomproof-curve" =>
    let (kinds, maximize) ← within s!"line {header.2}" (first >>= readCurveHeader file)
    judgeCurve file kinds maximize steps
  | _ => judgeCertificate file (← if steps.isEmpty then first else parse proof)

/-- What is proved is about the graph in the file. If that is a reduction, say so. -/
def judge (file : Listing) (proof : String) : Reading String := do
  let message ← judgeAny file proof
  return if file.rules.isNone then message else
    message ++ "\nThe graph is a reduction, so these figures are not yet those of your question."

/-- The exit status, and what to say. -/
def verdict : Reading String → UInt32 × String
  | .ok message => (0, message)
  | .error (.wrong cause) => (1, s!"No proof: {cause}.")
  | .error (.unreadable cause) => (2, s!"Error: {cause}.")

end Check
