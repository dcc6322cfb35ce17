"""JFLAP's .jff files."""

import re
from xml.etree import ElementTree

from ...errors import Error
from ..rule import Rule, Terminal
from .reading import Reading


def looks_like(text: str) -> bool:
    return bool(re.match(r"\s*<(\?xml|!|structure\s*>(?!\s*(::=|->|→)))", text))


def read(text: str) -> Reading:
    if re.search(r"<!(DOCTYPE|ENTITY)", text, re.IGNORECASE):  # entities can expand without bound
        raise Error("This XML declares entities, which JFLAP never does. Save the grammar from JFLAP again.")
    try:
        root = ElementTree.fromstring(re.sub(r"\A\s*<\?xml[^>]*>", "", text))
    except ElementTree.ParseError as error:
        raise Error(f"This is not well-formed XML: {error}. Save the grammar from JFLAP again.") from None
    kind = (root.findtext("type") or "").strip()
    if kind != "grammar":
        holds = f"a JFLAP file of type {kind!r}" if kind else "XML, but not a JFLAP file"
        raise Error(f"This is {holds}, and not a grammar. In JFLAP, use Convert to Grammar, and save that.")
    reading = Reading("jflap")
    for number, production in enumerate(root.iter("production"), 1):
        left, right = ("".join((production.findtext(side) or "").split()) for side in ("left", "right"))
        if len(left) != 1 or not left.isupper():
            raise Error(
                f"Production {number}, {left or 'nothing'} → {right or 'ε'}, is not context-free. "
                "Its left side must be one capital letter."
            )
        symbols = "" if right in ("λ", "ε") else right
        reading.rules.append(Rule(left, tuple(c if c.isupper() else Terminal(c) for c in symbols)))
    return reading
