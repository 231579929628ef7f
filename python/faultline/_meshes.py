"""The samples of a mesh of meshio or PyVista. Neither is imported unless the caller has done so."""

from __future__ import annotations

import sys
from typing import Any, NamedTuple

import numpy as np

from ._arrays import Floats, as_floats

HEIGHT = "z"
FLAT = 1e-6  # of the extent: single precision rounds no more coarsely


class MeshSamples(NamedTuple):
    sites: Floats
    values: Any
    names: list[str]


def _is_of(data: object, package: str, kind: str) -> bool:
    return isinstance(data, getattr(sys.modules.get(package), kind, ()))


def is_mesh(data: object) -> bool:
    return _is_of(data, "meshio", "Mesh") or _is_of(data, "pyvista", "DataSet") or _is_of(data, "pyvista", "MultiBlock")


def mesh_samples(mesh: Any, values: Any, is_named: bool) -> MeshSamples:
    """`values` is a list of names, None for the only array, or numbers for the nodes."""
    blocks = _blocks(mesh)
    if not blocks:
        raise ValueError("the mesh has no nodes")
    nodes = _joined("the nodes", [block.points for block in blocks])
    if values is not None and not is_named:
        return MeshSamples(nodes[:, _plane_of(nodes)], values, [])
    at_nodes = [name for name in blocks[0].point_data if all(name in block.point_data for block in blocks)]
    at_cells = [name for name in blocks[0].cell_data if all(name in block.cell_data for block in blocks)]
    wanted = values or at_nodes + at_cells
    if wanted == [HEIGHT] and HEIGHT not in at_nodes + at_cells and nodes.shape[1] == 3:
        if any(map(_has_volume, blocks)):
            raise ValueError("the mesh is a volume, which has no one height: take a surface out of it")
        return MeshSamples(nodes[:, :2], nodes[:, 2], [])
    if (values or len(wanted) == 1) and set(wanted) <= set(at_nodes):
        sites, arrays = nodes, [[block.point_data[name] for block in blocks] for name in wanted]
    elif (values or len(wanted) == 1) and set(wanted) <= set(at_cells):
        sites = _joined("the cells", [centres for block in blocks for centres in _cell_centres(block)])
        arrays = [[part for block in blocks for part in _cell_values(block, name)] for name in wanted]
    else:
        raise ValueError(
            f"values must name arrays of the nodes, which are {at_nodes}, or of the cells, which are {at_cells}, "
            f"or be {HEIGHT!r} for the height, but is {values!r}"
        )
    plane = _plane_of(nodes)
    fields: dict[str, Floats] = {}
    for name, parts in zip(wanted, arrays, strict=True):
        fields |= _components(name, _joined(f"the array {name!r}", parts), plane)
    return MeshSamples(sites[:, plane], np.column_stack(list(fields.values())), list(fields))


def _blocks(mesh: Any) -> list[Any]:
    if _is_of(mesh, "pyvista", "MultiBlock"):
        return [block for part in mesh if part is not None for block in _blocks(part)]
    return [mesh] if len(mesh.points) > 0 else []


def _joined(name: str, parts: list[Any]) -> Floats:
    return np.concatenate([as_floats(name, part) for part in parts])


def _has_volume(block: Any) -> bool:
    if _is_of(block, "meshio", "Mesh"):
        return any(cells.dim == 3 for cells in block.cells)
    return bool(block.n_cells > 0 and block.get_cell(0).dimension == 3)


def _cell_centres(block: Any) -> list[Any]:
    """meshio has a list with an entry for each type of cell, here and in its data."""
    if _is_of(block, "meshio", "Mesh"):
        return [block.points[cells.data].mean(axis=1, dtype=np.float64) for cells in block.cells]
    return [block.cell_centers().points]


def _cell_values(block: Any, name: str) -> list[Any]:
    return list(block.cell_data[name]) if _is_of(block, "meshio", "Mesh") else [block.cell_data[name]]


def _plane_of(nodes: Floats) -> list[int]:
    """Gives the two axes along which the mesh lies. It may be one cell thick, as OpenFOAM's are in 2-D."""
    if nodes.shape[1] < 3:
        return list(range(nodes.shape[1]))
    low, high = np.nanmin(nodes, axis=0), np.nanmax(nodes, axis=0)
    slack = FLAT * (high - low).max()
    is_flat = high - low <= slack
    is_one_layer = ~((nodes > low + slack) & (nodes < high - slack)).any(axis=0)
    for is_normal in (is_flat, is_one_layer):
        if is_normal.any():
            normal = np.flatnonzero(is_normal)[-1]
            return [axis for axis in range(3) if axis != normal]
    raise ValueError(
        "the mesh does not lie in a plane of two axes: slice it, or give mesh.points[:, :2] and an array "
        "to see it from above"
    )


def _components(name: str, array: Floats, plane: list[int]) -> dict[str, Floats]:
    """A vector has those in the plane first, and the third only if it varies."""
    columns = array.reshape(len(array), -1).T
    if len(columns) == 1:
        return {name: columns[0]}
    if len(columns) == 3:
        rounding = FLAT * np.ptp(columns[plane], axis=1).max()
        axes = plane + [axis for axis in range(3) if axis not in plane and not np.ptp(columns[axis]) <= rounding]
        return {f"{name}_{'xyz'[axis]}": columns[axis] for axis in axes}
    return {f"{name}_{number + 1}": column for number, column in enumerate(columns)}
