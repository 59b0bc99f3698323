set(CTEST_CUSTOM_TESTS_IGNORE ignored)
set(CTEST_CUSTOM_PRE_TEST "touch before")
set(CTEST_CUSTOM_POST_TEST "touch after")
