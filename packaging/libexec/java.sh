# shellcheck shell=sh
# Finds and starts Java 25 for the launchers and the Makefile. It reads each candidate's
# release file, because starting a JVM to ask would double a command's run time.

# Succeeds if $1 is the home of Java 25 or later and has the tool $2.
java_fits() {
  [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r key _ version _; do
    if [ "$key" = JAVA_VERSION ]; then
      [ "${version%%[!0-9]*}" -ge 25 ] 2>/dev/null
      return
    fi
  done <"$1/release"
  return 1
}

# Sets java_home to a Java that has the tool $1 (java or javac), trying the home $2 first.
find_java() {
  for java_home in "${2:-}" "${JAVA_HOME:-}"; do
    java_fits "$java_home" "$1" && return
  done
  on_path=$(command -v "$1") && on_path=$(readlink -f "$on_path")
  for java_home in "${on_path%/bin/*}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    java_fits "$java_home" "$1" && return
  done
  echo "Java 25 or later is needed, and none was found. Install a JDK 25 (such as the package" \
    "openjdk-25-jdk-headless or temurin-25-jdk), or set JAVA_HOME to one." >&2
  return 1
}

# Puts a launcher's options before MAGLEV_JAVA_OPTS, so that the user's win. $1 chooses a collector,
# and is left out if the user names one, since a JVM that is given two does not start.
java_defaults() {
  for collector in Serial Parallel G1 Z Shenandoah Epsilon; do
    case ${MAGLEV_JAVA_OPTS:-} in *"-XX:+Use${collector}GC"*) set -- '' "$2" ;; esac
  done
  MAGLEV_JAVA_OPTS="$1 $2 ${MAGLEV_JAVA_OPTS:-}"
}

# Replaces the shell with the JVM of the tree $1. The remaining arguments are the JVM's.
exec_java() {
  # 127 is the shell's "not found"; 1 and 2 are answers of maglevd --check.
  find_java java "$1/runtime" || exit 127
  shift
  # Arguments and paths are UTF-8 even under cron, and the agent tells errors apart by their English.
  export LC_ALL=C.UTF-8
  unset LANGUAGE
  set -f
  # shellcheck disable=SC2086 # MAGLEV_JAVA_OPTS is a list of words.
  exec "$java_home/bin/java" --enable-native-access=ALL-UNNAMED \
    --sun-misc-unsafe-memory-access=allow -XX:-UsePerfData -XX:+ExitOnOutOfMemoryError \
    ${MAGLEV_JAVA_OPTS:-} "$@"
}
