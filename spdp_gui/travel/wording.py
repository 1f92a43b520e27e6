"""Travel in a planner's words, the same in the window, on the command line and in the report."""

import math

from spdp_gui.layout.flows import Vehicle
from spdp_gui.layout.model import Unit
from spdp_gui.layout.wording import counted, length_text, listed, number
from spdp_gui.results.differences import Difference
from spdp_gui.results.records import Run
from spdp_gui.travel.figures import Travel, travel_of

ESTIMATE = (
    "Empty travel and vehicles are estimates: the first figure is with the least empty travel, "
    "the second with requests served in random order. Neither allows for queues."
)
_SMALL_NUMBERS = "no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"


def hourly(unit: Unit, *distances: float) -> str:
    """One distance or a range, to three digits, such as “1.25 to 3.4 km an hour”."""
    name, factor = travel_unit(max(distances), unit)
    return f"{_range([number(distance * factor, 3) for distance in distances])} {name} an hour"


def travel_unit(distance: float, unit: Unit) -> tuple[str, float]:
    """The unit in which so much travel reads best, and the factor that leads to it from `unit`."""
    imperial = unit in (Unit.FOOT, Unit.INCH)
    short, long = (("ft", 0.3048), ("mi", 1609.344)) if imperial else (("m", 1), ("km", 1000))
    name, metres = long if distance * unit.metres >= long[1] else short
    return name, unit.metres / metres


def vehicles_text(travel: Travel) -> str:
    return _range([f"{count:.{1 if count >= 0.1 else 2}f}" for count in travel.vehicles])


def vehicle_text(vehicle: Vehicle) -> str:
    return (
        f"{number(vehicle.speed)} m/s, {number(vehicle.handling)} s to load and unload, "
        f"{number(100 * vehicle.availability)} % available"
    )


def detour_text(travel: Travel) -> str:
    least = travel.on_all_borders
    if travel.loaded <= 1.005 * least:
        return "as little as with every border built"
    if not least:
        return "where it would be none with every border built"
    return f"{travel.loaded / least:.2f} times that with every border built"


def facts(travel: Travel) -> dict[str, str]:
    unit = travel.layout.unit
    return {
        "Trips": f"{number(travel.trips, 4)} an hour",
        "Loaded travel": f"{hourly(unit, travel.loaded)}, {detour_text(travel)}",
        "Empty travel": f"{hourly(unit, *travel.empty)} (estimate)",
        "Vehicles": f"{vehicles_text(travel)} (estimate)",
    }


def warnings(travel: Travel) -> list[str]:
    return list(filter(None, [left_out_text(travel), passing_text(travel)]))


def left_out_text(travel: Travel) -> str:
    if not (flows := travel.left_out):
        return ""
    names = {name for flow in flows for name in (flow.source, flow.target)} - {*travel.stations}
    return (
        f"The figures leave out {counted(len(flows), 'flow')} of "
        f"{number(math.fsum(flow.trips for flow in flows), 4)} trips an hour, because the track "
        f"does not serve {listed([f'“{name}”' for name in sorted(names)])}."
    )


def passing_text(travel: Travel) -> str:
    if travel.vehicles[1] <= 1 or not travel.peak:
        return ""
    return (
        "Several vehicles on one two-way track need places to pass, above all on the busiest "
        f"stretches, which carry up to {number(travel.peak, 3)} loaded trips an hour."
    )


def brief(run: Run) -> str:
    """For a list of runs; nothing without flows."""
    return summary(travel) if (travel := travel_of(run)) else ""


def summary(travel: Travel) -> str:
    loaded = hourly(travel.layout.unit, travel.loaded)
    but = f", without {counted(len(travel.left_out), 'flow')}" * bool(travel.left_out)
    return f"Loaded travel {loaded}{but}; about {vehicles_text(travel)} vehicles."


def trade_text(design: Run, start: Run) -> str:
    """Such as “18 m more track saves 41 % of the travel, and about two vehicles.”"""
    new, old = travel_of(design), travel_of(start)
    if not (new and old and old.loaded):
        return ""
    more, saved = (design.result.length or 0) - (start.result.length or 0), old.loaded - new.loaded
    track = length_text(float(number(abs(more), 3)), design.layout.unit)
    track += " more track" if more > 0 else " less track"
    if math.isclose(design.result.length or 0, start.result.length or 0):
        track = "The same length of track"
    if not (percent := round(100 * abs(saved) / old.loaded)):
        return f"{track} gives about the same travel."
    if saved < 0:
        return f"{track} adds {percent} % to the travel."
    fewer = round((sum(old.vehicles) - sum(new.vehicles)) / 2)
    count = _SMALL_NUMBERS[fewer] if 0 <= fewer < len(_SMALL_NUMBERS) else fewer
    fleet = f", and about {count} vehicle{'s' * (fewer > 1)}" if fewer > 0 else ""
    return f"{track} saves {percent} % of the travel{fleet}."


def travel_differences(first: Run, second: Run) -> list[Difference]:
    """None unless one of them has travel to show."""
    old, new = both = travel_of(first), travel_of(second)
    if not (old or new):
        return []
    loaded = [hourly(each.layout.unit, each.loaded) if each else "—" for each in both]
    fleets = [f"about {vehicles_text(each)}" if each else "—" for each in both]
    change = fleet_change = ""
    if old and new and old.loaded:
        was, now = (each.loaded * each.layout.unit.metres for each in (old, new))
        if percent := round(100 * (now / was - 1)):
            change = f"{abs(percent)} % {'more' if percent > 0 else 'less'}"
        if set(first.options.flows) != set(second.options.flows):
            change = ", ".join(filter(None, [change, "with other flows"]))
        if old.vehicle != new.vehicle:
            fleet_change = "with another vehicle"
    return [
        Difference("Loaded travel", loaded[0], loaded[1], change),
        Difference("Vehicles", fleets[0], fleets[1], fleet_change),
    ]


def _range(texts: list[str]) -> str:
    return " to ".join(dict.fromkeys(texts))
