find_package(Boost 1.72 QUIET COMPONENTS unit_test_framework)
if(NOT TARGET Boost::unit_test_framework)
  message(FATAL_ERROR "The tests need Boost.Test (libboost-test-dev); -DTRIBOFEM_TESTS=OFF builds without them.")
endif()

# Tests may run side by side, as root, and on more ranks than there are cores.
set(test_environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_pml=ob1
  OMPI_MCA_odls_base_sigkill_timeout=0 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe)
# Open MPI starts in two thirds of the time if it does not look for devices.
list(APPEND test_environment HWLOC_PLUGINS_PATH= HWLOC_COMPONENTS=-linuxio)

function(tribofem_add_test name)
  add_test(NAME ${name} COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/on_own_core.py ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${test_environment}" TIMEOUT 900)
endfunction()

# ./dev test spares the executables their starts, as warm_start/order.h explains. Under a bare ctest they make them all.
add_library(warm_start OBJECT warm_start/server.cc)
target_include_directories(warm_start PUBLIC .)
function(tribofem_add_stand_in target)
  add_executable(${target}_stand_in warm_start/stand_in.cc)
  target_compile_definitions(${target}_stand_in PRIVATE EXECUTABLE="$<TARGET_FILE:${target}>" SOCKET="${target}")
  target_include_directories(${target}_stand_in PRIVATE .)
  add_dependencies(${target}_stand_in ${target})
endfunction()

add_library(program_main OBJECT ../src/app/main.cc)
target_compile_definitions(program_main PRIVATE main=program_main)
target_link_libraries(program_main PRIVATE tribofem_app)
add_executable(program_server warm_start/program.cc)
tribofem_load_busiest_first(program_server)
target_link_libraries(program_server PRIVATE warm_start program_main tribofem_problems tribofem_app)
tribofem_add_stand_in(tribofem)

add_library(test_support OBJECT support/main.cc support/files.cc support/fields.cc support/scans.cc)
target_include_directories(test_support PUBLIC .)
target_compile_options(test_support PUBLIC -O1) # the solvers do the work, and tests compile slowly
target_compile_definitions(test_support PUBLIC BOOST_TEST_DYN_LINK PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC tribofem_frame Boost::unit_test_framework)

# FOLDER/NAME_test.cc holds the suite NAME_test for that folder of the source. Those of the program run it, and the
# others call the code; under mpirun if they are named NAME_ranks_test.
set(library_folders numerics mesh fem lubrication clutch contact input)
set(program_folders app problems)
foreach(kind library program)
  list(TRANSFORM ${kind}_folders APPEND /*_test.cc OUTPUT_VARIABLE patterns)
  file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${patterns})
  add_executable(${kind}_tests ${sources})
  tribofem_load_busiest_first(${kind}_tests)
  target_link_libraries(${kind}_tests PRIVATE test_support warm_start)
  tribofem_add_stand_in(${kind}_tests)
  foreach(source ${sources})
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(suite ${source} NAME_WE)
    set(launcher "")
    if(suite MATCHES "_ranks_test$")
      set(launcher ${MPIEXEC_EXECUTABLE} -n 5)
    endif()
    tribofem_add_test(${folder}/${suite} ${launcher} $<TARGET_FILE:${kind}_tests_stand_in> --run_test=${suite})
  endforeach()
endforeach()

target_sources(program_tests PRIVATE support/program.cc support/case_files.cc)
target_link_libraries(program_tests PRIVATE tribofem_problems tribofem_app)
set_source_files_properties(support/program.cc PROPERTIES COMPILE_DEFINITIONS
  "PROGRAM=\"$<TARGET_FILE:tribofem>\";STAND_IN=\"$<TARGET_FILE:tribofem_stand_in>\";MPIEXEC=\"${MPIEXEC_EXECUTABLE}\"")
add_dependencies(program_tests tribofem_stand_in)

# Each file of cases/ must give its expected results, and each of params/ must run. Those whose names start with the same
# word are one test, in one process.
set(case_folders tests/cases)
if(NOT TARGET tribofem_python) # whose tests run the examples
  list(APPEND case_folders params)
endif()
foreach(folder ${case_folders})
  file(GLOB cases CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.prm)
  get_filename_component(kind ${folder} NAME)
  list(TRANSFORM cases REPLACE "^.*/([a-z]+)[^/]*$" "\\1" OUTPUT_VARIABLE words)
  list(REMOVE_DUPLICATES words)
  foreach(word ${words})
    set(group ${cases})
    list(FILTER group INCLUDE REGEX "/${word}([^a-z/][^/]*)?[.]prm$")
    tribofem_add_test(${kind}/${word} $<TARGET_FILE:program_tests_stand_in> --run_test=${kind} -- ${group})
  endforeach()
endforeach()

# One case of each method runs on two ranks too.
set(shared bending-liner design-best-taper engagement-fade engagement-new friction-flash friction-partial-slip
  friction-rolling-creep gas-journal halfspace-sphere halfspace-refuses-window hertz-coated
  hertz-sphere journal-five-pads journal-mass-conserving lubricated-point-m20 lubricated-sliding-heat
  orbit-speed-pulse slider-gmsh
  slider-heat-full slider-refuses-center-pivot sliding-wear-ball squeeze-pulse supply-hybrid-pad thrust-michell
  wear-floating-pad wear-shear-layer wet-grooved)
list(TRANSFORM shared REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/cases/\\0.prm")
tribofem_add_test(cases/two_ranks $<TARGET_FILE:program_tests_stand_in> --run_test=cases_on_two_ranks -- ${shared})

# The worked problem of the manual, in a program of its own.
set(manual ${PROJECT_SOURCE_DIR}/docs/reference/architecture.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
file(READ ${manual} page)
string(REGEX MATCH "```cpp\n([^`]*)```" block "${page}")
file(CONFIGURE OUTPUT worked_problem.cc CONTENT "${CMAKE_MATCH_1}" @ONLY)
add_executable(worked_problem ${CMAKE_CURRENT_BINARY_DIR}/worked_problem.cc ../src/app/main.cc)
target_link_libraries(worked_problem PRIVATE tribofem_app)
target_compile_definitions(program_tests PRIVATE WORKED_PROBLEM="$<TARGET_FILE:worked_problem>")
add_dependencies(program_tests worked_problem)

if(TARGET tribofem_python)
  foreach(suite examples_test guest_test package_test)
    tribofem_add_test(python/${suite} ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_BINARY_DIR}/python MPLBACKEND=agg
      TRIBOFEM_PROGRAM=$<TARGET_FILE:tribofem_stand_in> TRIBOFEM_MPIEXEC=${MPIEXEC_EXECUTABLE}
      ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/python/${suite}.py)
  endforeach()
  set(python_option -DPYTHON=${Python3_EXECUTABLE} -DPYTHON_DIR=${TRIBOFEM_PYTHON_DIR})
endif()

get_directory_property(quick_linker LINK_OPTIONS)
list(FILTER quick_linker INCLUDE REGEX "^-fuse-ld=")
tribofem_add_test(install/outside_program ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DGENERATOR=${CMAKE_GENERATOR}
  -DCOMPILER=${CMAKE_CXX_COMPILER} "-DLINKER_FLAGS=${CMAKE_EXE_LINKER_FLAGS} ${quick_linker}" ${python_option}
  -P ${CMAKE_CURRENT_SOURCE_DIR}/install/install_test.cmake)

# ./dev unpacks ParaView's Python modules in the build folder if they cannot be installed.
tribofem_add_test(paraview/render ${CMAKE_COMMAND} -E env
  "PYTHONPATH=${PROJECT_BINARY_DIR}/paraview-python/usr/lib/python3/dist-packages"
  python3 ${CMAKE_CURRENT_SOURCE_DIR}/paraview/render_test.py $<TARGET_FILE:tribofem_stand_in>)
set_tests_properties(paraview/render PROPERTIES SKIP_RETURN_CODE 77)

tribofem_add_test(layers/includes python3 ${CMAKE_CURRENT_SOURCE_DIR}/layers_test.py)

# One random design of each family; ./dev stress takes thousands.
tribofem_add_test(stress/random_designs python3 ${CMAKE_CURRENT_SOURCE_DIR}/stress/stress.py --quick
  --jobs 1 --program $<TARGET_FILE:tribofem_stand_in> --output ${CMAKE_CURRENT_BINARY_DIR}/stress)
