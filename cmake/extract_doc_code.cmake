# faultline_extract_doc_code(OUTPUT PAGE...)
#
# Writes the ```cpp blocks of the Markdown pages to one source file, so that the manual cannot drift from the API.
# - A block is a run of statements, and sees no other block. It may define structs and lambdas, but not functions.
# - It may use, or declare anew, `sites` (Eigen::MatrixX2d), `values` (Eigen::VectorXd) and `result`.
# - Its #include lines move to the top of the file, which always has <faultline/faultline.hpp>.
# - A listing that is not meant to compile is fenced as ```c++.
function(faultline_extract_doc_code output)
    set(fence "```cpp\n")
    set(include_line "#include *<[^>\n]*>")
    set(includes "#include <faultline/faultline.hpp>")
    set(functions "")
    set(count 0)
    foreach(page IN LISTS ARGN)
        file(READ "${page}" text)
        string(LENGTH "${text}" page_length)
        set(rest "${text}")
        string(FIND "${rest}" "${fence}" start)
        while(start GREATER_EQUAL 0)
            string(LENGTH "${fence}" fence_length)
            math(EXPR start "${start} + ${fence_length}")
            string(SUBSTRING "${rest}" ${start} -1 rest)

            # The #line directive makes the compiler's errors point into the page.
            string(LENGTH "${rest}" rest_length)
            math(EXPR offset "${page_length} - ${rest_length}")
            string(SUBSTRING "${text}" 0 ${offset} before)
            string(REGEX MATCHALL "\n" line_ends "${before}\n")
            list(LENGTH line_ends line)

            string(FIND "${rest}" "```" end)
            if(end LESS 0)
                message(FATAL_ERROR "${page}:${line}: this block of code is not closed")
            endif()
            string(SUBSTRING "${rest}" 0 ${end} code)
            string(REGEX MATCHALL "${include_line}" found "${code}")
            list(APPEND includes ${found})
            string(REGEX REPLACE "${include_line}" "" code "${code}")

            math(EXPR count "${count} + 1")
            # Inline and never called, so it is checked but no code is made for it.
            string(APPEND functions "\ninline void block_${count}() {\n#line ${line} \"${page}\"\n${code}}\n")
            string(FIND "${rest}" "${fence}" start)
        endwhile()
    endforeach()

    list(REMOVE_DUPLICATES includes)
    list(JOIN includes "\n" includes)
    file(CONFIGURE OUTPUT "${output}" @ONLY CONTENT [[
@includes@

extern Eigen::MatrixX2d sites;
extern Eigen::VectorXd values;
extern faultline::Result<double> result;
@functions@]])
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
endfunction()
