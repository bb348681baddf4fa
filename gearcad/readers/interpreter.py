"""Finding a Python to start, from inside whatever program holds this one."""

import re
import sys
from pathlib import Path


def interpreter() -> str | None:
    """The Python that runs this code. `sys.executable` may be its host, such as FreeCAD."""
    if getattr(sys, "frozen", False) or not sys.executable:
        return None
    own, name = Path(sys.executable), "python{}.{}".format(*sys.version_info)
    if re.fullmatch(r"pythonw?[\d.]*(\.exe)?", own.name, re.IGNORECASE):
        return sys.executable
    beside = Path(sys.prefix, "bin", name), own.with_name("python.exe")
    return next((str(path) for path in beside if path.is_file()), None)
