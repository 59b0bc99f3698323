load_cache(b READ_WITH_PREFIX other_ CHOICE ABSENT)
get_property(role GLOBAL PROPERTY CMAKE_ROLE)
message("${role}: ${other_CHOICE} [${other_ABSENT}]")
