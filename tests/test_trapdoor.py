"""The trapdoor against its equilibrium equation and the paper's tests."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import xlcalc as x


def test_the_sand_of_the_paper():
    assert x.trapdoor_sigma(2.5, 40 * 1.61, [1.5, 2.5], 30, 10) == pytest.approx([92.86, 55.77], abs=5e-3)


def test_the_profile_solves_the_equilibrium_of_a_slice(rng):
    for a, gamma, K0, phi, H, c, q in rng.uniform([1, 15, 0.5, 0, 1, 0, 0], [5, 20, 2, 40, 15, 5, 50], (15, 7)):

        def slope(z, sigma, perimeter, gamma=gamma, K0=K0, phi=phi, c=c):
            return perimeter * (c + K0 * sigma * np.tan(np.radians(phi))) - gamma

        heights = np.linspace(H, 0, 5)
        circle, strip = (
            solve_ivp(slope, (H, 0), [q], t_eval=heights, args=(each,), rtol=1e-10, atol=1e-10).y[0]
            for each in (2 / a, 1 / a)
        )
        assert x.trapdoor_sigma_at(heights, a, gamma, K0, phi, H, c, q) == pytest.approx(circle)
        assert x.trapdoor_strip(a, gamma, K0, phi, H, c, q) == pytest.approx(strip[-1])


def test_the_deep_limit_is_within_one_per_cent_from_four_radii():
    assert 0.99 < x.trapdoor_sigma(2, 18, 1, 30, 8) / x.trapdoor_limit(2, 18, 1, 30) < 1
    assert x.trapdoor_limit(2, 18, 1, 45, 3) == pytest.approx(15)
    assert x.trapdoor_limit(2, 18, 1, 0, 30) == 0


def test_k0_inverts_sigma(rng):
    a, gamma, K0, phi, H, c, q = rng.uniform([1, 15, 0.05, 5, 1, 0, 0], [5, 20, 3, 40, 15, 20, 300], (300, 7)).T
    sigma = x.trapdoor_sigma(a, gamma, K0, phi, H, c, q)
    loaded = sigma > 0
    assert x.trapdoor_k0(*(each[loaded] for each in (sigma, a, gamma, phi, H, c, q))) == pytest.approx(
        K0[loaded], rel=1e-9
    )
    assert x.trapdoor_k0(54, 2, 18, 30, 3) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(
    ("function", "args", "words"),
    [
        (x.trapdoor_sigma, (0, 18, 1, 30, 3), "a = 0"), (x.trapdoor_sigma_at, (4, 2, 18, 1, 30, 3), "z ≤ H"),
        (x.trapdoor_limit, (2, 18, 1, 0), "no limit"), (x.trapdoor_k0, (55, 2, 18, 30, 3), "no K0 gives more"),
        (x.trapdoor_k0, (20, 2, 18, 0, 3), "phi = 0"),
    ],
)  # fmt: skip
def test_errors(function, args, words):
    with pytest.raises(x.XlcalcError, match=words):
        function(*args)
