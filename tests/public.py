"""Where the public test files are. They are other people's, so not kept here."""

import os
from pathlib import Path

ROOT = Path(__file__).parent.parent
DATA = Path(os.environ.get("BLOSSOMPROOF_DATA", ROOT.parent / "shared" / "data"))
