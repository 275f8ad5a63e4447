"""Prints a peer's seconds and L2 errors as JSON, after a warm-up."""
import json
import statistics
import time


def report(solve):
    """`solve` assembles and steps, and returns the function that gives its errors. Short runs are repeated."""
    solve()
    times = []
    while sum(times) < 0.2:
        began = time.perf_counter()
        errors = solve()
        times.append(time.perf_counter() - began)
    print(json.dumps({"seconds": statistics.median(times), "errors": errors()}))
