import sys
from pathlib import Path

# The scripts are no package: they import each other as siblings, as they do when run.
sys.path.append(str(Path(__file__).resolve().parents[2] / "packaging"))
