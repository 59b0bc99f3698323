# no_proxy takes address ranges, as company networks set it.
# needs: python3 curl
ANSWER="plain(b'through the proxy' if path.startswith('http:') else b'direct')"
. ./download-server.sh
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
