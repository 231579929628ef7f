#include "making.hpp"

namespace cli_test {
namespace {

/// A netCDF file in the making.
class NetcdfFile {
public:
    using Array = std::shared_ptr<GDALMDArray>;

    NetcdfFile() {
        const std::array<const char*, 2> classic{"FORMAT=NC", nullptr};
        file_.reset(driver_named("netCDF").CreateMultiDimensional(path().c_str(), nullptr, classic.data()));
    }

    void add_dimension(const std::string& name, std::size_t size) {
        dimensions_[name] = file_->GetRootGroup()->CreateDimension(name, "", "", size);
    }

    Array add(const std::string& name, const Names& over, const Numbers& values, GDALDataType type = GDT_Float64,
              const OGRSpatialReference* system = nullptr) {
        std::vector<std::shared_ptr<GDALDimension>> dimensions;
        std::vector<std::size_t> sizes;
        for (const std::string& one : over) sizes.push_back(dimensions.emplace_back(dimensions_.at(one))->GetSize());
        Array array = file_->GetRootGroup()->CreateMDArray(name, dimensions, GDALExtendedDataType::Create(type));
        if (system != nullptr) REQUIRE(array->SetSpatialRef(system));
        REQUIRE(array->Write(std::array<GUInt64, 3>{}.data(), sizes.data(), nullptr, nullptr,
                             GDALExtendedDataType::Create(GDT_Float64), values.data()));
        return array;
    }

    void add_axis(const std::string& name, const Numbers& ticks, const std::string& units = "") {
        add_dimension(name, ticks.size());
        add(name, {name}, ticks)->SetUnit(units);
    }

    /// No array may be held any more. Returns the path.
    std::string close() {
        dimensions_.clear();
        file_.reset();
        return path();
    }

    Folder folder;

private:
    [[nodiscard]] std::string path() const { return folder.path("a.nc"); }

