# MPI is optional, and only the project's own programs look for it. A user of faultline/mpi.hpp links their own.

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
    message(STATUS "MPI was not found: faultline-mpi and its tests will not be built")
endif()

# For tests. Open MPI then stays on this machine, in shared memory, and runs as root and on few cores. It also keeps
# some memory to the end, which is no leak of ours.
set(faultline_mpi_environment
    OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1 OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_plm=isolated
    OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_rmaps_base_oversubscribe=1
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 ASAN_OPTIONS=detect_leaks=0)
