"""The one page that shows any analysis."""

from .headline import Headline
from .notices import NoticeList
from .page import AnalysisPage
from .progress import JobProgress
