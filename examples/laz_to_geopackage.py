"""Finds the walls and scarps in a LAS or LAZ file, and writes them to a GeoPackage in its reference system.

pip install "laspy[lazrs]" geopandas
python laz_to_geopackage.py town.laz walls.gpkg --classes 2 6 --min-jump 1
"""

import argparse
import sys

import geopandas
import laspy
import numpy as np

import faultline

parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("cloud", help="a LAS or LAZ file")
parser.add_argument("geopackage", help="gets the layer 'faults'")
parser.add_argument("--classes", type=int, nargs="+", help="those to keep, such as 2 for ground and 6 for buildings")
parser.add_argument("--min-jump", type=float, default=0.0, help="in units of z")
arguments = parser.parse_args()
if not arguments.geopackage.lower().endswith(".gpkg"):
    parser.error(f"{arguments.geopackage} would be overwritten, but is not a .gpkg")

try:
    with laspy.open(arguments.cloud) as reader:
        count, crs = reader.header.point_count, reader.header.parse_crs()
        cloud = reader.read()
    if len(cloud.points) != count:
        raise ValueError(f"it is cut off after {len(cloud.points)} of {count} points")
    if crs and crs.is_geographic:
        raise ValueError("it is in degrees, and must be projected first")

    left_out = np.asarray(cloud.withheld, dtype=bool)
    if arguments.classes:
        left_out |= ~np.isin(cloud.classification, arguments.classes)
    heights = np.ma.array(cloud.z, mask=left_out)
    result = faultline.detect_faults((cloud.x, cloud.y), heights, min_jump=arguments.min_jump)
    if not result.faults:
        sys.exit(f"no faults in {arguments.cloud}: {result}")

    curves = geopandas.GeoDataFrame.from_features(result, crs=crs)
    curves.to_file(arguments.geopackage, layer="faults", driver="GPKG")
except (OSError, RuntimeError, ValueError, laspy.LaspyException) as error:
    sys.exit(f"cannot map {arguments.cloud}: {error}")
print(f"{len(curves)} curves from {result.counts.used} points")
