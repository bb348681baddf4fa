"""Stiffness and the load factors of ISO 6336-1: K_v and K_α by method B, and K_β by method C."""

from collections.abc import Iterator

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.rounding import at_most
from gearcad.strength.calculation import Calculation
from gearcad.strength.duty import HELIX_CORRECTIONS
from gearcad.strength.iso6336.geometry import LENGTH, MICRONS, for_both, of_gear
from gearcad.strength.iso6336.inputs import RatedMesh, chosen
from gearcad.strength.shafts import STIFF_SHAFT
from gearcad.strength.tables import Sourced
from gearcad.units import Quantity

_STIFFNESS = Quantity.STIFFNESS
_FLEXIBILITY = "0.04723 + 0.15551 / {z_n1} − 0.00635 · {x_1} − 0.11654 · {x_1} / {z_n1}"
_FLEXIBILITY += " − 0.00193 · {x_2} + 0.00529 · {x_1}² + 0.00182 · {x_2}²"


def add_stiffness(work: Calculation, mesh: RatedMesh) -> Iterator[Message]:
    """The stiffness of one pair of teeth, and of the mesh. Yields remarks, as the others do."""
    work.heading(Message("iso.part_stiffness"))
    wheel = "" if mesh.cut.internal else " + (0.25791 − 0.24188 · {x_2}) / {z_n2}"
    work.find("c_th", f"1 / ({_FLEXIBILITY}{wheel})", _STIFFNESS)
    if not (work["x_1"] >= work["x_2"] - 1e-9 and -0.5 <= work["x_1"] + work["x_2"] <= 2):
        yield Message("iso.shifts_outside")
    work.find("C_B", "(1 + 0.5 · (1.2 − ({h_fP1} + {h_fP2}) / 2)) · (1 − 0.02 · (20° − {alpha_n}))")
    webs = []
    for number, gear in enumerate(mesh.gears, 1):
        if (rim := gear.rim) is not None:
            work.state(f"s_R{number}", Sourced(rim, "design"), LENGTH)
        if (body := gear.cut.body) and body.web:
            work.state(f"b_s{number}", Sourced(body.web.thickness, "design"), LENGTH)
            share, rim_ = "min(max({b_s#} / {b_#}; 0.2); 1.2)", "max({s_R#} / {m_n}; 1)"
            webs.append(of_gear(f"(1 + ln({share}) / (5 · exp({rim_} / 5)))", number))
    work.find("C_R", " · ".join(webs) or "1", source="" if webs else "no_web")
    steel = "2 · {E_1} · {E_2} / ({E_1} + {E_2}) / 206000"
    formula = (
        f"0.8 · {{c_th}} · {{C_R}} · {{C_B}} · cos({{beta}}) · {steel} · min(1; {{w}} / 100)^0.25"
    )
    work.find("c_prime", formula, _STIFFNESS)
    low = " · 0.9" if work["eps_alpha"] < 1.2 else ""
    work.find("c_gammaalpha", "{c_prime} · (0.75 · {eps_alpha} + 0.25)" + low, _STIFFNESS)
    work.find("c_gammabeta", "0.85 · {c_gammaalpha}", _STIFFNESS)


def _running_in(work: Calculation, mesh: RatedMesh, deviation: str, *, helix: bool = False) -> str:
    """The formula for how much of a deviation wears away: the mean for the two materials."""
    terms, v = [], work["v"]
    for number, gear in enumerate(mesh.gears, 1):
        hard = gear.material.surface_hardened
        cap = 40 if hard or v > 10 else 80 if v > 5 else None
        held = f"min({deviation}; {cap})" if cap else deviation
        if hard or gear.material.brittle:
            terms.append(f"{(0.075 if hard else 0.275) * (1 + helix):g} · {held}")
        else:
            share = of_gear(
                "min(320 / {sigma_Hlim#}; 1)" if helix else "min(160 / {sigma_Hlim#}; 1)", number
            )
            terms.append(f"{share} · {held}")
    return terms[0] if terms[0] == terms[1] else f"({' + '.join(terms)}) / 2"


def _given(work: Calculation, name: str, value: float | None, formula: str) -> float:
    return work.state(name, Sourced(value, "given")) if value else work.find(name, formula)


