"""The Conan 2 recipe of the library. `conan create .` packages the headers and runs tests/package on them."""

import os
import re

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.files import copy, load
from conan.tools.layout import basic_layout

required_conan_version = ">=2.1"


class Faultline(ConanFile):
    name = "faultline"
    description = "Finds fault curves in scattered samples of a surface"
    license = "MIT"
    topics = ("scattered-data", "discontinuity-detection", "splines", "header-only")
    package_type = "header-library"
    settings = "os", "arch", "compiler", "build_type"
    exports_sources = "include/*", "cmake/faultline-compiled.cmake", "LICENSE"
    no_copy_source = True
    test_package_folder = "tests/package"

    def set_version(self) -> None:
        cmake_lists = load(self, os.path.join(self.recipe_folder, "CMakeLists.txt"))
        (self.version,) = re.findall(r"project\(faultline VERSION ([0-9.]+)", cmake_lists)

    def requirements(self) -> None:
        self.requires("eigen/[>=3.4.0 <6]", transitive_headers=True)
        self.requires("nanoflann/[>=1.4.3 <2]", transitive_headers=True)

    def validate(self) -> None:
        check_min_cppstd(self, 17)

    def layout(self) -> None:
        basic_layout(self)

    def package_id(self) -> None:
        self.info.clear()

    def package(self) -> None:
        copy(self, "include/*", self.source_folder, self.package_folder)
        copy(self, "cmake/faultline-compiled.cmake", self.source_folder, self.package_folder)
        copy(self, "LICENSE", self.source_folder, os.path.join(self.package_folder, "licenses"))

    def package_info(self) -> None:
        self.cpp_info.set_property("cmake_file_name", "faultline")
        self.cpp_info.set_property("cmake_target_name", "faultline::faultline")
        # The consumer builds faultline::compiled from source, so one package still serves every profile.
        self.cpp_info.set_property("cmake_build_modules", ["cmake/faultline-compiled.cmake"])
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
        if self.settings.os in ("Linux", "FreeBSD"):  # type: ignore[attr-defined]  # Conan has replaced the tuple
            self.cpp_info.system_libs = ["pthread"]
