# Each line of calls.txt is the end of a project. Says which of them configure.
while read -r calls; do
  printf '%s\n' 'cmake_minimum_required(VERSION 4.4)' 'project(p NONE)' 'include(ExternalData)' 'add_library(a INTERFACE)' \
    'install(TARGETS a EXPORT e)' "${calls// | /$'\n'}" >CMakeLists.txt
  "$CMAKE" -S . -B b -G Ninja >&2 && echo "accepted: $calls" || echo "refused: $calls"
done <calls.txt
