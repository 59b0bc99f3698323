#pragma once

#ifdef __cplusplus
extern "C"
#endif
const char *greeting(void);
