# Bash completion for nearlab. Commands, flags and names all come from the program itself.

# The names in the tables of `nearlab list` whose heading starts so.
_nearlab_names() {
    "$1" list | sed -En "/^($2)/,/^\$/{/^($2)/d;s/ .*//p;}" | sort -u
}

_nearlab() {
    local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices=
    if ((COMP_CWORD == 1)); then
        choices="--help --version $("$program" --help | sed -n '/^Usage/,/^Example/s/^  \([a-z-]*\)  .*/\1/p')"
    elif [[ $word == -* ]]; then
        choices=$("$program" "$command" --help 2>/dev/null | sed -n '/^Flags/,/^$/p' |
            grep -oE -- '(^  |, )--?[a-z-]+' | tr -d ,)
    else
        case $previous in
        --algo) choices=$(_nearlab_names "$program" algorithm) ;;
        --arith) choices=$(_nearlab_names "$program" 'arithmetic ') ;;
        --dataset | gen) choices=$(_nearlab_names "$program" 'data set') ;;
        bench) choices=$(_nearlab_names "$program" suite) ;;
        --isa) choices="baseline avx2 avx512" ;;
        --header | --quotes) choices="yes no" ;;
        --decimal) choices="point comma" ;;
        --summary-rows) choices="keep skip" ;;
        --format)
            case $command in
            compare) choices="markdown json junit" ;;
            export) choices="github-action-benchmark bencher google-benchmark" ;;
            *) choices="csv npy tsplib node poly qhull pbbs json" ;;
            esac
            ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _nearlab nearlab
