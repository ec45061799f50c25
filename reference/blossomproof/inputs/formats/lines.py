"""The lines of a text. Its format shows in the first few, so the rest can wait."""

from collections.abc import Iterator


class Lines:
    def __init__(self, text: str) -> None:
        self.text = text

    def __iter__(self) -> Iterator[str]:
        start = 0
        while (end := self.text.find("\n", start)) >= 0:
            yield self.text[start:end]
            start = end + 1
        yield self.text[start:]

    def skip(self, count: int) -> None:
        """Empty the first lines, so that the others keep their numbers."""
        if count:
            lines = self.text.split("\n", min(count, len(self.text)))
            self.text = "\n" * (len(lines) - 1) + "".join(lines[count:])

    def taken(self) -> list[str]:
        """All of them. The text is let go, so that the file is in memory only once."""
        lines, self.text = self.text.split("\n"), ""
        return lines
