# Turns the --help of every command, one after another, into sections of the man page. Flags that
# mean the same in three or more commands are described once, at the end.

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    return text ~ /^\./ ? "\\&" text : text
}

function print_flag(entry, part, name) {
    split(entry, part, SUBSEP)
    name = roff(part[1])
    sub(/\\-\\-[a-z\\-]+/, "\\fB&\\fR", name)
    print ".TP\n" name "\n" roff(part[2])
}

function add_flag(help, entry) {
    entry = head SUBSEP help
    flag[commands, ++flags[commands]] = entry
    if (!uses[entry]++)
        order[++entries] = entry
}

/^Usage: / { usage[++commands] = substr($0, 8); part = "text"; next }
/^Flags:$/ { part = "flags"; next }
/^Example:$/ { part = "example"; next }
part == "text" { text[commands] = text[commands] roff($0) "\n" }
part == "example" { example[commands] = example[commands] roff($0) "\n" }
part == "flags" && /^   / { sub(/^ +/, ""); add_flag($0) }
part == "flags" && /^  -/ {
    head = substr($0, 3)
    if (match(head, /  +/)) {
        help = substr(head, RSTART + RLENGTH)
        head = substr(head, 1, RSTART - 1)
        add_flag(help)
    }
}

END {
    for (c = 1; c <= commands; c++) {
        gsub(/^\n+|\n+$/, "", text[c])
        print ".SS \"" roff(usage[c]) "\"\n.nf\n" text[c] "\n.fi"
        common = ""
        for (f = 1; f <= flags[c]; f++) {
            if (uses[flag[c, f]] < 3)
                print_flag(flag[c, f])
            else if (match(flag[c, f], /--[a-z-]+/))
                common = common (common ? ", " : "") "\\%" roff(substr(flag[c, f], RSTART, RLENGTH))
        }
        print ".PP\nCommon flags: " common ".\n.PP\nExample:\n.EX\n" example[c] ".EE"
    }
    print ".SH COMMON FLAGS"
    for (e = 1; e <= entries; e++)
        if (uses[order[e]] >= 3)
            print_flag(order[e])
}
