"""The Python behind the playground. It needs no widget, so it runs in a kernel and in a browser alike."""
