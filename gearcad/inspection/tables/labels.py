"""The labels and symbols that say what a drawing's figures are."""

import re

_SYMBOLS = {
    "m": "m", "m_n": "mn", "m_e": "me mte", "m_t": "mt",
    "z": "z", "beta": "β beta", "x": "x xn ξ", "alpha": "α αn alpha",
    "W": "w wk", "k": "k zw zn", "d": "d", "d_a": "da", "d_f": "df", "d_b": "db", "d_w": "dw",
    "s_c": "sc", "h_c": "hc", "M_ball": "mball", "D_M": "dm", "a_w": "aw", "h": "h",
    "s_chord": "sy", "h_chord": "hay", "lead": "pz", "b": "b", "h_a_star": "ha*", "c_star": "c*",
    "rho_star": "ρ* ρf*", "p_n": "p pn", "diametral_pitch": "dp", "p_t": "pt",
    "x_t": "xτ xt", "delta": "δ", "delta_a": "δa", "delta_f": "δf", "R_e": "re", "d_e": "de",
    "d_ae": "dae",
}  # fmt: skip
_KEYS = {symbol: key for key, symbols in _SYMBOLS.items() for symbol in symbols.split()}
# Cyrillic letters typed for the Latin ones that they look like.
_LOOKALIKES = str.maketrans("хХкКМаср", "xXkKMacp")

