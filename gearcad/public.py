"""The public API in one module, which the package loads on first use."""

from gearcad.api.designs import export, load, make_assembly, make_outline, make_solid, measure
from gearcad.api.inspection import compare, identify
from gearcad.api.results import (
    Candidate,
    ComparedRow,
    Comparison,
    Contradiction,
    GearRating,
    Identification,
    Rating,
    Sizing,
)
from gearcad.api.strength import rate, size
from gearcad.errors import DesignError
from gearcad.generation.outline import Outline
from gearcad.kinds.bevel.design import Bevel
from gearcad.kinds.bevel.sheet import BevelMeshSheet, BevelSheet
from gearcad.kinds.cylindrical.crossed.sheet import CrossedMeshSheet
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.figures import GearSheet, MeshSheet
from gearcad.kinds.cylindrical.pair_design import Pair
from gearcad.kinds.planetary.design import Planetary
from gearcad.kinds.planetary.sheet import PlanetarySheet
from gearcad.kinds.rack.design import Rack
from gearcad.kinds.rack.sheet import RackMeshSheet, RackSheet
from gearcad.kinds.sheet import Finding, Sheet
from gearcad.kinds.train.design import Train
from gearcad.kinds.train.sheet import ShaftSheet, TrainSheet
from gearcad.kinds.worm.design import Worm
from gearcad.kinds.worm.sheet import WormMeshSheet, WormSheet, WormWheelSheet
from gearcad.sheets.accuracy import Finish, Tolerances
from gearcad.version import __version__

__all__ = [
    "Bevel",
    "BevelMeshSheet",
    "BevelSheet",
    "Candidate",
    "ComparedRow",
    "Comparison",
    "Contradiction",
    "CrossedMeshSheet",
    "DesignError",
    "Finding",
    "Finish",
    "Gear",
    "GearRating",
    "GearSheet",
    "Identification",
    "MeshSheet",
    "Outline",
    "Pair",
    "Planetary",
    "PlanetarySheet",
    "Rack",
    "RackMeshSheet",
    "RackSheet",
    "Rating",
    "ShaftSheet",
    "Sheet",
    "Sizing",
    "Tolerances",
    "Train",
    "TrainSheet",
    "Worm",
    "WormMeshSheet",
    "WormSheet",
    "WormWheelSheet",
    "__version__",
    "compare",
    "export",
    "identify",
    "load",
    "make_assembly",
    "make_outline",
    "make_solid",
    "measure",
    "rate",
    "size",
]
