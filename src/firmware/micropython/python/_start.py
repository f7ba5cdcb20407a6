"""Makes the interpreter look like a board's, and runs the script."""

import builtins
import random
import sys

import _script
import _runtime

OURS = sys.path[0]
# The interpreter's own modules of these names cannot be hidden by a file.
REPLACED = {"sys": "_sys", "micropython": "_micropython", "time": "_time", "select": "_select"}
ABSENT = ("js", "jsffi")
# The interpreter knows the u-names of the modules that are its own.
ALIASES = {"u" + name: name for name in ("asyncio", "machine", "select", "sys", "time")}

plain_import = builtins.__import__


def board_import(name, scope=None, local_scope=None, names=(), level=0):
    if level == 0:
        if name in ABSENT:
            raise ImportError("no module named '%s'" % name)
        name = ALIASES.get(name, name)
        name = REPLACED.get(name, name)
    return plain_import(name, scope, local_scope, names, level)


def run():
    import _sys

    sys.path[:] = [OURS, "", "/lib"] + _script.libraries.split() + [".frozen"]
    random.seed(2416)
    builtins.input = _sys.read_line
    builtins.__turn__ = _runtime.step
    builtins.__import__ = board_import
    scope = plain_import("__main__").__dict__
    scope["__file__"] = _script.name
    _runtime.guard(lambda _: exec(compile(_script.source, _script.name, "exec"), scope), None)
    _runtime.halt()
