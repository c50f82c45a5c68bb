# Compiles the published tables into the program, so that `tribofem validate` needs no files.

set(tables "")
foreach(table slider-table raimondi-boyd lund-thomsen lund-thomsen-elliptical ferron-1983 fillon-1992 hertz-ellipse
  fillon-ross-deformation surface-fatigue venner-bos-line contact-examples mccoll-2004-fretting
  venner-1997-waviness mourier-2006-dimple miettinen-2024-porous-pad)
  set(file ${PROJECT_SOURCE_DIR}/tests/data/${table}.csv)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  string(MAKE_C_IDENTIFIER ${table} name)
  string(APPEND tables "inline constexpr const char* ${name} = R\"csv(${text})csv\";\n")
endforeach()
file(CONFIGURE OUTPUT generated/published_tables.h CONTENT "#pragma once\nnamespace tribofem::tables {\n@tables@}\n" @ONLY)
target_include_directories(tribofem_app PRIVATE ${PROJECT_BINARY_DIR}/generated)
