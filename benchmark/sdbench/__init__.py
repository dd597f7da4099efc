"""The benchmark of sdapprox against its peers. Only `highs`, `stages`, `lshaped` and `kernel` need SciPy."""
