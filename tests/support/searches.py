"""Random searches for faults are short, unless pytest is given --thorough."""

is_thorough = False


def search_length(usual, *, thorough):
    return thorough if is_thorough else usual
