"""Drafts mpltracker/_document/shared/allowed.json from the installed matplotlib.

Read every name that the diff adds: none may touch a file, a process or the network, import a
named module, or evaluate a string. Names that older versions of matplotlib had are kept.
"""

import json
import re
from pathlib import Path

import matplotlib.pyplot as plt

from mpltracker._matplotlib.private import TRANSFORM_PARTS
from mpltracker._record.log import paths
from mpltracker._record.log.instances import (
    ASTROPY_HELPERS,
    ASTROPY_MODULE,
    HELPERS,
    PANDAS_HELPERS,
    PANDAS_MODULE,
    public_name,
)
from mpltracker._record.targets import Role, targets

FILE = Path(__file__).parent.parent / "mpltracker/_document/shared/allowed.json"
REFUSED = re.compile(
    r"(set_(usetex|file|canvas|agg_filter|figure)|new_\w*manager\w*|setp_ref|add_callback"
    r"|connect\w*|disconnect\w*|mouse_init|write\w*|print\w*|pprint\w*)$"
)

names = {key: set(values) for key, values in json.loads(FILE.read_text()).items()}
names["attributes"] = {*paths.ATTRIBUTES, *paths.GROUPS, *paths.LAZY_GROUPS, "figure"}
names["transforms"] = set(TRANSFORM_PARTS)
pending = list(HELPERS)
for target in targets():
    if target.role is Role.CONSTRUCTOR and isinstance(target.owner, type):
        pending.append(target.owner)
    elif target.role is Role.FUNCTION:
        prefix = "" if target.owner is plt or target.name == "setp" else f"{target.owner.__name__}."
        names["functions"].add(prefix + target.name)
    elif target.role is Role.METHOD and not REFUSED.match(target.name):
        names["methods"].add(target.name)
while pending:
    cls = pending.pop()
    pending += cls.__subclasses__()
    is_public = "._" not in f".{cls.__qualname__}" and "<" not in cls.__qualname__
    if is_public and cls.__module__.startswith(("matplotlib.", "mpl_toolkits.")):
        names["classes"].add(":".join(public_name(cls)))
names["classes"] |= {f"{PANDAS_MODULE}:{name}" for name in PANDAS_HELPERS}
names["classes"] |= {f"{ASTROPY_MODULE}:{name}" for name in ASTROPY_HELPERS}
FILE.write_text(json.dumps({key: sorted(values) for key, values in names.items()}, indent=0) + "\n")
