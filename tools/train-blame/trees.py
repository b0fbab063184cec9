"""Boosted trees that put a right suspect first, in the format that src/blame/model.rs reads."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import lightgbm
import numpy
from numpy.typing import NDArray

from corpus import Json

Numbers = NDArray[numpy.float64]

TREES = 400
SETTINGS = {
    "learning_rate": 0.06,
    "num_leaves": 24,
    "min_data_in_leaf": 40,
    "min_data_per_group": 40,
    "feature_fraction": 0.3,
    "cat_smooth": 50.0,
    "cat_l2": 50.0,
    "lambda_l2": 10.0,
    "max_cat_to_onehot": 4,
    "use_missing": False,
    "num_threads": 1,
    "deterministic": True,
    "force_row_wise": True,
    "seed": 1,
    "verbose": -1,
}
FORMAT_VERSION = 1
LEAF = 255
SCALE = 4096


@dataclass(frozen=True)
class Choice:
    """The suspects of one error."""

    rows: list[list[int]]
    is_right: list[bool]
    weight: float


@dataclass(frozen=True)
class Schema:
    """What the binary says of its features."""

    hash: int
    is_category: list[bool]


def train(choices: Sequence[Choice], schema: Schema) -> bytes:
    """Maximises the share of each softmax that its right suspects have together."""
    rows = numpy.array([row for choice in choices for row in choice.rows], dtype=numpy.float32)
    right = numpy.array([flag for choice in choices for flag in choice.is_right], dtype=numpy.float64)
    owner = numpy.repeat(numpy.arange(len(choices)), [len(choice.rows) for choice in choices])
    weight = numpy.array([choice.weight for choice in choices])[owner]

    def shares(masses: Numbers) -> Numbers:
        return masses / numpy.bincount(owner, masses)[owner]

    def objective(scores: Numbers, _: Any) -> tuple[Numbers, Numbers]:
        masses = numpy.exp(scores)
        share = shares(masses)
        target = (shares(masses * right) + shares(right)) / 2
        return weight * (share - target), weight * numpy.maximum(share * (1 - share), 1e-3)

    categories = [index for index, flag in enumerate(schema.is_category) if flag]
    data = lightgbm.Dataset(rows, right, categorical_feature=categories)
    booster = lightgbm.train({**SETTINGS, "objective": objective}, data, TREES)
    trees = [encode(tree["tree_structure"]) for tree in booster.dump_model()["tree_info"]]
    header = struct.pack("<BQB", FORMAT_VERSION, schema.hash, len(schema.is_category))
    return header + b"".join(struct.pack("<H", len(tree)) + tree for tree in trees)


def encode(node: Json) -> bytes:
    if "leaf_value" in node:
        return struct.pack("<Bh", LEAF, round(node["leaf_value"] * SCALE))
    if node["decision_type"] == "==":
        values = [int(value) for value in str(node["threshold"]).split("||")]
    else:
        values = [value for value in range(32) if value <= node["threshold"]]
    first, second = encode(node["left_child"]), encode(node["right_child"])
    return struct.pack("<BIH", node["split_feature"], sum(1 << value for value in values), len(first)) + first + second
