"""Where templates, factor workbooks and samples are: in a wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
FACTOR_WORKBOOKS = _ROOT / "factor_workbooks"
SAMPLES = _ROOT / "samples"
