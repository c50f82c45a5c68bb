# The Python package, in python/ of the build folder. It is left out where Python's headers or pybind11 are missing.

set(TRIBOFEM_PYTHON AUTO CACHE STRING "Whether to build the Python package: ON, OFF, or AUTO for where that is possible")
if(NOT TRIBOFEM_PYTHON)
  return()
endif()
set(need REQUIRED)
if(TRIBOFEM_PYTHON STREQUAL "AUTO")
  set(need QUIET)
endif()
find_package(Python3 3.9 ${need} COMPONENTS Interpreter Development.Module)
if(Python3_FOUND)
  find_package(pybind11 2.10 CONFIG ${need})
endif()
if(NOT pybind11_FOUND)
  message(STATUS "The Python package is left out: it needs Python's headers and pybind11.")
  return()
endif()

set(python_package ${PROJECT_BINARY_DIR}/python/tribofem)
file(GLOB python_sources CONFIGURE_DEPENDS src/python/*.cc)
Python3_add_library(tribofem_python MODULE WITH_SOABI ${python_sources})
set_target_properties(tribofem_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${python_package}
  CXX_VISIBILITY_PRESET hidden INSTALL_RPATH_USE_LINK_PATH ON)
tribofem_load_busiest_first(tribofem_python)
target_link_libraries(tribofem_python PRIVATE tribofem_problems tribofem_app pybind11::headers)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(tribofem_python PRIVATE LINKER:-Bsymbolic-functions) # its own calls need no lookup
endif()

# The choice of charts is that of the ParaView views.
file(GLOB python_files CONFIGURE_DEPENDS src/python/tribofem/*.py src/python/tribofem/*.pyi src/python/tribofem/py.typed)
foreach(file ${python_files})
  get_filename_component(name ${file} NAME)
  configure_file(${file} ${python_package}/${name} COPYONLY)
endforeach()
foreach(name __init__ charts output_folder units)
  configure_file(paraview/tribofem_views/${name}.py ${python_package}/_views/${name}.py COPYONLY)
endforeach()

# The folder in which this Python looks under a prefix. Debian's looks in another one under /usr, where its package goes.
execute_process(OUTPUT_VARIABLE site OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND ${Python3_EXECUTABLE} -c
  "import os, sysconfig; print(os.path.relpath(sysconfig.get_path('platlib'), sysconfig.get_path('data')))")
set(TRIBOFEM_PYTHON_DIR ${site} CACHE STRING "Where the Python package is installed, below the prefix")
set(TRIBOFEM_PYTHON_DESTINATION "\${tribofem_python_dir}/tribofem")
install(CODE "set(tribofem_python_dir \"${TRIBOFEM_PYTHON_DIR}\")
  if(CMAKE_INSTALL_PREFIX MATCHES \"/usr$\")
    string(REGEX REPLACE \"python3[.][0-9]+/dist-packages$\" python3/dist-packages tribofem_python_dir \"\${tribofem_python_dir}\")
  endif()" COMPONENT python)
install(TARGETS tribofem_python DESTINATION ${TRIBOFEM_PYTHON_DESTINATION} COMPONENT python)
install(DIRECTORY ${python_package}/ DESTINATION ${TRIBOFEM_PYTHON_DESTINATION} COMPONENT python
  PATTERN __pycache__ EXCLUDE PATTERN _core.*.so EXCLUDE)