_TEETH = r"(числ|кількість|количеств|кол\.|кол-во) ?\S* зуб|(number|no\.?) of teeth|teeth"
_NORMAL = r"(общ|спільн|загальн)\S* нормал|span|base tangent|common normal"
_ROLLERS = r"ролик|шарик|кульк|balls?|pins?|rollers?"
_DIAMETER = r"д[иі]аметр|diam|dia\b"
_FACTOR = r"ко[эе]ф|factor|coeff"
_MODULE, _ANGLE, _CONE = r"модуль|module", r"угол|кут|angle", r"конус|\bcone\b"
_CONE_DISTANCE = r"конусн\S* (расстоян|відстан)|cone distance"
_MEAN, _OUTER = r"средн|середн|\bmean\b|middle", r"внешн|зовнішн|outer"
# What a table may give figures of beside its own gear.
SHAPER, MATE = r"долбяк|довбач|cutter|shaper", r"сопряж|спряж|парн|\bmat(e|ing)\b"
OTHER_TOOL = (
    r"фрез|шевер|[иі]нструмент|\b(hob|tool|master)\b|(измерительн|вимірювальн)\S* (кол|шест)"
)
# Parts that have a module or teeth, and whose tables are not those of gears that are made here.
OTHER_PARTS = ("worm", "spline", "pulley", "sprocket")
# The rows that tell how well a gear is made, and not which gear it is.
FLANK_TOLERANCES = (
    "F_r",
    "f_uT",
    "F_pT",
    "f_pT",
    "F_aT",
    "f_HaT",
    "f_faT",
    "F_bT",
    "f_HbT",
    "f_fbT",
)
DEVIATIONS = tuple(f"{size}_{end}" for size in "WMs" for end in ("upper", "lower"))
ACCURACY = ("grade", "j_n_min", *FLANK_TOLERANCES, *DEVIATIONS)
# The first whose patterns are all in a label decides. None is a row that gearcad has no value for.
_LABELS: list[tuple[str | None, tuple[str, ...]]] = [
    ("worm", (r"(производящ|твірн|сопряж|спряж|витк|^вид)\S* черв.?як[аи]?\b",)),
    ("worm", (r"черв.?ячного колеса|^worm (type|starts)|^number of starts",)),
    ("worm", (r"^(form|starts) of (the mating )?worm|^basic worm",)),
    ("spline", (r"(обозначен|позначен).*(6033|шл[иі]ц)|^(involute )?spline (data|type)",)),
    ("pulley", (r"^(ремень|пас|belt)\b",)),
    ("sprocket", (r"^(сопрягаемая |спряжений )?(цепь|ланцюг|chain)\b",)),
    ("grade", (r"^(степень|ступінь) точн|^accuracy (grade|class)|^(quality )?grade\b",)),
    ("F_r", (r"^допуск.* рад[иі]альн\S* (биени|битт)\S* .*(венца|вінця)|^(radial )?run-?out tol",)),
    ("f_uT", (r"^допуск.* (разность|різницю) .*(шаг|крок)|^adjacent pitch",)),
    ("F_pT", (r"^допуск.* накоп.*(шага|кроку)( fpt?)?$|^(total )?cumulative pitch",)),
    ("f_pT", (r"^допуск на (отклонение шага|відхилення кроку)|^single pitch",)),
    ("F_aT", (r"^допуск на по[лв]н.* проф[иі]л|^total profile",)),
    ("f_HaT", (r"^допуск на на(клон|хил) проф[иі]л|^profile slope",)),
    ("f_faT", (r"^допуск на форму проф[иі]л|^profile form",)),
    ("F_bT", (r"^допуск на по[лв]н.* л[иі]н\S* зуба|^total helix",)),
    ("f_HbT", (r"^допуск на на(клон|хил) л[иі]н|^helix slope",)),
    ("f_fbT", (r"^допуск на форму л[иі]н|^helix form",)),
    (None, (r"^(допуск|предельн|гранич\S* відх|отклонен|відхил|колебан|колив|погрешн|похибк)",)),
    (None, (r"^(наименьш|найменш|обозначен|позначен|степень|ступінь|drawing)|toleran|variation",)),
    (None, (r"grade|quality|accuracy|allowance|^deviation|least|наименьш|найменш|сумм?[иы]",)),
    (None, (r"(profile|involute) crown|бочкоо?\S* проф[иі]л|^lead (angle|error|mod|corr|slope)",)),
    ("crowning", (r"crowning|бочкообразн|бочкоподібн",)),
    ("protuberance_angle", (r"протуберан|protuberance", r"угол|кут|angle")),
    ("protuberance", (r"^(протуберан|protuberance)",)),
    ("tip_chamfer_angle", (r"^(угол|кут) фас\S* кромк|^angle of the chamfering",)),
    ("tip_chamfer", (r"^в[ыи]сота фаски верш|^height of the tip chamfer",)),
    ("tip_relief_length", (r"^в[ыи]сота модиф|^height of the tip relief",)),
    ("tip_relief", (r"^гл[уи]бина модиф|^tip relief",)),
    (None, (r"внутр\S* (конус|д[еі]л|окруж|колов|нормал|модул|в[ыи]сот)|^inner\b",)),
    ("R_m", (_CONE_DISTANCE, _MEAN)),
    ("R_e", (_CONE_DISTANCE,)),
    ("delta_f", (_CONE, _ANGLE, r"впадин|западин|root")),
    ("delta_a", (_CONE, _ANGLE, r"вершин|выступ|tip|face")),
    ("delta", (_CONE, _ANGLE, r"делительн|ділильн|начальн|початков|pitch|reference")),
    # A note of a tapered bore names a cone too.
    ("cone", (_CONE, rf"{_ANGLE}|{_DIAMETER}|в[ыи]сота|расстоян|відстан|distance")),
    ("shaft_angle", (r"^(межосев|міжось?ов)\S* (угол|кут)|shaft angle",)),
    ("x_t", (r"(изменен|змін)\S* (расчетн\S* )?то[лв]щин|тангенц|tangential|thickness modif",)),
    ("cutter_diameter", (r"зубор[еі]зн\S* головк|^cutter diameter",)),
    ("keyway_width", (r"^ширина шпон|^keyway width",)),
    ("bore", (r"^д[иі]аметр (посадо\S* )?(отверст|отвор[у ])|^bore( diam\S*)?( d)?$",)),
    ("form", (r"(тип|вид) зуб|(type|form) of t[eo]+th|tooth type",)),
    ("cutter_teeth", (_TEETH, SHAPER)),
    ("cutter_shift", (r"смещ|зміщ|shift", SHAPER)),
    ("cutter_tip_diameter", (_DIAMETER, r"вершин|tip", SHAPER)),
    (None, (rf"{_MODULE}|{_DIAMETER}|{_TEETH}|смещ|зміщ|shift", rf"{SHAPER}|{OTHER_TOOL}")),
    ("z_mate", (_TEETH, MATE)),
    ("sector_teeth", (_TEETH, r"сектор[аі]?\b|(on|of|in) (the )?sector\b|^sector teeth")),
    (None, (r"сопряж|спряж|mat(e|ing)|эквивал|еквівал|equivalent|virtual|сектор",)),
    ("k", (rf"^({_TEETH}|(число|кількість) (в|за)падин|gaps)", rf"{_NORMAL}|spanned|охват|охоп")),
    ("W", (_NORMAL,)),
    ("z", (rf"^({_TEETH})",)),
    ("m_e", (_MODULE, _OUTER)),
    ("m_n", (_MODULE, r"нормальн|normal|\bm_?n\b")),
    ("m_m", (_MODULE, _MEAN)),
    ("m_t", (_MODULE, r"окружн|торц|колов|transverse")),
    ("m", (_MODULE,)),
    ("diametral_pitch", (r"diametral pitch|п[иі]тч",)),
    ("hand", (r"направлен|напрям|\bhand\b|direction",)),
    ("beta_b", (r"наклон|нахил|helix", r"основн|base")),
    (None, (r"наклон|нахил|spiral", _OUTER)),
    ("beta", (r"наклон|нахил|helix|spiral angle",)),
    ("alpha_tw", (r"(угол|кут) зач?ц?епл|(working|operating) pressure",)),
    ("alpha_t", (r"(угол|кут) проф|pressure angle", r"торц|transverse")),
    ("alpha", (r"(угол|кут) (главного |головного )?проф|(pressure|profile) angle",)),
    ("x", (r"смещ|зміщ|сдвиг|зсув|коррек|корек|коригув|shift|addendum modif",)),
    ("h_a_star", (_FACTOR, r"головк|addendum")),
    ("c_star", (_FACTOR, r"зазор|clearance")),
    ("rho_star", (_FACTOR, r"рад[иі]ус|radius")),
    ("basic_rack", (r"(исходн|вихідн)\S* контур|basic rack|reference profile",)),
    ("h_c", (r"высота|висота|height", r"постоян|пост[іi]йн|стал|constant")),
    ("s_c", (r"хорд|chord", r"постоян|пост[іi]йн|стал|constant")),
    ("h_chord", (r"высота|висота|height|addendum", r"хорд|chord")),
    ("s_chord_mean", (r"хорд|chord", _MEAN)),
    ("s_chord_outer", (r"хорд|chord", _OUTER)),
    ("s_chord", (r"хорд|chord",)),
    ("thickness", (r"^(толщина|товщина) зуба|^tooth thickness",)),
    ("measuring_height", (r"^(измерительн|вимірювальн)\S* в[ыи]сота|^measuring height",)),
    ("M_ball", (r"размер|розмір|over", _ROLLERS)),
    ("D_M", (_DIAMETER, _ROLLERS)),
    ("d_m", (_DIAMETER, r"делительн|ділильн|reference|pitch", _MEAN)),
    (None, (_MEAN,)),
    ("d", (_DIAMETER, r"делительн|ділильн|reference|pitch")),
    ("d_f", (_DIAMETER, r"впадин|западин|root")),
    ("d_a", (_DIAMETER, r"вершин|выступ|виступ|наружн|зовнішн|tip|outside|outer")),
    ("d_b", (_DIAMETER, r"основн|base")),
    ("d_w", (_DIAMETER, r"начальн|початков|working")),
    ("a_w", (r"межосев|міжось?ов|cent(re|er) distance",)),
    ("h", (r"^(внешняя |зовнішня )?(высота|висота) зуба|(tooth|whole) depth",)),
    ("b", (r"ширина (зубчат\S* |зубчаст\S* )?(венца|вінця)|face width",)),
    ("lead", (r"^(ход|хід)\b|^lead( of .*|,.*| \S{1,3})?$",)),
    ("p_t", (r"^(торц|окружн|колов)\S* (шаг|крок)|^(transverse|circular) pitch",)),
    ("p_n", (r"^(нормальн\S* )?(шаг|крок)( нормальн\S*)?( \S{1,3})?$|^normal pitch",)),
]
_OTHER_PARTS_KEYS: dict[str, dict[str, str]] = {
    SHAPER: {"z": "cutter_teeth", "x": "cutter_shift", "d_a": "cutter_tip_diameter"},
    MATE: {"z": "z_mate", "a_w": "a_w", "shaft_angle": "shaft_angle"},
    OTHER_TOOL: {},
}
_COMPILED = [(key, [re.compile(each) for each in patterns]) for key, patterns in _LABELS]
_ANY_LABEL = re.compile("|".join(patterns[0] for _, patterns in _LABELS))


