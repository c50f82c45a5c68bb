# What `cmake --install` gives: the program, the library with its CMake package, the examples, the views, the manual.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The program keeps the way to libraries outside the system's folders, as on a cluster.
set_target_properties(tribofem PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS tribofem)

set(header_folder ${CMAKE_INSTALL_INCLUDEDIR}/tribofem)
set_target_properties(tribofem_library PROPERTIES EXPORT_NAME tribofem)
target_compile_features(tribofem_library INTERFACE cxx_std_17)
install(TARGETS tribofem_library EXPORT tribofem-targets INCLUDES DESTINATION ${header_folder})
configure_file(src/cmake/install_headers.cmake.in install_headers.cmake @ONLY)
install(SCRIPT ${PROJECT_BINARY_DIR}/install_headers.cmake)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tribofem)
configure_file(src/cmake/tribofem-config.cmake.in package/tribofem-config.cmake @ONLY)
write_basic_package_version_file(package/tribofem-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT tribofem-targets NAMESPACE tribofem:: DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})
install(FILES src/cmake/dependencies.cmake DESTINATION ${package_folder})

# The examples name their meshes as ../meshes/NAME, so the two folders stay side by side.
install(DIRECTORY params meshes paraview DESTINATION ${CMAKE_INSTALL_DATADIR}/tribofem
  PATTERN __pycache__ EXCLUDE PATTERN output EXCLUDE)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN figures EXCLUDE)
