/* For projects that build this file themselves, with -DCHECK_FUNCTION_EXISTS=<name>. */
#ifdef __cplusplus
extern "C"
#endif
char CHECK_FUNCTION_EXISTS(void);

int main(void) { return CHECK_FUNCTION_EXISTS(); }
