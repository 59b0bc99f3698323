# LOG holds the answer's headers as sent and an upload's answer; repeated headers are all sent; TLS_CAINFO is not read for http.
# needs: python3 curl
ANSWER="plain(('answer:' + ','.join(values('x-item'))).encode())"
. ./download-server.sh
cat > get.cmake <<'END'
include(helper.cmake)
get("repeated header" http://127.0.0.1:${port}/ HTTPHEADER "X-Item: 1" HTTPHEADER "X-Item: 2")
file(DOWNLOAD http://127.0.0.1:${port}/ LOG log)
string(REGEX MATCH "Content-Length: [0-9]+" found "${log}")
message(STATUS "download log: ${found}")
file(WRITE empty "")
file(UPLOAD empty http://127.0.0.1:${port}/ LOG log)
string(REGEX MATCH "answer:" found "${log}")
message(STATUS "upload log: ${found}")
get("missing authorities" http://127.0.0.1:${port}/ TLS_CAINFO ${CMAKE_CURRENT_LIST_DIR}/absent.pem)
END
"$CMAKE" -P get.cmake
echo "exit $?"