def add_dynamic_factor(work: Calculation, mesh: RatedMesh) -> Iterator[Message]:
    """K_v, by how near the speed is to the mesh's resonance."""
    work.heading(Message("iso.part_dynamic"))
    for number, gear in enumerate(mesh.gears, 1):
        work.state(
            f"d_i{number}",
            Sourced(0 if number == 2 and mesh.cut.internal else gear.hollow, "design"),
            LENGTH,
        )
        density = gear.cut.given.density or 7830
        formula = (
            f"π / 8 · {density:g} / 10^9 · (({{d_a#}} + {{d_f#}})⁴ / 16 − {{d_i#}}⁴) / {{d_b#}}²"
        )
        work.find(f"m_{number}", of_gear(formula, number), Quantity.LINE_MASS)
    work.find("m_red", "{m_1} · {m_2} / ({m_1} + {m_2})", Quantity.LINE_MASS)
    work.find("n_E1", "30000 / (π · {z_1}) · √({c_gammaalpha} / {m_red})", Quantity.ROTATION)
    N = work.find("N", "{n_1} / {n_E1}")
    N_S = work.find("N_S", "0.5 + 0.35 · √(min({w}; 100) / 100)")
    work.find("f_pb", "max({f_pT1}; {f_pT2}) · cos({alpha_t})", MICRONS)
    work.find("f_falpha", "max({f_falphaT1}; {f_falphaT2})", MICRONS)
    for letter, deviation in ("p", "{f_pb}"), ("f", "{f_falpha}"):
        work.find(f"y_{letter}", _running_in(work, mesh, deviation), MICRONS)
        work.find(f"B_{letter}", f"{{c_prime}} · ({deviation} − {{y_{letter}}}) / {{w}}")
    _relief_term(work, mesh)
    if work["eps_gamma"] <= 2:
        c2, c3, c4, c6 = "0.34", "0.23", "0.9", "0.47"
    else:
        c2, c3 = "0.57 / ({eps_gamma} − 0.3)", "0.096 / ({eps_gamma} − 1.56)"
        c4, c6 = "(0.57 − 0.05 · {eps_gamma}) / ({eps_gamma} − 1.44)", "0.12 / ({eps_gamma} − 1.74)"
    c7 = "0.875 + 0.125 · sin(180° · (min(max({eps_gamma}; 1.5); 2.5) − 2))"
    resonant, above = (
        f"1 + 0.32 · {{B_p}} + {c2} · {{B_f}} + {c4} · {{B_k}}",
        f"0.47 · {{B_p}} + {c6} · {{B_f}} + {c7}",
    )
    if N_S >= N:
        formula = f"1 + {{N}} · (0.32 · {{B_p}} + {c2} · {{B_f}} + {c3} · {{B_k}})"
    elif N >= 1.5:
        formula = above
    else:
        between = f"(({resonant}) · (1.5 − {{N}}) + ({above}) · ({{N}} − 1.15)) / 0.35"
        formula = resonant if N <= 1.15 else between
        yield Message("iso.resonance", ratio=round(N, 2))
    _given(work, "K_v", mesh.duty.k_h_v, formula)


def _relief_term(work: Calculation, mesh: RatedMesh) -> None:
    """Only fine gears gain from tip relief. Without any, they run some in."""
    if max(work["A_1"], work["A_2"]) > 5:
        work.find("B_k", "1", source="coarse_relief")
        return
    if relief := min(gear.cut.relief for gear in mesh.gears):
        work.state("C_a", Sourced(1000 * relief, "design"), MICRONS)
    else:
        run_in = (of_gear("({sigma_Hlim#} / 97 − 18.45)²", number) for number in (1, 2))
        work.find("C_a", f"({' + '.join(run_in)}) / 36 + 1.5", MICRONS)
    work.find("B_k", "abs(1 − {c_prime} · {C_a} / {w})")


def add_face_factors(work: Calculation, mesh: RatedMesh) -> Iterator[Message]:
    """K_Hβ and K_Fβ, from how far the two helices are out of line."""
    duty = mesh.duty
    work.heading(Message("iso.part_face"))
    work.find("w_m", "{w} · {K_v}", Quantity.LINE_LOAD)
    if duty.f_sh is None:
        yield from _deflection(work, mesh)
    else:
        work.state("f_sh", Sourced(duty.f_sh, "given"), MICRONS)
    if duty.f_ma is None:
        work.find("f_ma", "√({f_HbetaT1}² + {f_HbetaT2}²)", MICRONS)
    else:
        work.state("f_ma", Sourced(duty.f_ma, "given"), MICRONS)
    crowning = 1000 * sum(gear.cut.crowning for gear in mesh.gears)
    correction = duty.helix_correction or "uncorrected"
    source = "given" if duty.helix_correction else "design" if crowning else "assumed"
    for name, share in zip(("B_sh", "B_ma"), HELIX_CORRECTIONS[correction], strict=True):
        work.state(name, Sourced(share, source))
    if source == "design" and work["f_ma"]:
        # The standard halves it for a crowning of f_ma / 2. Less counts in proportion.
        work.state("B_ma", Sourced(max(1 - crowning / work["f_ma"], 0.5), "crowning"))
    if correction != "uncorrected" and not crowning:
        yield Message("iso.no_correction_drawn")
    initial = "1.33 · {B_sh} · {f_sh} + {B_ma} · {f_ma}"
    if duty.pattern_checked:
        work.state(
            "f_Hbeta5", Sourced(max(g.accuracy.f_Hb5 for g in mesh.gears), "iso1328"), MICRONS
        )
        initial = "abs(1.33 · {B_sh} · {f_sh} − {f_Hbeta5})"
    least = "0.005 · {w_m}; {f_HbetaT1} / 2; {f_HbetaT2} / 2"
    work.find("F_betax", f"max({initial}; {least})", MICRONS)
    work.find("y_beta", _running_in(work, mesh, "{F_betax}", helix=True), MICRONS)
    work.find("F_betay", "{F_betax} − {y_beta}", MICRONS)
    q = work.find("q_beta", "{F_betay} · {c_gammabeta} / (2 · {w_m})")
    _given(work, "K_Hbeta", duty.k_h_beta, "1 + {q_beta}" if q < 1 else "2 · √({q_beta})")
    for_both(work, "h_", "abs({d_a#} − {d_f#}) / 2", LENGTH)
    halved = " / 2" if mesh.cut.herringbone else ""
    work.find("r", f"max(3; min({{b_1}} / {{h_1}}; {{b_2}} / {{h_2}}){halved})")
    work.find("N_F", "{r}² / (1 + {r} + {r}²)")
    _given(work, "K_Fbeta", duty.k_f_beta, "{K_Hbeta}^{N_F}")


