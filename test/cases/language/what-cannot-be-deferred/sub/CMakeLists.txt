message("@ in sub")
