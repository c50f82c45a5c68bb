"""The pictures that an output folder gives."""

from functools import partial
from typing import Any, Callable, Dict

from . import clutch_views, contact_views, film_views
from .chart_view import show_chart
from .charts import charts_of
from .output_folder import NothingToShow, OutputFolder

_FIELD_VIEWS: Dict[str, Dict[str, Callable[[OutputFolder], Any]]] = {
    "slider": {"pressure": film_views.pad_pressure, "film": film_views.flat_film},
    "thrust bearing": {"pressure": film_views.ring_pressure, "film": film_views.flat_film},
    "journal bearing": {"pressure": film_views.journal_pressure, "film": film_views.journal_film},
    "squeeze film": {"pressure": film_views.squeezed_pressure},
    "journal orbit": {"pressure": film_views.orbit_pressure},
    "face seal": {"pressure": film_views.seal_pressure, "film": film_views.flat_film},
    "squeeze film damper": {"pressure": film_views.damper_pressure},
    "clutch wear": {"bedding_in": clutch_views.bedding_in, "wear": clutch_views.wear_depth},
    "clutch engagement": {"plate": clutch_views.plate_temperature},
    "brake": {"plate": clutch_views.plate_temperature},
    "wet clutch": {"pressure": clutch_views.oil_pressure, "asperities": clutch_views.asperity_pressure},
    "lubricated line contact": {"stress": contact_views.stress_section},
    "lubricated point contact": {"film": contact_views.horseshoe, "pressure": contact_views.contact_pressure,
                                 "stress": contact_views.stress_section},
}
_DRY_CONTACTS = ("line contact", "point contact", "rolling contact", "sliding wear", "fretting wear")


def _coupled_clutch(folder: OutputFolder) -> Dict[str, Callable[[], Any]]:
    tables = folder.tables()
    pictures: Dict[str, Callable[[], Any]] = {}
    if "coning" in tables.get("temperature", {}) and folder.field_files() and folder.problem != "wet clutch":
        pictures["warp"] = partial(clutch_views.warped_plate, folder)
    for ending, which in (("", "first"), ("_last", "last")):
        for name, field in (("pressure", "pressure"), ("temperature", "temperature_rise")):
            if "face" + ending in tables and any(tables["face" + ending][field].numbers()):
                pictures[f"{name}_map{ending}"] = partial(clutch_views.face_history, tables["face" + ending], field,
                                                          f"{name.title()} on the face", f"Through the {which} slip")
    return pictures


def _dry_contact(folder: OutputFolder) -> Dict[str, Callable[[], Any]]:
    """A line has no surface to look at: its charts show it."""
    results, wears = folder.results, folder.problem.endswith("wear")
    views: Dict[str, Callable[[OutputFolder], Any]] = {} if wears else {"stress": contact_views.stress_section}
    if "half_width" not in results and folder.problem != "line contact":
        if wears and (results["worn_volume"] > 0 or "body_2_worn_volume" not in results):
            views["scar"] = contact_views.wear_scar
        if "body_2_worn_volume" in results:
            views["body_2_scar"] = partial(contact_views.wear_scar, field="body_2_wear_depth")
        views["pressure"] = contact_views.worn_pressure if wears else contact_views.contact_pressure
        if "stick_area_fraction" in results and not wears:
            views["stick"] = contact_views.stick_and_slip
        if "peak_temperature_rise" in results and not wears:
            views["temperature"] = contact_views.flash_temperature
    return {name: partial(view, folder) for name, view in views.items()}


def _bearing(folder: OutputFolder) -> Dict[str, Callable[[], Any]]:
    tables = folder.tables()
    pictures: Dict[str, Callable[[], Any]] = {}
    if "crown" in folder.results:
        pictures["bending"] = partial(film_views.bent_pads, folder)
    if "pads" in tables:
        pictures["pads"] = partial(film_views.all_pads, folder)
    if any("temperature" in tables.get(name, {}) for name in ("center_line", "mean_radius", "middle_plane")):
        pictures["temperature"] = partial(film_views.temperature, folder)
    return pictures


def pictures_of(folder: OutputFolder) -> Dict[str, Callable[[], Any]]:
    """Each picture's name, and the function that makes its view. The fields come before the charts."""
    views = _FIELD_VIEWS.get(folder.problem, {}) if folder.field_files() else {}
    pictures: Dict[str, Callable[[], Any]] = {name: partial(view, folder) for name, view in views.items()}
    if "largest_central_film" in folder.results:
        pictures.pop("stress", None)  # the frames of a passage hold the surface alone
    if folder.problem in ("clutch engagement", "brake", "wet clutch"):
        pictures.update(_coupled_clutch(folder))
    elif folder.problem in _DRY_CONTACTS and folder.field_files():
        pictures.update(_dry_contact(folder))
    elif views:
        pictures.update(_bearing(folder))
    pictures.update({chart.name: partial(show_chart, chart) for chart in charts_of(folder)})
    if not pictures:
        raise NothingToShow(f"{folder.path} has no fields and no tables to draw")
    return pictures
