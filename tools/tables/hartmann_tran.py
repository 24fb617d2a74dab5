"""The degrees of the two series of the Hartmann-Tran profile."""

from mpmath import factorial, gamma, log, mpf, sqrt

from asymptotic import value
from emit import Module
from fit import first_negligible
from taylor import EDGE

# A fiftieth of the profile's bound, as a term may count for more in the real part alone.
BUDGET = 2e-14
# The least |Z₋| in each ring of the wings. Beyond the fourth, exp(Z₋²) underflows.
WING_RADII = [EDGE + 1 / 4, 10, 16, 28, 100]
# The largest |r| at which a difference is summed as a series in r, and where it is short.
HALF_STEPS = [mpf(1) / 4, mpf(1) / 16]


def wing_degree(radius: float) -> int:
    """Term n holds 2n + 1 powers, has a weight of n in one sum, and counts against term 1."""
    return first_negligible(lambda n: value(n + 1) * 2 * (n + 1) ** 2 / radius ** (2 * n), BUDGET)


def difference_terms(half_step: mpf) -> int:
    """The derivatives of erfcx are largest at 0."""

    def size(k: int) -> mpf:
        return 2 ** (2 * k + 1) * gamma(k + 2) * half_step ** (2 * k) / factorial(2 * k + 1)

    return first_negligible(size, BUDGET / 20)


def generate() -> None:
    module = Module("hartmann_tran")
    module.number("speedPerWidth", "1/√ln 2", 1 / sqrt(log(2)))
    module.array("wingRadii", "The least |Z₋| in each ring of the wings.", WING_RADII)
    module.integers("wingDegrees", "The series' degree in each.", map(wing_degree, WING_RADII))
    module.array("halfSteps", "The largest |r| of a long and of a short difference.", HALF_STEPS)
    module.integers("differenceTerms", "The terms of each.", map(difference_terms, HALF_STEPS))
    module.array(
        "oddInverseFactorials",
        "1/(2k + 1)!",
        [1 / factorial(2 * k + 1) for k in range(difference_terms(HALF_STEPS[0]))],
    )
    module.write()
