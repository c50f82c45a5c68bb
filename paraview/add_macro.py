"""Adds the macro "tribofem" to ParaView: python3 add_macro.py

ParaView keeps a copy of each macro, so this one holds only the way to the views beside this file.
"""

import os
import sys
from pathlib import Path

MACRO = """import sys

if {views!a} not in sys.path:
    sys.path.append({views!a})

from tribofem_views.macro import show_selected_folder

show_selected_folder()
"""


def settings_folder() -> Path:
    variable = "APPDATA" if sys.platform == "win32" else "XDG_CONFIG_HOME"
    return Path(os.environ.get(variable) or Path.home() / ".config") / "ParaView"


if __name__ == "__main__":
    macro = settings_folder() / "Macros" / "tribofem.py"
    macro.parent.mkdir(parents=True, exist_ok=True)
    macro.write_text(MACRO.format(views=str(Path(__file__).resolve().parent)))
    print(f"Wrote {macro}. Start ParaView, open a fields.pvd, and choose Macros > tribofem.")
