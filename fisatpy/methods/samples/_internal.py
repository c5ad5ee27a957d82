"""What the rest of FiSATpy uses of `fisatpy.methods.samples` beyond its public names. Any of it may change."""

from ._adequacy import TOPICS, Verdict
from ._animals import animals_measured, count_of_one_animal, effective_animals, is_whole, looks_raised, measuring_step
from ._remedies import ENOUGH_IN_A_SAMPLE, has_small_daily_samples, usable_class_width
from ._sexes import adult_sexes, is_adult, recorded_sexes, recorded_sites, records_of_sex, select_site
from ._statistics import length_statistics
from ._weights_by_sex import weighed_sexes
