"""Prints a peer's seconds and L2 errors as JSON, after a warm-up."""
import json
import time


def report(solve):
    """`solve` assembles and steps, and returns the function that gives its errors."""
    solve()
    began = time.perf_counter()
    errors = solve()
    seconds = time.perf_counter() - began
    print(json.dumps({"seconds": seconds, "errors": errors()}))
