# A parent that leaves faultline to find Eigen and nanoflann.
include(FetchContent)
FetchContent_Declare(faultline GIT_REPOSITORY "file://${CHECKOUT}" GIT_TAG "${COMMIT}")
FetchContent_MakeAvailable(faultline)
