"""Each notice is tried on two inputs that differ by the turn of a knob: it fires on one, and not on the other.

    @cases(Case("m-exceeds-z", m=Knob(fires=1.1, silent=0.9)))
    def test_exploitation(m):
        return exploitation(z=1.0, m=m)

The function returns notices, or a result that has them. A setting that is no `Knob` holds for both inputs, and None
leaves a setting at its default. Settings are hashable, so that the cases of one function share their runs.
"""

import re
from functools import cache
from typing import Any, NamedTuple

import pytest

from fisatpy._base.notice_codes import RANKS

_UNFORMATTED = re.compile(r"[{}]|\b(nan|inf|None|np\.\w+)\b|: \.|\(\)")


class Knob(NamedTuple):
    fires: Any
    silent: Any


class Case:
    def __init__(self, code, /, **settings):
        assert any(isinstance(value, Knob) for value in settings.values()), f"{code} has no knob"
        self.code, self.settings = code, settings

    def turned_to(self, side):
        turned = {name: getattr(v, side) if isinstance(v, Knob) else v for name, v in sorted(self.settings.items())}
        return {name: value for name, value in turned.items() if value is not None}


def cases(*listed):
    """Turns a function that gives notices into a test of each case."""

    def as_test(source):
        @cache
        def codes_with(**settings):
            found = source(**settings)
            notices = list(getattr(found, "notices", found))
            for notice in notices:
                assert notice.code in RANKS
                assert notice.message.strip()
                assert not _UNFORMATTED.search(notice.message), notice
            return [notice.code for notice in notices]

        @pytest.mark.parametrize("case", listed, ids=[case.code for case in listed])
        def test(case):
            fired = codes_with(**case.turned_to("fires"))
            assert case.code in fired, f"It did not fire: {fired}"
            silent = codes_with(**case.turned_to("silent"))
            assert case.code not in silent, f"It was not silent: {silent}"

        return test

    return as_test
