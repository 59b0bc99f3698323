[ -e stealth.h ] && exit
sleep 0.1
echo 'extern const char *word;' >stealth.h
echo 'const char *word = "in time";' >stealth.c
