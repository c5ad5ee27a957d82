"""Forms built from declared options."""

from .form import Form
