# shellcheck shell=bash disable=SC2154
# Sourced by .ci/run: the steps that build for another platform, without GDAL and MPI, and run there under an emulator.

foreign_name='Höhe 断层 🌋' # no one code page of Windows holds it
survey_side=200          # in spacings

# A wavy fault, a ring and a crease, under noise.
print_survey() {
    awk -v side=$survey_side 'BEGIN {
        srand(1)
        for (i = 0; i < side * side; ++i) {
            x = rand(); y = rand()
            f = 0.3 * x * x + (y > 0.7 + 0.1 * sin(6 * x)) + 0.5 * ((x - 0.3) ^ 2 + (y - 0.35) ^ 2 < 0.02)
            printf "%.4f,%.4f,%.5f\n", side * x, side * y, f + 4 * (y < 0.1) * (0.1 - y) + 0.01 * (rand() - rand())
        }
    }'
}

# A LAS file of one point, (26, 2573, 10), whose bytes include the end of a DOS text and CR LF.
print_las() {
    zeros() { head -c "$1" /dev/zero; }
    printf 'LASF' && zeros 20
    printf '\1\2' && zeros 68                                 # version
    printf '\343\0\343\0\0\0\0\0\0\0\0\24\0\1\0\0\0' && zeros 20 # sizes, format and count
    printf '\0\0\0\0\0\0\360\77%.0s' x y z && zeros 72        # scales of 1
    printf '\32\0\0\0\r\n\0\0\n\0\0\0' && zeros 8
}

# farthest_vertex A B
# Of the faults in the CSV file A, from the fault of the same number in B.
farthest_vertex() {
    awk -F, 'FNR == 1 { next }
        NR == FNR { k = ++count[$1]; x[$1, k] = $3; y[$1, k] = $4; next }
        {
            least = 1e18
            for (k = 1; k < count[$1]; ++k) {
                u = x[$1, k + 1] - x[$1, k]; v = y[$1, k + 1] - y[$1, k]; p = $3 - x[$1, k]; q = $4 - y[$1, k]
                t = (p * u + q * v) / (u * u + v * v); t = t < 0 ? 0 : t > 1 ? 1 : t
                squared = (p - t * u) ^ 2 + (q - t * v) ^ 2
                if (squared < least) least = squared
            }
            if (least > most) most = least
        }
        END { printf "%.2g\n", sqrt(most) }' "$2" "$1"
}

# compare_with_native FLAG...
compare_with_native() {
    local tolerance=0.1 distance # in spacings: below the error that the sampling leaves
    local arguments=(survey.csv --kinds 'jump,crease' "$@")
    [[ $("$root/build/bin/faultline" "${arguments[@]}" -o native.csv) == *"Faults   3"* ]] || fail "no 3 faults natively"
    expect "Faults   3" "${arguments[@]}" -o foreign.csv
    distance=$({ farthest_vertex native.csv foreign.csv && farthest_vertex foreign.csv native.csv; } | sort -g | tail -1)
    echo "faultline ${arguments[*]}: the curves are within $distance spacings of the native ones"
    awk "BEGIN { exit !($distance < $tolerance) }" || fail "that is more than $tolerance"
}

# expect TEXT ARGUMENT...
# Runs the array `program`, which must say TEXT. It must succeed, unless TEXT is the start of an error.
expect() {
    local said status=0
    said=$("${program[@]}" "${@:2}" 2>&1) || status=$?
    [[ $said == *"$1"* ]] || fail "expected '$1' from faultline ${*:2}, but got: $said"
    [[ $1 == faultline:* ]] || ((status == 0)) || fail "faultline ${*:2} ended with status $status"
    [[ $1 != faultline:* ]] || ((status != 0)) || fail "faultline ${*:2} reported success"
}

