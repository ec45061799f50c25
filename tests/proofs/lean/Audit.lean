import Lean.Util.CollectAxioms
import Lean.Elab.Command
import Lean.Compiler.ImplementedByAttr

/-! `#audit` prints a line of JSON for each declaration of the named libraries: its axioms, the
statement that it proves, and any way in which the program may differ from what is proved of it. -/

open Lean Elab Command

elab "#audit" libraries:ident* : command => do
  let env ← getEnv
  for module in env.header.moduleNames, data in env.header.moduleData do
    if libraries.any (·.getId = module.getRoot) then
      for found in data.constants do
        let name := found.name
        -- Lean itself makes a copy of each recursive function for the compiler.
        unless Compiler.isUnsafeRecName? name |>.isSome do
          let escapes := found.isUnsafe || found.isPartial || isExtern env name ||
            (Compiler.getImplementedBy? env name).isSome
          let proves := if found.isTheorem then found.type.getAppFn.constName? else none
          IO.println <| Json.compress <| Json.mkObj [
            ("name", toJson name), ("proves", toJson proves), ("escapes", escapes),
            ("axioms", toJson (← collectAxioms name))]
