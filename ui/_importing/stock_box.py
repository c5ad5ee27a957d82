"""Which stock an imported dataset belongs to."""

from collections.abc import Sequence

from PySide6.QtWidgets import QComboBox, QWidget

from fisatpy._base import _
from fisatpy.analyses._internal import first_of_each_stock, may_join
from fisatpy.data import Dataset
from fisatpy.project import Entry
from fisatpy.project._internal import stock_name, stock_of

from .._session import Session
from .._widgets import label, row, tip


class StockBox(QWidget):
    """It starts at a new stock: another species' ages, joined unasked, would change the growth of this one."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._keys: list[int | None] = [None]
        self.meant_for: Entry | None = None
        """Any dataset of the stock that the user set out to add to."""
        self.box = QComboBox()
        self.box.setAccessibleName(_("Belongs to"))
        self.box.setMaximumWidth(260)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setToolTip(tip(_("The datasets of one stock share their parameters, and its assessment uses them all.")))
        self.setLayout(row(label(_("Belongs to"), "heading"), self.box))
        self.hide()

    @property
    def chosen(self) -> Entry | None:
        return self._session.project.find(self._keys[max(self.box.currentIndex(), 0)])

    def offer_for(self, datasets: Sequence[Dataset]) -> None:
        project, before = self._session.project, self.chosen
        found = [
            each for each in first_of_each_stock(project) if len(datasets) == 1 and may_join(project, each, datasets[0])
        ]
        if self.meant_for and len(self._keys) == 1:
            before = next((each for each in found if stock_of(each) == stock_of(self.meant_for)), None)
        self._keys = [None, *(each.key for each in found)]
        self.box.clear()
        self.box.addItems([_("A new stock"), *(stock_name(project, each) for each in found)])
        self.box.setCurrentIndex(self._keys.index(before.key) if before in found and before else 0)
        self.setVisible(bool(found))
