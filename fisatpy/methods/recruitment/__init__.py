"""When in the year the animals of a stock start life."""

from ._pattern import RecruitmentPattern, recruitment_pattern
from ._pulses import Pulse, PulseFit, fit_pulses

__all__ = ["Pulse", "PulseFit", "RecruitmentPattern", "fit_pulses", "recruitment_pattern"]
