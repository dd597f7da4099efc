"""A program that runs a command, and prints its output, time and peak memory as JSON.

On Linux a child's peak memory is at least its parent's, so the parent must be a process as small as this one.
"""

import json
import resource
import subprocess
import sys
from time import perf_counter


def _run(*command: str) -> None:
    start = perf_counter()
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    seconds = perf_counter() - start
    peak = 1024 * resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(json.dumps({"output": done.stdout, "seconds": seconds, "bytes": peak}))
    sys.exit(done.returncode)


if __name__ == "__main__":
    _run(*sys.argv[1:])
