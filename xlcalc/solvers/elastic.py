"""The series for elastic soil between two smooth rigid walls on a shaken rigid base. docs/dynamic.md has the equations.

Lengths are in wall heights, y runs up from the base, and the states are (U, V, T, S).
"""

import math
from functools import lru_cache

import numpy as np

from xlcalc.fields import Num

_RICHARDSON = ((8, 64 / 21), (4, -56 / 21), (2, 14 / 21), (1, -1 / 21))


def _expm(matrices: Num) -> Num:
    """The exponentials of a stack of small matrices. numpy has none, and scipy is too heavy a guest for one function."""
    halvings = max(0, math.ceil(math.log2(np.abs(matrices).sum(axis=-1).max(initial=1) * 2)))
    small, identity = matrices / 2**halvings, np.eye(matrices.shape[-1])
    result = identity + small / 14
    for order in range(13, 0, -1):
        result = identity + small @ result / order
    for _ in range(halvings):
        result = result @ result
    return result


class _LongWaves:
    """Terms that vary slowly with depth, by the exponential of the state matrix with 1, ∫p and ∬p appended."""

    def __init__(self, k: Num, h: float, s: complex) -> None:
        r = 1 - 2 * h
        self.system = a = np.zeros((len(k), 7, 7), dtype=complex)
        a[:, 0, 1], a[:, 0, 2] = k, 1
        a[:, 1, 0], a[:, 1, 3] = -r * k, h
        a[:, 2, 0], a[:, 2, 3], a[:, 2, 4] = 4 * (1 - h) * k * k - s, r * k, -1
        a[:, 3, 1], a[:, 3, 2] = -s, -k
        a[:, 5, 0], a[:, 5, 3], a[:, 6, 5] = 4 * (1 - h) * k, r, 1
        transfer = _expm(a)
        self.base = np.zeros((len(k), 7, 1), dtype=complex)
        self.base[:, 2:4], self.base[:, 4] = np.linalg.solve(transfer[:, 2:4, 2:4], -transfer[:, 2:4, 4:5]), 1
        top = (transfer @ self.base)[..., 0]
        self.force, self.moment = top[:, 5], top[:, 5] - top[:, 6]

    def pressure(self, y: float) -> Num:
        return (self.system @ _expm(self.system * y) @ self.base)[:, 5, 0]


class _ShortWaves:
    """Terms whose exponential would overflow, from solutions that decay away from the base and from the top."""

    def __init__(self, k: Num, h: float, s: complex) -> None:
        self.k, self.h, self.s, r = k, h, s, 1 - 2 * h
        self.alpha, self.beta = np.sqrt(k * k - h * s), np.sqrt(k * k - s)
        self.particular = (np.stack([np.full_like(k, h), 0 * k, 0 * k, r * k], axis=1) / self.alpha[:, None] ** 2)[
            ..., None
        ]
        base, top = self._solutions(0.0), self._solutions(1.0)
        self.amplitudes = np.linalg.solve(np.concatenate([base[:, :2], top[:, 2:]], axis=1), -self.particular)
        (_, _, T0, S0), (U1, V1, _, _) = ((each @ self.amplitudes + self.particular)[..., 0].T for each in (base, top))
        self.force = (k * (1 - T0) - r * s * V1) / self.alpha**2
        self.moment = (k * (0.5 - U1) - r * s * V1 + (k * k + r * s) * (k * U1 - S0) / self.beta**2) / self.alpha**2

    def _decaying(self, y: float) -> Num:
        k, h, alpha, beta = self.k, self.h, self.alpha, self.beta
        g, N = (alpha + beta) / (1 - h), k * k + beta * beta
        q, w, d = g / (k + beta), h * g / (k + alpha), self.s / g
        E = np.exp(-beta * y)
        D = E * (np.expm1(-d * y) / d if abs(self.s) > 1e-100 else -y)
        first = [beta * E, k * E, -N * E, -2 * k * beta * E]
        second = [
            k * D + q * E,
            alpha * D - w * E,
            -2 * k * alpha * D + (2 * k * w - g) * E,
            -N * D + (g - 2 * k * q) * E,
        ]
        return np.array([first, second]).T

    def _solutions(self, y: float) -> Num:
        mirror = np.array([[1], [-1], [-1], [1]])
        return np.concatenate([self._decaying(y), mirror * self._decaying(1 - y)], axis=2)

    def pressure(self, y: float) -> Num:
        U, _, _, S = (self._solutions(y) @ self.amplitudes + self.particular)[..., 0].T
        return 4 * (1 - self.h) * self.k * U + (1 - 2 * self.h) * S


class Series:
    """`force`, `moment` and `pressure` multiply kh·γH², kh·γH³ and kh·γH; they are complex under damping."""

    def __init__(self, length: float, nu: float, omega: float, damping: float) -> None:
        h, s = (1 - 2 * nu) / (2 - 2 * nu), (math.pi * omega / 2) ** 2 / (1 + 2j * damping)
        count = math.ceil(max(20, 4 * length * max(1, omega)))
        index = np.arange(8 * count)
        k = (2 * index + 1) * math.pi / length
        # The raw sum converges as 1/n; four partial sums together cancel its tail.
        self._weights = 4 / (k * length) * sum(share * (index < times * count) for times, share in _RICHARDSON)
        long = k * k < abs(s) + 1
        self._terms: tuple[_LongWaves, _ShortWaves] = _LongWaves(k[long], h, s), _ShortWaves(k[~long], h, s)
        self.force = self._sum([each.force for each in self._terms])
        self.moment = self._sum([each.moment for each in self._terms])

    def _sum(self, parts: list[Num]) -> complex:
        return complex((self._weights * np.concatenate(parts)).sum())

    def pressure(self, y: float) -> complex:
        return self._sum([each.pressure(y) for each in self._terms])

    def at_peak(self, value: complex) -> float:
        """The value at the instant when the thrust is greatest."""
        return (value * self.force.conjugate()).real / abs(self.force)


@lru_cache(maxsize=32)
def series(length: float, nu: float, omega: float, damping: float) -> Series | None:
    """None at an undamped resonance, known by a trace of damping changing the answer by half."""
    trace = 1e-4
    try:
        solved = Series(length, nu, omega, damping)
    except np.linalg.LinAlgError:
        return None
    if damping < trace and omega > 0.99:
        change = abs(Series(length, nu, omega, damping + trace).force - solved.force)
        if change > 0.5 * max(abs(solved.force), min(length, 1)):
            return None
    return solved


def first_resonance(length: float, nu: float) -> float:
    """The lowest root of the frequency equation of the first term."""
    h, k = (1 - 2 * nu) / (2 - 2 * nu), math.pi / length

    def equation(omega: Num) -> Num:
        s = (np.pi * omega / 2) ** 2 + 0j
        alpha, beta = np.sqrt(k * k - h * s), np.sqrt(k * k - s)
        N, sinh = 2 * k * k - s, np.sinc(1j * alpha / np.pi) * np.sinc(1j * beta / np.pi)
        cosh = np.cosh(alpha) * np.cosh(beta)
        return (4 * k * k * N - (4 * k**4 + N * N) * cosh + k * k * (4 * (alpha * beta) ** 2 + N * N) * sinh).real

    low = max(0.99, 1.6 / length)
    high = 2 * low + 1
    for _ in range(6):
        trials = np.linspace(low, high, 501)
        signs = np.signbit(equation(trials))
        i = max(int(np.argmax(signs != signs[0])), 1)
        low, high = trials[i - 1 : i + 1]
    return float(low)
