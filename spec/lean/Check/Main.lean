import Check.Judge
import Check.Soundness -- so that the program cannot be built without its proofs
import Proofs.Curve.Log

/-! `lake exe check GRAPH.json FILE` judges a stored certificate, curve or trace. The exit status is
0 for a proof, 1 for a file that is no proof, and 2 for input that cannot be read. -/

open Check

def load (path : String) : BaseIO (Reading String) := do
  match ← (IO.FS.readBinFile path).toBaseIO with
  | .error error => return refuse ((toString error).takeWhile (· ∉ ['(', '\n'])).trimAscii.copy
  | .ok bytes =>
    let some text := String.fromUTF8? bytes | return refuse "it is not UTF-8 text"
    return pure (text.dropPrefix (Char.ofNat 0xFEFF)).copy

def main (arguments : List String) : IO UInt32 := do
  let [graphPath, proofPath] := arguments
    | IO.eprintln "Usage: lake exe check GRAPH.json CERTIFICATE|CURVE|TRACE"; return 2
  let graph ← load graphPath
  let proof ← load proofPath
  let (status, message) := verdict do
    let file ← within graphPath.quote (graph >>= parse >>= readGraph)
    within proofPath.quote (proof >>= judge file)
  if status = 0 then IO.println message else IO.eprintln message
  return status
