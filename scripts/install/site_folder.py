"""Print the folder for Python packages under a prefix, relative to it: if it can, one that Python searches."""

import site
import sys
from pathlib import Path

prefix = Path(sys.argv[1]).absolute()
searched = [Path(folder) for folder in site.getsitepackages() if Path(folder).is_relative_to(prefix / "lib")]
usual = f"lib/python{sys.version_info.major}.{sys.version_info.minor}/site-packages"  # as under ~/.local
print(searched[0].relative_to(prefix) if searched else usual)
