import Check.Search
import Check.Forest
import Check.Rules
import Check.Certificate
import Check.Soundness
import Check.Blossoms
import Check.Hints
import Check.Json
import Check.States
import Check.Formats
import Check.Judge
import Check.Main

/-! The checker in reading order: first what is proved, and then what reads the files. -/
