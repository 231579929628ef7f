"""The test package of `conan create`: builds and runs the consumers in this folder."""

import os

from conan import ConanFile
from conan.tools.build import can_run
from conan.tools.cmake import CMake, CMakeToolchain, cmake_layout


class FaultlineTestPackage(ConanFile):
    settings = "os", "arch", "compiler", "build_type"
    generators = "CMakeDeps"

    def requirements(self) -> None:
        self.requires(self.tested_reference_str)

    def layout(self) -> None:
        cmake_layout(self)

    def generate(self) -> None:
        toolchain = CMakeToolchain(self)
        toolchain.user_presets_path = False
        toolchain.generate()

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()
        cmake.build(target="compiled_consumers")

    def test(self) -> None:
        if can_run(self):
            for program in ("consumer", "compiled/through_plugin", "compiled/mixed"):
                self.run(os.path.join(self.cpp.build.bindir, program), env="conanrun")
