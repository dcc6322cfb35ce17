"""How much work is taken on before a clear error, instead of a frozen kernel."""

from dataclasses import dataclass

from .errors import Error


@dataclass(slots=True)
class Limits:
    """Assign to a field of `pv.limits` to change that limit."""

    rules: int = 500_000
    words: int = 20_000
    steps: int = 1_500_000
    animated_steps: int = 30_000
    k: int = 10_000
    drawn_nodes: int = 400
    pages: int = 400

    def exceeded(self, name: str, problem: str, instead: str) -> Error:
        return Error(f"{problem} {instead} The limit is pv.limits.{name} = {getattr(self, name):,}.")


limits = Limits()
