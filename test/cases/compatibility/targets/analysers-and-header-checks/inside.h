#ifndef INSIDE
#error only for the library itself
#endif
