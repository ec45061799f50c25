"""The playground's Python. It runs in the reader's browser, beside the real package.

It makes moves and words answers, but every verdict is the spec's. It is no part of the
public interface.
"""
