# Compiles the files of each folder as one, so that their headers and templates are compiled once. That shortens a
# first build. Names within a folder must then differ, even in unnamed namespaces.

option(TRIBOFEM_UNITY "Compile each folder as one file; OFF is quicker for someone who edits single files" ON)

function(tribofem_compile_by_folder target)
  if(NOT TRIBOFEM_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    # Each problem has the same names for its keys, and macros must neither leak nor come too late.
    file(STRINGS ${source} stays_alone REGEX "^const Registration |^#define |^#include <deal.II/")
    if(NOT stays_alone)
      file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
      get_filename_component(folder ${path} DIRECTORY)
      string(MAKE_C_IDENTIFIER ${folder} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()
