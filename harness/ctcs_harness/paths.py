"""Where the shipped features and lab files are: inside the wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parents[1]

FEATURES_DIR = _ROOT / "features"
LAB_CONFIG_DIR = _ROOT / "lab_config"
