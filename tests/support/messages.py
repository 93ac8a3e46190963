"""Every text that needs a translation, by the package whose catalogue must hold it."""

import csv

from babel.messages.extract import extract_from_file

from reporter._methods import methods
from tests.support.needs import ROOT


def _extracted(paths):
    for path in sorted(paths):
        kind = "python" if path.suffix == ".py" else "jinja2.ext:babel_extract"
        options = {"extensions": "jinja2.ext.do", "silent": "false"}
        for _line, message, *_rest in extract_from_file(kind, path, {"_": None}, options=options):
            yield message


def _cautions(key):
    for path in sorted((ROOT / "factor_workbooks" / key).glob("*.csv")):
        with path.open(encoding="utf-8") as file:
            yield from filter(None, (row.get("caution") for row in csv.DictReader(file)))


def needed():
    apart = {"_methods", "_web"}
    source = (path for path in (ROOT / "reporter").rglob("*.py") if not apart & set(path.parts))
    core = dict.fromkeys(_extracted([*source, *(ROOT / "templates" / "report").glob("*.html")]))
    web = [*ROOT.glob("reporter/_web/*.py"), *ROOT.glob("templates/web/*.html")]
    texts = {"reporter._web": list(_extracted(web))}
    for key, method in methods().items():
        code = ROOT.joinpath(*method.package.split(".")).glob("*.py")
        pages = (ROOT / "templates" / "report" / key).glob("*.html")
        texts[method.package] = [*_extracted([*code, *pages]), *_cautions(key)]
    own = {
        name: [it for it in dict.fromkeys(each) if it not in core] for name, each in texts.items()
    }
    return {"reporter": list(core), **own}
