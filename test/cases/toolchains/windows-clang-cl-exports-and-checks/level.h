#define LEVEL "low"
