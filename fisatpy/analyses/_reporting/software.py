"""The versions of the software that a report rests on."""

import importlib
import importlib.metadata
import platform

_LIBRARIES = {"NumPy": "numpy", "SciPy": "scipy", "pandas": "pandas", "statsmodels": "statsmodels"}


def library_versions() -> list[str]:
    found = [f"Python {platform.python_version()}"]
    for name, module in _LIBRARIES.items():
        try:
            version = importlib.metadata.version(module)  # far quicker than importing it
        except importlib.metadata.PackageNotFoundError:  # an installed bundle may lack the metadata
            version = importlib.import_module(module).__version__
        found.append(f"{name} {version}")
    return found
