"""The row of the joint chance constraint: its judge, its peer and its verdict."""

import unittest
from itertools import combinations
from unittest.mock import patch

import numpy as np
from scipy.stats import norm

from sdbench import service
from sdbench.service import DEVIATION, MEAN, OPTIMUM, Attempt


class ServiceTest(unittest.TestCase):
    def test_the_probability_has_its_closed_forms(self) -> None:
        with patch.object(service, "CORRELATION", 0.5):
            self.assertAlmostEqual(service.probability(MEAN), 1 / 13, places=10)
        with patch.object(service, "CORRELATION", 0):
            self.assertAlmostEqual(service.probability(MEAN + 2 * DEVIATION), norm.cdf(2) ** 12, places=10)

    def test_the_program_finds_the_best_scenarios_to_give_up(self) -> None:
        demands, prices = np.random.default_rng(3).uniform(0, 9, (9, 3)), np.array([1.0, 2, 3])
        best = min(prices @ demands[list(kept)].max(axis=0) for kept in combinations(range(9), 6))
        stock, capped = service.sampled_program(demands, prices, 3, 60)
        self.assertFalse(capped)
        self.assertAlmostEqual(prices @ stock, best, places=6)

    def test_only_a_safe_and_cheap_decision_counts(self) -> None:
        unsafe, dear = Attempt("a", 1, OPTIMUM, 0.899), Attempt("b", 20, 1.002 * OPTIMUM, 0.91, capped=True)
        self.assertEqual(service.verdict([unsafe], 2)[1], "")
        self.assertEqual(service.verdict([unsafe, dear], 2)[1], "more than 10")
        self.assertEqual(service.verdict([unsafe, dear, Attempt("c", 8, OPTIMUM, 0.9)], 2)[1], "4")
