"""Ill-typed programs with the places that a squiggle should be at, and what whytype says of them."""

import gzip
import json
import os
import re
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Span = tuple[int, int]
Json = dict[str, Any]

# A squiggle under more bytes than this never counts.
LONGEST = 80


@dataclass(frozen=True)
class Program:
    source: str
    # Programs of one family are alike, so they are trained on together or tested on together.
    family: str
    # Whether a squiggle is right.
    is_hit: Callable[[Span], bool]
    # Programs that share this are near copies, such as the attempts that led to one repair. Each then counts for less.
    batch: str
    # Where a slip is. Training then rewards only the tightest squiggle that is right.
    slip: Span | None = None


@dataclass(frozen=True)
class Whytype:
    """A binary that was built with the feature `training`."""

    binary: Path

    def run(self, command: str, sources: Sequence[str], model: bytes = b"") -> tuple[list[Json], list[list[Json]]]:
        """For each source, the command's result, and the suspects that it recorded for each error."""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "model").write_bytes(model)
            # A file sees the others in its folder, so a folder holds only a few.
            names = [f"{index // 50}/p{index}.ml" for index in range(len(sources))]
            for name, source in zip(names, sources):
                Path(folder, name).parent.mkdir(exist_ok=True)
                Path(folder, name).write_bytes(source.encode())
            done = subprocess.run(
                [self.binary.resolve(), command, "--format", "json", *names],
                cwd=folder,
                env={**os.environ, "WHYTYPE_MODEL": "model"},
                capture_output=True,
                check=False,
            )
        results = [json.loads(line) for line in done.stdout.splitlines()]
        if done.returncode > 1 or len(results) != len(sources):
            raise SystemExit(f"whytype {command} failed: {done.stderr[-2000:].decode(errors='replace')}")
        records: list[list[Json]] = [[] for _ in sources]
        for line in done.stderr.splitlines():
            if line.startswith(b"{"):
                record = json.loads(line)
                records[int(Path(record["path"]).stem[1:])].append(record)
        return results, records


def errors(result: Json) -> list[Json]:
    return [found for found in result["diagnostics"] if found["severity"] == "error"]


def bare(source: bytes, span: Sequence[int]) -> Span:
    """The span without the white space and the brackets around it."""
    start, end = span
    while True:
        text = source[start:end]
        start, end = end - len(text.lstrip()), start + len(text.rstrip())
        text = re.sub(rb""""(?:\\.|[^"\\])*"|'[()]'""", b"_", source[start:end])
        depth, closes = 0, -1
        for closes, byte in enumerate(text):
            depth += (byte == ord("(")) - (byte == ord(")"))
            if depth == 0:
                break
        if not (text.startswith(b"(") and closes == len(text) - 1 and text[1:-1].strip()):
            return start, end
        start, end = start + 1, end - 1


def student_programs(path: Path) -> list[Program]:
    """A squiggle is right where it is exactly an expression that the student went on to change."""

    def program(row: Json) -> Program:
        source = row["bad"].encode()
        spans = {bare(source, span) for span in row["changed"]}
        changed = {span for span in spans if span[1] - span[0] <= min(LONGEST, len(source) // 2)}
        # The last function with a name tells which problem of the homework it is.
        problem = re.findall(r"^let (?:rec )?([a-z]\w*)", row["bad"], re.MULTILINE)[-1]
        return Program(row["bad"], problem, lambda span: bare(source, span) in changed, row["fix"])

    return [program(json.loads(line)) for line in gzip.decompress(path.read_bytes()).splitlines()]
