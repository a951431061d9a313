"""Compresses an array's bytes without loss, as src/recording/filters.ts unpacks them."""

import base64
import zlib
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import Literal

import numpy as np

from .arrays import Array
from .generated import stored

_Filters = tuple[Literal["delta", "shuffle", "deflate"], ...]

_SAMPLE = 2048
_SMALLEST_COMPRESSED = 96
#: From this many bytes on, an array is compressed quickly, and in pieces of this size.
_PIECE = 1 << 18
#: Of short arrays that have one form, this many try every filter, and then one in this many does.
_TRIALS = 31


class FilterChooser:
    """Spares the many short arrays of a loop from trying filters that suit none of them."""

    def __init__(self) -> None:
        #: By the arrays' form, how often each choice has been the best.
        self._wins: dict[Hashable, Counter[_Filters]] = defaultdict(Counter)

    def choose(self, dtype: str, bits: Array) -> _Filters:
        if bits.nbytes < _SMALLEST_COMPRESSED:
            return ()
        wins = self._wins[dtype, len(bits).bit_length()]
        count = wins.total()
        is_trial = count < _TRIALS or count % _TRIALS == 0 or len(bits) > _SAMPLE
        best = _best_filters(bits, _all_choices(bits) if is_trial else list(wins))
        wins[best] += 1
        return best


def encoded(
    dtype: str, shape: tuple[int, ...], bits: Array, chooser: FilterChooser | None = None
) -> stored.StoredArray:
    """``bits`` is the array as one contiguous row of little-endian whole numbers."""
    filters = (chooser or FilterChooser()).choose(dtype, bits)
    if bits.nbytes < _PIECE:
        data = base64.b64encode(_filtered(bits, filters)).decode()
    else:
        pieces = _pieces(bits, filters)
        data = "".join(_base64(_deflated(pieces) if filters else pieces))
    entry: stored.StoredArray = {"dtype": dtype, "shape": list(shape), "data": data}
    return {**entry, "filters": list(filters)} if filters else entry


def sample_of(flat: Array) -> Array:
    if len(flat) <= 3 * _SAMPLE:
        return flat
    middle = len(flat) // 2
    return np.concatenate([flat[:_SAMPLE], flat[middle : middle + _SAMPLE], flat[-_SAMPLE:]])


def _all_choices(bits: Array) -> list[_Filters]:
    choices: list[_Filters] = [(), ("deflate",)]
    if bits.itemsize > 1:
        choices.append(("shuffle", "deflate"))
    if bits.itemsize == 8:
        choices.append(("delta", "shuffle", "deflate"))
    return choices


def _best_filters(bits: Array, choices: list[_Filters]) -> _Filters:
    if len(choices) == 1:
        return choices[0]
    sample = sample_of(bits)
    return min(choices, key=lambda choice: len(_filtered(sample, choice, 1)) + 12 * len(choice))


def _filtered(bits: Array, filters: _Filters, level: int = 6) -> bytes:
    data = _byte_planes(bits, filters).tobytes()
    return zlib.compress(data, level) if filters else data


def _byte_planes(bits: Array, filters: _Filters) -> Array:
    """Return the bytes in their stored order, as rows."""
    if "delta" in filters:
        steps = np.empty_like(bits)
        steps[:1] = bits[:1]
        np.subtract(bits[1:], bits[:-1], out=steps[1:])
        bits = steps
    raw = bits.view(np.uint8)
    return raw.reshape(-1, bits.itemsize).T if "shuffle" in filters else raw[None]


def _pieces(bits: Array, filters: _Filters) -> Iterator[bytes]:
    """Working in pieces spares several copies of the whole."""
    for plane in _byte_planes(bits, filters):
        for start in range(0, len(plane), _PIECE):
            yield np.ascontiguousarray(plane[start : start + _PIECE]).tobytes()


def _deflated(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Yield a zlib stream in which noise, such as the low bytes of floats, is merely stored."""
    yield b"\x78\x01"
    checksum = 1
    for piece in pieces:
        level, strategy = _level_and_strategy(piece[:_SAMPLE] + piece[-_SAMPLE:])
        packer = zlib.compressobj(level, wbits=-15, strategy=strategy)
        yield packer.compress(piece) + packer.flush(zlib.Z_SYNC_FLUSH)
        checksum = zlib.adler32(piece, checksum)
    yield zlib.compressobj(wbits=-15).flush() + checksum.to_bytes(4, "big")


def _base64(pieces: Iterable[bytes]) -> Iterator[str]:
    rest = b""
    for piece in pieces:
        data = memoryview(rest + piece)
        # Base64 can be joined only after a multiple of three bytes.
        end = len(data) - len(data) % 3
        rest = bytes(data[end:])
        yield base64.b64encode(data[:end]).decode()
    yield base64.b64encode(rest).decode()


def _level_and_strategy(sample: bytes) -> tuple[int, int]:
    """Choose how to deflate bytes like these. Looking for repeats is slow where there are none."""
    with_repeats = len(zlib.compress(sample, 1))
    if with_repeats > 0.97 * len(sample):
        return 0, zlib.Z_DEFAULT_STRATEGY
    coder = zlib.compressobj(1, strategy=zlib.Z_HUFFMAN_ONLY)
    by_frequency = len(coder.compress(sample) + coder.flush()) <= with_repeats
    return 1, zlib.Z_HUFFMAN_ONLY if by_frequency else zlib.Z_DEFAULT_STRATEGY
