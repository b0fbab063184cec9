"""Which of the suspects and fixes that whytype recorded are right."""

import functools
import math
import re
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path

from corpus import Json, Program, Span
from trees import Choice

# More gains on mutants and loses on students' programs.
MUTANT_WEIGHT = 2.0
# The odds of "no fix is right". A pair spans several edits, so it matches a single fix less often than it should.
NO_FIX = {"pairs": 2.0, "edits": 1.0, "mutants": 1.0}


@dataclass(frozen=True)
class Examples:
    """What one program teaches."""

    locations: list[Choice]
    fixes: list[Choice]


def examples(program: Program, records: Sequence[Json], batch_size: int) -> Examples:
    weight = (MUTANT_WEIGHT if program.corpus == "mutants" else 1) / math.sqrt(batch_size)
    weight /= max(1, len(records))
    found = Examples([], [])
    for record in records:
        suspects, fixes = record["suspects"], record["fixes"]
        is_right = right_suspects(program, [(suspect["span"][0], suspect["span"][1]) for suspect in suspects])
        # The edits mark tokens, which does not tell the expression to blame. To learn from them loses on the pairs.
        if program.corpus != "edits" and any(is_right) and not all(is_right):
            found.locations.append(Choice([suspect["row"] for suspect in suspects], is_right, weight))
        if fixes:
            is_right = [is_right_fix(program, fix) for fix in fixes]
            found.fixes.append(Choice([fix["row"] for fix in fixes], is_right, weight, NO_FIX[program.corpus]))
    return found


def right_suspects(program: Program, spans: Sequence[Span]) -> list[bool]:
    """A long squiggle is a hit too easily, so only the tightest hits are rewarded."""
    hits = [span for span in spans if program.is_hit(span)]
    if program.corpus == "pairs":
        return [span in hits for span in spans]
    source = program.source.encode()
    # An operator is as well shown with its operands.
    words = [span for span in hits if re.search(rb'[\w\[("]', source[slice(*span)])]

    def is_tight(span: Span) -> bool:
        is_within_change = any(start <= span[0] and span[1] <= end for start, end in program.changed)
        return is_within_change or not any(
            span != other and span[0] <= other[0] and other[1] <= span[1] for other in words
        )

    return [span in hits and is_tight(span) for span in spans]


def is_right_fix(program: Program, fix: Json) -> bool:
    """Whether it gives the fixed program, or where it leaves other errors, makes a part of that change."""
    result = apply_edits(program.source, fix["edits"])
    before, after, wanted = tokens(program.source), tokens(result), tokens(program.fixed)
    if after == before:
        return after == wanted and printed_back(result) == printed_back(program.fixed)
    if after == wanted or not fix["errors_left"]:
        return after == wanted
    return distance(before, after) + distance(after, wanted) == distance(before, wanted)


def apply_edits(source: str, edits: Sequence[tuple[int, int, str]]) -> str:
    text = bytearray(source.encode())
    for start, end, new in sorted(edits, key=lambda edit: edit[:2], reverse=True):
        text[start:end] = new.encode()
    return text.decode()


@functools.lru_cache(maxsize=8)
def tokens(source: str) -> list[str]:
    """Without comments, brackets and `;;`, and with `2.` for `2.0`."""
    code = re.sub(r"\(\*.*?\*\)|;;|(?<=\d\.)0\b", " ", source, flags=re.DOTALL)
    return re.findall(r"\w+|[-+*/:@^<=>.&|]+|[^\s()]", code)


def distance(left: Sequence[str], right: Sequence[str]) -> int:
    """The tokens that must be removed or inserted."""
    same = next((index for index, (a, b) in enumerate(zip(left, right)) if a != b), min(len(left), len(right)))
    blocks = SequenceMatcher(None, left[same:][:200], right[same:][: 200 + len(right) - len(left)], False).get_opcodes()
    return sum(a_end - a + b_end - b for tag, a, a_end, b, b_end in blocks if tag != "equal")


@functools.cache
def printed_back(source: str) -> bytes | None:
    """The program as ocamlc prints it, without its layout and spare brackets. None if it does not parse."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "p.ml").write_text(source)
        command = ["ocamlc", "-c", "-w", "-a", "-stop-after", "parsing", "-dsource", "p.ml"]
        done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    return b" ".join(done.stderr.split()) if done.returncode == 0 else None
