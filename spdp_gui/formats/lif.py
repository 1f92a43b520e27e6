"""The Layout Interchange Format of the VDMA, version 1.0.0, which AGV fleet controllers read."""

import json
from datetime import UTC, datetime
from pathlib import Path

from spdp_gui.files import replacing
from spdp_gui.formats.document import Project
from spdp_gui.formats.names import made_unique
from spdp_gui.formats.stops import Station, Stop, track_of
from spdp_gui.layout.wording import printable
from spdp_gui.solver.verdict import verdict
from spdp_gui.version import __version__

VEHICLE_TYPE = "AGV"
_FLOOR = "floor"


def write(project: Project, path: Path) -> None:
    track, title = track_of(project), printable(path.stem)
    assert project.run
    ids = made_unique([station.name for station in track.stations])
    document = {
        "metaInformation": {
            "projectIdentification": title,
            "creator": f"SPDP {__version__}",
            "exportTimestamp": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%S}.00Z",
            "lifVersion": "1.0.0",
        },
        "layouts": [
            {
                "layoutId": _FLOOR,
                "layoutName": title,
                "layoutVersion": "1",
                "layoutDescription": verdict(project.run.result, project.layout.unit),
                "nodes": [_node(stop) for stop in track.stops],
                "edges": [_edge(start, end) for start, end in track.legs],
                "stations": list(map(_station, ids, track.stations)),
            }
        ],
    }
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(document, indent=2, ensure_ascii=False) + "\n", "utf-8")


def _node(stop: Stop) -> dict[str, object]:
    return {
        "nodeId": stop.name,
        "mapId": _FLOOR,
        "nodePosition": _position(stop),
        "vehicleTypeNodeProperties": [{"vehicleTypeId": VEHICLE_TYPE}],
    }


def _edge(start: Stop, end: Stop) -> dict[str, object]:
    """The vehicle drives forwards, and turns only at nodes."""
    driving = {
        "vehicleTypeId": VEHICLE_TYPE,
        "vehicleOrientation": 0.0,
        "orientationType": "TANGENTIAL",
        "rotationAllowed": False,
        "rotationAtStartNodeAllowed": "BOTH",
        "rotationAtEndNodeAllowed": "BOTH",
    }
    return {
        "edgeId": f"{start.name}_{end.name}",
        "startNodeId": start.name,
        "endNodeId": end.name,
        "vehicleTypeEdgeProperties": [driving],
    }


def _station(identifier: str, station: Station) -> dict[str, object]:
    return {
        "stationId": identifier,
        "stationName": station.name,
        "interactionNodeIds": [station.stop.name],
        "stationPosition": _position(station.stop),
    }


def _position(stop: Stop) -> dict[str, float]:
    return {"x": stop.point[0], "y": stop.point[1]}
