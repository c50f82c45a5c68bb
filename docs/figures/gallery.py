"""The pictures of results, as `./dev render` draws them."""
import subprocess
import tempfile
from pathlib import Path
from typing import Dict, NamedTuple, Sequence

from solving import ROOT, keep_png, solve


class Run(NamedTuple):
    case: str
    images: Dict[str, str]  # the manual's name for each of the run's pictures
    settings: Sequence[str] = ()
    options: Sequence[str] = ()


RUNS = [
    Run("slider", {"pressure": "slider"}),
    Run("slider", {"sweep-minimum_film": "pad-pivots"}, ["Pad/Support=pivoted", "Operation/Load=8 kN"],
        ["--sweep", "Pad/Pivot position=0.54:0.7:9"]),
    Run("slider-dimpled", {"pressure": "dimples"}),
    Run("thrust-michell", {"pressure": "thrust-ring"}),
    Run("journal-two-groove", {"pressure": "journal", "middle_plane-pressure": "journal-middle-plane"},
        ["Bearing/Radial clearance=111 um"]),
    Run("journal-tilting-pads", {"temperature": "tilting-pads"}, ["Pad/Offset=0.55"]),
    Run("thrust-hydro", {"bending": "bent-pad"}),
    Run("journal-air-spindle", {"pressure": "air-spindle"}),
    Run("seal-spiral-groove", {"pressure": "spiral-seal"}),
    Run("damper", {"pressure": "damper"}),
    Run("squeeze-disk", {"pressure": "squeeze"}),
    Run("engine-bearing", {"orbit": "orbit"}),
    Run("clutch-wear", {"bedding_in": "clutch-bedding-in"}),
    Run("clutch-hot-ring", {"warp": "clutch-warp", "pressure_map": "clutch-pressure-map"}),
    Run("wet-clutch", {"pressure": "wet-pressure", "history-torque": "wet-torque", "drag-drag_torque": "wet-drag"}),
    Run("brake-fade", {"temperature": "brake-stops"}),
    Run("wheel-on-rail", {"stress": "contact-stress"},
        ["Body 1/Radius=5 mm", "Contact/Length=10 mm", "Operation/Load=4 kN", "Body 1/Elastic modulus=210 GPa",
         "Body 2/Elastic modulus=210 GPa", "Body 1/Poisson ratio=0.3", "Body 2/Poisson ratio=0.3"]),
    Run("roller-straight", {"surface_y-pressure": "roller-straight"}),
    Run("roller-crowned", {"surface_y-pressure": "roller-crowned"}),
    Run("roller-crowned", {"depth_body_2": "coated-depth"},
        ["Body 2/Coating thickness=20 um", "Body 2/Coating modulus=450 GPa", "Body 2/Coating Poisson ratio=0.22"]),
    Run("rough-ball", {"pressure": "rough-ball"}),
    Run("pin-on-disk", {"scar": "wear-scar", "history_pressure": "wear-pressure"}),
    Run("wheel-creep", {"stick": "stick-and-slip", "temperature": "flash"}),
    Run("wheel-creep", {"sweep-force_x": "creep-curve"}, options=["--sweep", "Operation/Creepage x=0:-0.012:13"]),
    Run("ball-track", {"history_depth": "track-depth"}),
    Run("ball-on-disk", {"film": "horseshoe"}),
    Run("gears-fzg", {"path_pressure": "gear-pressure", "path_temperature": "gear-flash"}),
    Run("ball-stribeck", {"sweep-friction_coefficient": "ball-stribeck"},
        options=["--sweep", "Operation/Rolling speed=0.002;0.006;0.018;0.054;0.162;0.486;1.458;4.374"]),
    Run("belt", {"tension": "belt"})]


def draw_all() -> None:
    for run in RUNS:
        with tempfile.TemporaryDirectory() as folder:
            solve(f"params/{run.case}.prm", Path(folder), run.settings, run.options)
            subprocess.run([ROOT / "dev", "render", folder, *run.images], check=True, stdout=subprocess.DEVNULL)
            for picture, name in run.images.items():
                keep_png(Path(folder, "pictures", f"{picture}.png"), name)
