# Looks for the lines of the file `shown` in the input, in order, and prints the first that it lacks.
# Spacing is free, and a last word "..." stands for the rest of a line. Numbers may differ by 0.1%,
# as libraries round differently.

function is_number(text) { return text ~ /^-?[0-9]+(\.[0-9]+)?(e[-+][0-9]+)?$/ }

function agree(a, b) {
    return is_number(a) && is_number(b) ? (a - b) ^ 2 <= (0.001 * a) ^ 2 : a "" == b ""
}

function matches(line,    words, count, i) {
    count = split(line, words, " ")
    if (words[count] == "...")
        count--
    else if (count != NF)
        return 0
    for (i = 1; i <= count; i++)
        if (!agree(words[i], $i))
            return 0
    return 1
}

BEGIN { wanting = (getline wanted < shown) > 0 }

wanting && matches(wanted) { wanting = (getline wanted < shown) > 0 }

END {
    if (wanting)
        print wanted
    exit wanting
}
