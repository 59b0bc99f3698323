#include "greeting.h"

#include "config.h"

const char *greeting(void) { return "Hello from " NAME " " VERSION; }
