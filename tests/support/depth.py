"""`make test` takes an even sample of the longest sweeps. `make soak` takes all of each."""

import os
from itertools import count

IS_WHOLE = bool(os.environ.get("WHOLE_SWEEPS"))


class Sampler:
    """Each use moves on by one, so that every value still meets many of the places."""

    def __init__(self, one_in):
        self.step, self.turns = 1 if IS_WHOLE else one_in, count()

    def __call__(self, values):
        return list(values)[next(self.turns) % self.step :: self.step]
