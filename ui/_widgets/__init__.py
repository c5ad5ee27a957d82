"""Small general-purpose widgets."""

from .basics import STRETCH, Pile, button, column, holder, label, literal, row, scrolled, set_role, tip, tool
from .flow import Flow
from .project_field import ProjectField
from .search import MOST_WITHOUT_SEARCH, SearchableBox, SearchField
from .tab_order import chain_tab_stops
from .table import ROOT, ROW_HEIGHT, Index, TableView, clipboard_text
from .toast import Toast
