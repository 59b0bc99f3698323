#define VOICE "quiet"
