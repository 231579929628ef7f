#!/usr/bin/env bash
# Uses every flag, column and property that release 0.3 added, and the formats that need no GDAL.
set -euo pipefail
export LC_ALL=C
faultline=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "failed on line $LINENO" >&2' ERR
cd "$work"

# North of y = 0.5, z is 4 higher, and the ground has moved 4 to the east and 3 to the north. The phase wraps after 10.
awk 'BEGIN {
    print "x,y,z,u,v,phase"
    for (i = 1; i <= 2500; ++i) {
        x = (i * 0.7548776662) % 1; y = (i * 0.5698402910) % 1; north = y > 0.5
        printf "%.7f,%.7f,%.7f,%d,%d,%.7f\n", x, y, x + 4 * north, 4 * north, 3 * north, (20 * x + 4 * north) % 10
    }
}' >a.csv
run() { "$faultline" a.csv --quiet --columns "$@"; }
# The cell of a named column in the middle row of a table, to the nearest whole number.
middle() {
    awk -F, -v name="$2" 'NR == 1 { for (k = 1; k <= NF; ++k) if ($k == name) column = k }
        { cells[NR] = $column } END { if (column) printf "%.0f", cells[int(NR / 2) + 1] }' "$1"
}

said=$(run x,y,z --min-evidence 2 --profiles 1 -o f.svg -o f.geojson -o f.csv -o f.pol -o f.zmap -o f.vtp -o f.vtk \
    --polygons p.geojson --polygons p.csv --polygons p.bln --polygons p.pol --breaklines l.zmap --junctions j.vtp \
    --cell 0.1 --surface s.irap --surface s.gri --surface-error e.csv \
    --contours c.csv --contours c.geojson --interval 0.5 2>&1)
[[ -z $said ]]
[[ $(head -n 1 f.csv) == fault,kind,x,y,f_left,f_right,uncertainty,jump_error,width,evidence* ]]
grep -q '"jump_error":.*"evidence":.*"strike":.*"heave":' f.geojson
grep -q 'distance along the fault' f.svg
[[ $(tail -n 1 f.pol) == 999* && $(grep -c '^999' p.pol) == 1 ]]
grep -q 'SEG I.D.' f.zmap
grep -q 'NumberOfLines="1"' f.vtp
grep -q 'Name="f_left"' f.vtp
grep -q 'NumberOfVerts="0"' j.vtp
grep -aq '^LINES 1 ' f.vtk
[[ $(head -n 1 p.csv) == polygon,fault,jump,strike,heave,ring,x,y,z* && $(middle p.csv jump) == 4 ]]
grep -q '"polygon":1,"fault":1,.*"type":"Polygon"' p.geojson
[[ $(head -n 1 e.csv) == x,y,f* && $(middle e.csv f) == 0 ]]
[[ $(head -n 1 c.csv) == contour,level,x,y* ]]
grep -q '"level":4.5' c.geojson
for grid in s.irap s.gri; do
    "$faultline" $grid --quiet --points back.csv
    [[ $(grep -c '' back.csv) == 101 ]]
done
run x,y,z --min-evidence 1e9 -o none.csv
[[ $(grep -c '' none.csv) == 1 ]]

run x,y,u,v --vector -o v.csv -o v.geojson
[[ $(head -n 1 v.csv) == *,jump,left_u,right_u,jump_error_u,left_v,right_v,jump_error_v,opening,slip,opening_error,slip_error* ]]
[[ $(middle v.csv jump) == 5 && $(middle v.csv opening) == 3 && $(middle v.csv slip) == 4 ]]
grep -q '"jump_u":.*"jump_v":.*"opening":.*"slip":' v.geojson

run x,y,phase --period 10 -o w.csv
[[ $(middle w.csv jump) == 4 && $(tail -n 1 w.csv) == 1,* ]]

for curves in f.geojson f.pol f.zmap; do
    run x,y,z --measure $curves -o m.csv
    [[ $(($(middle m.csv f_left) - $(middle m.csv f_right))) == [345] && $(tail -n 1 m.csv) == 1,* ]]
done

# On a given line, beyond the samples where the bound holds, and outside the polygon.
printf '0.2 0.2 2\n0.4 0.2 2\n999 999 999\n' >ditch.pol
printf '5,1\n-1,-1\n3,-1\n3,2\n-1,2\n-1,-1\n' >boundary.bln
printf 'x,y\n0.3,0.2\n2,0.8\n4,0.8\n' >wells.csv
run x,y,z --through ditch.pol --bounds ,5 --fill --clip boundary.bln --at wells.csv --surface at.csv
awk -F, 'NR == 2 && $3 > 1.9 && $3 < 2.1 || NR == 3 && $3 > 4 && $3 <= 5 || NR == 4 && $3 == "nan" { ++right }
    END { exit right != 3 }' at.csv
