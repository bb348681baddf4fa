"""The words of a dimension, with its fit and its deviations one above the other."""

from gearcad.drawings.dimensions import Caption
from gearcad.drawings.items import DIGITS, LIFT, Text
from gearcad.drawings.lettering import width_of
from gearcad.language import Language
from gearcad.standards.iso286 import deviations

_SMALL, _RISE, _GAP = 2.0, 1.3, 0.5
_LEVEL = LIFT + DIGITS / 2


def deviation_texts(
    limits: tuple[float, float], words: Language, digits: int = 4
) -> tuple[str, str]:
    """The upper and the lower deviation, signed and with as many decimals. Zero is not written."""
    if words.inches:
        limits, digits = (limits[0] / words.mm_per_unit, limits[1] / words.mm_per_unit), 4
    own = next(n for n in range(digits + 1) if all(round(e, n) == round(e, digits) for e in limits))
    upper, lower = (f"{each:+.{own}f}" if round(each, own) else "" for each in limits)
    return upper.replace(".", words.decimal_sign), lower.replace(".", words.decimal_sign)


def deviations_in_line(limits: tuple[float, float], words: Language) -> str:
    """The deviations as one line of plain text, the upper first."""
    upper, lower = deviation_texts(limits, words)
    return (
        upper.replace("+", "±")
        if limits[0] == -limits[1]
        else "/".join(filter(None, (upper, lower)))
    )


def caption(
    words: Language,
    size: float,
    prefix: str = "",
    fit: str | None = None,
    *,
    limits: tuple[float, float] | None = None,
    suffix: str = "",
    under: str = "",
) -> Caption:
    """The caption of a size. A `fit` brings its own `limits`, where the tables have them."""
    figure, limits = words.length(size), deviations(fit, size) if fit else limits
    start, stacked, end = prefix + figure + suffix + (fit or ""), ("", ""), ""
    if limits and limits[0] == -limits[1]:
        either_way = deviations_in_line(limits, words)
        start += f"({either_way})" if fit else either_way
    elif limits:
        stacked = deviation_texts(limits, words)
        start, end = (f"{start}(", ")") if fit else (start, "")
    first, last = width_of(start, DIGITS), width_of(end, DIGITS)
    between = max(width_of(each, _SMALL) for each in stacked) + 2 * _GAP if any(stacked) else 0
    width = first + between + last
    # Where the font is narrower than ours, the parts still meet at the deviations.
    joint = complex(first - width / 2, _LEVEL)
    texts = [_text(joint, start, "end") if between else _text(1j * _LEVEL, start, "middle")]
    for text, rise in zip(stacked, (_RISE, -_RISE), strict=True):
        texts.append(_text(joint + complex(_GAP, rise), text, "start", _SMALL))
    texts += [_text(joint + between, end, "start"), _text(-1j * _LEVEL, under, "middle")]
    shown, width = tuple(t for t in texts if t.runs[0]), max(width, width_of(under, DIGITS))
    return Caption(prefix, figure, suffix, under, fit or "", limits, shown, width)


def _text(at: complex, words: str, anchor: str, height: float = DIGITS) -> Text:
    return Text(at, (words, "", ""), height, anchor)
