# Variables set before project() outlive it, and checks take the compiler and flags from them but not the rules.
"$CMAKE" -S . -B b -G Ninja | grep 'Looking\|process'
