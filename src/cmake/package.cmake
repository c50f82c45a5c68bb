# The Debian package that `cpack` makes.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The tribofem project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Solves oil films, clutches, contacts and machine elements under MPI.
Comes with a Python package, a C++ library, example cases and views for ParaView.")

# dpkg-shlibdeps finds the shared libraries; the rest is named here.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas0-serial, gwyddion")
if(TARGET tribofem_python)
  math(EXPR next_minor "${Python3_VERSION_MINOR} + 1")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
    ", python3 (>= 3.${Python3_VERSION_MINOR}), python3 (<< 3.${next_minor}), python3-numpy")
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", python3-matplotlib")
endif()
set(vtk_headers libvtk9-dev)
if(vtk_origin MATCHES "^ParaView")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", paraview (>= ${paraview_version}), paraview (<< ${paraview_version}.99)")
  set(vtk_headers paraview-dev)
endif()
# Only suggested, since libvtk9-dev and python3-paraview cannot both be installed.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "python3-paraview, xvfb, libdeal.ii-dev, libgmsh-dev, libfftw3-mpi-dev, ${vtk_headers}")

include(CPack)
