extern const char *made, *part;

int main(void) { printf("%s: %s, %s, %s\n", CMAKE_INTDIR, made, part, VOICE); }
