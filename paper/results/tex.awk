# Writing results for report.tex. The tables are read with experiments/lib/table.awk.

function define(name, text) { printf "\\setresult{%s}{%s}\n", name, text }

# The prose rests on this, and must be rewritten if the data no longer bear it out.
function expect(met, statement) {
    if (!met)
        die("the report says that " statement ", but the tables do not")
}

function maths(text) { return "\\ensuremath{" text "}" }

function fixed(x, decimals) { return maths(sprintf("%." decimals "f", x)) }

function factor(x) { return fixed(x, 3) }

function percent(x, flag) {
    return maths(abs(x) < 0.0005 ? "0.0\\%" : sprintf("%" flag ".1f\\%%", 100 * x))
}

# Three significant digits.
function general(x,    parts) {
    if (split(sprintf("%.3g", x), parts, "e") == 1)
        return maths(parts[1])
    return maths((parts[1] == 1 ? "" : parts[1] "\\cdot") "10^{" parts[2] + 0 "}")
}

function span(low, high) { return fixed(low, 2) "--" fixed(high, 2) }

function capital(word) { return toupper(substr(word, 1, 1)) substr(word, 2) }

# A table's words as TeX: special characters stay text, and Greek names become letters.
function prose(text) {
    gsub(/[#$%&_{}]/, "\\\\&", text)
    gsub(/[<>]=?/, "$&$", text)
    gsub(/rho/, "$\\rho$", text)
    gsub(/theta/, "$\\vartheta$", text)
    gsub(/REL-ALL/, "\\relall{}", text)
    gsub(/REL-BC/, "\\relbc{}", text)
    gsub(/l1-/, "$\\ell_1$-", text)
    return text
}

# Cells are separated by tabs.
function table_row(cells) {
    gsub(/\t/, " \\& ", cells)
    return cells "\\\\\n"
}

# ---- Summaries of a selection, besides table.awk's ----

function row_total(table, selection,    rows) { return select(table, selection, rows) }

function mean(table, selection, column,    rows, count, sum, i) {
    count = select(table, selection, rows)
    for (i = 1; i <= count; i++)
        sum += number(table, rows[i], column)
    return sum / count
}

function greater(a, b) { return a > b ? a : b }

function most_in_size(table, selection, column) {
    return greater(most(table, selection, column), -least(table, selection, column))
}
