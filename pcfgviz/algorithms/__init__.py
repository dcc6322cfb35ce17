"""A file for each algorithm that a student can watch, and the table of them."""

from ..deduction import Algorithm, Schema, algorithm_for
from ..errors import Error, choose
from ..grammar.tables.lr import LR_KINDS
from .astar import ASTAR
from .bottom_up import BOTTOM_UP
from .cky import CKY
from .dcg import DCG
from .deductive import DEDUCTIVE
from .earley import EARLEY
from .glr import GLR
from .head_driven import HEAD_DRIVEN
from .inside_outside import INSIDE_OUTSIDE
from .left_corner import LEFT_CORNER
from .leo import LEO
from .ll1 import LL1
from .shift_reduce import SHIFT_REDUCE
from .top_down import TOP_DOWN
from .unger import UNGER

TABLE = {
    "cky": CKY,
    "deductive": DEDUCTIVE,
    "earley": EARLEY,
    "leo": LEO,
    "left-corner": LEFT_CORNER,
    "top-down": TOP_DOWN,
    "bottom-up": BOTTOM_UP,
    "head-driven": HEAD_DRIVEN,
    "astar": ASTAR,
    "unger": UNGER,
    "glr": GLR,
    "dcg": DCG,
    "inside-outside": INSIDE_OUTSIDE,
}
ALGORITHMS = tuple(TABLE)
# These refuse most grammars, so a program that runs all of ALGORITHMS must not meet them.
TABLE |= {"ll1": LL1, "shift-reduce": SHIFT_REDUCE}


def look_up(algorithm: str | Schema) -> Algorithm:
    if isinstance(algorithm, Schema):
        return algorithm_for(algorithm)
    if algorithm in LR_KINDS:
        raise Error(
            f'{algorithm!r} is a kind of table. Run it with algorithm="shift-reduce" and table="{algorithm}".'
        )
    return TABLE[choose("algorithm", algorithm, TABLE)]
