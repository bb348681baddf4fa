"""A calculation written out, so that it can be checked by hand."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from gearcad.language import Language, is_known
from gearcad.messages import Message, gear_name
from gearcad.sheets.rows import Block
from gearcad.strength.formulas import compiled
from gearcad.strength.tables import Sourced
from gearcad.units import Quantity

_GREEK = {"alpha": "α", "beta": "β", "delta": "δ", "eps": "ε", "sigma": "σ", "psi": "ψ"}
_GREEK |= {"eta": "η", "mu": "μ", "gamma": "γ", "rho": "ρ", "nu": "ν"}
_NAME = re.compile(r"\{(\w+)\}")


class Result(NamedTuple):
    """One step of a calculation. `formula` has the names of earlier lines in braces."""

    name: str
    value: float
    quantity: Quantity
    formula: str = ""
    origin: Sourced | None = None


@dataclass
class Calculation:
    """The steps of a calculation, by name. `names` are those of the two gears.

    Their labels are the messages of `topic`. `headings` stand before some of the steps.
    """

    names: Sequence[Message] = (gear_name(1), gear_name(2))
    topic: str = "strength"
    lines: dict[str, Result] = field(default_factory=dict)
    values: dict[str, float] = field(default_factory=dict)
    headings: dict[int, Message] = field(default_factory=dict)

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def heading(self, text: Message) -> None:
        """Start a new table with the next step."""
        self.headings[len(self.lines)] = text

    def state(self, name: str, origin: Sourced, quantity: Quantity = Quantity.NUMBER) -> float:
        return self.derive(name, "", origin.value, quantity, origin)

    def find(
        self, name: str, formula: str, quantity: Quantity = Quantity.NUMBER, source: str = ""
    ) -> float:
        """Add a step whose value is worked out from its formula."""
        value = float(compiled(formula)(self.values))
        return self.derive(
            name, formula, value, quantity, Sourced(value, source) if source else None
        )

    def derive(
        self,
        name: str,
        formula: str,
        value: float,
        quantity: Quantity = Quantity.NUMBER,
        origin: Sourced | None = None,
    ) -> float:
        self.lines[name] = Result(name, value, quantity, formula, origin)
        self.values[name] = value
        return value

    def tables(self, words: Language) -> Iterator[Block]:
        """The rows, in a table for each heading."""
        rows, columns = (
            self.rows(words),
            [words.say(f"strength.{k}") for k in ("working", "result")],
        )
        if words.inches:
            yield words.say("strength.worked_in_mm")
        for start, end in pairwise(sorted({0, *self.headings, len(rows)})):
            yield [[words.text(self.headings.get(start, "")), "", *columns], *rows[start:end]]

    def rows(self, words: Language) -> list[list[str]]:
        """What it is; its formula and numbers, or its source; and the result."""
        rows = []
        for line in self.lines.values():
            parts = []
            if line.formula:
                decimal = line.formula.replace(".", words.decimal_sign)
                parts.append(_NAME.sub(lambda name: symbol(name[1]), decimal))
                parts.append("= " + _NAME.sub(lambda name: self._term(name[1], words), decimal))
                parts = parts if _NAME.search(decimal) else parts[:1]
            if line.origin:
                parts.append(source_text(line.origin, words))
            label, result = self.label(line.name, words), self.with_unit(line.name, words)
            if words.inches and line.quantity is Quantity.LENGTH:
                result += f" ({self.with_unit(line.name, words.in_units('mm'))})"
            shown = "" if line.name == "grade" else symbol(line.name)
            rows.append([label, shown, "\n".join(parts), result])
        return rows

    def label(self, name: str, words: Language) -> str:
        """What a line is called. One that is about a gear is gear 1's, unless it ends in 2."""
        own = "-of" if name.startswith("F_") and name[-1] in "12" else ""
        return words.say(
            f"{self.topic}.{name.rstrip('12')}{own}", gear=self.names[name.endswith("2")]
        )

    def with_unit(self, name: str, words: Language) -> str:
        """A step's value and its unit. A length is in the reader's."""
        quantity = self.lines[name].quantity
        if words.inches and quantity is Quantity.LENGTH:
            return words.say("words.length", size=self[name])
        unit = "" if quantity is Quantity.ANGLE else words.text(quantity.unit)
        return f"{self.shown(name, words)} {unit}".rstrip()

    def _term(self, name: str, words: Language) -> str:
        return f"({self.shown(name, words)})" if self[name] < 0 else self.shown(name, words)

    def shown(self, name: str, words: Language) -> str:
        """A step's value, as the report prints it."""
        value = self[name]
        text = words.significant(value, 5) if value > 0 else words.short(value)
        text = text.rstrip("0").rstrip(".,") if not text.isdigit() and value > 0 else text
        return f"{text}°" if self.lines[name].quantity is Quantity.ANGLE else text


def symbol(name: str) -> str:
    """A figure's symbol as the report prints it."""
    name = re.sub(r"_prime(\d?)", lambda end: f"′_{end[1]}" if end[1] else "′", name)
    return re.sub("|".join(_GREEK), lambda word: _GREEK[word[0]], name)


def source_text(origin: Sourced, words: Language) -> str:
    """Where a figure comes from, in words."""
    values = {
        k: words.say(f"sources.{v}") if is_known(f"sources.{v}") else v for k, v in origin.values
    }
    return words.say(f"sources.{origin.source}", **values)
