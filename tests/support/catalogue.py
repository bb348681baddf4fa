"""The catalogue of messages, and the places where the source uses it.

Babel's extractor finds only literal arguments of named functions. It cannot see a code that is
put together, nor the values that are passed with one, so the source is read with `ast`.
"""

import ast
import errno
import re
import tomllib
from pathlib import Path
from string import Formatter

ROOT = Path(__file__).parents[2]
CATALOGUE = {
    f"{path.stem}.{key}": entry
    for path in sorted((ROOT / "templates" / "languages").glob("*.toml"))
    for key, entry in tomllib.loads(path.read_text("utf-8")).items()
}
TOPICS = {code.split(".")[0] for code in CATALOGUE}
NODES = [
    (f"{path.relative_to(ROOT).as_posix()}:{getattr(node, 'lineno', 0)}", node)
    for path in sorted((ROOT / "gearcad").rglob("*.py"))
    for node in ast.walk(ast.parse(path.read_text("utf-8")))
]


def forms(phrase):
    return [phrase] if isinstance(phrase, str) else list(phrase.values())


def holes(text):
    """The values that a phrase takes, each with its format. The reader's unit is no value."""
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name and name != "mm"}


def names(code):
    return {name for name, _ in holes(forms(CATALOGUE[code]["en"])[0])}


def text_of(node):
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def _templates(folder):
    return "\n".join(path.read_text("utf-8") for path in (ROOT / "templates" / folder).iterdir())


def literal_codes():
    """Each code that is written out whole, and where."""
    found = {
        text: place
        for place, node in NODES
        if re.fullmatch(r"\w+\.[\w-]*[^\W_](?<!\.css)", text := text_of(node) or "")
        and text.split(".")[0] in TOPICS
    }
    found |= dict.fromkeys(re.findall(r'say\("([\w.-]+)"', _templates("sheets")), "sheets")
    comments = re.findall(r"{([\w-]+)}", _templates("designs"))
    return found | {f"starters.{key}": "designs" for key in comments}


def code_patterns():
    """A pattern for each code that is put together, as in f"rows.{label}"."""
    for _, node in NODES:
        if isinstance(node, ast.JoinedStr) and node.values:
            topic, dot, _ = (text_of(node.values[0]) or "").partition(".")
            if dot and topic in TOPICS - {"starters"}:
                parts = (text_of(part) for part in node.values)
                yield "".join(re.escape(part) if part else "(.+)" for part in parts)


def source_words():
    """Every name and short text of the source and its tables: what may fill a pattern."""
    words = {*re.split(r"[,\n]", _templates("tables")), *errno.errorcode.values()}
    for _, node in NODES:
        words |= {getattr(node, key, None) for key in ("id", "arg", "name")}
        for text in (text_of(node) or "").split("|"):
            # A symbol's label is shared by both gears, as n_1 and n_2 share "n_".
            words |= {text, text.rstrip("12"), *re.findall(r"{(\w+?)[12#]?}", text)}
    return {word for word in words if isinstance(word, str)}
