#!/bin/sh
# For each argument VARIABLE=FOLDER, prints the line that adds the folder to that search path, unless it is searched.
is_listed() {
    case ":$2:" in *":$1:"*) ;; *) return 1 ;; esac
}

for setting in "$@"; do
    variable=${setting%%=*}
    folder=${setting#*=}
    searched=$(printenv "$variable")
    case $variable in
    PKG_CONFIG_PATH) searched=$searched:$(pkg-config --variable=pc_path pkg-config 2>/dev/null) ;;
    LD_LIBRARY_PATH) searched=$searched:/lib:/usr/lib ;;
    esac
    if [ -n "$folder" ] && ! is_listed "$folder" "$searched"; then
        quoted=$(printf '%s' "$folder" | sed 's/[\\"$`]/\\&/g')
        echo "export $variable=\"$quoted\${$variable:+:\$$variable}\""
    fi
done