def may_be_label(text: str) -> bool:
    """Whether a text could be the label of a row, rather than its value."""
    return bool(_ANY_LABEL.search(text.lower()))


def label_key(label: str) -> tuple[bool, str | None]:
    """Whether a label is known, and its key on the sheet."""
    plain = label.lower().replace("ё", "е")
    # Ukrainian is often typed with a Latin i.
    plain = re.sub(r"(?<=[а-я])i|i(?=[а-я])", "і", plain)
    for key, patterns in _COMPILED:
        if all(pattern.search(plain) for pattern in patterns):
            return True, key
    return False, None


def of_other_part(key: str | None, heading: str) -> str | None:
    """What a row's key becomes under a heading, which may name the gear's tool or its mate."""
    for pattern, keys in _OTHER_PARTS_KEYS.items():
        if re.search(pattern, heading.lower()):
            return key if key in keys.values() else keys.get(key or "")
    return key


def of_its_symbol(key: str | None, label: str) -> str | None:
    """What a row's key becomes if its label ends in a symbol of the tool, such as z0 or dao."""
    symbol = label.rpartition(" ")[2].translate(_LOOKALIKES).replace("_", "")
    return of_other_part(key, "shaper") if re.fullmatch("(z|x|m|d[af]?)[0oо₀]", symbol) else key


def symbol_key(symbol: str) -> str | None:
    """The sheet's key for a symbol as drawings write it, or None."""
    plain = re.sub(r"[_\s\u0304\u0305]|[12]$", "", symbol.translate(_LOOKALIKES))
    return {"M": "M_ball", "D": "D_M"}.get(plain) or _KEYS.get(plain.lower())
