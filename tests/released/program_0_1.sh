#!/usr/bin/env bash
# Uses every flag, column and property of release 0.1 (commit 168118a), whose program passes too.
set -euo pipefail
faultline=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "failed on line $LINENO" >&2' ERR
cd "$work"

# A jump of 2 along y = 0.5, with one spike and one value that is missing.
LC_ALL=C awk 'BEGIN {
    print "id;u;v;w"
    for (i = 1; i <= 4000; ++i) {
        x = (i * 0.7548776662) % 1; y = (i * 0.5698402910) % 1
        printf "%d;%.7f;%.7f;%.7f\n", i, x, y, i == 9 ? 50 : i == 10 ? -7 : 0.1 * x + 2 * (y > 0.5)
    }
}' | tr . , >survey.csv
reading=(--columns "u,v,4" --decimal comma --nodata -7)

said=$("$faultline" survey.csv "${reading[@]}" --min-jump 1 --min-length 0.5 --kinds jump,crease --noise 0.001 \
    --method auto --threads 1 --crs EPSG:28992 --quiet --points points.csv --spikes spikes.csv \
    -o a.geojson -o a.json -o a.csv -o a.bln -o a.gmt -o a.svg)
[[ -z $said ]]
[[ $(head -n 1 points.csv) == x,y,f,indicator,flagged* && $(grep -c '' points.csv) == 4000 ]]
[[ $(head -n 1 spikes.csv) == x,y,f* && $(tail -n +2 spikes.csv | cut -d, -f3) == 50 ]]
[[ $(head -n 1 a.csv) == fault,kind,x,y,f_left,f_right* && $(tail -n +2 a.csv | cut -d, -f1,2 | uniq) == 1,jump ]]
[[ $(head -n 1 a.bln | cut -d, -f1) == $(($(grep -c '' a.bln) - 1)) ]]
cmp a.geojson a.json
properties='"fault":1,"kind":"jump","closed":false,"length":.*"jump":.*"largest_jump":.*"width":.*"slope_change":.*"significance":'
grep -q "$properties" a.geojson
grep -qF '@Nfault|kind|closed|length|jump|largest_jump|width|slope_change|significance' a.gmt
grep -q 28992 a.geojson
grep -q 28992 a.gmt
grep -q '</svg>' a.svg

"$faultline" - "${reading[@]}" --method paper --threshold 2 -q --output paper.csv <survey.csv
grep -q '^1,jump,' paper.csv
"$faultline" survey.csv "${reading[@]}" --lonlat -q -o degrees.geojson
grep -qE '"length":11[0-9]{4}\.' degrees.geojson # metres

[[ $("$faultline" - --decimal point --nodata none <<<$'0 0 1.5\n1 0 2.5\n0 1 -9999') == *"3 read"* ]]
[[ $("$faultline" --version) == *[0-9].[0-9]* && $("$faultline" --help) == *--min-jump* ]]

status_of() { "$faultline" "$@" >/dev/null 2>&1 && echo 0 || echo $?; }
[[ $(status_of survey.csv "${reading[@]}" --min-jump 9) == 0 ]]
[[ $(status_of absent.csv) == 1 ]]
[[ $(status_of survey.csv --no-such-flag) == 2 ]]
