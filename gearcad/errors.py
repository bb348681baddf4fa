"""What gearcad raises, and help with wording it."""

import math


class DesignError(ValueError):
    """Input refused. The text names the parameter, the cause and a way out."""

    def __init__(self, parameter: str, reason: str) -> None:
        super().__init__(parameter, reason)
        self.parameter = parameter
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.parameter}: {self.reason}"


class FileError(DesignError):
    """Input refused at a place in a file. The parameter is "file" where no one is to blame."""

    def __init__(self, place: str, reason: str, parameter: str | None = None) -> None:
        super().__init__(parameter or "file", reason)
        self.args, self.place = (place, reason, parameter), place
        self._fault = f"{parameter}: {reason}" if parameter else reason

    def __str__(self) -> str:
        return f"{self.place}: {self._fault}"


class BuildError(RuntimeError):
    """An accepted design failed one of gearcad's own checks: a fault in gearcad."""

    def __str__(self) -> str:
        return (
            f"{super().__str__()}. This is a fault in gearcad, not in the design: please report "
            "it with the parameters. A slightly different shift or width may avoid it."
        )


def at_most(limit: float, digits: int = 3) -> float:
    """Round an upper limit down, so that the figure offered does work."""
    return math.floor(limit * 10.0**digits) / 10.0**digits


def at_least(limit: float, digits: int = 3) -> float:
    """Round a lower limit up, so that the figure offered does work."""
    return math.ceil(limit * 10.0**digits) / 10.0**digits
