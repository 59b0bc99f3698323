# An older name for add_file_dependencies().

include(AddFileDependencies)

function(macro_add_file_dependencies)
  add_file_dependencies(${ARGV})
endfunction()
