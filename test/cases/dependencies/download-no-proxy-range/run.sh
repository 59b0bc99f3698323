# no_proxy takes address ranges, as company networks set it.
# needs: python3 curl
cat > serve.py <<'END'
import base64, os, socketserver
class Handler(socketserver.StreamRequestHandler):
    def handle(self):
        path = self.rfile.readline().split()[1].decode()
        fields = [line.decode().strip().split(':', 1) for line in iter(self.rfile.readline, b'\r\n')]
        plain = lambda body: b'HTTP/1.1 200 OK\r\nContent-Length: %d\r\n\r\n' % len(body) + body
        self.wfile.write(plain(b'through the proxy' if path.startswith('http:') else b'direct'))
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
set(ENV{http_proxy} http://127.0.0.1:${port})
foreach(exempt example.test 127.0.0.1 127.0.0.0/8)
  set(ENV{no_proxy} ${exempt})
  get(${exempt} http://127.0.0.1:${port}/)
endforeach()
END
"$CMAKE" -P get.cmake
echo "exit $?"
