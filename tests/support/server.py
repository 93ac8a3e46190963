"""`reporter serve`, started as a user would, on a free loopback port."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from tests.support.needs import ROOT


class Server(NamedTuple):
    address: str
    process: subprocess.Popen
    temporary: Path

    def kept(self):
        return sorted(each.name for each in self.temporary.glob("reporter-*/**/*.xlsx"))


@contextmanager
def serving(temporary, *options):
    command = [sys.executable, "-m", "reporter", "serve", "--port", "0", *options]
    environment = os.environ | {"TMPDIR": str(temporary), "PYTHONPATH": str(ROOT)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            yield Server(re.search(r"http://\S+", process.stdout.readline())[0], process, temporary)
        finally:
            process.terminate()


def wait_until(condition):
    """The limit only keeps a failure from hanging."""
    for _attempt in range(2400):
        if outcome := condition():
            return outcome
        time.sleep(0.05)
    raise TimeoutError
