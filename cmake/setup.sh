# shellcheck shell=bash disable=SC2034
# Sourced by the run scripts: installs missing system packages and configures the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
export CMAKE_BUILD_PARALLEL_LEVEL=$jobs CTEST_PARALLEL_LEVEL=${CTEST_PARALLEL_LEVEL:-$jobs}

library_packages=(g++ make cmake libeigen3-dev libnanoflann-dev)
program_packages=("${library_packages[@]}" libcli11-dev nlohmann-json3-dev libgdal-dev zlib1g-dev)
mpi_packages=(libopenmpi-dev openmpi-bin)
python_packages=(python3-dev python3-venv)
test_packages=("${program_packages[@]}" "${mpi_packages[@]}" catch2)

fail() {
    echo "$0: $*" >&2
    exit 1
}

# install_packages DEBIAN_PACKAGE...
# Without apt this does nothing, and configure says what is needed if something is missing.
install_packages() {
    command -v apt-get >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        command -v sudo >/dev/null || fail "packages are missing; as root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    # Standard input and output are the program's. One unreachable source fails the update, yet seldom the install.
    "${apt[@]}" update </dev/null >&2 || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2 ||
        fail "apt-get could not install ${missing[*]}"
}

# For LAZ, which is optional, so this never fails. Debian 12 has no LASzip: micromamba, if it is there, then puts that of
# conda-forge in build/laszip.
export LASzip_ROOT=${LASzip_ROOT:-$root/build/laszip}
install_laszip() {
    [[ -d $LASzip_ROOT ]] || ! command -v apt-get >/dev/null && return 0
    if [[ $(apt-cache policy liblaszip-dev 2>/dev/null) =~ Candidate:\ [0-9] ]]; then
        (install_packages liblaszip-dev) || true
    elif command -v micromamba >/dev/null; then
        echo "Installing LASzip in $LASzip_ROOT" >&2
        # Without its dependencies, whose C++ library would replace the system's.
        micromamba create --quiet --yes --no-deps --prefix "$LASzip_ROOT" --override-channels -c conda-forge \
            'laszip>=3.4' </dev/null >&2 || echo "The program will not read LAZ" >&2
    fi
}

# Makes build/venv, with python/requirements.txt installed in it, unless it is up to date. PYTHON names the interpreter.
venv=$root/build/venv
with_python=(-DFAULTLINE_BUILD_PYTHON=ON -DPython_EXECUTABLE="$venv/bin/python")
make_venv() {
    install_packages "${python_packages[@]}"
    local requirements=$root/python/requirements.txt
    cmp -s "$requirements" "$venv/requirements.txt" && return
    echo "Installing python/requirements.txt in build/venv" >&2
    "${PYTHON:-python3}" -m venv "$venv" || fail "could not make build/venv. It needs Python 3.10 or later."
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile -r "$requirements" >&2 ||
        fail "pip could not install python/requirements.txt"
    cp "$requirements" "$venv"
}

# configure PRESET [CMAKE_ARGUMENT]...
# Silent unless it fails.
configure() {
    local log
    log=$(cmake -S "$root" --preset "$@" 2>&1 </dev/null) && return
    echo "$log" >&2
    fail "could not configure the build. It needs a C++17 compiler, CMake 3.21, Eigen 3.4 and nanoflann 1.4, with" \
        "CLI11 2 and nlohmann JSON 3.9 for the program and Catch2 2.13 for the tests, or later versions. See docs/installing.md."
}

# Builds build/bin/faultline and nothing else.
build_program() {
    install_packages "${program_packages[@]}"
    install_laszip
    # The program does not need Catch2, but a build that has the tests keeps them.
    local tests=OFF
    [[ -f $root/build/tests/CTestTestfile.cmake ]] && tests=ON
    configure release -DFAULTLINE_BUILD_EXAMPLES=ON -DFAULTLINE_BUILD_TESTS=$tests
    cmake --build "$root/build" --target faultline_cli </dev/null >&2 || fail "could not build the program"
}
