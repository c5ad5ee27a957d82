"""One renderer draws every figure, on screen and into files."""

from .canvas import Canvas
from .export import (
    SCREEN_DPI,
    Sheet,
    figure_image,
    fitted_sheet,
    paint_figures,
    painting_on,
    pdf_writer,
    save_figures,
    sheet_for,
)
from .sheet_dialog import ask_sheet
