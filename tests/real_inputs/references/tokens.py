"""Prints the tokens that `tokenize` finds, for each file whose path is a line of the standard input.

A file gives one line: a kind, a start and an end in bytes for each token, or "rejected".
"""

import io
import itertools
import sys
import tokenize
from pathlib import Path


def describe(source: bytes) -> str:
    try:
        source.decode()
        tokens = list(tokenize.tokenize(io.BytesIO(source).readline))
    except (SyntaxError, UnicodeDecodeError, tokenize.TokenError):
        return "rejected"
    # `tokenize` counts columns in characters, from after the byte order mark.
    text = source.removeprefix("\ufeff".encode())
    lines = [*io.BytesIO(text), b""]
    starts = list(itertools.accumulate(map(len, lines), initial=len(source) - len(text)))

    def offset(row: int, column: int) -> int:
        return starts[row - 1] + len(lines[row - 1].decode()[:column].encode())

    return " ".join(
        f"{tokenize.tok_name[token.exact_type]} {offset(*token.start)} {offset(*token.end)}"
        for token in tokens
        if token.type not in (tokenize.ENCODING, tokenize.ENDMARKER)
    )


for path in sys.stdin.read().splitlines():
    print(describe(Path(path).read_bytes()))
