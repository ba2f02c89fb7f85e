"""Water above the ground, taken as a pressure on its surface."""

from itertools import pairwise

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.slip.line import Line

_SIMPSON = ((0.0, 1 / 6), (0.5, 4 / 6), (1.0, 1 / 6))  # exact here, as depth and arm both run straight


class Ponds:
    """The pieces of the ground that lie under a water line."""

    def __init__(self, ground: Line, water: Line) -> None:
        self.ground = ground
        marks = np.union1d(ground.distance, [ground.distance_to(x) for x in water.x])
        pieces = []
        for start, end in pairwise(marks):
            # From within the piece, as the water line may have a step at either end.
            x, y = ground.point(start + (end - start) * np.array([0.25, 0.75]))
            near, far = water.level(x) - y
            first, last = 1.5 * near - 0.5 * far, 1.5 * far - 0.5 * near
            if max(first, last) > 1e-9 and end - start > 1e-9:
                rate = (last - first) / (end - start)
                wet_from = start - first / rate if first < 0 else start
                wet_to = end - last / rate if last < 0 else end
                direction = 2 * np.diff([x, y]).ravel() / (end - start)
                pieces.append((wet_from, wet_to, max(first, 0), rate, *direction))
        self.pieces = np.reshape(pieces, (-1, 6))

    def __bool__(self) -> bool:
        return bool(len(self.pieces))

    def turning(self, xc: Num, yc: Num, first: Num, last: Num) -> Num:
        """The moment about each centre, of water of unit weight between two distances along the ground. + drives."""
        start, end, depth, rate, cos, sin = self.pieces.T[:, :, None]
        low, high = np.clip(first, start, end), np.clip(last, start, end)
        total = 0.0
        for share, weight in _SIMPSON:
            at = low + share * (high - low)
            x, y = self.ground.point(at)
            arm = (x - xc) * cos + (y - yc) * sin
            total += (weight * (high - low) * (depth + rate * (at - start)) * arm).sum(0)
        return total
