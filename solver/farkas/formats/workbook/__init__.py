"""Excel workbooks: the Solver model that one holds, and the same workbook given back solved.

`package` and `sheets` read the file, `formulas` parses, and `calculator` works the formulas out, with the changing
cells as unknowns. `saved_model` reads Solver's settings, and `reader` makes the model. `filling` and `report` write.
The parts of the file are read and edited directly: the spreadsheet libraries give either a formula or its saved value,
and drop charts when they save. The format is ECMA-376, Office Open XML.
"""
