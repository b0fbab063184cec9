"""How the first error of a buffer, and its first fix, compare with the edit that the student made next.

place      the squiggle is at most 80 bytes long, and overlaps a token that the student changed
alone      it is the only error
same       its first fix gives the student's program, up to layout and brackets
precision  `same`, among the buffers where a fix is offered
preferred  `same`, among those where the first fix is preferred

The built-in model was trained on the type errors of term SP14, so on those the figures flatter it.
"""

import subprocess
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from whytype import Json, analyse, errors, read_data

LONGEST = 80


def printed_back(source: bytes) -> bytes | None:
    """The program as ocamlc prints it, without its layout and spare brackets. None if it does not parse."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "p.ml").write_bytes(source)
        command = ["ocamlc", "-c", "-w", "-a", "-stop-after", "parsing", "-dsource", "p.ml"]
        done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    return b" ".join(done.stderr.split()) if done.returncode == 0 else None


def applied(source: str, fix: Json) -> bytes:
    text = bytearray(source.encode())
    for edit in sorted(fix["edits"], key=lambda edit: edit["span"], reverse=True):
        text[slice(*edit["span"])] = edit["text"].encode()
    return bytes(text)


def is_on_change(row: Json, span: list[int]) -> bool:
    """An empty span need only touch the change."""
    slack = int(span[0] == span[1])
    overlaps = any(span[0] - slack < end and start < span[1] + slack for start, end in row["changed"])
    return overlaps and span[1] - span[0] <= LONGEST


def score(row: Json, found: list[Json]) -> Counter[str]:
    tally = Counter(buffers=1, ocamlc=int(is_on_change(row, row["ocamlc"])), alone=int(len(found) == 1))
    if found:
        tally.update(place=int(is_on_change(row, found[0]["span"])))
    if found and found[0]["fixes"]:
        fix = found[0]["fixes"][0]
        same = printed_back(applied(row["bad"], fix)) == printed_back(row["fix"].encode())
        is_preferred = fix.get("preferred", False)
        tally.update(offered=1, same=int(same), preferred=int(is_preferred), both=int(same and is_preferred))
    return tally


def line(tally: Counter[str]) -> str:
    shares = {name: tally[name] / tally["buffers"] for name in ("place", "ocamlc", "alone", "same")}
    shares["precision"] = tally["same"] / max(1, tally["offered"])
    shares["preferred"] = tally["both"] / max(1, tally["preferred"])
    return ", ".join(f"{name} {share:.1%}" for name, share in shares.items()) + f"; {tally['buffers']} buffers"


def main() -> None:
    rows = read_data(__doc__, ["bad", "fix", "changed", "kind", "ocamlc"])
    kinds: dict[str, Counter[str]] = defaultdict(Counter)
    for row, result in zip(rows, analyse("check", [row["bad"] for row in rows]), strict=True):
        kinds[row["kind"]] += score(row, errors(result))
    for kind, tally in sorted(kinds.items()):
        print(f"{kind}: {line(tally)}")
    print(f"all: {line(sum(kinds.values(), Counter[str]()))}")


if __name__ == "__main__":
    main()
