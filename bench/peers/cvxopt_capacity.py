"""The paper's method: a fixed grid of amplitudes handed to a general convex solver, here CVXOPT's cp.

Reads {"grid": [...], "rows": [[...], ...], "runs": n} from standard input, where the grid holds sizes |x| in noise
deviations and each row a constraint row·p <= 0. Prints the probabilities and the median time of the solve alone.
"""

import json
import sys
import time

import numpy as np
from cvxopt import matrix, solvers, sparse, spdiag
from scipy.sparse import csr_matrix, diags

STEP = 0.25

problem = json.load(sys.stdin)
grid = np.array(problem["grid"])
size = len(grid)
outputs = np.arange(STEP / 2, grid[-1] + 8, STEP)[:, None]
dense = STEP * (np.exp(-0.5 * (outputs - grid) ** 2) + np.exp(-0.5 * (outputs + grid) ** 2)) / np.sqrt(2 * np.pi)
kernel = csr_matrix(np.where(dense > 1e-16, dense, 0))


def negative_entropy(p=None, weight=None):
    if p is None:
        return 0, matrix(1 / size, (size, 1))
    q = kernel @ np.array(p).ravel()
    if q.min() <= 0:
        return None
    value, gradient = q @ np.log(q), matrix(kernel.T @ (np.log(q) + 1)).T
    if weight is None:
        return value, gradient
    return value, gradient, matrix((kernel.T @ diags(weight[0] / q) @ kernel).toarray())


inequalities = sparse([spdiag([-1.0] * size), matrix(np.array(problem["rows"], dtype=float))])
zeros = matrix(0.0, (inequalities.size[0], 1))
solvers.options["show_progress"] = False
times = []
for _ in range(problem["runs"]):
    start = time.perf_counter()
    answer = solvers.cp(negative_entropy, inequalities, zeros, A=matrix(1.0, (1, size)), b=matrix(1.0))
    times.append(time.perf_counter() - start)
json.dump({"seconds": float(np.median(times)), "status": answer["status"], "probabilities": list(answer["x"])}, sys.stdout)