def _deflection(work: Calculation, mesh: RatedMesh) -> Iterator[Message]:
    """f_sh, by the bending and the twist of the pinion and its shaft."""
    duty, pinion, bending = mesh.duty, mesh.gears[0].cut, ""
    position, offset = duty.position or "midway", duty.pinion_offset
    if offset and duty.position == "midway":
        raise DesignError("pinion_offset", Message("iso.offset_but_midway"))
    if offset or (offset is None and position != "midway"):
        overhung = position.startswith("overhung")
        span = chosen(duty.bearing_span, max(3 * work["b"], 4 * (offset or 0)))
        if span.value < work["b"] and not overhung:
            raise DesignError("bearing_span", Message("iso.span_too_short", b=work["b"]))
        if (duty.shaft_diameter or 0) > pinion.d_a:
            raise DesignError(
                "shaft_diameter", Message("iso.shaft_too_thick", most=at_most(pinion.d_a, 1))
            )
        work.state("l", span, LENGTH)
        work.state("s", chosen(offset, (0.3 if overhung else 0.25) * span.value), LENGTH)
        body = pinion.body
        steps = [each[0].diameter for each in (body.left, body.right) if each] if body else []
        drawn = body and (body.bore.diameter if body.bore else min(steps, default=None))
        usual = Sourced(drawn, "design") if drawn else Sourced(STIFF_SHAFT * pinion.d_f, "assumed")
        d_sh = work.state(
            "d_sh", Sourced(duty.shaft_diameter, "given") if duty.shaft_diameter else usual, LENGTH
        )
        if drawn and d_sh > drawn:
            yield Message("iso.thinner_shaft_drawn", rated=d_sh, drawn=drawn)
        # Of the standard's layouts, the one that bends the most. Its sketches were not seen.
        stiffened = steps and work["d_1"] / d_sh >= 1.15
        work.state(
            "K_prime", chosen(duty.shaft_factor, 1.33 if overhung else 0.48 if stiffened else 0.8)
        )
        bending = " + {K_prime} · {l} · {s} / {d_1}² · ({d_1} / {d_sh})⁴"
        if work["s"] > 0.3 * work["l"] * (1 + 1e-9):
            yield Message("iso.far_off_centre")
    else:
        work.state("s", Sourced(0, "given" if duty.position or offset == 0 else "assumed"), LENGTH)
    rate, twist = (0.046, 1.2) if mesh.cut.herringbone else (0.023, 0.7)
    work.find(
        "f_sh", f"{rate} · {{w_m}} · (abs({twist}{bending}) + 0.3) · ({{b_h}} / {{d_1}})²", MICRONS
    )


def add_transverse_factors(work: Calculation, mesh: RatedMesh) -> Iterator[Message]:
    """K_Hα and K_Fα, from the errors of pitch and profile."""
    duty = mesh.duty
    work.heading(Message("iso.part_transverse"))
    work.state(
        "k", Sourced(0.5, "relief_matched") if duty.relief_matched else Sourced(1, "assumed")
    )
    if duty.relief_matched and not all(gear.cut.relief for gear in mesh.gears):
        yield Message("iso.no_relief_drawn")
    work.find("f", "max({f_pb}; {f_falpha})", MICRONS)
    work.find("y_alpha", f"{{k}} · {_running_in(work, mesh, '{f}')}", MICRONS)
    work.find("q_alpha", "{c_gammaalpha} · ({k} · {f} − {y_alpha}) / ({w_m} · {K_Hbeta})")
    low = "{eps_gamma} / 2 · (0.9 + 0.4 · {q_alpha})"
    high = "0.9 + 0.4 · {q_alpha} · √(2 · ({eps_gamma} − 1) / {eps_gamma})"
    work.find("K_alpha", low if work["eps_gamma"] <= 2 else high)
    work.find("Z_eps", "√((4 − {eps_alpha}) · (1 − {e}) / 3 + {e} / {eps_alpha})")
    most = "{eps_gamma} / ({eps_alpha} · {Z_eps}²)", "{eps_gamma} / (0.25 · {eps_alpha} + 0.75)"
    for name, given, limit in zip(
        ("K_Halpha", "K_Falpha"), (duty.k_h_alpha, duty.k_f_alpha), most, strict=True
    ):
        _given(work, name, given, f"max(1; min({{K_alpha}}; {limit}))")
