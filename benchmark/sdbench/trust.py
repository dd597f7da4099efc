"""What the L-shaped peer has without SciPy: the trust region of Linderoth and Wright (2003), and its outcome."""

from dataclasses import dataclass

SUFFICIENT_DECREASE = 1e-4
LARGEST_RADIUS = 1e3


@dataclass(frozen=True)
class Outcome:
    """The end of a search: its time inside HiGHS, and its iterations on all scenarios. A cap leaves no objective."""

    seconds: float
    master_seconds: float
    pricing: str
    iterations: int
    objective: float | None


@dataclass
class TrustRegion:
    """`setbacks` counts the steps that raised the objective since the centre moved or the radius shrank."""

    radius: float = 1
    setbacks: int = 0

    def accepts(self, decrease: float, predicted: float, step: float) -> bool:
        """Adapts the radius to a step of some length, and returns whether the centre moves there."""
        if decrease > 0 and decrease >= SUFFICIENT_DECREASE * predicted:
            if decrease >= predicted / 2 and step >= self.radius * (1 - 1e-6):
                self.radius = min(2 * self.radius, LARGEST_RADIUS)
            self.setbacks = 0
            return True
        rise = min(1, self.radius) * -decrease / predicted if predicted > 0 else 0
        if rise > 0:
            self.setbacks += 1
        if rise > 3 or (rise > 1 and self.setbacks >= 3):
            self.radius /= min(rise, 4)
            self.setbacks = 0
        return False
