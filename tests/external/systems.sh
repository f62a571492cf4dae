#!/usr/bin/env bash
# Runs toral where the system lacks something. It needs root, strace and valgrind, and TORAL set.
set -euo pipefail
trap 'echo "systems.sh: line $LINENO failed" >&2' ERR
work=$(mktemp -d)
trap 'jobs -p | xargs -r kill; rm -rf "$work"' EXIT
cd "$work"
config() { printf '[[experiment]]\nname = "e"\nroot_data = "%s"\nfields = "%s"\ntrials = %s\n' "${@:2}" >"$1.toml"; }
config small G2 9 20
config large A60sc 3^40 1
config endless B4ad 4 100000000

# Runs a command in which some system calls give another result.
faking() { strace -f -qq --seccomp-bpf -o /dev/null -e trace="${1%%:*}" -e inject="$1" "${@:2}"; }
# Runs a command that must exit 2 with a message.
refuses() {
    local status=0
    "${@:2}" 2>refusal || status=$?
    [ $status = 2 ] && grep -q "$1" refusal || { cat refusal >&2; return 1; }
}

for fault in EINVAL EOPNOTSUPP ENOSYS; do
    faking "fsync,fdatasync:error=$fault" "$TORAL" small.toml --out $fault >said 2>warned
    grep -q '20 verified' said
    [ "$(grep -c 'does not support fsync' warned)" = 1 ]
done
faking fsync,fdatasync:error=EINVAL "$TORAL" algebra G2 --field 9 -o g2.json 2>&1 | grep -c fsync >/dev/null
refuses 'Input/output error' faking fsync,fdatasync:error=EIO "$TORAL" small.toml --out broken
echo "ok without fsync"

# Runs a command in which system calls on the rows of the run `small` under OUT give another result.
# It has one worker, because strace counts `when` for each thread.
on_rows() {
    strace -f -qq -o /dev/null -P "$PWD/$1/results/small/trials.csv" -e inject="$2" \
        "$TORAL" small.toml --out "$1" --threads 1
}
refuses 'may not have reached the disk' on_rows unsynced fdatasync:error=EIO
on_rows quota write:error=EDQUOT:when=1 >said 2>warned
grep -q '20 verified' said
grep -q 'cannot keep a spare copy' warned
# The last file that this command closes is its draft.
closes=$(strace -qq -e trace=close "$TORAL" algebra G2 --field 9 -o counted.json 2>&1 | grep -c '^close')
refuses 'Input/output error' faking "close:error=EIO:when=$closes" "$TORAL" algebra G2 --field 9 -o lost.json
[ ! -e lost.json ]
echo "ok with delayed write errors"

# Two nodes may give their processes one id.
as_first_process() { unshare --pid --fork "$TORAL" algebra "$1" --field 9 -o "$1.json" >/dev/null; }
as_first_process E6sc &
as_first_process B6sc
wait $!
for name in E6sc B6sc; do "$TORAL" algebra $name --field 9 | cmp - $name.json; done
echo "ok with equal process ids"

# Each process sees its own lock granted, or none at all, and the second has another host name.
for lock in flock:retval=0 flock:error=ENOLCK; do
    rm -rf results plots
    faking $lock "$TORAL" endless.toml --threads 1 >/dev/null 2>first &
    until [ "$(cat results/endless/trials.csv 2>/dev/null | wc -l)" -gt 5 ]; do sleep 0.1; done
    refuses 'already running' faking $lock unshare --uts sh -c 'hostname node2; exec "$0" endless.toml' "$TORAL"
    kill -INT "$(sed 's/.*"pid":\([0-9]*\).*/\1/' results/endless/writer)"
    wait $! || [ $? = 130 ]
    [ "$(grep -c warning first)" = 0 ]
    [ -z "$(cut -d, -f8 results/endless/trials.csv | sort | uniq -d)" ]
done
echo "ok without locks"

without_proc() { unshare --mount sh -c 'mount -t tmpfs none /proc && exec "$@"' sh "$@"; }
"$TORAL" small.toml >/dev/null 2>&1
without_proc "$TORAL" small.toml --out bare >/dev/null 2>&1
diff <(grep '"processor"' results/small/run.json) <(grep '"processor"' bare/results/small/run.json)
refuses 'is available' without_proc "$TORAL" large.toml
echo "ok without /proc"

valgrind --quiet --error-exitcode=9 "$TORAL" recognise g2.json | grep -c 'root datum: G2' >/dev/null
valgrind --quiet --error-exitcode=9 "$TORAL" small.toml --out checked | grep -c '20 verified' >/dev/null
echo "ok under valgrind"
