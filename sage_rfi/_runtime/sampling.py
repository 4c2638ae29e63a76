"""The source of every random choice, so that no global state is touched."""

from random import Random

import numpy as np
from sage.rings.integer_ring import ZZ

from .errors import Inconclusive

PRIME_LIMIT = 2**22  # below it, sums of hundreds of products are exact in double precision


class Unlucky(Exception):
    """A random choice turned out to be special; whoever made it should choose again."""


class Patience:
    """A reusable block that swallows ``Unlucky``, until it has come too often in a row."""

    _LIMIT = 100

    def __init__(self) -> None:
        self._failures = 0

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: type | None, *_details: object) -> bool:
        self._failures = self._failures + 1 if kind is Unlucky else 0
        if self._failures > self._LIMIT:
            raise Inconclusive(
                f"{self._LIMIT} random primes and points in a row were special for this field; "
                f"try another algorithm, and please report the field"
            )
        return kind is Unlucky


class Sampler:
    """Random integers, arrays and primes from one seed; without a seed, from the system."""

    def __init__(self, seed: int | None = None) -> None:
        self._random = Random(seed)
        self._primes: set[int] = set()

    def integer(self, start: int, stop: int) -> int:
        """An integer in [start, stop)."""
        return self._random.randrange(start, stop)

    def array(self, shape: tuple[int, ...], stop: int) -> np.ndarray:
        """Nearly uniform integers in [0, stop), for a stop far below 2^32."""
        words = np.frombuffer(self._random.randbytes(4 * int(np.prod(shape))), dtype="<u4")
        return (words.astype(np.int64) % stop).reshape(shape)

    def prime(self) -> int:
        """A prime between 2^21 and 2^22 that was not drawn before."""
        if len(self._primes) > 100_000:  # of about 140,000
            self._primes.clear()
        while True:
            candidate = self.integer(PRIME_LIMIT // 2, PRIME_LIMIT) | 1
            if candidate not in self._primes and ZZ(candidate).is_prime():
                self._primes.add(candidate)
                return candidate
