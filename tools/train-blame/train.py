"""Rebuilds src/blame/model.bin, or with --validate, measures the method on programs that it was not trained on.

The students' programs are from Eric L. Seidel and Ranjit Jhala, "A Collection of Novice Interactions with the
OCaml Top-Level System", 2017, doi 10.5281/zenodo.806814 (CC0). The expressions that changed are from
github.com/ucsd-progsys/nate. docs/blame.md describes the file.
"""

import argparse
import math
import subprocess
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from corpus import Json, Program, Span, Whytype, bare, errors, student_programs
from slips import slip_programs
from trees import Choice, Schema, train

ROOT = Path(__file__).resolve().parents[2]
FOLDS = 5
# Of all the slips of one kind together. More gains on slips and loses on students' programs.
SLIP_WEIGHT = 12.0


def build() -> Path:
    target = ROOT / "target" / "training"
    command = ["cargo", "build", "--release", "--features", "training", "--target-dir", str(target)]
    subprocess.run(command, cwd=ROOT, check=True)
    return target / "release" / "whytype"


def choices(program: Program, records: Sequence[Json], batch_size: int) -> list[Choice]:
    """The errors of one program from which something can be learnt."""
    found = []
    for record in records:
        spans: list[Span] = [(start, end) for start, end in record["spans"]]
        is_right = [program.is_hit(span) for span in spans]
        if program.slip and any(is_right):
            right = sorted((span for span, flag in zip(spans, is_right) if flag), key=lambda span: span[1] - span[0])
            # An operator is as well shown with its operands.
            is_operator = not any(letter.isalnum() or letter in '[("' for letter in program.source[slice(*right[0])])
            is_call = program.slip[1] - program.slip[0] > right[0][1] - right[0][0]
            within = [span for span in right if span[1] <= program.slip[1] and span[0] >= program.slip[0]]
            is_right = [span in (within if is_call and within else right[: 1 + is_operator]) for span in spans]
        if any(is_right) and not all(is_right):
            found.append((record["rows"], is_right))
    weight = SLIP_WEIGHT / batch_size if program.slip else 1 / math.sqrt(batch_size)
    return [Choice(rows, is_right, weight / len(found)) for rows, is_right in found]


def folds_by_family(programs: Sequence[Program]) -> list[int]:
    """Whole families go to the fold that is smallest so far, the largest first."""
    sizes, folds = [0] * FOLDS, {}
    for family, size in sorted(Counter(program.family for program in programs).items(), key=lambda it: (-it[1], it[0])):
        folds[family] = sizes.index(min(sizes))
        sizes[folds[family]] += size
    return [folds[program.family] for program in programs]


def folds_by_position(programs: Sequence[Program]) -> list[int]:
    """Runs of neighbours, since a student's attempts at one homework are neighbours. A batch goes with its first."""
    folds: dict[str, int] = {}
    return [folds.setdefault(program.batch, index * FOLDS // len(programs)) for index, program in enumerate(programs)]


def rank_of_hit(program: Program, result: Json) -> int | None:
    """Counted from 0, among the suspects of the first error."""
    suspects = [span for first in errors(result)[:1] for span in first["suspects"]]
    distinct = {bare(program.source.encode(), span): tuple(span) for span in suspects}
    return next((rank for rank, span in enumerate(distinct.values()) if program.is_hit(span)), None)


def report(title: str, ranks: Sequence[int | None]) -> None:
    shares = (sum(rank is not None and rank < top for rank in ranks) / len(ranks) for top in (1, 2, 3))
    print(f"{title:28} top-1/2/3 {' '.join(f'{share:6.1%}' for share in shares)}  of {len(ranks)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", type=Path, help="student-pairs.jsonl.gz")
    parser.add_argument("library", type=Path, help="the folder with the sources of OCaml's library: `ocamlc -where`")
    parser.add_argument("--validate", action="store_true")
    parser.add_argument("--binary", type=Path, help="one built with the feature `training`, to save building it")
    arguments = parser.parse_args()

    whytype = Whytype(arguments.binary or build())
    students = student_programs(arguments.pairs)
    slips = slip_programs(whytype, arguments.library)
    programs = students + [program for _, program in slips]
    _, records = whytype.run("check", [program.source for program in programs])
    first = next(record for found in records for record in found)
    schema = Schema(first["schema"], [is_category for _, is_category in first["names"]])
    batches = Counter(program.batch for program in programs)
    lessons = [choices(program, found, batches[program.batch]) for program, found in zip(programs, records)]

    if not arguments.validate:
        model = train([choice for found in lessons for choice in found], schema)
        (ROOT / "src" / "blame" / "model.bin").write_bytes(model)
        print(f"{len(model)} bytes, from {len(students)} students' programs and {len(slips)} slips")
        return

    def cross_validate(folds: Sequence[int], tested: int) -> list[int | None]:
        """The ranks of the first `tested` programs, each under a model that was trained without its fold."""
        ranks: list[int | None] = [None] * tested
        for fold in range(FOLDS):
            known = (found for own, found in zip(folds, lessons) if own != fold)
            model = train([choice for found in known for choice in found], schema)
            unseen = [index for index in range(tested) if folds[index] == fold]
            results, _ = whytype.run("check", [programs[index].source for index in unseen], model)
            for index, result in zip(unseen, results):
                ranks[index] = rank_of_hit(programs[index], result)
        return ranks

    slip_folds = folds_by_family(programs[len(students) :])
    ranks = cross_validate(folds_by_family(students) + slip_folds, len(programs))
    report("students, by problem", ranks[: len(students)])
    report("students, by position", cross_validate(folds_by_position(students) + slip_folds, len(students)))
    slip_ranks = ranks[len(students) :]
    report("slips", slip_ranks)
    for kind in sorted({kind for kind, _ in slips}):
        report(f"slips: {kind}", [rank for (own, _), rank in zip(slips, slip_ranks) if own == kind])


if __name__ == "__main__":
    main()
