# add_file_dependencies(<source> <file>...) recompiles the source when one of the files changes.

function(add_file_dependencies source)
  set_property(SOURCE "${source}" APPEND PROPERTY OBJECT_DEPENDS ${ARGN})
endfunction()
