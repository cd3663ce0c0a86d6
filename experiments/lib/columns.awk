# Rearranges one command's TSV into the experiment's columns.
# TAGS is a tab-separated list of COLUMN=TEXT, or COLUMN=@OTHER to rename one of the command's.
# In a column marked COLUMN? a missing value is nan; elsewhere it is an error.
BEGIN {
    FS = OFS = "\t"
    count = split(ENVIRON["TABLE_COLUMNS"], columns, " ")
    for (i = 1; i <= count; i++)
        optional[i] = sub(/\?$/, "", columns[i])
    for (i = split(ENVIRON["TAGS"], tags, "\t"); i > 0; i--) {
        at = index(tags[i], "=")
        tag[substr(tags[i], 1, at - 1)] = substr(tags[i], at + 1)
    }
}

function entry(i,    source) {
    source = columns[i] in tag ? tag[columns[i]] : "@" columns[i]
    if (!sub(/^@/, "", source))
        return source
    if (source in position)
        return $position[source]
    if (optional[i])
        return "nan"
    print "the command printed no column " source > "/dev/stderr"
    exit 2
}

NR == 1 {
    for (i = 1; i <= NF; i++)
        position[$i] = i
    next
}

{
    for (c = 1; c <= count; c++)
        printf "%s%s", entry(c), c < count ? OFS : ORS
}
