"""A part of every kind and feature. They have few teeth, as other programs are slow over each."""

CLAMP = "--bore 60 --strip-width 8 --strip-thickness 2 --pitch 6 --turns 1 --interference 0.3"
_FEW = dict(module=2, teeth=4, shift=0.3, width=6)
_BIG = dict(module=10, teeth=5, shift=0.3, width=20)
_SHAFT = dict(shaft_left="16x10 12x30", keyway=True, chamfer=0.5, body_fillet=0.5)
_WEB = dict(bore=3, hub_diameter=7, web_thickness=5, rim_thickness=3, body_fillet=0.5)
# Each is a design, the solid of it that is read, and the holes that go through that.
PARTS = {
    "spur, undercut, with a flat": (_FEW | dict(bore=1.5, bore_flat=1.3, chamfer=0.1), 0, 1),
    "helical, chamfered, crowned": (_FEW | dict(helix=20, tooth_chamfer=1, crowning=0.02), 0, 0),
    "herringbone": (_FEW | dict(teeth=3, helix=30, herringbone=True), 0, 0),
    "grooved": (_FEW | dict(teeth=3, helix=30, herringbone=True, gap=2), 0, 0),
    "shaped, with rounded tips": (_FEW | dict(teeth=6, tool="shaper", tip_rounding=0.1), 0, 0),
    "special hob": (_BIG | dict(shift=0, protuberance=0.2, tip_chamfer=0.3, tip_relief=0.05), 0, 0),
    "sector, in inches": (dict(diametral_pitch=10, teeth=30, sector_teeth=2, units="inch"), 0, 0),
    "keyway, hub and set screw": (_BIG | dict(bore=10, keyway=True, set_screw=2.5), 0, 2),
    "hexagon": (_BIG | dict(bore_hex=10, chamfer=0.5), 0, 1),
    "web and holes": (_BIG | _WEB | dict(holes=3, hole_diameter=3), 0, 4),
    "spokes": (_BIG | dict(teeth=8, bore=6, spokes=3, rim_thickness=4), 0, 4),
    "shaft": (_BIG | _SHAFT, 0, 0),
    "ring": (dict(module=2, teeth=18, shift=0.5, internal=True, holes=2, clearance=0.1), 0, 3),
    "rack": (dict(kind="rack", module=2, teeth=4, holes=2, tip_rounding=0.3), 0, 2),
    "helical rack": (dict(kind="rack", module=2, teeth=4, helix=15, tooth_chamfer=0.8), 0, 0),
    "herringbone rack": (dict(kind="rack", module=2, teeth=4, helix=15, herringbone=True), 0, 0),
    "bevel": (dict(kind="bevel", module=2, teeth=[6, 12], width=3, shift=0.3), 0, 0),
    "spiral bevel": (dict(kind="bevel", module=2, teeth=[6, 12], width=3, spiral=35), 0, 0),
    "compound": (dict(kind="train", module=2, teeth=[12, "7+6", 12], width=4, bore=2), 1, 1),
    "worm": (dict(kind="worm", module=2, starts=1, teeth=20, worm_length=14), 0, 0),
    "worm wheel": (dict(kind="worm", module=2, teeth=6, shift=0.7, width=2, addendum=0.6), 1, 0),
}
# Their teeth wind far, so that each flank is several faces.
_STEEP = dict(module=1, teeth=3, helix=55, width=14)
WOUND = {
    "the usual worm": (dict(kind="worm", module=2, teeth=30), 0, 0),
    "deeply chamfered worm": (dict(kind="worm", module=2, teeth=30, tooth_chamfer=4), 0, 0),
    "left worm of two starts": (dict(kind="worm", module=3, starts=2, teeth=30, hand="left"), 0, 0),
    "two turns": (dict(module=1, teeth=8, helix=55, width=60), 0, 0),
    "wound, crowned and chamfered": (_STEEP | dict(crowning=0.05, tooth_chamfer=0.6), 0, 0),
    "wound herringbone": (_STEEP | dict(herringbone=True, width=20), 0, 0),
}
