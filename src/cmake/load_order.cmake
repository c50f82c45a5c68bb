# Shortens the program's start by the order of its shared libraries.
#
# Before main(), the dynamic loader looks up some 340,000 symbols for deal.II and the 200 libraries behind it. For each
# it tries one library after another, those that the program names first. So the program names those that define most.

# Most symbols first. The order also settles which of two libraries with the same C name wins, so PETSc stays before
# Trilinos (two Scotches) and the BLAS before OpenBLAS, and libcrypto is left out (it would capture SuperLU's SCT_free).
set(busiest_libraries
  gmsh lapack blas openblas TKSTEPBase trilinos_teuchosparameterlist TKBO TKIGES TKGeomAlgo "stdc[+]+" TKMath TKernel
  TKXSBase TKSTEPAttr TKG3d alglib TKV3d TKGeomBase TKSTEP TKTopAlgo TKBRep TKBool "petsc[a-z_]*" trilinos_ml
  trilinos_epetra trilinos_ifpack TKShHealing draco TKService TKLCAF TKMesh TKFillet TKSTEP209 TKXCAF TKG2d)

# Call it before the target links anything else. It names only libraries that deal.II loads in any case.
function(tribofem_load_busiest_first target)
  set(deal_ii ${DEAL_II_LIBRARIES_RELEASE})
  list(FILTER deal_ii INCLUDE REGEX "/libdeal[._](ii|II)[.]so")
  find_program(LDD_PROGRAM ldd)
  if(NOT deal_ii OR NOT LDD_PROGRAM)
    return()
  endif()
  execute_process(COMMAND ${LDD_PROGRAM} ${deal_ii} OUTPUT_VARIABLE listing ERROR_QUIET)
  string(REGEX MATCHALL "/[^ \t\n]+" loaded "${listing}")

  set(first ${deal_ii})
  foreach(name ${busiest_libraries})
    set(matches ${loaded})
    list(FILTER matches INCLUDE REGEX "/lib${name}[.]so")
    list(APPEND first ${matches})
  endforeach()
  target_link_libraries(${target} PRIVATE -Wl,--push-state,--no-as-needed ${first} -Wl,--pop-state)
endfunction()
