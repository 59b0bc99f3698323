# The login that a .netrc file or a URL holds reaches the server, as curl reads them.
# needs: python3 curl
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
        self.wfile.write(moved(f'http://localhost:{port}/') if path == '/away' else plain(login))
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
set(netrc NETRC OPTIONAL NETRC_FILE ${CMAKE_CURRENT_LIST_DIR}/logins)
file(WRITE logins "# machine 127.0.0.1 login ann password expired\nmachine 127.0.0.1 login ann password current\n")
get("commented-out entry" http://127.0.0.1:${port}/ ${netrc})
get("user in the URL, password in the file" http://ann@127.0.0.1:${port}/ ${netrc})
file(WRITE logins "machine 127.0.0.1 login ann password \"two words\"\n")
get("quoted password" http://127.0.0.1:${port}/ ${netrc})
file(WRITE logins "machine localhost login ann password storage\n")
get("entry for the server redirected to" http://127.0.0.1:${port}/away ${netrc})
get("token with no user" http://:token@127.0.0.1:${port}/)
get("percent sign in the password" http://ann:50%off@127.0.0.1:${port}/)
get("USERPWD with no colon" http://127.0.0.1:${port}/ USERPWD token)
END
"$CMAKE" -P get.cmake
echo "exit $?"
