# Bash completion for slcdcd's programs. It reads their --help, so it knows what they know.

# Any user can name a screen, so a name is never expanded, as compgen -W would.
_slcdc_screens() {
    local program=$1 word=$2 name socket=() i
    for ((i = 1; i < COMP_CWORD - 1; i++)); do
        [[ ${COMP_WORDS[i]} == --socket ]] && socket=(--socket "${COMP_WORDS[i + 1]}")
    done
    COMPREPLY=()
    while IFS= read -r name; do
        printf -v name %q "$name"
        [[ $name == "$word"* ]] && COMPREPLY+=("$name")
    done < <("$program" "${socket[@]}" --timeout 0.5 screens 2>/dev/null |
        sed -En 's/^[* ] *[0-9]+ +[a-z]+ +[^ ]+ +(yes|no) +//p' | sort -u)
}

_slcdc() {
    local program=$1 word=$2 previous=$3 command top help usage words arguments=0 i
    top=$("$program" --help 2>/dev/null)
    help=$top
    for ((i = 1; i < COMP_CWORD; i++)); do
        if [[ ${COMP_WORDS[i]} == --and ]]; then
            command='' help=$top arguments=0
        fi
        [[ ${COMP_WORDS[i]} == -* || ${COMP_WORDS[i - 1]} == --screen ]] && continue
        # An option's value is neither a command nor an argument.
        [[ ${COMP_WORDS[i - 1]} == -* && $help == *" ${COMP_WORDS[i - 1]} "[A-Z]* ]] && continue
        if [[ -n $command ]]; then
            arguments=$((arguments + 1))
        elif [[ $top == *$'\nCommands:'*$'\n'"  ${COMP_WORDS[i]} "* ]]; then
            command=${COMP_WORDS[i]}
            help=$("$program" "$command" --help 2>/dev/null)
        fi
    done

    usage=$(sed -En "s/^  (--.*, )?${previous//[^a-z-]/} \[?([A-Z]+).*/\2/p" <<<"$help")
    if [[ $previous == --screen ]]; then
        usage=SCREEN
    elif [[ $previous == --and ]]; then
        usage=COMMAND
    elif [[ $previous != --* || -z $usage ]]; then
        usage=$(sed -n '1s/.*\[OPTION\]\.\.\. *//p' <<<"$help")
        [[ $word == -* || -z $usage ]] && usage=OPTION
        case $word,$command,$arguments in
        -*) ;;
        *,raise,0 | *,close,0 | *,priority,1) usage=SCREEN ;;
        *,help,0) usage=COMMAND ;;
        *,*,[1-9]*) [[ $usage == *KEY* ]] || usage=NOTHING ;;
        esac
    fi
    case $usage in
    SCREEN)
        _slcdc_screens "$program" "$word"
        return
        ;;
    OPTION) words=$(grep '^  --' <<<"$help" | grep -oE '(^ |,) --[a-z-]+' | tr -d ' ,') ;;
    COMMAND*) words=$(sed -n 's/^  \([a-z][a-z]*\) .*/\1/p' <<<"$top") ;;
    FILE* | PATH) compopt -o default 2>/dev/null ;;
    LEVEL*) words='background normal foreground alert' ;;
    SIDE) words='left center right' ;;
    *KEY*) words='up down left right enter escape backspace space home cycle coin' ;;
    *) words=$(grep -oE '[a-z0-9]{2,}' <<<"$usage") ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -F _slcdc slcdc-client slcdcd slcdc-lcdproc slcdc-usbport slcdc-invaders slcdc-runner \
    slcdc-launcher
