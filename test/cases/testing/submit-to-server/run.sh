# ctest_submit PUTs each part with its name, checksum and headers, returns the build id, retries, and reports a refusal.
# The server listens on the loopback address, on a port of its own, only while ctest runs.
# needs: curl python3
unset http_proxy HTTP_PROXY https_proxy HTTPS_PROXY all_proxy ALL_PROXY
for mood in accepts busy-once refuses; do python3 serve.py $mood; done
