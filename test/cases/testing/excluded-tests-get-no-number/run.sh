for options in "-E setup" "-R . -E setup" "-E setup -I 2,2"; do echo "$options:" $("$CTEST" -N $options | grep '#'); done
