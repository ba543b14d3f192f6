# Processes that only keep the cores busy, for the scripts that measure under load.
# shellcheck shell=sh

busy=

# COUNT
start_busy() {
    for _ in $(seq "$1"); do
        sh -c 'while :; do :; done' &
        busy="$busy $!"
    done
}

stop_busy() {
    # shellcheck disable=SC2086 # a list of process numbers
    [ -z "$busy" ] || kill $busy
    busy=
}
