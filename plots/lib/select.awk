# Prints the header and the selected rows of a table, or with `column` set, that one value.
# With `block` set, a blank line marks each change of that column, as gnuplot's surfaces need.
BEGIN {
    if (column != "") {
        printf "%.17g\n", value(table, selection, column)
        exit
    }
    count = select(table, selection, chosen)
    print row_text[table, 0]
    for (n = 1; n <= count; n++) {
        if (block != "" && n > 1 && cell(table, chosen[n], block) != cell(table, chosen[n - 1], block))
            print ""
        print row_text[table, chosen[n]]
    }
}
