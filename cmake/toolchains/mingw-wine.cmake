# Builds for 64-bit Windows with Debian's MinGW, and runs the programs under Wine.

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)  # the other variant has no std::thread
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)

# Libraries must be the target's. Those that are only headers are the host's, whose folder comes after MinGW's own.
set(CMAKE_FIND_ROOT_PATH /usr/x86_64-w64-mingw32)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_CXX_FLAGS_INIT "-idirafter /usr/include")

# So that a program needs no DLL beside it.
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
set(ZLIB_USE_STATIC_LIBS ON)

set(CMAKE_CROSSCOMPILING_EMULATOR "${CMAKE_CURRENT_LIST_DIR}/in_wine" "${CMAKE_BINARY_DIR}" wine)
