import meshio
import numpy as np
import pytest
import xarray as xr

import faultline

XS, YS = 1000 + 2.0 * np.arange(50), 500 - 2.0 * np.arange(40)
X, Y = np.meshgrid(XS, YS)
Z = 0.01 * Y + 3 * (X > 1041)
CORNERS = np.arange(Z.size).reshape(Z.shape)[:-1, :-1].reshape(-1, 1) + np.array([0, 1, 51, 50])


def assert_the_step(result, x=1041):
    (fault,) = result.faults
    assert fault.evenly_spaced(9)[:, 0] == pytest.approx(x, abs=0.5)
    assert fault.length == pytest.approx(78, abs=5)


def grid(**attrs):
    return xr.DataArray(Z, {"y": YS, "x": XS}, ("y", "x"), attrs=attrs)


def nodes(z=0.0):
    return np.column_stack([X.ravel(), Y.ravel(), np.broadcast_to(z, Z.shape).ravel()])


def mesh(points=None, **point_data):
    return meshio.Mesh(nodes() if points is None else points, [("quad", CORNERS)], point_data)


@pytest.mark.parametrize(
    "data",
    [
        grid(),
        grid().T,
        grid().expand_dims(band=[1]),
        grid().rename(x="across", y="up"),
        grid().rename(y="up").T,
        xr.DataArray(Z.T, [("a", XS, {"axis": "X"}), ("b", YS, {"axis": "Y"})]),
        xr.DataArray(Z, {"easting": (("y", "x"), X), "northing": (("y", "x"), Y)}, ("y", "x")),
        xr.Dataset({"z": ("n", Z.ravel())}, {"x": ("n", X.ravel()), "y": ("n", Y.ravel())}),
        xr.Dataset({"z": grid(), "spatial_ref": 0}),
    ],
)
def test_a_grid_gives_its_own_coordinates(data):
    assert_the_step(faultline.detect_faults(data))


def test_flags_keep_the_order_of_the_grid_and_its_encoding_is_undone():
    packed = grid(_FillValue=-9999, scale_factor=0.01).copy(data=np.round(100 * Z).astype(np.int16)).T
    packed[:5, :3] = -9999
    result = faultline.detect_faults(packed)
    assert result.flags.shape == (50, 40)
    assert (result.flags[:5, :3] == faultline.SampleFlag.dropped).all()
    assert result.faults[0].typical_jump == pytest.approx(3, abs=0.02)


def test_variables_and_bands_are_fields():
    both = xr.Dataset({"east": grid(), "north": -2 * grid().T})
    result = faultline.detect_faults(both, ["east", "north"])
    assert result.field_names == ["east", "north"]
    assert [abs(field.typical_jump) for field in result.faults[0].fields] == pytest.approx([3, 6], abs=0.01)
    assert faultline.detect_faults(both.to_dataarray("band")).field_names == ["band1", "band2"]
    assert faultline.detect_faults(both, "north").faults[0].typical_jump == pytest.approx(6, abs=0.01)


def test_what_is_unclear_about_a_grid_is_said():
    both = xr.Dataset({"east": grid(), "north": grid()})
    with pytest.raises(ValueError, match=r"which are \['east', 'north'\]"):
        faultline.detect_faults(both)
    with pytest.raises(ValueError, match="no variable 'up'"):
        faultline.detect_faults(both, "up")
    with pytest.raises(ValueError, match=r"\['time', 'band'\] beside x and y"):
        faultline.detect_faults(grid().expand_dims(time=2, band=2))
    with pytest.raises(ValueError, match="not clear which"):
        faultline.detect_faults(xr.DataArray(np.ones((3, 3, 3))))
    with pytest.raises(ValueError, match="values must be given"):
        faultline.detect_faults(Z)
    with pytest.raises(ValueError, match="Of a table, give the columns"):
        faultline.detect_faults(np.ones((50, 3)), "z")
    with pytest.warns(UserWarning, match="are degrees"):
        faultline.detect_faults(grid().rename(x="lon", y="lat"))


def test_an_array_of_xarray_is_still_an_array(survey, result):
    found = faultline.detect_faults(xr.DataArray(survey.sites), xr.DataArray(survey.values))
    assert found.__geo_interface__ == result.__geo_interface__


