# Where the figures of `make figures` come from and go to. A selection is such as
# "bc=neumann theta=0.5 rho<1"; rows(selection) is a data source with those rows of the table.
FIGURE = system('echo "$FIGURE"')
reader(table, selection) = "awk -f experiments/lib/table.awk -f plots/lib/select.awk" \
    . " -v table=" . table . " -v selection='" . selection . "'"
rows_of(table, selection) = "< " . reader(table, selection)
rows(selection) = rows_of(FIGURE, selection)
surface(selection, outer) = rows(selection) . " -v block=" . outer
number(selection, name) = real(system(reader(FIGURE, selection) . " -v column=" . name))

OUTPUT = system('echo "$OUTPUT"')
device(width, height) = "set terminal pdfcairo enhanced font 'DejaVu Sans,8' fontscale 0.75 " \
    . sprintf("size %f, %f; set output OUTPUT", width, height)
