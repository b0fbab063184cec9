"""One-token slips, made by mutating well-typed programs."""

import random
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from corpus import LONGEST, Program, Span, Whytype, errors

SWAPS = {
    "operator": {
        "+": ["+."], "-": ["-."], "*": ["*."], "/": ["/."], "+.": ["+"], "-.": ["-"], "*.": ["*"], "/.": ["/"],
        "^": ["+", "@"], "@": ["^", "+"], ":=": ["="], "&&": ["+"],
    },
    "list operator": {"@": ["::"], "::": ["@"]},
    "projection": {"fst": ["snd"], "snd": ["fst"], "List.hd": ["List.tl"], "List.tl": ["List.hd"]},
    "function": {
        "string_of_int": ["string_of_float", "int_of_string"], "float_of_int": ["int_of_float"],
        "int_of_float": ["float_of_int"], "string_of_float": ["string_of_int"], "print_int": ["print_string"],
        "print_string": ["print_int"], "print_endline": ["print_int"], "List.length": ["String.length"],
        "String.length": ["List.length"], "Array.length": ["List.length"], "List.map": ["List.iter", "List.filter"],
        "List.iter": ["List.map"], "List.filter": ["List.map"], "List.fold_left": ["List.fold_right"],
        "List.fold_right": ["List.fold_left"], "List.rev": ["List.hd"], "abs_float": ["abs"],
        "List.mem": ["List.exists"],
    },
    "base case": {
        "[]": ["0", '""', "()"], "0": ["[]", "0.0", "false", '""'], "1": ["true", "[]"], '""': ["[]", "0"],
        "0.0": ["0", "[]"], "None": ["[]", "0", "false"], "true": ["1"], "false": ["0", "[]"], "()": ["0"],
    },
}  # fmt: skip

# A pattern for a whole expression, and what it becomes.
REWRITES = {
    "literal": [(r"([1-9]\d*)\.0?", r"\1"), (r"([1-9]\d*)", r"\1.0"), (r"'(\w)'", r'"\1"'), (r'"(.)"', r"'\1'")],
    "dereference": [(r"!(\w+)", r"\1")],
    "constructor": [(r"(?:Some|Ok) (.+)", r"\1")],
    "wrapper": [(r"\[([^;|]+)\]", r"(\1)"), (r"(?:ref|\w+_of_\w+) (.+)", r"\1")],
    "call": [
        (r"([a-z][\w.']*) \(\)", r"\1"),
        (r"([a-z][\w.']*(?: \w+| \([^()]*\))+) \w+", r"\1"),
        (r"([a-z][\w.']*) (\w+|\([^()]*\)) (\w+|\([^()]*\))", r"\1 \3 \2"),
        (r"([a-z][\w.']*) (\w+) (\w+)", r"\1 (\2, \3)"),
        (r"([a-z][\w.']*) \(([^(),]*)\)", r"\1 \2"),
    ],
    "separator": [(r"\[([^;|]+); ([^;]+)\]", r"[\1, \2]"), (r"\[([^;|]+); ([^;]+); ([^;]+)\]", r"[\1, \2, \3]")],
}

PATTERN_SLIPS = {"[]": ["0", "None"], "None": ["[]"], "0": ["[]", "0.0"]}

# How many slips of one kind are made in one file.
PER_KIND = {"own": 60, "library": 7}


@dataclass(frozen=True)
class Mutation:
    kind: str
    span: Span
    text: str


def mutations(source: str, expressions: list[Span], chance: random.Random) -> Iterator[Mutation]:
    for start, end in expressions:
        text, span = source[start:end], (start, end)
        if end - start > 50 or "\n" in text:
            continue
        before, after = source[start - 12 : start], source[end : end + 8]
        if re.match(r"\s*->", after) and re.search(r"(\||with|function)\s*$", before):
            yield from (Mutation("pattern", span, new) for new in PATTERN_SLIPS.get(text, []))
            continue
        for kind, swaps in SWAPS.items():
            yield from (Mutation(kind, span, new) for new in swaps.get(text, []))
        for kind, rules in REWRITES.items():
            matches = ((re.fullmatch(pattern, text), new) for pattern, new in rules)
            yield from (Mutation(kind, span, match.expand(new)) for match, new in matches if match)
        if re.fullmatch(r"[a-z]\w*", text):
            near = sorted(set(re.findall(r"\b[a-z]\w*", source[max(0, start - 80) : start])) - {text})
            yield from (Mutation("variable", span, chance.choice(near)) for _ in near[:1])
            if chance.random() < 0.1:
                yield Mutation("wrapper", span, f"[{text}]")
    yield from (Mutation("list operator", found.span(), "@") for found in re.finditer("::", source))


def slips_in(whytype: Whytype, path: Path, per_kind: int) -> list[tuple[str, Program]]:
    source = path.read_bytes().decode("ascii", errors="replace").replace("\ufffd", "?")
    source = re.sub(r"^\(\*.*?\*\)$", "", source, flags=re.MULTILINE | re.DOTALL)
    [checked], _ = whytype.run("check", [source])
    [typed], _ = whytype.run("types", [source])
    if errors(checked):
        return []
    starts = [found.start() for found in re.finditer(r"^(?:let|type|module|exception|external) ", source, re.MULTILINE)]
    chance = random.Random(path.name)
    by_kind: dict[str, list[Mutation]] = defaultdict(list)
    for mutation in mutations(source, [tuple(found["span"]) for found in typed["expressions"]], chance):
        by_kind[mutation.kind].append(mutation)

    def program(mutation: Mutation) -> tuple[str, Program]:
        start, end = mutation.span
        # A slip is as often in the last definition as in one that later ones use.
        later = [offset for offset in starts if offset > start][chance.choice([0, 0, 2, 8]) :]
        text = source[:start] + mutation.text + source[end : later[0] if later else len(source)]
        is_bracketed = re.fullmatch(r"\([^()]*\)", mutation.text) and mutation.text != "()"
        inset = 1 if is_bracketed else 0
        slip = (start + inset, start + len(mutation.text) - inset)

        def is_hit(span: Span) -> bool:
            if mutation.kind == "call":
                return span[0] < slip[1] and slip[0] < span[1] and span[1] - span[0] <= LONGEST
            return span[0] <= slip[0] and slip[1] <= span[1] and span[1] - span[0] <= LONGEST

        return mutation.kind, Program(text, path.name, is_hit, mutation.kind, slip)

    chosen = (chance.sample(found, min(len(found), 2 * per_kind)) for found in by_kind.values())
    programs = [program(mutation) for found in chosen for mutation in found]
    results, _ = whytype.run("check", [found.source for _, found in programs]) if programs else ([], [])
    kept: dict[str, list[Program]] = defaultdict(list)
    for (kind, found), result in zip(programs, results):
        codes = {error["code"] for error in errors(result)}
        if codes and codes <= {"constructor-mismatch", "occurs-check"}:
            kept[kind].append(found)
    return [(kind, found) for kind, programs_of_kind in kept.items() for found in programs_of_kind[:per_kind]]


def slip_programs(whytype: Whytype, library: Path) -> list[tuple[str, Program]]:
    """Each with its kind. They come from `programs`, and from the shorter sources of OCaml's library."""
    own = [(path, PER_KIND["own"]) for path in sorted(Path(__file__).with_name("programs").glob("*.ml"))]
    short = [path for path in sorted(library.glob("*.ml")) if path.stat().st_size < 25_000]
    paths = own + [(path, PER_KIND["library"]) for path in short if not path.stem.endswith("Labels")]
    return [slip for path, per_kind in paths for slip in slips_in(whytype, path, per_kind)]
