# Prints a page's commands as "LINE COMMAND", and writes the output shown with each to folder/LINE.
# A command is a line of a ```sh block, or starts with "$ " in any other fenced block.

function command(text) {
    sub(/  +# .*/, "", text)
    print FNR, text
    shown = folder "/" FNR
    printf "" > shown
}

/^```/ { fence = fence == "" ? $0 : ""; shown = ""; next }
fence == "" || !NF { next }
fence == "```sh" { command($0); next }
/^\$ / { command(substr($0, 3)); next }
shown != "" && $0 != "..." { print > shown }
