"""The guesser: it proposes a reading, and says what may be wrong with that.

Nothing here needs to be trusted. It makes no graph, and with `--no-guess` it is never
called. `text` and `objects` propose how to get at the cells. Then, for a table:

1. `heading`, `counts` and `cut` free it from all round it, and `cells` types it.
2. `lists`, `grids` and `points` each offer a reading, and `scores` rates their fit.
3. `decide` takes the best or asks, and `statement` writes it out in full.
4. `doubts` are rules about what that reading may have got wrong.

`pairs`, `remarks` and `numbering` do all that for someone's answer, and `words` holds
what is known of headers.
"""

from . import pairs
from .decide import proposal
from .doubts.graphs import doubts_about
from .objects import with_layout
from .text import with_comments, with_delimiter, with_encoding

__all__ = [
    "doubts_about",
    "pairs",
    "proposal",
    "with_comments",
    "with_delimiter",
    "with_encoding",
    "with_layout",
]
