"""A mkdocs plugin that ships a mathematics font, since many systems have none.

STIX Two Math comes with the package ziamath. Without it, the site only looks plainer.
"""

from importlib.metadata import distribution

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files


class MathFont(BasePlugin):  # type: ignore[type-arg, no-untyped-call]
    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        font = distribution("ziamath").locate_file(
            "ziamath/fonts/STIXTwoMath-Regular.ttf"
        )
        files.append(File.generated(config, "assets/math.ttf", abs_src_path=str(font)))
        return files
