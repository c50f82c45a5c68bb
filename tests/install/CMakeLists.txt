# A project of someone else's, which knows tribofem only as installed.
cmake_minimum_required(VERSION 3.20)
project(outside LANGUAGES CXX)

find_package(tribofem 0.1 REQUIRED)

# Every installed header must compile with no help from the checkout.
get_target_property(header_folders tribofem::tribofem INTERFACE_INCLUDE_DIRECTORIES)
list(GET header_folders 0 header_folder)
file(GLOB_RECURSE includes RELATIVE ${header_folder} ${header_folder}/*.h)
list(TRANSFORM includes REPLACE ".+" "#include <\\0>\n")
file(WRITE ${PROJECT_BINARY_DIR}/all_headers.cc ${includes})

add_executable(outside outside.cc promised.cc ${PROJECT_BINARY_DIR}/all_headers.cc)
target_link_libraries(outside PRIVATE tribofem::tribofem)
