"""The command that works up a pitch gauge's readings. Its work is imported when it runs."""

from json import dumps
from pathlib import Path
from typing import Annotated

from gearcad.cli.flags import NUMBER, OUT, PLAIN, TEXT, Json, Lang, Name, Out, own_value
from gearcad.cli.parser import Command
from gearcad.cli.report import print_rows, write_one
from gearcad.errors import DesignError
from gearcad.language import language
from gearcad.messages import Message
from gearcad.parameters.design import read_value
from gearcad.parameters.groups import LANG, NAME, TEETH
from gearcad.parameters.values import Choice


def pitch_error(
    file: Annotated[Path, PLAIN],
    /,
    *,
    column: Annotated[str | None, TEXT] = None,
    unit: Annotated[str, TEXT] = "um",
    teeth: Annotated[str | None, NUMBER] = None,
    out: Out = OUT,
    name: Name = None,
    lang: Lang = None,
    json: Json = False,
) -> int:
    """Turn a pitch gauge's readings into pitch errors and their plot."""
    from gearcad.inspection.pitch_error import pitch_errors, pitch_plot
    from gearcad.readers.readings import read_readings

    words, stem = language(own_value("lang", LANG, lang)), own_value("name", NAME, name, file.stem)
    unit = read_value("unit", Choice(("um", "mm")), unit)
    readings = read_readings(file, column, unit)
    if own_value("teeth", TEETH, teeth, len(readings)) != len(readings):
        raise DesignError("teeth", Message("cli.readings_and_teeth", count=len(readings)))
    errors, shown = pitch_errors(readings), words.say(f"units.{unit}")
    plot = write_one(out, f"{stem}-pitch-error.svg", pitch_plot(errors, stem, shown, words), words)
    if json:
        totals = {"F_p": errors.F_p, "f_p": errors.f_p, "z": len(readings), "unit": unit}
        print(dumps(totals | vars(errors) | {"picture": plot}, indent=2))
        return 0
    columns = zip(
        range(1, len(readings) + 1), readings, errors.single, errors.cumulative, strict=True
    )
    table = [[words.say(f"pitch.{key}") for key in ("pitch", "reading", "single", "cumulative")]]
    table += [[words.short(value) for value in row] for row in columns]
    lines = [
        words.say(f"pitch.{key}") + f" {key} = {words.short(getattr(errors, key))} {shown}"
        for key in ("f_p", "F_p")
    ]
    print_rows(words.say("pitch.title", name=stem, teeth=len(readings)), [table, *lines])
    return 0


PITCH_ERROR = Command(pitch_error)
