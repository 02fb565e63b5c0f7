"""Write GeoJSON (RFC 7946) for a GIS: a point for each vertex, and a line for each edge."""

import json

from roadverify.errors import InputError
from roadverify.files.document import NO_COLOR, Document, Json


def write(document: Document) -> tuple[str, list[str]]:
    """A collection of features. An edge without a color or a name has null there."""
    if not (positions := document.positions):
        raise InputError("GeoJSON needs the positions of the vertices, and this graph has none")
    outside = [point for point in positions if abs(point[0]) > 180 or abs(point[1]) > 90]
    if document.projection or outside:
        cause = f"the file declares {document.projection!r}"
        cause = cause if document.projection else f"the position {outside[0]} cannot be one"
        raise InputError(
            f"GeoJSON holds longitudes and latitudes, but {cause}; convert the positions to "
            "degrees (EPSG:4326) first, or write GraphML"
        )
    features = [
        _feature("Point", point, {"id": document.vertex(v), "name": name})
        for v, (name, point) in enumerate(zip(document.captions(), positions, strict=True))
    ]
    for source, target, color, name in document.named_edges():
        properties = {
            "source": document.vertex(source),
            "target": document.vertex(target),
            "color": None if color == NO_COLOR else document.color(color),
            "name": name or None,
        }
        features.append(_feature("LineString", [positions[source], positions[target]], properties))
    doubt = "a GIS takes the positions for longitudes and latitudes, and these seem to be none"
    text = json.dumps({"type": "FeatureCollection", "features": features}) + "\n"
    return text, [] if document.is_in_degrees else [doubt]


def _feature(kind: str, coordinates: object, properties: Json) -> Json:
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}
