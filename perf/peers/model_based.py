"""Times one model-based optimiser from another library, for the benchmark's part `model-based`.

It prints the library's version and the nanoseconds of CPU time per evaluation. If a library is missing, it prints
"missing" and that library's name.
"""

import argparse
import ctypes
import importlib
import os
import random
import time
from collections.abc import Callable, Iterable
from typing import Any


class Task:
    """A native objective in a box, which counts its evaluations."""

    def __init__(self, library: str, variables: int, bound: float, budget: int) -> None:
        self.lower = [-bound] * variables
        self.upper = [bound] * variables
        self.budget = budget
        self.evaluations = 0
        self._random = random.Random(1)
        self._point = (ctypes.c_double * variables)()
        self._objective = ctypes.CDLL(library).objective
        self._objective.restype = ctypes.c_double

    def __call__(self, x: Iterable[float]) -> float:
        self.evaluations += 1
        self._point[:] = list(x)
        return float(self._objective(self._point, len(self._point)))

    @property
    def width(self) -> float:
        return self.upper[0] - self.lower[0]

    def start(self) -> list[float]:
        return [self._random.uniform(low, high) for low, high in zip(self.lower, self.upper, strict=True)]

    def seed(self) -> int:
        return self._random.randrange(1, 2**31)


def cobyqa(task: Task) -> None:
    optimize = importlib.import_module("scipy.optimize")
    options = {"maxfev": task.budget, "initial_tr_radius": 0.1 * task.width, "final_tr_radius": 1e-10 * task.width}
    bounds = optimize.Bounds(task.lower, task.upper)
    optimize.minimize(task, task.start(), method="COBYQA", bounds=bounds, options=options)


def bobyqa(task: Task) -> None:
    nlopt = importlib.import_module("nlopt")
    search = nlopt.opt(nlopt.LN_BOBYQA, len(task.lower))
    search.set_min_objective(lambda x, _gradient: task(x.tolist()))
    search.set_lower_bounds(task.lower)
    search.set_upper_bounds(task.upper)
    search.set_initial_step(0.1 * task.width)
    search.set_xtol_abs(1e-10 * task.width)
    search.set_maxeval(task.budget)
    search.set_exceptions_enabled(False)
    search.optimize(task.start())


def lq_cma(task: Task) -> None:
    cma = importlib.import_module("cma")
    end = task.evaluations + task.budget
    options = {
        "bounds": [task.lower, task.upper],
        "seed": task.seed(),
        "verbose": -9,
        "termination_callback": lambda _search: task.evaluations >= end,
    }
    cma.fmin_lq_surr2(task, task.start(), 0.2 * task.width, options)


def optuna_gp(task: Task) -> None:
    optuna = importlib.import_module("optuna")
    optuna.logging.set_verbosity(optuna.logging.ERROR)

    def objective(trial: Any) -> float:
        return task(trial.suggest_float(f"x{j}", low, task.upper[j]) for j, low in enumerate(task.lower))

    sampler = optuna.samplers.GPSampler(seed=task.seed(), deterministic_objective=True)
    optuna.create_study(sampler=sampler).optimize(objective, n_trials=task.budget)


# Each peer's library, and one run of it. Optuna would fall back to a slower search without greenlet.
PEERS: dict[str, tuple[list[str], Callable[[Task], None]]] = {
    "cobyqa": (["scipy"], cobyqa),
    "bobyqa": (["nlopt"], bobyqa),
    "lq-cma": (["cma"], lq_cma),
    "optuna-gp": (["optuna", "scipy", "torch", "greenlet"], optuna_gp),
}


def nanoseconds_per_evaluation(run: Callable[[Task], None], task: Task, seconds: float) -> float:
    """Repeats whole runs for at least so much CPU time, after a short one that loads whatever they need."""
    budget = task.budget
    task.budget = min(budget, 15)
    run(task)

    task.budget = budget
    task.evaluations = 0
    start = time.process_time()
    while time.process_time() - start < seconds:
        run(task)
    return 1e9 * (time.process_time() - start) / task.evaluations


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=PEERS)
    parser.add_argument("seconds", type=float)
    parser.add_argument("library", help="the shared library that holds the objective")
    parser.add_argument("variables", type=int)
    parser.add_argument("bound", type=float)
    parser.add_argument("budget", type=int)
    arguments = parser.parse_args()

    # Idle threads of BLAS spin, which would count against the peer. The libraries read these when they are imported.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
    names, run = PEERS[arguments.peer]
    try:
        modules = [importlib.import_module(name) for name in names]
    except ModuleNotFoundError as error:
        print("missing", error.name)
        return

    task = Task(arguments.library, arguments.variables, arguments.bound, arguments.budget)
    print(modules[0].__version__, nanoseconds_per_evaluation(run, task, arguments.seconds))


if __name__ == "__main__":
    main()
