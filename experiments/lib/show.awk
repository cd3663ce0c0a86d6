# Prints a table aligned, with its fractions to four digits and without its set-up.
BEGIN { FS = "\t" }
/^#/ { next }
{
    lines++
    columns = NF
    for (i = 1; i <= NF; i++) {
        text = $i == "nan" ? "-" : $i
        if (text ~ /^-?[0-9]+(\.[0-9]+(e[-+][0-9]+)?|e[-+][0-9]+)$/)
            text = sprintf(text + 0 < 1000 ? "%.4g" : "%.0f", text)
        entry[lines, i] = text
        if (length(text) > width[i])
            width[i] = length(text)
    }
}
END {
    for (line = 1; line <= lines; line++) {
        for (i = 1; i < columns; i++)
            printf "%-" width[i] "s  ", entry[line, i]
        print entry[line, columns]
    }
}
