"""Lets values draw themselves in a notebook without their modules importing the views."""

from importlib import import_module


class Drawable:
    __slots__ = ()

    def _repr_html_(self) -> str:
        # The only call against the direction of imports; nothing loads until a notebook asks.
        return str(import_module("pcfgviz.views.notebook").to_html(self))
