# Starts a server whose answer is the Python expression in $ANSWER, and writes helper.cmake, with get() and ${port}.
cat > serve.py <<'END'
import base64, os, socketserver
class Handler(socketserver.StreamRequestHandler):
    def handle(self):
        path = self.rfile.readline().split()[1].decode()
        fields = [line.decode().strip().split(':', 1) for line in iter(self.rfile.readline, b'\r\n')]
        values = lambda wanted: [value.strip() for name, value in fields if name.lower() == wanted]
        plain = lambda body: b'HTTP/1.1 200 OK\r\nContent-Length: %d\r\n\r\n' % len(body) + body
        moved = lambda place: b'HTTP/1.1 302 Found\r\nContent-Length: 0\r\nLocation: ' + place.encode() + b'\r\n\r\n'
        login = b''.join(base64.b64decode(value.split()[1]) for value in values('authorization')) or b'nobody'
        self.wfile.write(eval(os.environ['ANSWER']))
server = socketserver.TCPServer(('127.0.0.1', 0), Handler)
port = server.server_address[1]
open('port.new', 'w').write(str(port)); os.rename('port.new', 'port')
server.serve_forever()
END
ANSWER=$ANSWER python3 serve.py >&2 & server=$!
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
