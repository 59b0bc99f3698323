# LOG holds the answer's headers as sent and an upload's answer; repeated headers are all sent; TLS_CAINFO is not read for http.
# needs: python3 curl
cat > serve.py <<'END'
import base64, os, socketserver
class Handler(socketserver.StreamRequestHandler):
    def handle(self):
        path = self.rfile.readline().split()[1].decode()
        fields = [line.decode().strip().split(':', 1) for line in iter(self.rfile.readline, b'\r\n')]
        values = lambda wanted: [value.strip() for name, value in fields if name.lower() == wanted]
        plain = lambda body: b'HTTP/1.1 200 OK\r\nContent-Length: %d\r\n\r\n' % len(body) + body
        self.wfile.write(plain(('answer:' + ','.join(values('x-item'))).encode()))
server = socketserver.TCPServer(('127.0.0.1', 0), Handler)
port = server.server_address[1]
open('port.new', 'w').write(str(port)); os.rename('port.new', 'port')
server.serve_forever()
END
python3 serve.py >&2 & server=$!
trap 'kill $server' EXIT
until [ -e port ]; do sleep 0.1; done
export no_proxy='*'
cat > helper.cmake <<'END'
file(READ port port)
function(get name url)
  file(REMOVE saved)
  file(DOWNLOAD "${url}" saved STATUS status TIMEOUT 20 ${ARGN})
  list(GET status 0 code)
  set(body "")
  if(code EQUAL 0)
    file(READ saved body)
  endif()
  message(STATUS "${name}: ${code} ${body}")
endfunction()
END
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
