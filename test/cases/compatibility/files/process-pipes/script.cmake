# Enough rounds to use each way of giving a script real pipes. More is written than a pipe holds.
foreach(i RANGE 10)
  execute_process(COMMAND sh -c "echo a; echo b >/dev/stderr; echo c >/dev/stdout; (sleep 0.05; echo late)& head -c 200000 /dev/zero | tr '\\0' x >&2; exit 3" OUTPUT_VARIABLE o ERROR_VARIABLE e RESULT_VARIABLE r)
  string(LENGTH "${e}" n)
  string(REPLACE "\n" , o "${o}")
  message("${o} ${n} ${r}")
endforeach()
