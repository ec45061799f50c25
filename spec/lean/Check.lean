import Check.Search
import Check.Forest
import Check.Rules
import Check.Barrier
import Check.Certificate
import Check.Soundness
import Check.Curve.Table
import Check.Curve.Ledger
import Check.Curve.Checks
import Check.Blossoms
import Check.Hints
import Check.Json
import Check.States
import Check.Formats
import Check.Judge
import Check.Main

/-! The checker in reading order: first what is proved, and then what reads the files. -/
