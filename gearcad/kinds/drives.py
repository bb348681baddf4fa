"""What the strength check and reducers know of two gears on fixed shafts. Radians and mm."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from gearcad.bodies.body import Body
from gearcad.generation.basic_rack import BasicRack
from gearcad.messages import Message
from gearcad.numerics import Points
from gearcad.parameters.groups import PartParameters


class LoadedGear(NamedTuple):
    """One gear, as the strength check sees it.

    `x` is the shift by which its form factor is found. `thinning` is how much thinner its teeth are
    than that shift makes them, and `depth` how deep they are, both in modules.
    """

    given: PartParameters
    name: Message
    rack: BasicRack
    z_v: float
    x: float
    thinning: float
    depth: float
    internal: bool = False
    relieved_root: bool = False
    crowned: bool = False


@dataclass(frozen=True)
class LoadedMesh:
    """Two gears under a load.

    `d_1` is gear 1's working diameter, or its mean one if it has a cone, and `m` the module there.
    `alpha` is the working pressure angle in the normal section, and `b` the width that both have.
    `usual_rack` is the preset that the form factors are for.
    """

    gears: tuple[LoadedGear, LoadedGear]
    d_1: float
    m: float
    alpha: float
    b: float
    eps_alpha: float
    usual_rack: str
    beta: float = 0
    eps_beta: float = 0
    herringbone: bool = False
    cone_angles: tuple[float, float] | None = None

    @property
    def u(self) -> float:
        return self.gears[1].given.teeth / self.gears[0].given.teeth

    @property
    def psi_bd(self) -> float:
        """The width over the smaller gear's diameter."""
        return self.b / (self.d_1 * min(self.u, 1))


class RootSection(NamedTuple):
    """A tooth's critical section: its chord, the fillet's radius there, and its distance from the
    axis. It is `found` on the fillet, or else taken at the fillet's end.

    `outline` gives the clockwise side of that tooth, which stands on +X.
    """

    chord: float
    radius: float
    height: float
    found: bool
    outline: Callable[[], Points]


class CutGear(NamedTuple):
    """A cylindrical gear as ISO 6336 sees it. A positive shift thickens the teeth, in a ring too.

    `x_E` is the shift at the thin limit, `d_Na` the tip less any chamfer, and `d_f` the nominal
    root. It is `undercut` if its mate's undercut has lowered `d_Na`. A gear that is not yet cut
    has no `body`.
    """

    given: PartParameters
    name: Message
    x: float
    x_E: float
    b: float
    d_a: float
    d_Na: float
    d_f: float
    h_f: float
    root: RootSection
    body: Body | None = None
    relief: float = 0
    crowning: float = 0
    undercut: bool = False
    shaped: bool = False
    # The teeth and the tip radius in modules of its cutter, unless the user gave all of that.
    chosen_cutter: tuple[int, float] | None = None
    # The parameters of its special hob that shorten the path of contact.
    shortened_by: tuple[str, ...] = ()


class CutMesh(NamedTuple):
    """Two such gears, the pinion first; `members` are their indices in the assembly.

    `speed` is the pinion's against the line of centres, and `torque` what it passes through this
    mesh, both over gear 1's. `contacts` are each gear's meshes in a turn.
    """

    gears: tuple[CutGear, CutGear]
    members: tuple[int, int]
    m: float
    alpha: float
    beta: float
    a_w: float
    internal: bool = False
    herringbone: bool = False
    speed: float = 1
    torque: float = 1
    contacts: tuple[int, int] = (1, 1)


class Gearing(NamedTuple):
    """The meshes that carry a load from gear 1 to the output, which turns `ratio` times slower.

    The load goes by so many `paths`, and the `reversed` gear is bent both ways.
    """

    meshes: tuple[CutMesh, ...]
    ratio: float
    paths: int = 1
    reversed: int | None = None


class StageForm(NamedTuple):
    """How a design lies in a reducer, before it is cut.

    If it `pushes`, its hand sets the way of its axial force.
    """

    shaft_angle: float = 0
    pushes: bool = False


class Seating(NamedTuple):
    """The room that a gear takes on its shaft, along its own Z.

    Its body runs from `start` to `end`, and its teeth as far as `teeth_end`. `radius` is
    that of its tips, and `root` its least root diameter.
    """

    start: float
    end: float
    teeth_end: float
    radius: float
    root: float
    module: float

    @property
    def largest_bore(self) -> float:
        """The largest that leaves a wall of about half the tooth depth."""
        return max(self.root - 2.5 * self.module, self.root / 2)


class StageSizes(NamedTuple):
    """A stage as it is cut.

    `distance` is its key on the sheet and its value, and `nominal` the size in a designation.
    """

    form: str
    distance: tuple[str, float]
    nominal: float
    seatings: tuple[Seating, Seating]


class Drive(Protocol):
    """Two gears that can carry a load from one shaft to another."""

    def loaded(self) -> LoadedMesh:
        """The mesh for the strength check. Raises DesignError if the method is not for it."""

    def stage(self) -> StageSizes:
        """The drive's sizes, for the layout of a reducer."""
