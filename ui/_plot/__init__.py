"""One renderer draws every figure, on screen and into files."""
