"""Sizes far above real use, past which a file is refused before it can fill the memory."""

from fisatpy._base import _

from .errors import ReadError

MOST_BYTES = 200_000_000
MOST_UNPACKED_BYTES = 500_000_000
MOST_ROWS = 5_000_000
MOST_COLUMNS = 16_384
MOST_CELLS = 100_000_000
MOST_WORKBOOK_CELLS = 30_000_000
MOST_COUNTS = 20_000_000


def check_file_size(size: int) -> None:
    if size > MOST_BYTES:
        raise ReadError(
            _("The file has {size:.0f} MB; the limit is {most:.0f} MB. Split it, or remove unused columns.").format(
                size=size / 1e6, most=MOST_BYTES / 1e6
            )
        )


def check_unpacked_size(size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        raise ReadError(
            _("The workbook unpacks to {size:.0f} MB; the limit is {most:.0f} MB. Save the table as CSV.").format(
                size=size / 1e6, most=MOST_UNPACKED_BYTES / 1e6
            )
        )


def check_sheet_size(rows: int, columns: int, *, most_cells: int = MOST_CELLS) -> None:
    if rows > MOST_ROWS:
        raise ReadError(_("The table has more than {most} rows, which is the limit. Split it.").format(most=MOST_ROWS))
    if columns > MOST_COLUMNS or rows * columns > most_cells:
        raise ReadError(
            _(
                "The sheet spans {rows} rows and {columns} columns; the limits are {most_columns} columns and "
                "{most_cells} cells. Copy the table alone to a new file."
            ).format(rows=rows, columns=columns, most_columns=MOST_COLUMNS, most_cells=most_cells)
        )
