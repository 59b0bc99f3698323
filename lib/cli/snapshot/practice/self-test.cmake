# A new snapshot must pass this. It needs what a snapshot is most likely to break: a worker thread, programs, and the
# modules that load late.
execute_process(COMMAND echo works COMMAND cat OUTPUT_VARIABLE piped)
file(WRITE written.txt "${piped}")
file(ARCHIVE_CREATE OUTPUT packed.tar.gz PATHS written.txt COMPRESSION GZip)
string(SHA256 sum "${piped}")
file(DOWNLOAD file://${CMAKE_CURRENT_BINARY_DIR}/written.txt fetched.txt EXPECTED_HASH SHA256=${sum})
execute_process(COMMAND cat fetched.txt OUTPUT_VARIABLE text OUTPUT_STRIP_TRAILING_WHITESPACE)
message(STATUS "${text}")
