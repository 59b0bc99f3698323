const char *part = "checked";
