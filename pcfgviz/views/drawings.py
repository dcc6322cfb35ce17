"""The drawing of each value that has one."""

from functools import singledispatch

from ..grammar.tree import Tree
from ..parsing.packed import PackedForest
from .forest import forest_scene
from .picture import Picture
from .scene import DEFAULT_VIEW
from .shapes import Drawing
from .still import Stills
from .trees import draw_tree


@singledispatch
def drawing_of(value: object) -> Drawing:
    raise TypeError(f"{type(value).__name__} has no drawing")


@drawing_of.register
def _(picture: Picture) -> Drawing:
    return picture._drawing


@drawing_of.register
def _(tree: Tree) -> Drawing:
    return draw_tree(tree)


@drawing_of.register
def _(forest: PackedForest) -> Drawing:
    return Stills(forest_scene(forest), DEFAULT_VIEW).alone(1)
