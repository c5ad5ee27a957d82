"""Random searches for faults are short, unless pytest is given --thorough.

A test that uses `search_length` carries the mark `search`, by which .ci/run finds it and runs it at full length.
"""

is_thorough = False


def search_length(usual, *, thorough):
    return thorough if is_thorough else usual


def ignore_constants_in_source():
    """hypothesis parses all our modules for numbers and texts to try, and has no setting against it.

    That takes seconds on each worker, and gives even a derandomised test other examples after an unrelated edit.
    """
    from hypothesis.internal.conjecture import providers

    providers.is_local_module_file = lambda path: False
