import ast
import copy
import re
import runpy
import subprocess
import sys
from pathlib import Path
from unittest import mock

import geopandas
import laspy
import meshio
import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely.geometry
from matplotlib import pyplot
from matplotlib.figure import Figure

import faultline

ROOT = Path(__file__).parents[2]


def test_shapely_takes_a_fault(survey):
    (rim,) = faultline.detect_faults(survey.sites, np.hypot(*(survey.sites - 50).T) < 30).faults
    line = shapely.geometry.shape(rim)
    assert rim.closed
    assert line.is_ring
    assert line.length == pytest.approx(rim.length, rel=1e-3)


def test_geopandas_takes_a_result(result):
    frame = geopandas.GeoDataFrame.from_features(result)
    assert frame["fault"].tolist() == [1, 2]
    assert frame["jump"].tolist() == [fault.typical_jump for fault in result.faults]
    assert frame.geometry.tolist() == [shapely.geometry.shape(fault) for fault in result.faults]


def test_the_newest_columns_of_a_frame_are_last(result):
    features, faults = geopandas.GeoDataFrame.from_features(result), pd.DataFrame(result.faults)
    assert list(features.columns[-3:]) == ["evidence", "strike", "heave"]
    assert list(faults.columns[-6:]) == ["evidence", "strike", "heave", "fields", "opening", "slip"]
    for frame in features, faults:
        assert frame["evidence"].tolist() == [fault.evidence for fault in result.faults]


def test_faults_make_a_frame_and_can_be_copied(survey, result):
    assert pd.DataFrame(result.faults)["length"].tolist() == [fault.length for fault in result.faults]
    assert copy.deepcopy(faultline.Surface(*survey, copy.deepcopy(result)))((20, 20)) == pytest.approx(0.2)


def test_a_plot_draws_each_kind_in_view(survey):
    x = survey.sites[:, 0]
    result = faultline.detect_faults(survey.sites, 0.1 * np.abs(x - 30) + 3 * (x > 70), kinds="jumps_and_creases")
    ax = Figure().subplots()
    assert result.plot(ax, color="white", lw=3) is ax
    jumps, creases = ax.collections
    assert jumps.get_segments()[0][:, 0] == pytest.approx(70, abs=1)
    assert creases.get_segments()[0][:, 0] == pytest.approx(30, abs=1)
    assert jumps.get_linestyle() != creases.get_linestyle()
    assert (jumps.get_linewidth(), creases.get_color().tolist()) == ([3], [[1, 1, 1, 1]])
    assert ax.get_xlim() == pytest.approx((30, 70), abs=5)
    assert ax.get_aspect() == 1


def test_a_plot_goes_on_the_current_axes(result):
    pyplot.switch_backend("agg")
    assert len(result.plot().collections) == 1
    assert len(pyplot.gca().collections) == 1
    pyplot.close()


def test_a_plot_says_that_it_needs_matplotlib(result, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.collections", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        result.plot()


def test_the_import_needs_numpy_alone():
    script = "import sys, faultline; print({'matplotlib', 'pandas', 'shapely'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-B", "-c", script], text=True) == "set()\n"


def write_cloud(path, survey, crs="EPSG:28992"):
    header = laspy.LasHeader(point_format=6)
    header.add_crs(pyproj.CRS(crs))
    cloud = laspy.LasData(header)
    is_tree = np.hypot(*(survey.sites - 20).T) < 8
    cloud.x, cloud.y = (survey.sites + np.array([85_000, 447_000])).T
    cloud.z, cloud.classification = survey.values + 10 * is_tree, np.where(is_tree, 5, 2)
    cloud.write(path)
    return path


def run_example(*arguments):
    example = str(ROOT / "examples/laz_to_geopackage.py")
    with mock.patch.object(sys, "argv", [example, *map(str, arguments)]):
        runpy.run_path(example)


def test_the_example_goes_from_laz_to_geopackage(survey, tmp_path):
    run_example(write_cloud(tmp_path / "town.laz", survey), tmp_path / "walls.gpkg", "--classes", 2, 6, "--min-jump", 2)
    walls = geopandas.read_file(tmp_path / "walls.gpkg")
    assert (len(walls), walls.crs) == (1, "EPSG:28992")
    assert walls.total_bounds == pytest.approx([85_050, 447_000, 85_050, 447_100], abs=1)


def test_the_example_neither_misreads_nor_overwrites_a_cloud(survey, tmp_path):
    cloud = write_cloud(tmp_path / "town.las", survey)
    whole = cloud.read_bytes()
    with pytest.raises(SystemExit):
        run_example(cloud, cloud)
    assert cloud.read_bytes() == whole
    cloud.write_bytes(whole[: -100 * laspy.PointFormat(6).size])
    with pytest.raises(SystemExit, match="cut off after 9900 of 10000"):
        run_example(cloud, tmp_path / "walls.gpkg")
    with pytest.raises(SystemExit, match="in degrees"):
        run_example(write_cloud(cloud, survey, "EPSG:4326"), tmp_path / "walls.gpkg")


def test_the_stubs_name_what_the_binding_has():
    def check(stub, bound):
        declared = {getattr(node, "name", None) for node in stub.body} - {None, "__deepcopy__"}
        assert declared == {name for name in vars(bound) if not name.startswith("_") and name != "version"}
        for node in stub.body:
            if isinstance(node, ast.ClassDef):
                check(node, getattr(bound, node.name))

    check(ast.parse((ROOT / "python/faultline/_core.pyi").read_text()), faultline._core)


def test_the_version_is_the_same_everywhere():
    assert f'"version": "{faultline.__version__}"' in (ROOT / "cmake/vcpkg/faultline/vcpkg.json").read_text()
    assert f"faultline/{faultline.__version__}" in (ROOT / "docs/installing.md").read_text()


PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_in_the_manual_resolve(page):
    def prose(path):
        return re.sub(r"```.*?```", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)

    for link in re.findall(r'(?:\]\(|src=")(?!https:)([^)"]+)', prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings], link


@pytest.mark.parametrize("page", [page for page in PAGES if b"```python" in page.read_bytes()], ids=lambda p: p.name)
def test_the_code_in_the_manual_runs(page, survey, tmp_path, monkeypatch):
    pyplot.switch_backend("agg")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    np.savetxt("survey.csv", np.column_stack(survey), delimiter=",", header="x,y,z", comments="")
    corners = np.arange(9_999).reshape(-1, 3)
    fields = {name: survey.values for name in ("pressure", "density", "P")}
    flow = meshio.Mesh(np.pad(survey.sites, ((0, 0), (0, 1))), [("triangle", corners)], fields)
    for name in ("flow.vtu", "flow.dat") if page.stem == "solvers" else ():
        flow.write(name)
    names = {"sites": survey.sites, "values": survey.values}
    for block in blocks:
        exec(block, names)
    assert names["result"].faults
    pyplot.close("all")
