# shellcheck shell=bash disable=SC2154
# Sourced by .ci/run: the steps with compilers that Debian does not have. They are installed in build-compilers.

compilers=$root/build-compilers

# check_syntax SCRIPT [CMAKE_ARGUMENT]...
# Runs SCRIPT in bash for each translation unit of the library and the program. Its arguments are the file and the flags
# of the build, with warnings as errors.
check_syntax() {
    install_packages "${program_packages[@]}" "${mpi_packages[@]}" jq
    configure debug -B "$compilers/units" --fresh "${strict[@]}" -DFAULTLINE_BUILD_TESTS=OFF "${@:2}"
    jq -r '.[] | select(.file | contains("/faultline_example_") | not) | .command |
        sub("^[^ ]+ +"; "") | sub(" -o [^ ]+ -c "; " ")' "$compilers/units/compile_commands.json" |
        xargs -P "$jobs" -L 1 bash -o pipefail -c "$1" check_syntax
}

# No version is held, so that what a new compiler refuses shows here first.
step_newest() {
    local prefix=$compilers/conda compiler
    if [[ ! -x $prefix/bin/clang++ || ! -x $prefix/bin/g++ ]]; then
        command -v micromamba >/dev/null || fail "the step 'newest' needs micromamba, to install its compilers"
        micromamba create --quiet --yes --prefix "$prefix" --override-channels -c conda-forge 'clangxx>=23' 'gxx>=16'
    fi
    for compiler in "$prefix"/bin/{clang++,g++}; do
        "$compiler" --version | sed -n 1p
        # They bring their own C library, so Debian's headers come last.
        check_syntax "${compiler@Q} -idirafter /usr/include -fsyntax-only \"\$@\""
    done
}

# Zig brings Clang with the headers of macOS and libc++.
step_macos() {
    local version=13.3 # the first with to_chars for floating point
    local zig=$compilers/zig/ziglang/zig borrowed=$compilers/borrowed
    make_venv
    [[ -x $zig ]] || "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile \
        --target "$compilers/zig" 'ziglang~=0.17.1'
    "$zig" clang --version | sed -n 1p

    # Not all of /usr/include, where a header that only Linux has would be found too.
    mkdir -p "$borrowed"
    ln -sf /usr/include/{CLI,nanoflann.hpp,nlohmann,zconf.h,zlib.h} "$borrowed"

    # Zig would link a libc++ of its own, so it turns off the marks that say what the system's has.
    local marks=_LIBCPP_HAS_VENDOR_AVAILABILITY_ANNOTATIONS
    # `zig c++` knows where the headers are, but fails if no object file comes of it.
    local preprocess="${zig@Q} c++ -target aarch64-macos.$version -U$marks -D$marks=1 -isystem ${borrowed@Q} -E"
    local parse="${zig@Q} clang -target arm64-apple-macos$version -std=c++17 ${warnings[*]} -fsyntax-only"
    # Debian's headers of GDAL and MPI are configured for Linux.
    check_syntax "$preprocess \"\$@\" | $parse -x c++-cpp-output -" -DCMAKE_DISABLE_FIND_PACKAGE_{GDAL,MPI}=ON
}
