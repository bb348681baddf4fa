"""The functions of the public API that start from a load."""

from typing import cast

from gearcad.api.results import Rating, Sizing, typed
from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.pair_design import Pair
from gearcad.kinds.registry import assemble, file_stem
from gearcad.kinds.sheet import AnyDesign, sheet_of
from gearcad.language import speaking_for
from gearcad.messages import Message
from gearcad.reducers.design import Reducer


def rate(design: AnyDesign, **load: object) -> Rating:
    """Check a design's teeth against pitting and breakage. No file is written.

    Args:
        design: A pair, a bevel pair or a planetary set. A worm drive or a crossed pair gets only
            its forces.
        **load: The parameters of `gearcad rate`, such as torque, speed, hardness and method.

    Returns:
        The stresses, the verdict and what the design can carry.

    Raises:
        DesignError: The load is refused, or the method is not for this design.
        TypeError: `design` is no design.
    """
    from gearcad.strength.checking import check_design

    if isinstance(cast(object, design), Reducer):
        with speaking_for(design):
            raise DesignError("kind", Message("reducers.not_rated"))
    assembly = assemble(design)
    with speaking_for(design):
        return typed(Rating, check_design(assembly, load, file_stem(design)).content)


def size(*, helix: bool | float = False, **load: object) -> Sizing:
    """Find the smallest standard pair or reducer for a load. No file is written.

    Args:
        helix: True for helical teeth, or an angle in degrees to stay near.
        **load: The parameters of `gearcad size`, such as torque, speed, ratio and hardness.

    Returns:
        The design with its bodies, ready for `export`, and its rating.

    Raises:
        DesignError: The load is refused, or no standard size carries it.
    """
    from gearcad.reducers.layout import lay_out_reducer
    from gearcad.reducers.sizing import size_drive
    from gearcad.reducers.summary import summary_of

    drive = size_drive(load, helix)
    with speaking_for(drive.task):
        if isinstance(design := drive.design, Reducer):
            layout = lay_out_reducer(design)
            summary = summary_of(design, layout, list(map(sheet_of, layout.assemblies)))
            capacity, reports, ratio = summary.capacity, summary.reports, summary.ratio
        else:
            report = drive.report(design)
            capacity, reports, ratio = report.capacity, [report], report.rating.ratio
        stage = (capacity.stage or 1) - 1 if capacity else 0
        if not (capacity and (weakest := reports[stage])):
            raise RuntimeError("a stage that was sized has no rating")
        findings = {"findings": sheet_of(weakest.assembly).findings}
        return Sizing(
            cast(Pair | Reducer, design),
            ratio,
            **capacity.as_json(),
            rating=typed(Rating, weakest.as_json() | findings),
            runners_up=tuple(each.design() for each in drive.stages[stage][1:]),
            alternatives=tuple(each._asdict() for each in drive.alternatives),
        )
