"""The real `serve` or `mcp --http` command, in a child process."""

import re
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def serving(collection, *options, python=sys.executable, name="serve"):
    """Yields the server's URL, its process and what it printed on starting."""
    command = [python, "-m", "legalsim_ui", name, "--port", "0", "-c", collection, *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            printed = ""
            while "Serving" not in printed:
                line = process.stderr.readline()
                assert line, printed
                printed += line
            yield re.search(r"http://\S+(?=/)", printed)[0], process, printed
        finally:
            process.kill()
