const char *part = "quick";
