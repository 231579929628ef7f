// What differs between operating systems. Either posix.cpp or windows.cpp defines it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace faultline::cli::os {

#ifdef _WIN32
inline constexpr bool is_windows = true;
#else
inline constexpr bool is_windows = false;
#endif

enum StandardDescriptor { standard_in, standard_out, standard_err };

// The process

/// Makes the standard streams carry bytes unchanged, a terminal show UTF-8, and a write that cannot be done fail.
void prepare_process();

/// Those after the program's name, in UTF-8.
std::vector<std::string> arguments(int argc, char** argv);

bool is_terminal(int descriptor);

/// That of the machine, or less if the process or its container has a limit.
double memory_bytes();

/// A hint that this memory is about to be filled, which takes much longer a small page at a time.
void advise_large_pages(void* start, std::size_t bytes);

// Names

/// Empty if there is no telling.
std::filesystem::path absolute_path(const std::filesystem::path& path);

/// Without links. Sets `error` unless there is such a folder.
std::filesystem::path real_folder(const std::filesystem::path& folder, std::error_code& error);

/// Whether they are spelled alike, as far as the system tells spellings apart. Neither need exist.
bool is_same_name(const std::filesystem::path& a, const std::filesystem::path& b);

/// Leads to the file on which the descriptor is open, if it is open on one.
std::filesystem::path path_behind(StandardDescriptor descriptor);

enum class Access { granted, denied, in_use };

/// Of a file that exists.
Access access_to_replace(const std::filesystem::path& file);

std::string temporary_folder();

/// May be called in the handler of a signal. Whether the file is gone: Windows keeps one that is open.
bool remove_at_once(const std::filesystem::path& file);

// Descriptors. A failure gives a negative number or null, and sets errno.

/// A new file that goes when it is closed, however the process ends.
int open_temporary(const std::filesystem::path& folder);
void close_file(int descriptor);
bool is_open_for_writing(int descriptor);

/// These return how many bytes they moved, which may be fewer than asked. Several threads may read at once.
std::int64_t read_at(int descriptor, void* to, std::size_t bytes, std::uint64_t offset);
std::int64_t write_at(int descriptor, const void* from, std::size_t bytes, std::uint64_t offset);
std::int64_t write_on(int descriptor, const void* from, std::size_t bytes);

/// The first bytes of the file, to be read only.
const char* map_file(int descriptor, std::size_t bytes);
void unmap_file(std::string_view mapped);

}  // namespace faultline::cli::os
