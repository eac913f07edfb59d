"""The structure and its pictures, as the page's script takes them. `static/types.js` describes each shape."""

from functools import cache, lru_cache
from typing import Any

import numpy as np

from ..model import Floats, LoadCase, Model
from ..pictures import style
from ..pictures.loads import add_loads
from ..pictures.marks import Dots, Lines, Mark, clipped
from ..pictures.picture import Picture
from ..pictures.problem import add_support_remarks
from ..pictures.shapes import SHAPES
from ..pictures.views import USUAL_VIEW, is_pictorial, projection

Data = dict[str, Any]
_WIDTH = 480  # points: about what a whole structure spans on the page
_CLOSE_UP = 50  # and a typical member, when the reader has zoomed in on a large one


def vectors(values: Floats) -> Any:
    """With three components, and no more digits than a screen needs."""
    if values.ndim == 1:  # numpy is slow with one at a time
        return [round(value, 6) + 0.0 for value in values.tolist()] + [0.0] * (3 - len(values))
    padded = np.zeros((*values.shape[:-1], 3))
    padded[..., : values.shape[-1]] = values
    return (padded.round(6) + 0.0).tolist()


def places(model: Model, points: Floats) -> Any:
    """The page's coordinates are shares of the model's size, from its middle."""
    return vectors((points - middle(model)) / (model.size or 1))


@lru_cache(2)
def middle(model: Model) -> Floats:
    return (model.coords.min(axis=0) + model.coords.max(axis=0)) / 2


def new_picture(model: Model) -> Picture:
    matrix = projection(model)
    if model.dim == 3 and not is_pictorial(model):  # it can be turned, even if it is flat
        matrix = USUAL_VIEW
    scale = _WIDTH / (model.size or 1)
    if model.lengths.any():
        scale = max(scale, _CLOSE_UP / float(np.median(model.lengths[model.lengths > 0])))
    return Picture(model, matrix, scale, zooms=True)


def structure_data(model: Model) -> Data:
    picture = new_picture(model)
    angles = None  # the azimuth and the elevation
    if model.dim == 3:
        right, up = picture.matrix.T
        angles = [float(np.arctan2(-right[0], right[1])), float(np.arccos(up[2]))]
    return {
        "nodeIds": list(model.node_ids),
        "memberIds": list(model.member_ids),
        "nodes": places(model, model.coords),
        "ends": model.members.ends.tolist(),
        "origin": vectors(middle(model)),
        "size": model.size or 1,
        "angles": angles,
        "lifts": picture.lifts[:, 1].tolist() if picture.lifts.any() else [],
        "names": list(map(clipped, model.node_ids)),
        "nameSides": picture.widest(np.arange(len(model.coords))).round(2).tolist(),
    }


def loads_data(model: Model, case: LoadCase) -> Data:
    """A layer that can be laid over any view."""
    picture = new_picture(model)
    add_loads(picture, case)
    add_support_remarks(picture, case)
    return {"marks": [mark_data(mark, model) for mark in picture.marks]}


def view_data(name: str, picture: Picture) -> Data:
    model = picture.model
    members, texts, colours, urgent = picture.labels
    labels = np.full((2, len(model.lengths) if texts else 0), "", object)
    labels[:, members] = [texts, colours]
    return {
        "name": name,
        "strokes": [stroke._asdict() | {"members": stroke.members.tolist()} for stroke in picture.strokes],
        "marks": [mark_data(mark, model) for mark in picture.marks],
        "labels": labels[0].tolist(),
        "inks": labels[1].tolist(),
        "urgent": list(urgent),
        "key": [_given(key) for key in picture.keys],
        "swings": picture.swings,
    }


def _given(record: Any) -> Data:
    """The fields that are not as they are by default."""
    defaults = record._field_defaults
    return {
        name: value
        for name, value in zip(record._fields, record, strict=True)
        if value is not None and (isinstance(value, np.ndarray) or value != defaults.get(name))
    }


def mark_data(mark: Mark, model: Model | None = None) -> Data:
    """With no model, it is a part of a shape or of a free body."""
    data = _given(mark)
    data["kind"] = type(mark).__name__
    if isinstance(mark, Lines | Dots):
        data["layer"] = mark.layer
        data["fill"] = mark.fill
        _spell_out(data)
    for name in ("by", "way", "toward"):
        if name in data:
            data[name] = _rounded(data[name])
    if model is None:
        return data
    at = data["at"]
    if at.dtype.kind == "i":
        data["at"] = at.tolist()
    elif isinstance(mark, Lines) and at.shape[1] > 4 and not data.keys() & {"by", "moves"}:
        data["at"] = _corners(model, at)
    else:
        data["at"] = places(model, at)
    if "moves" in data:
        data["moves"] = vectors(data["moves"] / model.size)
    if subject := data.get("subject"):
        way = None if subject.way is None else vectors(subject.way)
        data["subject"] = subject._asdict() | {"at": places(model, subject.at), "way": way}
    return data


def _rounded(values: Any) -> Any:
    if isinstance(values, np.ndarray) and values.ndim > 1:
        return values.round(3).tolist()
    return [round(float(value), 3) for value in values]


def _spell_out(data: Data) -> None:
    """Give every point its own place and offset."""
    at = data.get("at")
    if at is None:
        return
    is_nodes = at.dtype.kind == "i"
    shapes = [at.shape if is_nodes else at.shape[:-1]]
    beside = [name for name in ("by", "moves") if name in data and not (is_nodes and name == "moves")]
    if not beside:
        return
    points = np.broadcast_shapes(*shapes, *(data[name].shape[:-1] for name in beside))
    data["at"] = np.broadcast_to(at, points + at.shape[len(shapes[0]) :])
    for name in beside:
        data[name] = np.broadcast_to(data[name], points + data[name].shape[-1:])


def _corners(model: Model, lines: Floats) -> list[Any]:
    """(k, p, 2) lines, less the points at which they go straight on. Most of a diagram is straight."""
    steps = np.diff(lines, axis=1) / model.size
    sizes = np.linalg.norm(steps, axis=2)
    moved = np.where(sizes > 1e-9, np.arange(steps.shape[1]), 0)
    last_step = np.maximum.accumulate(moved, axis=1)[:, :-1, None]  # that had any length
    ways = steps / np.maximum(sizes, 1e-9)[:, :, None]
    turns = np.abs(ways[:, 1:] - np.take_along_axis(ways, last_step, axis=1)).max(axis=2) > 1e-5
    kept = np.ones(lines.shape[:2], bool)
    kept[:, 1:-1] = turns & (sizes[:, 1:] > 1e-9)
    points = places(model, lines[kept])
    stops = np.cumsum(kept.sum(axis=1)).tolist()
    return [points[start:stop] for start, stop in zip([0, *stops], stops, strict=False)]


@cache
def style_data() -> Data:
    """What is the same in every picture."""
    shapes = {
        name: [
            {
                "parts": list(map(mark_data, shape.parts)),
                "tip": _rounded(shape.tip),
                "onward": _rounded(shape.onward),
                "needs": shape.needs and list(map(_rounded, shape.needs)),
            }
            for shape in choices
        ]
        for name, choices in SHAPES.items()
    }
    return {
        "shapes": shapes,
        "dashes": style.DASHES,
        "head": style.HEAD,
        "nearness": style.NEARNESS,
        "endOn": style.END_ON,
    }
