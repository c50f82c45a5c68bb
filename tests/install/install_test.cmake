# Installs BUILD, moves the installation, runs an example from it, and builds the outside project against it.

set(work "${BUILD}/tests/installed")
set(prefix "${work}/moved prefix")
file(REMOVE_RECURSE "${work}")
file(MAKE_DIRECTORY "${work}")

function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY "${work}" COMMAND_ERROR_IS_FATAL ANY)
endfunction()

run("${CMAKE_COMMAND}" --install "${BUILD}" --prefix "${work}/prefix")
file(RENAME "${work}/prefix" "${prefix}")

# This example reads a mesh from the folder beside its own.
run("${prefix}/bin/tribofem" "${prefix}/share/tribofem/params/slider-fed.prm" --set Mesh/Tolerance=0.01)
foreach(file "${work}/output/slider-fed/summary.json" "${prefix}/share/doc/tribofem/README.md")
  if(NOT EXISTS "${file}")
    message(FATAL_ERROR "${file} is missing.")
  endif()
endforeach()

if(PYTHON)
  run("${CMAKE_COMMAND}" -E env "PYTHONPATH=${prefix}/${PYTHON_DIR}" "${PYTHON}" -c
    "import tribofem\nassert tribofem.Case('${prefix}/share/tribofem/params/slider.prm').solve()['load'] > 0")
endif()

# The promised headers stand on MPI and the standard library alone.
file(GLOB_RECURSE headers "${prefix}/include/*.h")
foreach(header ${headers})
  file(STRINGS "${header}" foreign REGEX "^#include <(petsc|deal|vtk|fftw|boost)")
  if(foreign)
    message(FATAL_ERROR "${header} has ${foreign}.")
  endif()
endforeach()

run("${CMAKE_COMMAND}" -S "${CMAKE_CURRENT_LIST_DIR}" -B outside -G "${GENERATOR}" "-DCMAKE_PREFIX_PATH=${prefix}"
  "-DCMAKE_CXX_COMPILER=${COMPILER}" "-DCMAKE_EXE_LINKER_FLAGS=${LINKER_FLAGS}")
run("${CMAKE_COMMAND}" --build outside)
run("${work}/outside/outside")
