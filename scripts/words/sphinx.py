"""Reads PocketSphinx's US English trigram model, whose own API can score a phrase but not list them."""

import math
from collections import defaultdict
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pocketsphinx import get_model_path

Context = tuple[str, ...]
Table = dict[Context, dict[str, float]]

START = "^"
MAGIC = b"Trie Language Model\x03"
LOG_BASE = math.log(1.0001)
LEVELS = 1 << 16
# Triples rarer than this never fit in a list, and reading them all is slow.
RAREST_TRIPLE = 2e-7


def field(packed: bytes, count: int, stride: int, offset: int, bits: int) -> NDArray[np.int64]:
    """One field of `count` records that are packed `stride` bits apart."""
    data = np.frombuffer(packed, np.uint8)
    at = np.arange(count, dtype=np.int64) * stride + offset
    window = sum(data[(at >> 3) + byte].astype(np.int64) << (8 * byte) for byte in range(5))
    return (window >> (at & 7)) & ((1 << bits) - 1)


def read_sphinx() -> Table:
    """For each context, the part of each follower's chance that the shorter context does not explain."""
    data = Path(get_model_path("en-us/en-us.lm.bin")).read_bytes()
    if not data.startswith(MAGIC):
        raise ValueError("not a PocketSphinx trigram model")
    position = len(MAGIC)

    def take(size: int) -> bytes:
        nonlocal position
        position += size
        return data[position - size : position]

    def linear(logs: NDArray[np.float32]) -> NDArray[np.float64]:
        return np.exp(logs.astype(np.float64) * LOG_BASE)

    singles, pairs, triples, _ = np.frombuffer(take(16), "<u4").tolist()
    pair_levels, backoff_levels, triple_levels = linear(np.frombuffer(take(12 * LEVELS), "<f4")).reshape(3, -1)
    roots = np.frombuffer(take(12 * (singles + 1)), [("chance", "<f4"), ("backoff", "<f4"), ("next", "<u4")])
    word_bits, next_bits = singles.bit_length(), triples.bit_length()
    pair_bits, triple_bits = word_bits + 32 + next_bits, word_bits + 16
    pair_data = take(((pairs + 1) * pair_bits + 7) // 8 + 8)
    triple_data = take(((triples + 1) * triple_bits + 7) // 8 + 8)
    words = [START if word == "<s>" else word for word in data[position + 4 :].decode().split("\0")[:singles]]

    # The trie runs backwards: a word, then the word before it, then the one before that.
    single_chance = linear(roots["chance"])
    last = np.repeat(np.arange(singles), np.diff(roots["next"]).astype(np.int64))
    pairs = len(last)
    before = field(pair_data, pairs, pair_bits, 0, word_bits)
    pair_backoff = backoff_levels[field(pair_data, pairs, pair_bits, word_bits, 16)]
    pair_chance = pair_levels[field(pair_data, pairs, pair_bits, word_bits + 16, 16)]
    pair_extra = pair_chance - linear(roots["backoff"])[before] * single_chance[last]

    tail = np.repeat(np.arange(pairs), np.diff(field(pair_data, pairs + 1, pair_bits, word_bits + 32, next_bits)))
    first = field(triple_data, len(tail), triple_bits, 0, word_bits)
    head = np.searchsorted(last * singles + before, before[tail] * singles + first).clip(max=pairs - 1)
    triple_chance = triple_levels[field(triple_data, len(tail), triple_bits, word_bits, 16)]
    triple_extra = triple_chance - pair_backoff[head] * pair_chance[tail]
    reach = np.where(first == words.index(START), 0.1, single_chance[first]) * pair_chance[head]

    table: Table = defaultdict(dict)
    table[()] = dict(zip(words, single_chance.tolist()))
    kept = pair_extra > 1e-5
    for b, c, extra in zip(before[kept].tolist(), last[kept].tolist(), pair_extra[kept].tolist()):
        table[(words[b],)][words[c]] = extra
    kept = reach * triple_extra > RAREST_TRIPLE
    columns = (first, before[tail], last[tail], triple_extra)
    for a, b, c, extra in zip(*(column[kept].tolist() for column in columns)):
        table[(words[a], words[b])][words[c]] = extra
    return dict(table)
