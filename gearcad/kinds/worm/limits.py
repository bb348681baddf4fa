"""The sections of a wheel that gearcad can build, and the width that has no others.

With a steep lead, the rack of a section far from the middle has no pressure angle left on its
rolling line. There the hob's flank cuts away its own work, in folds that are not traced.
"""

import numpy as np
from numpy.typing import NDArray

from gearcad.generation.teeth import LEAST
from gearcad.kinds.worm.sections import Hobbed, Sections
from gearcad.numerics import Reals

# The least slope of a section's rack on its rolling line, and a fillet's parameter at that slope.
_LEAST_SLOPE, _STEEP = 0.005, 5.5


def unfolded(hobbed: Hobbed, z: Reals) -> NDArray[np.bool_]:
    """Whether each side is a fillet and then a flank, with at most one ridge between them."""
    flank, rolling = hobbed.flanks[0], hobbed.rolling
    rolls_on = flank.on_rolling_line(z)
    t = flank.first + (np.maximum(rolls_on, 1e-9) - flank.first) * np.linspace(0, 1, 25)[:, None]
    backward = flank.backward(t, z) > 0
    sound = (rolling.rack(flank.flank.at(t), z)[1] > _LEAST_SLOPE).all(axis=0) & (rolls_on > 0)
    sound &= (np.diff(flank.cut_by(t, z)[0], axis=0) >= 0).all(axis=0)
    sound &= (backward[1:] <= backward[:-1]).all(axis=0)
    # Where it is the round that crosses the rolling line, it must do so before it is too steep.
    steep = np.minimum(hobbed.fillet.end(z)[0], _STEEP)
    return np.where(rolls_on < flank.first, sound, hobbed.fillet.at(steep, z).along <= 0)


def whole(scan: Sections) -> NDArray[np.bool_]:
    """Whether each tooth has a flank above any undercut, and a neck under it."""
    least, root = LEAST * scan.hobbed.rolling.module, scan.hobbed.root.radius(scan.z)
    sound = np.isfinite(scan.land) & ~(scan.near.undercut & ~(scan.near.tops[0] < scan.top - least))
    if scan.near.undercut.any():
        highest = np.where(scan.near.undercut, scan.near.tops[0], root)
        necks = scan.thickness(root + (highest - root) * np.linspace(0.02, 1, 15)[:, None])
        sound &= (necks > least).all(axis=0)
    return np.asarray(sound)
