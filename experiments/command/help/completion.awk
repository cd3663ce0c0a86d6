# The arms of a bash `case`: "COMMAND" gives its options, "COMMAND OPTION" the option's words, and
# "" the commands. The words FILE and DIR stand for paths.

function arm(key, words) {
    printf "    '%s') echo '%s' ;;\n", key, words
}

function begin(name, summary, description) {
    commands = commands name " "
    options = ""
}

# What an option accepts reads "one|two or FILE (default one)" or "a number ...".
function option(name, help, accepts,    words) {
    options = options name " "
    sub(/ \(default .*/, "", accepts)
    if (accepts !~ /^a / && match(accepts, /^[a-z][a-z0-9|-]*/))
        words = substr(accepts, 1, RLENGTH)
    if (match(accepts, /(FILE|DIR)$/))
        words = words (words == "" ? "" : "|") substr(accepts, RSTART)
    gsub(/\|/, " ", words)
    if (words != "")
        arm(command " " name, words)
}

function finish(example) {
    arm(command, options "--help")
}

END { arm("", commands "--help --version") }
