"""A solver that takes every liberty which the proofs allow, at random."""

from fractions import Fraction

from blossomproof.engines.reference import Edmonds
from blossomproof.engines.shrunken import first_cycle, search


class FreeSpirit(Edmonds):
    """Any feasible β, any walk, short dual steps, and deshrinking early or late."""

    def __init__(self, G, rng):
        highest = Fraction(min(G.w.values(), default=0), 2)
        beta = highest - rng.choice([0, 0, 1, Fraction(1, 2), Fraction(7, 3)])
        super().__init__(G, rng.choice([None, beta]), choose=rng.randrange)
        self.rng, self.whims = rng, 6  # a budget, or it could dither for ever

    def whim(self):
        self.whims -= (taken := self.whims > 0 and self.rng.random() < 0.25)
        return taken

    def run(self):
        yield self.state("start")
        while True:
            forest = search(self.G_prime(), self.top, self.M, self.choose)
            spent = [U for U in dict.fromkeys(self.top) if U.cycle and U.pi == 0]
            if spent and self.whim():
                self.deshrink(self.rng.choice(spent))
                yield self.state("deshrink")
            elif cycle := first_cycle(forest.walk, self.top):
                self.shrink(cycle)
                yield self.state("shrink")
            elif forest.walk:
                self.augment(forest.walk)
                yield self.state("augment")
            else:
                yield from self.dual_step(forest, [U for U in spent if U in forest.S])
                if self.stopped:
                    return

    def dual_step(self, forest, stuck):
        alpha = self.largest_alpha(forest)
        self.stopped = False
        if stuck and self.rng.random() < 0.6:
            for U in self.rng.sample(stuck, self.rng.randint(1, len(stuck))):
                self.deshrink(U)
            yield self.state("deshrink")
        elif forest.T and self.whim():
            share = self.rng.choice([0, Fraction(1, 2), Fraction(1, 3)])
            self.update_duals(forest, (3 if alpha is None else alpha) * share)
            yield self.state("dual")
        elif alpha is not None:
            self.update_duals(forest, alpha)
            yield self.state("dual")
        else:
            self.stopped = True
            yield self.state("stop")
