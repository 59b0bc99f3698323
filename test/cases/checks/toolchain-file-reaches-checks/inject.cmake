list(APPEND injected ${PROJECT_NAME})
