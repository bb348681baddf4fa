"""Rating a design by the method that its load names."""

from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.language import variant
from gearcad.messages import Message
from gearcad.parameters.design import own_values
from gearcad.strength.duty import Duty
from gearcad.strength.iso6336.materials import treatment_of
from gearcad.strength.iso6336.rating import rate_gearing
from gearcad.strength.rated import Rated
from gearcad.strength.rating import loaded_mesh, rate
from gearcad.strength.steel import any_soft


def check_ratable(assembly: Assembly) -> None:
    """Refuse a design that no method rates, before its user is asked for more of the load."""
    if assembly.drive and not assembly.gearing:
        assembly.drive.loaded()
    elif not (assembly.gearing or assembly.sliding):
        kind = assembly.design.kind
        raise DesignError(
            "kind", Message(variant("load.not_rated", kind), kind=Message(f"kinds.{kind}"))
        )


def rate_assembly(assembly: Assembly, duty: Duty) -> Rated:
    """Raises DesignError for a design that the method is not for."""
    check_ratable(assembly)
    if not duty.by_iso:
        return rate(loaded_mesh(assembly), duty)
    if assembly.gearing is None:
        kind = Message(f"kinds.{assembly.design.kind}")
        raise DesignError("method", Message("load.only_textbook", kind=kind))
    return rate_gearing(assembly.gearing(), duty)


def runs_in(duty: Duty) -> bool:
    """Whether either gear is soft."""
    if not duty.by_iso:
        return any_soft(duty)
    return any(treatment_of(own_values(duty, n)) in ("normalised", "improved") for n in (0, 1))
