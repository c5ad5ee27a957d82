"""Tables of published parameters: one kind of length, gaps filled, means, and the yield of each row."""

from .averaging import GROUPINGS, RATES, Spread, StudyMeans, average_studies, complete_rates
from .conversion import LENGTHS, LengthEquation, carapace_rows, to_total_length
from .filling import WITHIN_STUDY, FilledStudies, fill_studies
from .yields import StudyYield, StudyYields, yield_by_study
