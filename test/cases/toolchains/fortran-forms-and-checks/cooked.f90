#ifdef word
module cooked
#else
module other
#endif
integer, parameter :: seven = word
end
