# file(LOCK) and any other program that locks with fcntl keep each other out, and a process never waits for itself.
# needs: python3
cat > locker.py <<'END'
import fcntl, subprocess, sys
file = open('lock', 'a')
try:
    fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
except OSError:
    sys.exit(print('python: kept out'))
print('python: locked', flush=True)
if sys.argv[1:]:
    subprocess.run([sys.argv[1], '-DLIMIT=TIMEOUT;0', '-P', 'try.cmake'])
    waiter = subprocess.Popen([sys.argv[1], '-P', 'try.cmake'])
    try:
        waiter.wait(1)
    except subprocess.TimeoutExpired:
        print('python: releasing', flush=True)
    file.close()
    waiter.wait()
END
cat > try.cmake <<'END'
file(LOCK lock ${LIMIT} RESULT_VARIABLE result)
message(STATUS "script: ${result}")
END
cat > hold.cmake <<'END'
file(LOCK lock)
execute_process(COMMAND python3 locker.py)
file(LOCK lock RELEASE)
execute_process(COMMAND python3 locker.py)
file(CREATE_LINK lock link SYMBOLIC)
file(LOCK lock)
file(LOCK link TIMEOUT 0 RESULT_VARIABLE result)
message(STATUS "under another name: ${result}")
END
python3 locker.py "$CMAKE"
"$CMAKE" -P hold.cmake
