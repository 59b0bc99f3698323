# try_compile() takes assembly among its sources, and a project may include the module that finds its compiler.
echo 'extern int answer; int main(void) { return answer; }' >main.c
printf '.data\n.globl answer\nanswer: .long 0\n' >data.S
"$CMAKE" -S . -B b -G Ninja 2>&1 | grep '^@'
