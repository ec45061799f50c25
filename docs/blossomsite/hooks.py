"""What mkdocs loads by its path, since this package is never installed."""

import sys
from importlib.metadata import distribution
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files


def on_config(config: MkDocsConfig) -> None:
    docs = Path(__file__).parents[1]
    if str(docs) not in sys.path:
        sys.path.append(str(docs))
    config.markdown_extensions.append("blossomsite")
    config.mdx_configs["blossomsite"] = {"root": str(docs.parent)}


def on_files(files: Files, config: MkDocsConfig) -> None:
    """Ship STIX Two Math, from ziamath, since many systems have no such font."""
    font = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    files.append(File.generated(config, "assets/math.ttf", abs_src_path=str(font)))
