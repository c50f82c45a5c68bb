cmake_minimum_required(VERSION 3.20)
project(tribofem VERSION 0.2.0 DESCRIPTION "Finite elements for tribology" LANGUAGES C CXX)

option(TRIBOFEM_TESTS "Build the tests" ON)
option(TRIBOFEM_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON) # so that a shared library can hold the same objects as the program

include(src/cmake/dependencies.cmake)
if(missing)
  message(FATAL_ERROR "tribofem needs:${missing}\nOn Debian and Ubuntu, ./dev installs them.")
endif()

# Nothing reads errno after a function of mathematics, and a square root that need not set it is one instruction.
add_compile_options(-fno-math-errno -fno-semantic-interposition -Wall -Wextra -Wpedantic $<$<BOOL:${TRIBOFEM_WERROR}>:-Werror>)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_link_options(LINKER:--as-needed) # every shared library that is loaded costs start-up time

  # The GNU linker takes 40 s over deal.II's 200 libraries; these take 2 s or less.
  include(CheckLinkerFlag)
  foreach(linker mold gold lld)
    check_linker_flag(CXX -fuse-ld=${linker} has_${linker})
    if(has_${linker})
      add_link_options(-fuse-ld=${linker})
      break()
    endif()
  endforeach()
endif()

# The library: the physics and what it stands on.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/core/*.cc src/theory/*.cc src/numerics/*.cc src/mesh/*.cc
  src/fem/*.cc src/materials/*.cc src/lubrication/*.cc src/clutch/*.cc src/contact/*.cc)
add_library(tribofem_library STATIC ${library_sources})
set_target_properties(tribofem_library PROPERTIES OUTPUT_NAME tribofem)
target_include_directories(tribofem_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
target_link_libraries(tribofem_library PUBLIC tribofem::dependencies)

# The frame: case files in, reports out.
file(GLOB_RECURSE frame_sources CONFIGURE_DEPENDS src/input/*.cc src/output/*.cc)
add_library(tribofem_frame STATIC ${frame_sources})
target_link_libraries(tribofem_frame PUBLIC tribofem_library)

# The commands, and the problems. Each of those registers itself, so all their objects must be linked.
file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS src/app/*.cc)
list(FILTER app_sources EXCLUDE REGEX "/main[.]cc$")
add_library(tribofem_app OBJECT ${app_sources})
target_link_libraries(tribofem_app PUBLIC tribofem_frame)
file(GLOB_RECURSE problem_sources CONFIGURE_DEPENDS problems/*.cc)
add_library(tribofem_problems OBJECT ${problem_sources})
target_include_directories(tribofem_problems PRIVATE .)
target_link_libraries(tribofem_problems PUBLIC tribofem_frame)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
  # A declared key lives in its group. GCC takes it for a reference into the temporary string of its help.
  target_compile_options(tribofem_problems PRIVATE -Wno-dangling-reference)
endif()

target_compile_options(tribofem_problems PRIVATE $<$<CONFIG:Release>:-O1>) # they only read keys and report

include(src/cmake/unity.cmake)
foreach(part library frame app problems)
  tribofem_compile_by_folder(tribofem_${part})
endforeach()

add_executable(tribofem src/app/main.cc)
include(src/cmake/load_order.cmake)
tribofem_load_busiest_first(tribofem)
target_link_libraries(tribofem PRIVATE tribofem_problems tribofem_app)
set_source_files_properties(src/core/runtime.cc PROPERTIES COMPILE_DEFINITIONS TRIBOFEM_VERSION="${PROJECT_VERSION}")

include(src/cmake/tables.cmake)
include(src/cmake/python.cmake)
include(src/cmake/install.cmake)
include(src/cmake/package.cmake)

if(TRIBOFEM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
