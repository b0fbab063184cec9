#!/usr/bin/env python3
"""Trains the weights that rank repairs of syntax errors, and reports how they do on logs that they have not seen.

The model is a conditional logit: a softmax over the candidates for one error and "none of them". It needs ocamlc, and
a binary that was built with `--features training`. docs/syntax-errors.md describes the data.
"""

import argparse
import functools
import gzip
import json
import math
import os
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from priors import PRIORS

Row = dict[str, Any]

VERSION = 1
FOLDS = 5
STEPS = 300
RATE = 0.2
# The variance of a weight around its prior.
VARIANCE = 0.5
NONE = 0


@dataclass
class Example:
    """The options for one error, each as its features, and which of them give the student's next program."""

    log: int
    options: list[list[int]]
    right: list[int]


@functools.cache
def printed_back(source: bytes) -> bytes | None:
    """The program as ocamlc prints it, without its layout and spare brackets; None where it does not parse."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "p.ml").write_bytes(source)
        command = ["ocamlc", "-c", "-w", "-a", "-stop-after", "parsing", "-dsource", "p.ml"]
        done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    return b" ".join(done.stderr.split()) if done.returncode == 0 else None


def is_students_fix(row: Row, edits: list[Row]) -> bool:
    """Whether the edits give the student's next program."""
    text = bytearray(row["bad"].encode())
    for edit in sorted(edits, key=lambda edit: edit["span"], reverse=True):
        text[edit["span"][0] : edit["span"][1]] = edit["text"].encode()
    return printed_back(bytes(text)) == printed_back(row["fix"].encode())


def weights_file(weights: dict[str, float]) -> str:
    """The format that src/repair/score.rs reads."""
    return f"version {VERSION}\n" + "".join(f"{name} {round(100 * weight)}\n" for name, weight in weights.items())


def check(binary: Path, rows: list[Row], weights: dict[str, float]) -> tuple[list[Row], list[Row | None]]:
    """For each program, what `check` says under these weights, and the candidates for its first syntax error."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [str(Path(folder, f"p{index}.ml")) for index in range(len(rows))]
        for path, row in zip(paths, rows, strict=True):
            Path(path).write_bytes(row["bad"].encode())
        Path(folder, "weights").write_text(weights_file(weights))
        variables = {"WHYTYPE_REPAIR_WEIGHTS": str(Path(folder, "weights")), "WHYTYPE_REPAIR_LOG": "1"}
        command = [str(binary), "check", "--format", "json", *paths]
        done = subprocess.run(command, env=os.environ | variables, capture_output=True, check=False)
    results = {result["path"]: result for result in map(json.loads, done.stdout.splitlines())}
    records = [json.loads(line) for line in done.stderr.splitlines() if line.startswith(b"{")]
    if not records:
        raise SystemExit(f"{binary} logged no candidates. Build it with `--features training`.")
    first = {record["path"]: record for record in reversed(records)}
    return [results[path] for path in paths], [first.get(path) for path in paths]


def example(row: Row, record: Row) -> Example:
    """An unfinished expression is right where no other candidate is, as "none of them" is."""
    names, candidates = record["names"], record["candidates"]
    options = [[NONE], *(candidate["features"] for candidate in candidates)]
    right = [
        index
        for index, candidate in enumerate(candidates, 1)
        if names.index("IllTyped") not in candidate["features"] and is_students_fix(row, candidate["edits"])
    ]
    unfinished = [index for index, features in enumerate(options) if names.index("Unfinished") in features]
    return Example(row["log"], options, right or [0, *unfinished])


def fit(examples: list[Example], names: list[str]) -> dict[str, float]:
    """The most probable weights, by gradient ascent with a step for each weight (Adagrad)."""
    priors = [PRIORS.get(name, 0.0) for name in names]
    weights, squares = list(priors), [1e-8] * len(names)
    for _ in range(STEPS):
        gradient = [(prior - weight) / VARIANCE for prior, weight in zip(priors, weights, strict=True)]
        for one in examples:
            odds = [math.exp(sum(weights[feature] for feature in features)) for features in one.options]
            total, of_right = sum(odds), sum(odds[index] for index in one.right)
            for index, features in enumerate(one.options):
                slope = odds[index] * ((index in one.right) / of_right - 1 / total)
                for feature in features:
                    gradient[feature] += slope
        for feature, slope in enumerate(gradient):
            squares[feature] += slope * slope
            weights[feature] += RATE * slope / math.sqrt(squares[feature])
    return dict(zip(names, weights, strict=True))


def tally(row: Row, result: Row) -> Counter[str]:
    """What holds for the first error of one program."""
    errors = [found for found in result["diagnostics"] if found["severity"] == "error"]
    counts = Counter(programs=1, alone=int(len(errors) == 1))
    if errors:
        (start, end), fixes = errors[0]["span"], errors[0]["fixes"]
        slack = start == end
        overlaps = any(start - slack < to and since < end + slack for since, to in row["changed"])
        counts["place"] = int(end - start <= 80 and overlaps)
        counts.update(offered=int(bool(fixes)), same=int(bool(fixes) and is_students_fix(row, fixes[0]["edits"])))
    return counts


def figures(binary: Path, parts: list[tuple[list[Row], dict[str, float]]]) -> str:
    """The figures of the binary itself, with each part of the programs under its own weights."""
    counts: Counter[str] = Counter()
    for rows, weights in parts:
        for row, result in zip(rows, check(binary, rows, weights)[0], strict=True):
            counts += tally(row, result)
    shares = {name: counts[name] / counts["programs"] for name in ("place", "alone", "same")}
    shares["precision"] = counts["same"] / max(1, counts["offered"])
    return ", ".join(f"{name} {share:.1%}" for name, share in shares.items()) + f"; {counts['programs']} programs"


def main() -> None:
    """Validates by folds, then trains on everything."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edits", type=Path, help="gzipped JSON Lines with `bad`, `fix`, `changed`, `kind` and `log`")
    parser.add_argument("--binary", type=Path, default=Path("target/release/whytype"))
    parser.add_argument("--output", type=Path, default=Path("src/repair/weights.txt"))
    arguments = parser.parse_args()
    every_kind = map(json.loads, gzip.decompress(arguments.edits.read_bytes()).splitlines())
    rows = [row for row in every_kind if row["kind"] == "syntax"]

    # The priors choose the candidates, so that the examples of one fold owe nothing to another.
    records = check(arguments.binary, rows, PRIORS)[1]
    names = next(record["names"] for record in records if record)
    if unknown := PRIORS.keys() - set(names):
        raise SystemExit(f"priors.py names features that the binary lacks: {sorted(unknown)}")
    examples = [example(row, record) for row, record in zip(rows, records, strict=True) if record]
    folds = [
        (
            [row for row in rows if row["log"] % FOLDS == fold],
            fit([one for one in examples if one.log % FOLDS != fold], names),
        )
        for fold in range(FOLDS)
    ]
    print("priors alone:", figures(arguments.binary, [(rows, PRIORS)]))
    print("held out:", figures(arguments.binary, folds))
    arguments.output.write_text(weights_file(fit(examples, names)))


if __name__ == "__main__":
    main()
