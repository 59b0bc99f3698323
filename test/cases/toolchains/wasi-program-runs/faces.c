int faces(void) { return 6; }
