/* For projects that build this file themselves, with -DCHECK_VARIABLE_EXISTS=<name>. */
extern int CHECK_VARIABLE_EXISTS;

int main(void) { return CHECK_VARIABLE_EXISTS; }
