#define VOICE "loud"
