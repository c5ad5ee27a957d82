"""Lists the packages: pyproject.toml cannot both discover subpackages and rename their folders."""

from setuptools import find_packages, setup

FOLDERS = {"fisatpy": "fisatpy", "fisatpy_ui": "ui", "fisatpy_resources": "resources"}

setup(
    package_dir=FOLDERS,
    packages=[
        *FOLDERS,
        *(f"{name}.{inner}" for name, folder in FOLDERS.items() for inner in find_packages(folder)),
    ],
)