# What the tests in tests/cli cannot see, since they call the program as a function.
check_process() {
    local listed=$'x,y,f,indicator,flagged\n26,2573,10,'
    print_las >point.las
    expect "$listed" - -q --points /dev/stdout < <(print_las)
    echo earlier >log
    "${program[@]}" - -q --points /dev/stdout <point.las >>log
    [[ $(<log) == earlier$'\n'"$listed"* ]] || fail "standard output was not added to, byte for byte"

    mkdir "$foreign_name"
    cp survey.csv "$foreign_name.csv"
    echo old >"$foreign_name.svg"
    expect "Wrote    $foreign_name.svg" "$foreign_name.csv" --tile 120 --scratch "$foreign_name" -o "$foreign_name.svg"
    grep -qF "$foreign_name.csv: 2 faults" "$foreign_name.svg" || fail "the old picture was not replaced"
    rmdir "$foreign_name" || fail "a scratch file was left"
    expect "faultline: $foreign_name: cannot be opened" "$foreign_name"

    compare_with_native
    compare_with_native --tile 120
}

check_windows_process() {
    gzip <point.las | expect 26,2573,10 - -q --points /dev/stdout
    expect "Wrote    NUL" point.las --points NUL

    # Wine makes a drive or a share of any folder that is linked there.
    local devices=$root/build-windows/wine/dosdevices place
    mkdir -p disk/strips "$devices/unc/server"
    ln -sfn "$PWD/disk" "$devices/d:"
    ln -sfn "$PWD/disk" "$devices/unc/server/share"
    for place in 1.csv 2.CSV 3.csvx; do echo "${place%.*},1,1" >"disk/strips/$place"; done
    for place in "disk\\" "D:\\" d:/ "\\\\server\\share\\"; do
        echo old >disk/out.csv
        expect "2 read" "${place}strips\\*.csv" --points "${place}out.csv" --scratch "$place"
        grep -q ^2,1,1 disk/out.csv || fail "nothing was written to $place"
    done

    # Through cmd, since Wine passes on neither TMP nor the name of a redirected file.
    local folder=${foreign_name// /}
    local program=("${wine[@]}" cmd /c set "TMP=D:\\$folder&&" '..\bin\faultline.exe')
    expect "faultline: cannot make a scratch file in D:\\$folder" point.las --tile 1
    mkdir "disk/$folder"
    expect "1 read" point.las --tile 1
    expect "faultline: point.las is the input" - --points point.las '<point.las'
}

check_arm_process() {
    # shellcheck disable=SC2094
    expect "faultline: point.las is the input" - --points point.las <point.las
    gzip <point.las | expect "faultline: standard input: this is compressed" - # Debian has no cross zlib for ARM
}

# test_platform PRESET
# Builds it, runs the array `program` in build-PRESET/work, and then the tests.
test_platform() {
    build_program
    configure "$1" "${strict[@]}"
    cmake --build --preset "$1"
    rm -rf "build-$1/work"
    mkdir "build-$1/work"
    (
        cd "build-$1/work" || exit
        print_survey >survey.csv
        check_process
        "check_$1_process"
    )
    ctest --preset "$1"
}

step_windows() {
    install_packages "${library_packages[@]}" libcli11-dev nlohmann-json3-dev catch2 \
        g++-mingw-w64-x86-64-posix libz-mingw-w64-dev wine wine64
    in_wine=("$root/cmake/toolchains/in_wine" "$root/build-windows")
    local wine=("${in_wine[@]}" wine)
    local program=("${wine[@]}" ../bin/faultline.exe)

    # Wine's services are started once. Otherwise each test would start them, and wait until they let go of its output.
    mkdir -p build-windows/wine
    "${in_wine[@]}" wineserver --kill || true # one that a build by hand has left
    trap '"${in_wine[@]}" wineserver --kill' EXIT
    { "${in_wine[@]}" wineserver --persistent && "${wine[@]}" wineboot; } </dev/null &>build-windows/wine.log ||
        fail "Wine did not start: see build-windows/wine.log"
    test_platform windows
}

step_arm() {
    install_packages "${library_packages[@]}" libcli11-dev nlohmann-json3-dev catch2 g++-aarch64-linux-gnu qemu-user
    local program=(qemu-aarch64 -cpu cortex-a53 -L /usr/aarch64-linux-gnu ../bin/faultline)
    test_platform arm
}
