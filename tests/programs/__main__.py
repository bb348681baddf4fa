"""Open gearcad's files in the programs that its users have, and do with them what they would.

`make programs` installs the programs and runs this: python -m tests.programs FREECADCMD FOLDER.
The folder keeps the files, and LibreCAD's prints as PNG. Look at those.
"""

import sys
from pathlib import Path

from tests.programs import flat, printed, solids


def main(freecad, folder):
    folder.mkdir(parents=True, exist_ok=True)
    results = [
        *flat.in_librecad(folder / "librecad"),
        *printed.in_prusaslicer(folder / "prusaslicer"),
        *solids.in_cad(freecad, folder / "solids"),
    ]
    for program, name, faults in results:
        print(f"{program:12} {name:36} {'; '.join(faults) or 'ok'}")
    failed = sum(bool(faults) for *_, faults in results)
    print(f"{len(results)} tried, {failed} failed. The prints are in {folder / 'librecad'}.")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]).resolve()))
