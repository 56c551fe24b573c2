"""Times and peak memory of whole processes, and times of requests."""

import json
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass

# One run of a slow command says enough, and keeps the whole benchmark within minutes.
PATIENCE = 15


@dataclass
class Timing:
    seconds: float
    megabytes: float
    output: str


def run_once(command):
    """GNU time measures the memory: a child of this process would start with that of its parent."""
    with tempfile.NamedTemporaryFile("r") as memory:
        start = time.perf_counter()
        result = subprocess.run(["time", "-f", "%M", "-o", memory.name, *command], capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if result.returncode != 0:
            raise SystemExit(f"{' '.join(command)} failed: {result.stderr}")
        return Timing(seconds, int(memory.read()) / 1024, result.stdout)


def side_by_side(commands, runs):
    """The median of each command. They take turns, so that all see the same noise."""
    timings = [[] for _ in commands]
    for _ in range(runs):
        for command, own in zip(commands, timings):
            if sum(timing.seconds for timing in own) < PATIENCE:
                own.append(run_once(command))
    return [Timing(statistics.median(t.seconds for t in own), max(t.megabytes for t in own), own[0].output)
            for own in timings]


def ask(requests):
    """The replies of one `capvol serve`, each with the seconds that it took."""
    replies = []
    with subprocess.Popen(["capvol", "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
        for request in ({"command": "version"}, *requests):
            start = time.perf_counter()
            print(json.dumps(request), file=server.stdin, flush=True)
            line = server.stdout.readline()
            replies.append((time.perf_counter() - start, json.loads(line)))
            if replies[-1][1]["status"] != "ok":
                raise SystemExit(line)
    return replies[1:]
