# shellcheck shell=sh disable=SC2154
# Finds Java and starts sdapprox, for the launchers of the package and of the checkout. Before they read this file, they
# set lib (its folder), jar, examples and workbench.

say() { printf 'sdapprox: %s\n' "$1" >&2; }
fail() { say "error: $1"; exit 70; }

advice='install Java 17 or later, and put it on the PATH or in JAVA_HOME'
java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || fail "there is no ${JAVA_HOME:+$JAVA_HOME/bin/}java; $advice"
# Unlike -version, this starts no virtual machine.
version=$("$java" -fullversion 2>&1 </dev/null) || fail "$java does not run; $advice"
case $version in
  *version\ \"[19][.+\"-]* | *version\ \"1[0-6][.+\"-]*) fail "$java is too old; $advice" ;;
esac

# In the C locale, Java cannot open a file whose name has letters beyond ASCII. It falls back on that locale if any
# variable names one that is not installed, and then the command locale complains.
case $(locale charmap 2>&1 || :) in
  '' | *locale:* | ANSI_X3.4* | *ASCII) export LC_ALL=C.UTF-8 ;;
esac

# Names the archive of classes that Java maps instead of loading them. It fits only one Java and one jar.
locate() {
  cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
  cache=${SDAPPROX_CACHE-${cache:+$cache/sdapprox}}
  [ -n "$cache" ] || return 1
  [ -d "$cache" ] || (umask 077 && mkdir -p -- "$cache") 2>/dev/null || return 1
  # An archive is code, so only the user's own will do.
  # shellcheck disable=SC3067 # dash, bash, ksh and BusyBox all have it
  [ -O "$cache" ] || return 1
  key=$(printf '%s\n' "${version##*version}" "$java" "$jar" | cksum)
  stem=$cache/classes-${key%% *}
  # Java 17 archives nothing from a jar whose path has a blank or a letter beyond ASCII, so it is given a copy.
  copy=$stem.jar
}

# Prints the name that an archive must have. Java crashes on a damaged archive or copy, so it holds their checksums.
sealed() {
  first=$(cksum <"$1") && second=$(cksum <"$copy") && printf '%s\n' "$stem-${first%% *}-${second%% *}.jsa"
}

# Finds the archive if it is whole. It carries the time of its jar.
current() {
  for archive in "$stem"-*.jsa; do
    # shellcheck disable=SC3013 # POSIX has them since 2024
    if [ -f "$archive" ] && ! [ "$jar" -nt "$archive" ] && ! [ "$jar" -ot "$archive" ] &&
      [ "$(sealed "$archive" 2>/dev/null)" = "$archive" ]; then return 0; fi
  done
  return 1
}

# Lists the classes of some real runs, and archives them.
dump() {
  "$java" "@$lib/java.options" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$work/classes" \
    -cp "$copy" org.sdapprox.cli.Rehearsal "$examples" &&
    "$java" "@$lib/java.options" -Xshare:dump "-XX:SharedClassListFile=$work/classes" \
      "-XX:SharedArchiveFile=$work/archive" -cp "$copy"
}

# After a failure, an empty archive stops further tries. The work folder is also the lock: whoever cannot make it runs
# without an archive, and never waits.
train() {
  work=$stem.work
  [ -z "$(find "$work" -prune -mmin +10 2>/dev/null)" ] || rm -rf -- "$work" 2>/dev/null
  mkdir -- "$work" 2>/dev/null || return 1
  trap 'rm -rf -- "$work"' EXIT
  trap 'exit 130' HUP INT TERM
  [ ! -t 2 ] || say 'preparing faster starts; this happens once'
  {
    touch -r "$jar" "$work/time"
    rm -f -- "$stem.jsa" "$stem"-*.jsa
    if cp -- "$jar" "$work/copy" && mv -f -- "$work/copy" "$copy"; then
      dump || rm -f -- "$work/archive"
      touch -r "$work/time" "$work/archive"
      mv -f -- "$work/archive" "$(sealed "$work/archive")"
    fi
  } </dev/null >/dev/null 2>&1
  rm -rf -- "$work"
  trap - EXIT HUP INT TERM
}

start() {
  if locate && { current || { train && current; }; } && [ -s "$archive" ]; then
    launch "-XX:SharedArchiveFile=$archive" -jar "$copy" "$@"
  else
    launch -jar "$jar" "$@"
  fi
}

launch() {
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then set -- -Dsdapprox.terminal=true "$@"; fi
  if [ -t 0 ] && [ -t 2 ]; then set -- -Dsdapprox.keyboard=true "$@"; fi
  # Java would not start with a largest heap below the first one of java.options; with 0 it chooses that itself.
  case ${SDAPPROX_OPTS:-} in
    *-Xmx*) SDAPPROX_OPTS="-Xms0 $SDAPPROX_OPTS" ;;
  esac
  set -f
  # shellcheck disable=SC2086 # one word for each option
  exec "$java" "@$lib/java.options" "-Dsdapprox.workbench=$workbench" ${SDAPPROX_OPTS:-} "$@"
}