    GDALDatasetUniquePtr file_;
    std::map<std::string, std::shared_ptr<GDALDimension>> dimensions_;
};

void set_numbers(GDALMDArray& array, const std::string& name, const Numbers& numbers, GDALDataType type) {
    REQUIRE(array.CreateAttribute(name, {numbers.size()}, GDALExtendedDataType::Create(type))
                ->Write(numbers.data(), numbers.size()));
}

}  // namespace

TEST_CASE("netcdf: a grid lies on its own coordinates, in any order of its dimensions") {
    const auto [order, cells, band] = GENERATE(table<Names, Numbers, std::string>({
        {{"lat", "lon"}, {1, 2, 3, 4, 5, 6}, "z"},
        {{"lon", "lat"}, {1, 4, 2, 5, 3, 6}, "z"},
        {{"lon", "time", "lat"}, {0, 0, 1, 4, 0, 0, 2, 5, 0, 0, 3, 6}, "z_2"},
    }));
    NetcdfFile file;
    file.add_axis("lon", {200, 201, 203}, GENERATE("degrees_east", "degreeE"));
    file.add_axis("lat", {40, 41}, "degrees_N");
    file.add_axis("time", {0, 1}, "days");
    file.add("z", order, cells);
    const Table table = read_file(file.close(), with_columns({"x", "y", band}));
    CHECK(numbers_of(table) == Numbers{200, 41, 4, 201, 41, 5, 203, 41, 6, 200, 40, 1, 201, 40, 2, 203, 40, 3});
    CHECK(table.crs.kind == Crs::Kind::geographic);
    CHECK(table.warnings.empty());
}

TEST_CASE("netcdf: a curved grid lies on the coordinates that it lists") {
    NetcdfFile file;
    file.add_dimension("j", 2);
    file.add_dimension("i", 2);
    file.add("lon", {"j", "i"}, {10, 11, 10.5, 11.5})->SetUnit("degrees_east");
    file.add("lat", {"j", "i"}, {41, 41.5, 40, 40.5})->SetUnit("degrees_north");
    file.add("z", {"j", "i"}, {1, 2, 3, 4})
        ->CreateAttribute("coordinates", {}, GDALExtendedDataType::CreateString())
        ->Write("lon lat");
    CHECK(numbers_of(read_file(file.close(), {})) == Numbers{10, 41, 1, 11, 41.5, 2, 10.5, 40, 3, 11.5, 40.5, 4});
}

TEST_CASE("netcdf: axes in kilometres are brought into the unit of the system, and contradict a flag in metres") {
    NetcdfFile file;
    file.add_axis("x", {500, 501}, "km");
    file.add_axis("y", {5701, 5700}, "km");
    const OGRSpatialReference system = system_named("EPSG:32631");
    const bool has_system = GENERATE(true, false);
    file.add("z", {"y", "x"}, {1, 2, 3, 4}, GDT_Float64, has_system ? &system : nullptr);
    const std::string path = file.close();
    const Table table = read_file(path, {});
    CHECK(table.samples.front().x == (has_system ? 500000 : 500));
    CHECK((run_with({path, "--crs", "EPSG:32631"}).status == ExitStatus::success) == has_system);
}

TEST_CASE("netcdf: every mark of CF for cells without data is heeded") {
    const auto [name, numbers, type, kept] = GENERATE(table<std::string, Numbers, GDALDataType, Numbers>({
        {"valid_min", {2}, GDT_Int16, {20, 30, 40}},
        {"valid_max", {3}, GDT_Int16, {10, 20, 30}},
        {"valid_range", {2, 3}, GDT_Int16, {20, 30}},
        {"valid_range", {20, 30}, GDT_Float32, {20, 30}},  // of the unpacked values
        {"missing_value", {1, 3}, GDT_Int16, {20, 40}},
    }));
    CAPTURE(name, numbers);
    NetcdfFile file;
    file.add_axis("x", {0, 1});
    file.add_axis("y", {1, 0});
    {
        const NetcdfFile::Array z = file.add("z", {"y", "x"}, {1, 2, 3, 4}, GDT_Int16);
        z->SetScale(10);
        set_numbers(*z, name, numbers, type);
    }
    Numbers values;
    for (const Sample& sample : read_file(file.close(), {}).samples.all()) values.push_back(sample.f);
    CHECK(values == kept);
}

TEST_CASE("netcdf: a file that lacks even its last value is refused") {
    NetcdfFile file;
    file.add_axis("x", {0, 1});
    file.add_axis("y", {1, 0});
    for (const char* name : {"amplitude", "z"}) file.add(name, {"y", "x"}, {1, 2, 3, 4});
    const std::string path = file.close(), whole = file.folder.read("a.nc");
    CHECK(read_file(path, {}).samples.size() == 4);
    for (std::size_t size = 4; size < whole.size(); size += 7) {
        CHECK_THAT(refusal_of(whole.substr(0, size)), ContainsSubstring("cut off"));
    }
}

TEST_CASE("netcdf: a surface states its range, and comes back where it was") {
    const Folder folder;
    std::string survey;
    for (int i = 0; i < 100; ++i)
        survey += faultline::detail::io::concatenated(200 + i % 10, ',', i / 10, ',', i % 10, '\n');
    CHECK(run_with({"-", "--surface", folder.path("a.nc")}, survey).err.empty());
    CHECK(read_file(folder.path("a.nc"), {}).samples.front().x == 200);
    const GDALDatasetUniquePtr file(GDALDataset::Open(folder.path("a.nc").c_str(), GDAL_OF_MULTIDIM_RASTER));
    const auto range = file->GetRootGroup()->OpenMDArray("f")->GetAttribute("actual_range");
    REQUIRE(range);
    CHECK_THAT(range->ReadAsDoubleArray(), Catch::Matchers::Approx(Numbers{0, 9}).margin(1e-6));
}

TEST_CASE("netcdf: variables are fields only if they share a grid") {
    NetcdfFile file;
    file.add_axis("x", {0, 1});
    file.add_axis("y", {0, 1});
    file.add_axis("xu", {0.5, 1.5});
    file.add("p", {"y", "x"}, {1, 2, 3, 4});
    file.add("q", {"y", "x"}, {5, 6, 7, 8});
    file.add("u", {"y", "xu"}, {1, 2, 3, 4});
    const std::string path = file.close();
    CHECK(numbers_of(read_file(path, with_columns({"x", "y", "p", "q"}))) ==
          Numbers{0, 1, 3, 7, 1, 1, 4, 8, 0, 0, 1, 5, 1, 0, 2, 6});
    CHECK_THROWS_WITH(read_file(path, with_columns({"x", "y", "p", "u"})),
                      ContainsSubstring("p and u are on different grids"));
}

}  // namespace cli_test
