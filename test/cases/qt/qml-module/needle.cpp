#include "needle.h"
#include "moc_needle.cpp"
