# The rules of Bison, Flex, Protocol Buffers and Doxygen make their files.
# needs: bison flex doxygen protobuf-compiler libprotobuf-dev
printf '%%{\nint yylex(void); void yyerror(const char *text) {}\n%%}\n%%token WORD\n%%%%\nall: WORD;\n' >parser.y
printf '%%option noyywrap\n%%{\n#include "parser.h"\n%%}\n%%%%\n[a-z]+ return WORD;\n' >scanner.l
echo '/** The start. @file */ int yyparse(void); int main(void) { return yyparse(); }' >main.c
mkdir schema; for name in schema/inner outer; do echo 'syntax = "proto3"; message M {}' >$name.proto; done
"$CMAKE" -S . -B b -G Ninja 2>&1 | sed -n 's/^-- @@ //p'
"$CMAKE" --build b >&2 && printf word | b/app && echo parsed
cd b && ls parser.output scanner.h schema/inner.pb.cc outer.pb.h outer.desc outer_pb2.py xml/index.xml
grep '^PROJECT_BRIEF\|^FILE_PATTERNS' Doxyfile.docs
