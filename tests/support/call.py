"""Calls a function for python.ts: ``call.py FILE NAME``, with JSON for its arguments and result."""

import inspect
import json
import os
import runpy
import sys

if __name__ == "__main__":
    file, name = sys.argv[1:]
    sys.path.append(os.path.dirname(file))
    result = runpy.run_path(file)[name](*json.load(sys.stdin))
    print(json.dumps(list(result) if inspect.isgenerator(result) else result))
