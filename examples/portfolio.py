"""The portfolio of least variance for each wanted return: Markowitz's efficient frontier, on made-up figures."""

import numpy as np

from farkas_client import Farkas

assets = ["bonds", "utilities", "industry", "technology"]
returns = np.array([3.0, 5.0, 7.0, 10.0])  # Percent a year, as are the risks.
risks = np.array([4.0, 10.0, 16.0, 25.0])
correlations = np.array([[1, 0.2, 0.1, 0], [0.2, 1, 0.5, 0.3], [0.1, 0.5, 1, 0.6], [0, 0.3, 0.6, 1]])
covariance = correlations * np.outer(risks, risks)

portfolio = {
    "variables": [{"name": asset} for asset in assets],
    "quadratic_terms": {
        asset: dict(zip(assets, row, strict=True)) for asset, row in zip(assets, covariance, strict=True)
    },
    "constraints": [
        {"name": "budget", "terms": dict.fromkeys(assets, 1), "equals": 1},
        {"name": "return", "terms": dict(zip(assets, returns, strict=True)), "lower": 6},
    ],
}
frontier = [{"name": f"{wanted}%", "constraints": {"return": {"lower": wanted}}} for wanted in range(4, 11)]

with Farkas() as client:
    result = client.solve(portfolio, scenarios=frontier, sensitivity="none")

print(f"At a return of 6%, the variance is {result.objective:.1f} and rises by {result.duals['return']:.1f} a point.")
print("return   risk", *(f"{asset:>10}" for asset in assets))
for point in result.scenarios:
    shares = (f"{point.values[asset]:10.0%}" for asset in assets)
    print(f"{point.name:>6} {np.sqrt(point.objective):5.1f}%", *shares)
