// A folder that lasts as long as a test.
#pragma once

#include "system/paths.hpp"

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>

namespace cli_test {

class Folder {
public:
    Folder() { std::filesystem::create_directory(folder_); }
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    [[nodiscard]] std::string path(const std::string& name) const { return faultline::cli::utf8_of(place_of(name)); }
    [[nodiscard]] std::ptrdiff_t files() const {
        return std::distance(std::filesystem::directory_iterator(folder_), {});
    }

    void write(const std::string& name, const std::string& text) const {
        std::ofstream(place_of(name), std::ios::binary) << text;
    }

    [[nodiscard]] std::string read(const std::string& name) const {
        std::ifstream in(place_of(name), std::ios::binary);
        return {std::istreambuf_iterator<char>(in), {}};
    }

private:
    [[nodiscard]] std::filesystem::path place_of(const std::string& name) const {
        return folder_ / faultline::cli::path_of(name);
    }

    std::filesystem::path folder_ =
        std::filesystem::temp_directory_path() / ("faultline-test-" + std::to_string(std::random_device()()));
};

}  // namespace cli_test
