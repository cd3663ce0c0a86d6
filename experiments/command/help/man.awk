# A subsection of the man page for each command.

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/\^/, "\\(ha", text)
    gsub(/\|/, "|\\:", text)
    gsub(/\n\./, "\n\\\\\\&.", text)
    return "\\&" text
}

function begin(name, summary, description) {
    print ".SS \"blfa " name "\""
    print roff(toupper(substr(summary, 1, 1)) substr(summary, 2) ".")
    printf ".PP\n%s", roff(description)
}

function option(name, help, accepts) {
    print ".TP\n\\fB" roff(name) "\\fR  \\fI" roff(accepts) "\\fR\n" roff(help)
}

function finish(example) {
    print ".PP\nExample:\n.IP\n" roff(example)
}
