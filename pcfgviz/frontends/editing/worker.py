"""What browser/worker.js calls, once Pyodide has started."""

import json
from collections.abc import Callable

from ...drawing import layout
from ...scenes.prepare import prepare
from .session import Session


def start(graphviz: Callable[[str, str, str], str]) -> Callable[[str], str]:
    """Returns the function that answers the page's messages, from JSON to JSON."""
    layout.stand_ins.append(lambda source, kind, engine: graphviz(source, kind, engine).encode())
    session = Session("S -> S S [.4] | a [.6]")
    prepare(session.grammar, "a a", "cky", {}, briefly=True)  # so that the first edit is as quick as the rest

    def answer(text: str) -> str:
        message = json.loads(text)
        if "task" in message:
            return json.dumps({"traits": session.traits(message["task"])})
        return json.dumps({"reply": session.reply(message["request"])})

    return answer