def test_measuring_and_the_surface_take_them_too():
    for data in (grid(), mesh(p=Z.ravel())):
        assert faultline.measure_faults(data, [[[1041, 490], [1041, 430]]]).faults[0].typical_jump == pytest.approx(3)
        assert faultline.Surface(data, faultline.detect_faults(data))((1043, 451)) == pytest.approx(7.51)
    with pytest.raises(ValueError, match="takes one field"):
        faultline.Surface(mesh(p=Z.ravel(), q=Z.ravel()), ["p", "q"], [])


def test_a_mesh_gives_its_nodes_its_cells_or_its_heights():
    assert_the_step(faultline.detect_faults(mesh(p=Z.ravel(), q=Y.ravel()), "p"))
    assert_the_step(faultline.detect_faults(mesh(), Z.ravel()))
    assert_the_step(faultline.detect_faults(mesh(nodes(Z)), "z"))
    assert_the_step(faultline.detect_faults(mesh(nodes()[:, [0, 2, 1]], p=Z.ravel())))
    first = Z.ravel()[CORNERS[:, 0]]
    blocks = [("quad", CORNERS[:900]), ("quad", CORNERS[900:])]
    assert_the_step(faultline.detect_faults(meshio.Mesh(nodes(), blocks, {}, {"p": [first[:900], first[900:]]})), 1042)
    thick = meshio.Mesh(np.vstack([nodes(), nodes(1)]), [("hexahedron", np.hstack([CORNERS, CORNERS + Z.size]))])
    assert_the_step(faultline.detect_faults(thick, np.tile(Z.ravel(), 2)))
    with pytest.raises(ValueError, match="is a volume"):
        faultline.detect_faults(thick, "z")


def test_a_vector_has_the_components_in_the_plane():
    shift = np.column_stack([2 * Z.ravel(), 0 * Z.ravel(), Z.ravel()])
    result = faultline.detect_faults(mesh(nodes()[:, [0, 2, 1]], u=shift), "u", vector=True)
    assert result.field_names == ["u_x", "u_z"]
    assert (result.faults[0].opening, abs(result.faults[0].slip)) == pytest.approx((6, 3), abs=0.01)


def test_what_is_unclear_about_a_mesh_is_said():
    for values in (None, "rho"):
        with pytest.raises(ValueError, match=r"nodes, which are \['p', 'q'\]"):
            faultline.detect_faults(mesh(p=Z.ravel(), q=Z.ravel()), values)
    with pytest.raises(ValueError, match="slice it"):
        faultline.detect_faults(mesh(nodes(X), p=Z.ravel()))


def test_pyvista_gives_the_same():
    pyvista = pytest.importorskip("pyvista")  # with VTK, it is too large to require
    whole = pyvista.from_meshio(mesh(p=Z.ravel()))
    halves = pyvista.MultiBlock([whole.extract_cells(range(900)), None, whole.extract_cells(range(900, len(CORNERS)))])
    for data in (whole, halves):
        assert_the_step(faultline.detect_faults(data, "p"))
    image = pyvista.ImageData(dimensions=(51, 41, 1), spacing=(2, 2, 1), origin=(999, 421, 0))
    image.cell_data["p"] = Z[::-1].ravel()
    assert_the_step(faultline.detect_faults(image))
    assert_the_step(faultline.detect_faults(pyvista.from_meshio(mesh(nodes(Z))), "z"))


def test_a_swath_has_its_coordinates_among_its_variables():
    swath = xr.Dataset({name: (("nj", "ni"), array) for name, array in {"x": X, "y": Y, "depth": Z}.items()})
    assert_the_step(faultline.detect_faults(swath, "depth"))
    assert_the_step(faultline.detect_faults(swath, {"depth": None}.keys()))


def test_rounding_out_of_the_plane_is_no_field():
    rounding = 1e-20 * np.random.default_rng(1).normal(size=Z.size)
    result = faultline.detect_faults(mesh(u=np.column_stack([Z.ravel(), Y.ravel(), rounding])), "u")
    assert list(result.field_names) == ["u_x", "u_y"]
