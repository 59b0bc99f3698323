# The login that a .netrc file or a URL holds reaches the server, as curl reads them.
# needs: python3 curl
ANSWER="moved(f'http://localhost:{port}/') if path == '/away' else plain(login)"
. ./download-server.sh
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
