# shellcheck shell=bash
# The checks of scripts/lint on the structure of src, common and command. They run at the top of the tree.

# Prints "FILE HEADER" for each #include of an internal header, both as an #include would name them.
list_includes() {
    grep -rE --include='*.[ch]' '^#include "' src common command |
        sed -E 's|^src/||; s|:#include "([^"]*)".*| \1|'
}

# A folder includes only those before it in Makefile.am. The command takes nothing from the library
# but those headers of base that need no linking.
check_folders() {
    local order
    order=$(sed -nE 's%^include (src/(.*)|(command/.*|common))/local.am$%\2\3%p' Makefile.am | xargs)
    list_includes | awk -v order="$order command" '
        function place_of(path) {
            while (sub(/\/[^\/]*$/, "", path)) if (path in place) return place[path]
            return 0
        }
        BEGIN { for (i = split(order, names); i > 0; i--) place[names[i]] = i }
        place_of($2) == 0 || place_of($2) > place_of($1) ||
            ($1 ~ /^comm(on|and)\// && $2 !~ /^(comm(on|and)\/|base\/(array|bits|int128|search|union_find)\.h$)/) {
            print "lint: " $1 " may not include " $2
            failed = 1
        }
        END { exit failed }' >&2
}

# No file needs itself by way of others. NAME.c and NAME.h count as one file.
check_cycles() {
    list_includes | sed -E 's/\.[ch]( |$)/\1/g' | tsort >/dev/null || {
        echo "lint: those files include each other" >&2
        return 1
    }
}

# Each header compiles alone, and all compile together, in either order. Arguments are flags.
check_headers() {
    local headers header order status=0
    mapfile -t headers < <(find src common command -name '*.h' | sed 's|^src/||' | sort)
    for header in "${headers[@]}"; do
        echo "#include \"$header\"" | gcc -fsyntax-only "$@" -x c - || status=1
    done
    for order in cat tac; do
        printf '#include "%s"\n' "${headers[@]}" | $order | gcc -fsyntax-only -Werror "$@" -x c - || status=1
    done
    return $status
}

# Every file opens with a comment, and only the public headers define names with tsw_.
check_names() {
    local file status=0
    while IFS= read -r file; do
        [[ $(head -c 2 "$file") == '/*' ]] || {
            echo "lint: $file does not open with what it is for" >&2
            status=1
        }
    done < <(find src common command -name '*.[ch]')
    if grep -rhoE --include='*.[ch]' '\b(tsw|TSW)_\w+' src common command | sort -u |
        grep -vxFf <(grep -rhoE '\b(tsw|TSW)_\w+' include); then
        echo "lint: those names look public but are not; internal names start with tsi_" >&2
        status=1
    fi
    return $status
}
