import Proofs.Basics.Sums
import Proofs.Basics.Matchings
import Proofs.Basics.Paths
import Proofs.Basics.Laminar
import Proofs.Section2.Turning
import Proofs.Section2.Invariants
import Proofs.Section2.Start
import Proofs.Section2.Augment
import Proofs.Section2.Shrink
import Proofs.Section2.DualStep
import Proofs.Section2.Induction
import Proofs.Section2.TutteBerge
import Proofs.Section2.Proposition1
import Proofs.Section2.Proposition3
import Proofs.Section2.Cycles
import Proofs.Section2.Flipping
import Proofs.Section2.Corollary4
import Proofs.Section3.WeakDuality
import Proofs.Section4.Theorem7
import Proofs.Section5.Objectives
import Proofs.Section5.Stops
import Proofs.Section5.Figure2
import Proofs.Section5.Certificate

/-! The proofs in reading order, which is the paper's. The site lists them in this order. -/
